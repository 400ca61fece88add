import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

const CheckPage = lazyPart(() => import('./CheckPage.tsx'), 'CheckPage');

export const feature: Feature = {
  routes: [
    {
      path: '/runs/:run/checks/:employee',
      right: 'read',
      page: lazyPart(() => import('./CheckPage.tsx'), 'RunChecksPage'),
    },
  ],
  records: { payments: CheckPage, 'run-payments': CheckPage },
  slots: {
    entryPanels: [
      {
        component: lazyPart(() => import('./WhatIfPanel.tsx'), 'WhatIfPanel'),
        right: 'keep',
        when: ({ screen, record }) =>
          'employeeId' in screen.fields &&
          (screen.kind === 'transaction' || (screen.kind === 'person' && record !== undefined)),
      },
    ],
  },
};
