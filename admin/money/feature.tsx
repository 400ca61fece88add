import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

export const feature: Feature = {
  routes: [
    { path: '/reports', right: 'read', page: lazyPart(() => import('./ReportsPage.tsx'), 'ReportsPage') },
    { path: '/reports/:name', right: 'read', page: lazyPart(() => import('./ReportPage.tsx'), 'ReportPage') },
    { path: '/prenotes', right: 'manage', page: lazyPart(() => import('./PrenotesPage.tsx'), 'PrenotesPage') },
  ],
  menu: [
    { path: '/reports', title: 'Reports', section: 'payroll', right: 'read', order: 5 },
    { path: '/prenotes', title: 'Prenotes', section: 'payroll', right: 'manage', order: 6 },
    { path: '/reports/audit', title: 'Payroll Audit Report', numbers: ['PS1315'], section: null, right: 'read' },
    { path: '/reports/deductions', title: 'Deductions report', numbers: ['PS1330'], section: null, right: 'read' },
    { path: '/reports/expenses', title: 'Expense distribution', numbers: ['PS1420'], section: null, right: 'read' },
  ],
  slots: {
    runPanels: [
      {
        component: lazyPart(() => import('./RunOutputs.tsx'), 'RunOutputs'),
        right: 'read',
        when: ({ run }) => run.state === 'posted' || run.state === 'previewed',
      },
    ],
    homePanels: [
      {
        component: lazyPart(() => import('./RunOutputs.tsx'), 'RunOutputs'),
        right: 'read',
        when: ({ run }) => run?.state === 'posted',
      },
    ],
    recordActions: [
      {
        component: lazyPart(() => import('./PaymentActions.tsx'), 'PaymentActions'),
        right: 'read',
        when: ({ screen, record }) => screen.resource === 'payments' && record.transactionType === 'CUR',
      },
    ],
  },
};
