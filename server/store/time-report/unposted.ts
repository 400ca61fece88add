import type { Knex } from 'knex';
import { isUnposted, timeReportPages } from '../../domain/screens/transactions/time-report-pages.ts';
import type { UnpostedTime } from '../../domain/time-report/unposted.ts';
import { distinct, groupBy } from '../../domain/values/collections.ts';
import type { Database } from '../database.ts';
import { inParts } from '../facts.ts';
import { loadWhereIn } from '../load.ts';

export const HAS_TIME = '(COALESCE(hours, 0) <> 0 OR COALESCE(second_hours, 0) <> 0)';

/** The lines of a schedule's time report that have time and are not posted, as a query. */
export const unpostedLines = (db: Database, schedule: string): Knex.QueryBuilder =>
  db('time_report_lines')
    .join('time_report_pages', 'time_report_pages.id', 'parent_id')
    .where({ schedule, posted: false })
    .whereRaw(HAS_TIME);

export async function loadUnposted(
  db: Database,
  schedule: string,
  employeeIds: readonly string[],
): Promise<Map<string, UnpostedTime[]>> {
  const ids = await inParts<string>(employeeIds, (some) =>
    unpostedLines(db, schedule).whereIn('employee_id', some).pluck('parent_id'),
  );
  const pages = (await loadWhereIn(db, timeReportPages, 'id', distinct(ids))).sort((a, b) => a.page - b.page);
  return groupBy(
    pages.flatMap((page) => page.lines.filter(isUnposted).map((line) => ({ page, line }))),
    (time) => time.line.employeeId,
  );
}
