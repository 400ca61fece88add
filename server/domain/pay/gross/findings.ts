// What a preview notices about gross pay.
import type { EarningsLine } from '../../screens/history/payments.ts';
import type { EmployeeJob } from '../../screens/people/employee-jobs.ts';
import { earningsTypes } from '../../screens/tables/earnings-types.ts';
import { taxYears } from '../../screens/tables/tax-years.ts';
import { schedules } from '../../screens/transactions/schedules.ts';
import { type TimeTransaction, timeTransactions } from '../../screens/transactions/time-transactions.ts';
import { addDays, covers, isWeekend, showDate, yearOf } from '../../values/calendar.ts';
import { show, showRate, sum, times, ZERO } from '../../values/decimal.ts';
import type { Cumulatives } from '../ledger.ts';
import { RUN_MESSAGES } from '../run-messages.ts';
import { type PaidElsewhere, placeOfJob, type Setting } from '../setting.ts';
import { type AutomaticPeriod, contractAmount } from './automatic.ts';

export function reviewRates({ tables, note }: Setting, entry: TimeTransaction, lines: readonly EarningsLine[]): void {
  for (const { rate, hourClass, periodEndDate } of lines) {
    const minimum = tables.find(taxYears, yearOf(periodEndDate))?.minimumWage ?? 0;
    if (rate === null || rate >= minimum * 10 || (hourClass !== 'regular' && hourClass !== 'overtime')) continue;
    note(
      RUN_MESSAGES.underMinimum,
      `Job ${entry.jobNumber} pays ${showRate(rate)} an hour, under the state minimum of ${show(minimum)}.`,
      { resource: timeTransactions.resource, id: entry.id },
    );
    return;
  }
}

function firstUncoveredDay(job: EmployeeJob, { from, to }: AutomaticPeriod): string | null {
  if (job.accounts.some((account) => covers(account, from) && covers(account, to))) return null;
  for (let day = from; day <= to; day = addDays(day, 1)) {
    if (!isWeekend(day) && !job.accounts.some((account) => covers(account, day))) return showDate(day);
  }
  return null;
}

type Days = Pick<AutomaticPeriod, 'from' | 'to' | 'endDate'>;

/** Regular pay for these days from history, and from the entries' handdrawn checks. */
function paidForSameDays({ paidElsewhere, entries, tables }: Setting, job: EmployeeJob, period: Days): PaidElsewhere[] {
  const handdrawn = entries.corrections
    .filter((entry) => entry.kind === 'H')
    .flatMap((entry) =>
      entry.distributions
        .filter((line) => tables.get(earningsTypes, line.earningsType).hourClass === 'regular')
        .map((line) => ({
          ...line,
          schedule: entry.schedule,
          automatic: false,
          gross: times(line.gross ?? ZERO, entry.reverse ? -1 : 1),
        })),
    );
  const beganInTime = (paid: PaidElsewhere): boolean =>
    paid.automatic &&
    tables
      .get(schedules, paid.schedule)
      .cycles.some(({ periodBeginDate }) => periodBeginDate && periodBeginDate <= period.to);
  return [...paidElsewhere, ...handdrawn].filter(
    (paid) =>
      paid.jobNumber === job.jobNumber &&
      paid.periodEndDate >= period.from &&
      (paid.periodEndDate <= period.endDate || beganInTime(paid)),
  );
}

/** Says what the job was already paid for these days, if anything. */
export function alreadyPaid(setting: Setting, job: EmployeeJob, period: Days): string | null {
  const earlier = paidForSameDays(setting, job, period);
  const total = sum(earlier, (one) => one.gross);
  return total > 0
    ? `Job ${job.jobNumber} was already paid ${show(total)} for these days, on ${earlier[0]?.schedule}.`
    : null;
}

export function reviewAutomaticPay(
  setting: Setting,
  job: EmployeeJob,
  period: AutomaticPeriod,
  lines: readonly EarningsLine[],
  paid: Cumulatives,
): void {
  const { note, employee } = setting;
  const [name, place] = [`Job ${job.jobNumber}`, placeOfJob(job)];
  const gap = firstUncoveredDay(job, period);
  if (gap) note(RUN_MESSAGES.accountGap, `${name} has no account for ${gap}, so some days are not paid.`, place);
  if (
    job.rateCode === 'C' &&
    job.endDate &&
    job.endDate <= period.endDate &&
    paid.cumulativeGross < contractAmount(job)
  ) {
    note(
      RUN_MESSAGES.contractShort,
      `${name}'s contract ends with ${show(contractAmount(job) - paid.cumulativeGross)} unpaid. If that is owed, pay it on PS1003.`,
      place,
    );
  }
  if (lines.length === 0) return;
  if (employee.status === 'S' && !job.endDate)
    note(
      RUN_MESSAGES.separated,
      `The employee is separated, but job ${job.jobNumber} has no end date and would be paid. End it on PS0003.`,
      place,
    );
  const twice = alreadyPaid(setting, job, period);
  if (twice) note(RUN_MESSAGES.paidAlready, `${twice} To pay it once, override its automatic pay on PS1002.`, place);
}
