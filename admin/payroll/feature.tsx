import { Navigate } from 'react-router';
import { schedules } from '../../server/domain/screens/transactions/schedules.ts';
import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

export const feature: Feature = {
  menu: [{ path: '/', title: 'This payroll', section: 'payroll', right: 'read', order: -1 }],
  routes: [
    {
      path: '/schedules/create',
      right: schedules.access.write,
      page: lazyPart(() => import('./NewSchedulePage.tsx'), 'NewSchedulePage'),
    },
  ],
  lists: {
    institution: () => <Navigate to="/institution/1" replace />,
    'edit-findings': lazyPart(() => import('./EditReportPage.tsx'), 'EditReportPage'),
  },
  records: { runs: lazyPart(() => import('./RunPage.tsx'), 'RunPage') },
};
