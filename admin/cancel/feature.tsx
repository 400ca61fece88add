import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

export const feature: Feature = {
  routes: [{ path: '/cancel-checks', right: 'keep', page: lazyPart(() => import('./CancelPage.tsx'), 'CancelPage') }],
  menu: [
    {
      path: '/cancel-checks',
      title: 'Cancel checks',
      numbers: ['PS1005'],
      section: 'adjustments',
      right: 'keep',
      order: -1,
    },
  ],
  slots: {
    recordActions: [
      {
        component: lazyPart(() => import('./ReverseButton.tsx'), 'ReverseButton'),
        right: 'keep',
        when: ({ screen: { resource }, record }) =>
          !record.reverse &&
          (resource === 'check-corrections' ||
            (resource === 'payments' && ['CAN', 'OVP', 'HND'].includes(String(record.transactionType)))),
      },
      {
        component: lazyPart(() => import('./CancelButton.tsx'), 'CancelButton'),
        right: 'keep',
        when: ({ screen, record }) =>
          screen.resource === 'payments' &&
          Boolean(record.number) &&
          !record.reverse &&
          (record.transactionType === 'CUR' || record.transactionType === 'HND'),
      },
    ],
  },
};
