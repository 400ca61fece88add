import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

export const feature: Feature = {
  routes: [
    { path: '/jobs/ask', right: 'readJobs', page: lazyPart(() => import('./AskPage.tsx'), 'AskPage') },
    {
      path: '/scheduled-jobs/create',
      right: 'keep',
      page: lazyPart(() => import('./ScheduledJobPage.tsx'), 'NewScheduledJobPage'),
    },
  ],
  menu: [{ path: '/scheduled-jobs', title: 'Scheduled jobs', section: 'system', right: 'readJobs', order: -1 }],
  lists: { 'scheduled-jobs': lazyPart(() => import('./ScheduledJobsPage.tsx'), 'ScheduledJobsPage') },
  records: { 'scheduled-jobs': lazyPart(() => import('./ScheduledJobPage.tsx'), 'ScheduledJobPage') },
};
