import type { Feature } from '../features.ts';
import { lazyPart } from '../shared/lazy-part.ts';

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
