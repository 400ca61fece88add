import { files } from '../../domain/screens/system/jobs.ts';
import { fromDatetime } from '../../store/database.ts';
import { readParams } from '../../store/jobs.ts';
import { loadOne } from '../../store/load.ts';
import { REPORTS, reportNamed } from '../../store/reports/catalog.ts';
import { pageFields, reportPage, summaryOf } from '../../store/reports/page.ts';
import { type Call, idOf, type Route } from '../route.ts';

export const routes: Route[] = [
  {
    method: 'get',
    path: '/reports',
    right: 'read',
    summary: 'List the reports, and whether each covers a run, a quarter or a year.',
    handle: async () => REPORTS.map(summaryOf),
  },
  {
    method: 'post',
    path: '/reports/:id',
    right: 'read',
    summary: 'Read a page of one section of a report.',
    takes: pageFields,
    handle: (call: Call) => reportPage(call.store, reportNamed(idOf(call)), readParams(pageFields, call.request.body)),
  },
  {
    method: 'get',
    path: '/files/:id/downloads',
    right: 'read',
    summary: 'List who has downloaded a file, and when.',
    async handle(call: Call) {
      const { db } = call.store;
      const file = await loadOne(db, files, idOf(call));
      const downloads: { username: string; at: string }[] = await db('audit_entries')
        .where({ record: file.id, resource: files.resource, action: 'download' })
        .orderBy('id')
        .select('username', 'at');
      return downloads.map(({ username, at }) => ({ username, at: fromDatetime(at) }));
    },
  },
];
