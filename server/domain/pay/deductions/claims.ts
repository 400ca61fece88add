// What is asked of an employee's pay beyond the mandatory deductions, before it is known what fits.
import type { DeductionLine } from '../../screens/history/payments.ts';
import type { EmployeeJob } from '../../screens/people/employee-jobs.ts';
import type { EmployeeDeduction } from '../../screens/people/employees.ts';
import { deductionCalendar } from '../../screens/tables/calendar-tables.ts';
import { codeFor, type DeductionCode, deductionCodes } from '../../screens/tables/deduction-codes.ts';
import {
  type AdjustmentLine,
  deductionsUnder,
  quarterOfLine,
} from '../../screens/transactions/deduction-adjustments.ts';
import { cycleOf } from '../../screens/transactions/schedules.ts';
import { covers, overlaps } from '../../values/calendar.ts';
import { compareText } from '../../values/collections.ts';
import { type Money, percentOf, show, showPercent, sum, ZERO } from '../../values/decimal.ts';
import { deductionLine } from '../posting.ts';
import type { Setting } from '../setting.ts';
import { sourceOf } from '../sources.ts';
import type { Check } from './checks.ts';

export interface Claim {
  code: DeductionCode;
  check: Check;
  /** The line as it would be if all that is due were taken. */
  line: DeductionLine;
  /** An order with no stated amount takes all that its limit allows. */
  openEnded: boolean;
  /** The position of the employee's deduction that has its declining balance, or -1. */
  position: number;
  exemptAmount: Money;
  /** A period's usual amount, which a prepaid balance pays first. */
  recurring: boolean;
  /** From PS1010. */
  typed: boolean;
  /** How many further periods the deduction calendar takes in advance. */
  prepayPeriods: number;
}

/** The lowest-numbered job active in the period, or else the one that ended last. */
export function homeJob({ jobs, schedule }: Setting): EmployeeJob | undefined {
  const end = schedule.periodEndDate;
  const earliest = schedule.cycles.reduce(
    (day, { periodBeginDate }) => (periodBeginDate && periodBeginDate < day ? periodBeginDate : day),
    end,
  );
  const active = jobs.find((job) => overlaps(job, cycleOf(schedule, job.payCycle)?.periodBeginDate ?? earliest, end));
  return (
    active ??
    jobs
      .filter((job) => job.endDate && job.endDate <= end)
      .sort((a, b) => compareText(b.endDate ?? '', a.endDate ?? ''))[0]
  );
}

/** Flat amounts fall due once a period: on the schedule that has the employee's home cycle. */
export function homeCycle(setting: Setting): string | null {
  const cycle = homeJob(setting)?.payCycle;
  return cycle && cycleOf(setting.schedule, cycle) ? cycle : null;
}

const claim = (code: DeductionCode, check: Check, line: DeductionLine): Claim => ({
  code,
  check,
  line,
  openEnded: false,
  position: -1,
  exemptAmount: ZERO,
  recurring: false,
  typed: false,
  prepayPeriods: 0,
});

function usualLine(setting: Setting, entry: EmployeeDeduction, code: DeductionCode, gross: Money): DeductionLine {
  const amount = entry.percent === null ? (entry.amount ?? ZERO) : percentOf(gross, entry.percent);
  const figure =
    entry.percent === null
      ? `${show(amount)} each period, from the employee's deductions.`
      : `${showPercent(entry.percent)} of the check's gross of ${show(gross)} = ${show(amount)}`;
  const line = deductionLine(
    setting,
    code,
    amount,
    entry.amount === null && entry.percent === null ? 'The order takes all that its limit allows.' : figure,
  );
  line.vendor = entry.vendor ?? code.vendor;
  line.caseNumber = entry.caseNumber;
  return line;
}

export function recurringClaims(setting: Setting, check: Check): Claim[] {
  const { employee, tables, schedule } = setting;
  const home = homeCycle(setting);
  const claims = employee.deductions.flatMap((entry, position): Claim[] => {
    if (!covers(entry, schedule.periodEndDate) || (entry.amount !== null && !home)) return [];
    const code = tables.get(deductionCodes, entry.code);
    const openEnded = entry.amount === null && entry.percent === null;
    return [
      {
        code,
        check,
        line: usualLine(setting, entry, code, check.gross),
        openEnded,
        position,
        exemptAmount: entry.exemptAmount ?? ZERO,
        recurring: home !== null,
        typed: false,
        prepayPeriods: 0,
      },
    ];
  });
  if (home && employee.bonds.length > 0) {
    const code = codeFor('bonds', tables);
    const explanation = employee.bonds.map((bond) => `${show(bond.amount)} for bond ${bond.bondNumber}`).join(' + ');
    claims.push({
      ...claim(
        code,
        check,
        deductionLine(
          setting,
          code,
          sum(employee.bonds, (bond) => bond.amount),
          explanation,
        ),
      ),
      recurring: true,
    });
  }
  const cycle = home ?? schedule.cycles[0]?.payCycle;
  const calendar = tables
    .all(deductionCalendar)
    .filter((entry) => entry.schedule === schedule.id && entry.payCycle === cycle);
  if (calendar.length === 0) return claims;
  return claims.flatMap((one) => {
    const entry = calendar.find(({ code }) => code === one.code.code);
    return entry?.action === 'skip' ? [] : { ...one, prepayPeriods: entry?.periods ?? 0 };
  });
}

/** A PS1010 line as typed. It keeps the payee and the case of the employee's deduction, even one that has ended. */
export function adjustmentClaim(setting: Setting, typed: AdjustmentLine, check: Check): Claim {
  const code = setting.tables.get(deductionCodes, typed.code);
  const { periodEndDate } = setting.schedule;
  const [entry] = deductionsUnder(setting.employee, typed.code, periodEndDate);
  const amount = typed.amount ?? ZERO;
  const explanation = `${show(amount)} from PS1010${typed.adjustmentType === 'OR' ? ', instead of the usual amount' : ''}.`;
  const line = {
    ...deductionLine(quarterOfLine(typed, setting.postingDate), code, amount, explanation),
    source: sourceOf(typed.adjustmentType),
    adjustmentType: typed.adjustmentType,
    vendor: entry?.vendor ?? code.vendor,
    caseNumber: entry?.caseNumber ?? null,
  };
  const position =
    entry && covers(entry, periodEndDate) && line.source === null ? setting.employee.deductions.indexOf(entry) : -1;
  return {
    ...claim(code, check, line),
    position,
    typed: true,
    exemptAmount: entry?.exemptAmount ?? ZERO,
    recurring: typed.adjustmentType === 'OR' && homeCycle(setting) !== null,
  };
}

export const byPriority = (a: DeductionCode, b: DeductionCode): number =>
  a.priority - b.priority || compareText(a.code, b.code);
