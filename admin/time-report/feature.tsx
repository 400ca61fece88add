import { lazyPart } from '../common/lazy-part.ts';
import type { Feature } from '../features.ts';

export const feature: Feature = {
  menu: [
    {
      path: '/time-report-pages',
      title: 'Time report',
      numbers: ['PS1004', 'PG611R', 'PS1710A'],
      section: 'time',
      right: 'readTime',
      order: -1,
    },
  ],
  lists: { 'time-report-pages': lazyPart(() => import('./PagesPage.tsx'), 'PagesPage') },
  records: { 'time-report-pages': lazyPart(() => import('./TimePage.tsx'), 'TimePage') },
};
