import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

const page = lazyPart(() => import('./ImportPage.tsx'), 'ImportPage');

export const feature: Feature = {
  routes: [{ path: '/import', right: 'keep', page }],
  menu: [{ path: '/import', title: 'Import a file', section: 'system', right: 'keep', order: 4 }],
  slots: { listActions: [{ component: lazyPart(() => import('./ListButtons.tsx'), 'ListButtons') }] },
};
