import type { Feature } from '../features.ts';
import { lazyPart } from '../shared/lazy-part.ts';

export const feature: Feature = {
  menu: [{ path: '/jobs', title: 'Job desk', section: 'system', right: 'readJobs', order: -2 }],
  lists: { jobs: lazyPart(() => import('./DeskPage.tsx'), 'DeskPage') },
  records: { jobs: lazyPart(() => import('./JobPage.tsx'), 'JobPage') },
};
