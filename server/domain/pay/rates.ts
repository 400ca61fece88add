// The defaults that a time entry takes from its job.
import type { Tables } from '../declare/tables.ts';
import { latestAccounts } from '../screens/people/employee-job-edits.ts';
import type { EmployeeJob, JobAccount } from '../screens/people/employee-jobs.ts';
import { frequencyOf, payPeriods } from '../screens/tables/calendar-tables.ts';
import type { EarningsType } from '../screens/tables/earnings-types.ts';
import { cycleOf, hoursIn, type Schedule } from '../screens/transactions/schedules.ts';
import { type CalendarDate, covers, overlaps, workingDays } from '../values/calendar.ts';
import { type Hours, type Rate, ratio, WHOLE } from '../values/decimal.ts';

/** A pay period as one job sees it. Off its cycle, only the last day is known. */
export interface JobPeriod {
  beginDate: CalendarDate;
  endDate: CalendarDate;
  hours: Hours | null;
}

export function periodOf(job: EmployeeJob, schedule: Schedule, endDate: CalendarDate, tables: Tables): JobPeriod {
  const cycle = endDate === schedule.periodEndDate ? cycleOf(schedule, job.payCycle) : undefined;
  if (cycle?.periodBeginDate) return { beginDate: cycle.periodBeginDate, endDate, hours: cycle.periodHours };
  const period = tables.all(payPeriods).find((row) => row.payCycle === job.payCycle && row.endDate === endDate);
  return {
    beginDate: period?.beginDate ?? endDate,
    endDate,
    hours: period ? hoursIn(workingDays(period.beginDate, endDate), tables) : null,
  };
}

/** The accounts in force at the end of the period, or failing that during it, or failing that the job's last. */
export function accountsIn(job: EmployeeJob, period: JobPeriod): JobAccount[] {
  const atEnd = job.accounts.filter((line) => covers(line, period.endDate));
  if (atEnd.length > 0) return atEnd;
  const during = job.accounts.filter((line) => overlaps(line, period.beginDate, period.endDate));
  return during.length > 0 ? during : latestAccounts(job);
}

/** `account` is the job's line for the account charged, or its usual one. Null when the job gives no rate. */
export function defaultRate(
  job: EmployeeJob,
  account: JobAccount | undefined,
  type: EarningsType,
  period: JobPeriod,
  tables: Tables,
): Rate | null {
  if (type.basis === 'amount') return null;
  if (job.rateCode === 'H') return account?.amount ?? null;
  if (!job.payRate || !job.percentFullTime) return null;
  const hours = (type.multiplier < 0 && period.hours) || frequencyOf(job.payCycle, tables).standardHours * 100;
  return ratio<Rate>([job.payRate, WHOLE, 100], [job.percentFullTime, hours]);
}

/** The job's line for an account, or its usual one when the account is not the job's. */
export function accountFor(
  job: EmployeeJob,
  account: string | null,
  earningsType: string | undefined,
  period: JobPeriod,
): JobAccount | undefined {
  const active = accountsIn(job, period);
  const charged = active.filter((line) => line.account === account);
  const candidates = charged.length > 0 ? charged : active;
  const ended = charged.length === 0 ? job.accounts.findLast((line) => line.account === account) : undefined;
  return ended ?? candidates.find((line) => line.earningsType === earningsType) ?? candidates[0];
}

/** The rate that a line gets when none is typed. */
export const jobRate = (
  job: EmployeeJob,
  account: string | null,
  type: EarningsType,
  period: JobPeriod,
  tables: Tables,
): Rate | null => defaultRate(job, accountFor(job, account, type.code, period), type, period, tables);
