import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

export const feature: Feature = {
  routes: [
    { path: '/employees/:id/back-pay', right: 'keep', page: lazyPart(() => import('./BackPay.tsx'), 'BackPayPage') },
  ],
  records: { employees: lazyPart(() => import('./EmployeePage.tsx'), 'EmployeePage') },
  slots: {
    recordActions: [
      {
        component: lazyPart(() => import('./BackPay.tsx'), 'BackPayButton'),
        right: 'keep',
        when: ({ screen }) => screen.resource === 'employee-jobs' || screen.resource === 'employees',
      },
    ],
  },
};
