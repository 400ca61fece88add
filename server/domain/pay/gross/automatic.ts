// Automatic pay: salaries and contracts, prorated by working days and split over the job's accounts.
import type { Tables } from '../../declare/tables.ts';
import type { EarningsLine } from '../../screens/history/payments.ts';
import type { EmployeeJob, JobAccount } from '../../screens/people/employee-jobs.ts';
import { frequencyOf } from '../../screens/tables/calendar-tables.ts';
import { type EarningsType, earningsTypes } from '../../screens/tables/earnings-types.ts';
import { cycleOf, type Schedule } from '../../screens/transactions/schedules.ts';
import { type CalendarDate, workingDaysWithin } from '../../values/calendar.ts';
import { known } from '../../values/collections.ts';
import {
  type Hours,
  type Money,
  ratio,
  type StaffMonths,
  show,
  showRate,
  split,
  subtract,
  sum,
  WHOLE,
  ZERO,
} from '../../values/decimal.ts';
import type { Cumulatives } from '../ledger.ts';
import { earningsLine } from '../posting.ts';

/** A contract's last payment takes what is left when that is under a dollar. */
const CRUMBS = 100;

/** The part of a schedule's period that a job is active in. */
export interface AutomaticPeriod {
  from: CalendarDate;
  to: CalendarDate;
  endDate: CalendarDate;
  periodDays: number;
  periodHours: Hours;
  jobDays: number;
  payments: number;
}

/** Null when the schedule pays the job nothing automatically. */
export function automaticPeriod(job: EmployeeJob, schedule: Schedule): AutomaticPeriod | null {
  const cycle = job.timeReportingCode === 'E' ? cycleOf(schedule, job.payCycle) : undefined;
  if (!cycle?.periodBeginDate || !cycle.periodDays) return null;
  const endDate = schedule.periodEndDate;
  const jobDays = workingDaysWithin(job, cycle.periodBeginDate, endDate);
  if (jobDays === 0) return null;
  return {
    from: job.beginDate > cycle.periodBeginDate ? job.beginDate : cycle.periodBeginDate,
    to: job.endDate && job.endDate < endDate ? job.endDate : endDate,
    endDate,
    periodDays: cycle.periodDays,
    periodHours: cycle.periodHours ?? ZERO,
    jobDays,
    payments: cycle.multiplePaymentCodes.find((count) => count === job.multiplePaymentCode) ?? 1,
  };
}

export const monthHours = (tables: Tables): number => frequencyOf('M', tables).standardHours;
export const shiftType = (tables: Tables): EarningsType =>
  known(
    tables.all(earningsTypes).find((type) => type.paysShift),
    'shift differential type',
  );
export const contractAmount = (job: EmployeeJob): Money => Math.floor((job.fullTimeRate ?? 0) / 10) as Money;

const share = (days: number, of: number, payments: number): string =>
  `${days} of ${of} working days${payments > 1 ? ` × ${payments} payments` : ''}`;

function accountLine(
  job: EmployeeJob,
  account: JobAccount,
  days: number,
  period: AutomaticPeriod,
  tables: Tables,
): EarningsLine {
  const { payments, endDate } = period;
  const of = job.rateCode === 'C' ? period.jobDays : period.periodDays;
  const gross = ratio<Money>([account.amount, days, payments], [10, of]);
  const charge = { account: account.account, jobNumber: job.jobNumber, jobClass: job.jobClass, periodEndDate: endDate };
  const explanation = `${showRate(account.amount)} × ${share(days, of, payments)} = ${show(gross)}\nFrom account line ${account.sequence} of job ${job.jobNumber} on PS0003.`;
  const type = tables.get(earningsTypes, account.earningsType);
  const line = earningsLine(type, charge, 'AU', gross, explanation);
  const percent = type.basis === 'hours' ? (account.percent ?? 0) : 0;
  line.hours = ratio([percent, period.periodHours, days, payments], [WHOLE, of]);
  if (type.earnsStaffMonths)
    line.staffMonths = ratio(
      [percent, days, payments, frequencyOf(job.payCycle, tables).standardHours, 100],
      [WHOLE, of, monthHours(tables)],
    );
  return line;
}

/** Holds a contract to its amount, and lets its last payment settle the cents and the staff months. */
function withinContract(job: EmployeeJob, lines: EarningsLine[], paid: Cumulatives, tables: Tables): EarningsLine[] {
  const left = subtract(contractAmount(job), paid.cumulativeGross);
  const due = sum(lines, (line) => line.gross);
  if (left <= 0) return [];
  if (left - due >= CRUMBS) return lines;
  const weights = lines.map((line) => line.gross);
  const grosses = split(left, weights);
  const earned =
    job.paymentTerm &&
    ratio<StaffMonths>(
      [job.percentFullTime ?? 0, job.paymentTerm, frequencyOf(job.payCycle, tables).standardHours, 100],
      [WHOLE, monthHours(tables)],
    );
  const months = earned ? split(subtract(earned, paid.cumulativeStaffMonths), weights) : [];
  const last = `Last payment: the contract's ${show(contractAmount(job))} less ${show(paid.cumulativeGross)} paid leaves ${show(left)}`;
  return lines.map((line, at) => ({
    ...line,
    gross: grosses[at] ?? ZERO,
    staffMonths: months[at] ?? line.staffMonths,
    explanation: `${line.explanation}\n${last}${lines.length > 1 ? `, of which this account pays ${show(grosses[at] ?? 0)}` : ''}.`,
  }));
}

function shiftLines(
  job: EmployeeJob,
  accounts: readonly [JobAccount, number][],
  period: AutomaticPeriod,
  tables: Tables,
): EarningsLine[] {
  if (!job.shiftDifferential) return [];
  const total = ratio<Money>([job.shiftDifferential, period.jobDays, period.payments], [10, period.periodDays]);
  const arithmetic = `Shift differential of ${showRate(job.shiftDifferential)} × ${share(period.jobDays, period.periodDays, period.payments)} = ${show(total)}`;
  const parts = split(
    total,
    accounts.map(([account, days]) => (account.percent ?? 0) * days),
  );
  return accounts
    .map(([{ account }], at) => {
      const gross = parts[at] ?? ZERO;
      const charge = { account, jobNumber: job.jobNumber, jobClass: job.jobClass, periodEndDate: period.endDate };
      return earningsLine(
        shiftType(tables),
        charge,
        'AS',
        gross,
        accounts.length > 1
          ? `${arithmetic}\nThis account's part, by its percent and days: ${show(gross)}`
          : arithmetic,
      );
    })
    .filter((line) => line.gross !== 0);
}

/** `paid` is what the job has been paid so far. */
export function automaticPay(
  job: EmployeeJob,
  period: AutomaticPeriod,
  paid: Cumulatives,
  tables: Tables,
): EarningsLine[] {
  const accounts = job.accounts
    .map((account): [JobAccount, number] => [account, workingDaysWithin(account, period.from, period.to)])
    .filter(([, days]) => days > 0);
  const lines = accounts.map(([account, days]) => accountLine(job, account, days, period, tables));
  return job.rateCode === 'C'
    ? withinContract(job, lines, paid, tables)
    : [...lines, ...shiftLines(job, accounts, period, tables)];
}
