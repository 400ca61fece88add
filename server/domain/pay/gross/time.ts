// Pay from time entries (PS1002), and pay typed as amounts (PS1003 and PS1007).
import type { Tables } from '../../declare/tables.ts';
import type { EarningsLine } from '../../screens/history/payments.ts';
import type { EmployeeJob } from '../../screens/people/employee-jobs.ts';
import { frequencyOf } from '../../screens/tables/calendar-tables.ts';
import { type EarningsType, earningsTypes, signOf } from '../../screens/tables/earnings-types.ts';
import type { Distribution } from '../../screens/transactions/retro-adjustments.ts';
import { cycleOf, type Schedule } from '../../screens/transactions/schedules.ts';
import type { TimeTransaction } from '../../screens/transactions/time-transactions.ts';
import {
  type Hours,
  type Money,
  negate,
  type Rate,
  ratio,
  type StaffMonths,
  show,
  showRate,
  split,
  sum,
  times,
  ZERO,
} from '../../values/decimal.ts';
import { earningsLine, overtimePremium } from '../posting.ts';
import { jobRate, periodOf } from '../rates.ts';
import { monthHours, shiftType } from './automatic.ts';

/** Hundredths of an hour × thousandths of a dollar × hundredths, in cents. */
export const payFor = (hours: Hours, rate: Rate, type: EarningsType): Money =>
  ratio([hours, rate, type.multiplier], [100_000]);

const arithmetic = (hours: Hours, rate: Rate, type: EarningsType, gross: Money): string =>
  `${show(hours)} hours × ${showRate(rate)}${type.multiplier === 100 ? '' : ` × ${show(type.multiplier)}`} = ${show(gross)}`;

function staffMonthsFor(hours: Hours, job: EmployeeJob, schedule: Schedule, tables: Tables): StaffMonths {
  const periodHours = cycleOf(schedule, job.payCycle)?.periodHours;
  if (!periodHours) return ratio([hours], [monthHours(tables)]);
  return ratio([hours, frequencyOf(job.payCycle, tables).standardHours, 100], [periodHours, monthHours(tables)]);
}

export function timePay(entry: TimeTransaction, job: EmployeeJob, schedule: Schedule, tables: Tables): EarningsLine[] {
  return entry.lines.flatMap((typed) =>
    typed.earnings.flatMap(({ earningsType, hours: entered }) => {
      const type = tables.get(earningsTypes, earningsType);
      const charge = { ...typed, jobNumber: job.jobNumber };
      const source = `From PS1002${typed.batchNumber ? `, batch ${typed.batchNumber}` : ''}`;
      if (type.basis === 'amount') {
        const gross = ratio<Money>([typed.rate, signOf(type)], [10]);
        return earningsLine(type, charge, 'TI', gross, `${show(gross)}, as entered.\n${source}.`);
      }
      const hours = entered ?? ZERO;
      const gross = payFor(hours, typed.rate, type);
      const atJobRate =
        typed.rate === jobRate(job, typed.account, type, periodOf(job, schedule, typed.periodEndDate, tables), tables);
      const line = earningsLine(
        type,
        charge,
        'TI',
        gross,
        `${arithmetic(hours, typed.rate, type, gross)}\n${source}, at ${atJobRate ? "the job's rate" : 'the rate on the line'}.`,
      );
      line.hours = times(hours, signOf(type));
      line.rate = typed.rate;
      line.atJobRate = atJobRate;
      if (type.earnsStaffMonths) line.staffMonths = staffMonthsFor(line.hours, job, schedule, tables);
      if (job.rateCode !== 'H' || !job.shiftDifferential || !type.earnsShift) return line;
      const extra = payFor(hours, job.shiftDifferential, type);
      const shift = earningsLine(
        shiftType(tables),
        charge,
        'AS',
        extra,
        `Shift differential on ${type.code}: ${arithmetic(hours, job.shiftDifferential, type, extra)}`,
      );
      return [line, { ...shift, overtimePremium: overtimePremium(type, extra) }];
    }),
  );
}

/** A rate has three decimals, so docking every hour could miss the pay by cents. It docks the pay exactly instead. */
export function dockExactly(time: readonly EarningsLine[], automatic: readonly EarningsLine[]): void {
  const salary = automatic.filter((line) => line.transactionCode === 'AU');
  const docked = time.filter(
    (line) => line.hourClass === 'unpaid' && line.atJobRate && line.periodEndDate === salary[0]?.periodEndDate,
  );
  if (docked.length === 0 || sum(docked, (line) => line.hours) + sum(salary, (line) => line.hours) !== 0) return;
  const weights = docked.map((line) => line.hours);
  const grosses = split(negate(sum(salary, (line) => line.gross)), weights);
  const months = split(negate(sum(salary, (line) => line.staffMonths)), weights);
  for (const [at, line] of docked.entries()) {
    const gross = grosses[at] ?? ZERO;
    if (gross !== line.gross)
      line.explanation += `\nEvery hour of the job is docked, so the docking is exactly its pay: ${show(gross)}`;
    line.gross = gross;
    line.staffMonths = months[at] ?? ZERO;
  }
}

/** `sign` is -1 where the whole entry posts negated. A docking type posts negated again. */
export function typedPay(
  typed: Distribution,
  transactionCode: 'RA' | null,
  sign: number,
  tables: Tables,
): EarningsLine {
  const type = tables.get(earningsTypes, typed.earningsType);
  const way = sign * signOf(type);
  const explanation = `${show(typed.gross ?? 0)}, as entered on ${transactionCode ? 'PS1003' : 'PS1007'}${way < 0 ? ', and posted negated' : ''}.`;
  const line = earningsLine(type, typed, transactionCode, times(typed.gross ?? ZERO, way), explanation);
  line.hours = times(typed.hours ?? ZERO, way);
  line.staffMonths = times(typed.staffMonths ?? ZERO, way);
  return line;
}

/** The reverse: a posted line as it would be typed. */
export function asTyped(line: EarningsLine, tables: Tables): Distribution {
  const way = signOf(tables.get(earningsTypes, line.earningsType));
  const { account, jobNumber, jobClass, earningsType, periodEndDate } = line;
  return {
    account,
    jobNumber,
    jobClass,
    earningsType,
    periodEndDate,
    gross: times(line.gross, way),
    hours: times(line.hours, way),
    staffMonths: times(line.staffMonths, way),
  };
}
