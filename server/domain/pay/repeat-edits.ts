// Repeats the screens' edits on stored records, against today's tables.

import { check } from '../check.ts';
import type { Facts } from '../declare/facts.ts';
import type { Identified, Screen } from '../declare/screen.ts';
import { employeeJobs } from '../screens/people/employee-jobs.ts';
import { employees } from '../screens/people/employees.ts';
import {
  deductionBalanceAdjustments,
  dollarBalanceAdjustments,
  hourBalanceAdjustments,
} from '../screens/transactions/balance-adjustments.ts';
import { checkCorrections } from '../screens/transactions/check-corrections.ts';
import { deductionAdjustments } from '../screens/transactions/deduction-adjustments.ts';
import { expenseTransfers } from '../screens/transactions/expense-transfers.ts';
import { retroAdjustments } from '../screens/transactions/retro-adjustments.ts';
import type { Schedule } from '../screens/transactions/schedules.ts';
import { timeTransactions } from '../screens/transactions/time-transactions.ts';
import { unpostedFinding } from '../time-report/unposted.ts';
import { automaticPeriod } from './gross/automatic.ts';
import type { Entries, PayInput, RunFinding, Setting } from './setting.ts';

/** The screen of each kind of entry that a run reads. */
export const ENTRY_SCREENS: { [Name in keyof Entries]: Screen<Entries[Name][number]> } = {
  time: timeTransactions,
  retroAdjustments,
  deductionAdjustments,
  corrections: checkCorrections,
  transfers: expenseTransfers,
  hourAdjustments: hourBalanceAdjustments,
  dollarAdjustments: dollarBalanceAdjustments,
  deductionBalanceAdjustments,
};
export const ENTRY_NAMES = Object.keys(ENTRY_SCREENS) as (keyof Entries)[];

export function repeatEdits<Document extends Identified>(
  screen: Screen<Document>,
  documents: readonly Document[],
  facts: Facts,
): RunFinding[] {
  const found: RunFinding[] = [];
  for (const document of documents) {
    const situation = { facts, previous: document, repeated: true, bySystem: false, unattended: true };
    const { employeeId = null } = document as { employeeId?: string };
    for (const one of check(screen, document, situation).findings)
      found.push({ ...one, employeeId, resource: screen.resource, record: document.id });
  }
  return found;
}

export function entryFindings({ entries, unposted = [] }: PayInput, facts: Facts): RunFinding[] {
  const found: RunFinding[] = [];
  for (const name of ENTRY_NAMES) found.push(...repeatEdits<Identified>(ENTRY_SCREENS[name], entries[name], facts));
  return [...found, ...unposted.map((time) => unpostedFinding(time, facts.tables))];
}

/** What PS1010's edits find only once the schedule's corrections have posted, such as a refund of a cancelled deduction. */
export function findingsAfterCorrections({ entries, facts, ledger }: Setting): RunFinding[] {
  const against = (some: Facts): RunFinding[] => repeatEdits(deductionAdjustments, entries.deductionAdjustments, some);
  const before = against(facts);
  return against({ ...facts, totals: () => ledger.totals })
    .filter((one) => !before.some(({ code, path }) => code === one.code && path === one.path))
    .map((one) => ({ ...one, message: `${one.message} That is after this schedule's corrections and adjustments.` }));
}

/** The edits of the employee, and of each job that the schedule pays. */
export function personFindings({ employee, jobs, entries }: PayInput, schedule: Schedule, facts: Facts): RunFinding[] {
  const paid = jobs.filter(
    (job) => automaticPeriod(job, schedule) || entries.time.some((entry) => entry.jobNumber === job.jobNumber),
  );
  return [...repeatEdits(employees, [employee], facts), ...repeatEdits(employeeJobs, paid, facts)];
}
