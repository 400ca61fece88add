import { schedules } from '../../domain/screens/transactions/schedules.ts';
import type { PageSummary, TimeReportSummary } from '../../domain/time-report/summary.ts';
import { loadOne } from '../../store/load.ts';
import { printedReports } from '../../store/time-report/pages.ts';
import { HAS_TIME } from '../../store/time-report/unposted.ts';
import { type Call, idOf, type Route } from '../route.ts';

export const routes: Route[] = [
  {
    method: 'get',
    path: '/schedules/:id/time-report',
    right: 'readTime',
    summary: "How far each page of a schedule's time report has come, and the id of the printed report.",
    async handle(call: Call): Promise<TimeReportSummary> {
      const { db } = call.store;
      const { id: schedule } = await loadOne(db, schedules, idOf(call));
      const rows = await db('time_report_pages as page')
        .join('time_report_lines as line', 'line.parent_id', 'page.id')
        .join('employees', 'employees.employee_id', 'line.employee_id')
        .where({ schedule })
        .groupBy('page.id', 'page.page', 'page.pay_cycle')
        .orderBy('page.page')
        .select(
          'page.id',
          'page.page',
          'page.pay_cycle',
          db.raw(
            `MIN(name) AS first, MAX(name) AS last, COUNT(*) AS total, SUM(${HAS_TIME}) AS entered, SUM(posted) AS posted`,
          ),
        );
      const pages = rows.map(
        (row): PageSummary => ({
          id: row.id,
          page: row.page,
          payCycle: row.pay_cycle,
          firstName: row.first,
          lastName: row.last,
          lines: Number(row.total),
          unposted: Number(row.entered) - Number(row.posted),
          posted: Number(row.posted),
        }),
      );
      return { file: (await printedReports(db, schedule))[0] ?? null, pages };
    },
  },
];
