import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

export const feature: Feature = {
  menu: [{ path: '/jobs', title: 'Job desk', section: 'system', right: 'readJobs', order: -2 }],
  lists: { jobs: lazyPart(() => import('./DeskPage.tsx'), 'DeskPage') },
  records: { jobs: lazyPart(() => import('./JobPage.tsx'), 'JobPage') },
};
