import type { Feature } from '../features.ts';
import { lazyPart } from '../shared/lazy-part.ts';

export const feature: Feature = {
  menu: [{ path: '/', title: 'This payroll', section: 'payroll', right: 'read', order: -1 }],
  lists: { 'edit-findings': lazyPart(() => import('./EditReportPage.tsx'), 'EditReportPage') },
  records: { runs: lazyPart(() => import('./RunPage.tsx'), 'RunPage') },
};
