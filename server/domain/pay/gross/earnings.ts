// All that an employee earns on a schedule, sorted onto checks.
import type { EarningsLine } from '../../screens/history/payments.ts';
import type { EmployeeJob } from '../../screens/people/employee-jobs.ts';
import { compareText, groupBy } from '../../values/collections.ts';
import { accumulate } from '../ledger.ts';
import type { Setting } from '../setting.ts';
import { automaticPay, automaticPeriod } from './automatic.ts';
import { reviewAutomaticPay, reviewRates } from './findings.ts';
import { dockExactly, timePay, typedPay } from './time.ts';

export interface Earnings {
  regular: EarningsLine[];
  /** In code order. */
  separate: [code: string, lines: EarningsLine[]][];
  /** The lowest-numbered job paid, whose cycle sets the periods in a year, and its count of payments. */
  leadJob: EmployeeJob | undefined;
  payments: number;
}

export function earningsOf(setting: Setting): Earnings {
  const { schedule, tables, entries, ledger } = setting;
  const retro = entries.retroAdjustments
    .flatMap((entry) => entry.lines)
    .map((typed) => ({ code: typed.separateCheck, line: typedPay(typed, 'RA', 1, tables) }));
  const retroLines = retro.map(({ line }) => line);
  const earnings: Earnings = { regular: [], separate: [], leadJob: undefined, payments: 1 };

  for (const job of setting.jobs) {
    const entry = entries.time.find((one) => one.jobNumber === job.jobNumber);
    const time = entry ? timePay(entry, job, schedule, tables) : [];
    if (entry) reviewRates(setting, entry, time);
    const period = entry?.overrideAutomaticPay ? null : automaticPeriod(job, schedule);
    let automatic: EarningsLine[] = [];
    if (period) {
      // What this schedule pays by other routes counts toward a contract first.
      const paid = accumulate(job, ledger.cumulativesOf(job), [...retroLines, ...time]);
      automatic = automaticPay(job, period, paid, tables);
      dockExactly(time, automatic);
      reviewAutomaticPay(setting, job, period, automatic, accumulate(job, paid, automatic));
    }
    earnings.regular.push(...automatic, ...time);
    if (
      !earnings.leadJob &&
      (automatic.length > 0 || time.length > 0 || retroLines.some((line) => line.jobNumber === job.jobNumber))
    ) {
      earnings.leadJob = job;
      earnings.payments = period && automatic.length > 0 ? period.payments : 1;
    }
  }

  for (const [code, lines] of groupBy(retro, (one) => one.code)) {
    if (code === null) earnings.regular.push(...lines.map(({ line }) => line));
    else earnings.separate.push([code, lines.map(({ line }) => line)]);
  }
  earnings.separate.sort(([a], [b]) => compareText(a, b));
  return earnings;
}
