import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

export const feature: Feature = {
  routes: [{ path: '/go-live', right: 'read', page: lazyPart(() => import('./GoLivePage.tsx'), 'GoLivePage') }],
  menu: [
    { path: '/go-live', title: 'Going live', section: 'system', right: 'read', order: 3 },
    { path: '/reports/parallel-run', title: 'Parallel run', section: null, right: 'read' },
  ],
  slots: { homeTop: [{ component: lazyPart(() => import('./Checklist.tsx'), 'ChecklistUntilSetUp'), right: 'read' }] },
};
