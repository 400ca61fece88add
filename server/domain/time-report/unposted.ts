// Time that was entered on PS1004 and never approved. A payroll must not pass over it in silence.
import type { Tables } from '../declare/tables.ts';
import { RUN_MESSAGES } from '../pay/run-messages.ts';
import type { RunFinding } from '../pay/setting.ts';
import { severityOf } from '../screens/tables/messages.ts';
import {
  earningsOf,
  type TimeReportLine,
  type TimeReportPage,
  timeReportPages,
} from '../screens/transactions/time-report-pages.ts';
import type { TimeTransaction } from '../screens/transactions/time-transactions.ts';

export interface UnpostedTime {
  page: TimeReportPage;
  line: TimeReportLine;
}

export const unpostedFinding = ({ page, line }: UnpostedTime, tables: Tables): RunFinding => ({
  code: RUN_MESSAGES.unpostedTime.code,
  severity: severityOf(RUN_MESSAGES.unpostedTime, tables),
  path: `lines.${page.lines.indexOf(line)}.hours`,
  message: `Page ${page.page}, line ${line.line} of the time report has time that is not approved. Approve it on PS1004, or clear it.`,
  employeeId: line.employeeId,
  resource: timeReportPages.resource,
  record: page.id,
});

/** The line of PS1002 that approving it makes. */
export const asTimeLine = ({ page, line }: UnpostedTime): TimeTransaction['lines'][number] => ({
  earnings: earningsOf(line),
  account: line.account,
  jobClass: line.jobClass,
  rate: line.rate,
  periodEndDate: page.periodEndDate,
  batchNumber: null,
});

/** An employee's time entries as they would be had the time been approved. */
export function withUnposted(
  entries: readonly TimeTransaction[],
  unposted: readonly UnpostedTime[],
): TimeTransaction[] {
  const all = entries.map((entry) => ({ ...entry, lines: [...entry.lines] }));
  for (const time of unposted) {
    const { employeeId, jobNumber, name, employeeRecord } = time.line;
    const entry = all.find((one) => one.jobNumber === jobNumber);
    const { id, version, schedule } = time.page;
    if (entry) entry.lines.push(asTimeLine(time));
    else
      all.push({
        id,
        version,
        schedule,
        employeeId,
        name,
        employeeRecord,
        jobNumber,
        highestSeverity: 0,
        overrideAutomaticPay: false,
        lines: [asTimeLine(time)],
      });
  }
  return all;
}
