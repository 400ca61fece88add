import { encode } from '../../domain/declare/schema.ts';
import { employeeJobs } from '../../domain/screens/people/employee-jobs.ts';
import type { Schedule } from '../../domain/screens/transactions/schedules.ts';
import { type TimeReportPage, timeReportPages } from '../../domain/screens/transactions/time-report-pages.ts';
import { layOut } from '../../domain/time-report/lay-out.ts';
import { TIME_REPORT_FILE } from '../../domain/time-report/summary.ts';
import { distinct, known } from '../../domain/values/collections.ts';
import type { Database } from '../database.ts';
import { inParts } from '../facts.ts';
import { loadDocuments } from '../load.ts';
import { newId, type Work } from '../store.ts';
import { writeChanges } from '../write.ts';

export const pagesOf = (db: Database, schedule: string): Promise<TimeReportPage[]> =>
  loadDocuments(db, timeReportPages, (query) => query.where({ schedule }).orderBy('page'));

export const printedReports = (db: Database, schedule: string): Promise<string[]> =>
  db('files').where({ kind: TIME_REPORT_FILE, schedule }).pluck('id');

const contentOf = (page: TimeReportPage): string =>
  JSON.stringify(encode(timeReportPages.fields, { ...page, version: 0 }));

/**
 * Builds the pages again. A page that comes out the same keeps its version, so a form that has it open still saves.
 * The caller has passed the gate alone.
 */
export async function rebuildPages(work: Work, schedule: Schedule): Promise<TimeReportPage[]> {
  const { db } = work;
  const stored = await pagesOf(db, schedule.id);
  const jobs = await loadDocuments(db, employeeJobs, (query) =>
    query
      .where({ time_reporting_code: 'P' })
      .whereIn('employee_id', db('employees').where({ status: 'A' }).select('employee_id')),
  );
  const employeeIds = distinct([...jobs, ...stored.flatMap((page) => page.lines)].map((one) => one.employeeId));
  const people = await inParts<{ employee_id: string; name: string }>(employeeIds, (some) =>
    db('employees').whereIn('employee_id', some).select('employee_id', 'name'),
  );
  const names = new Map(people.map((row) => [row.employee_id, row.name]));
  const pages = layOut(schedule, jobs, stored, (id) => known(names.get(id), 'a name')).map((content, at) => {
    const before = stored[at];
    const after = { ...content, id: before?.id ?? newId(), version: (before?.version ?? 0) + 1 };
    return before && contentOf(before) === contentOf(after) ? before : after;
  });
  const changes = Array.from({ length: Math.max(pages.length, stored.length) }, (_, at) => ({
    before: stored[at] ?? null,
    after: pages[at] ?? null,
  }));
  await writeChanges(
    work,
    timeReportPages,
    changes.filter(({ before, after }) => before !== after),
    'build',
  );
  return pages;
}
