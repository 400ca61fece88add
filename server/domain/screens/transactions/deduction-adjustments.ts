import { lines, required, reworded, signed } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import { hashTally } from '../../declare/tally.ts';
import * as element from '../../dictionary/general.ts';
import { adjustmentType, deductionAmount } from '../../dictionary/pay.ts';
import { type CalendarDate, covers, isLaterQuarter, quarterOf, yearOf } from '../../values/calendar.ts';
import { distinct, repeats } from '../../values/collections.ts';
import { show, sum } from '../../values/decimal.ts';
import type { Employee, EmployeeDeduction } from '../people/employees.ts';
import { hashTotalEdit } from '../shared-edits.ts';
import { transactionFields } from '../shared-fields.ts';
import { deductionCodes } from '../tables/deduction-codes.ts';
import { checkDateOf, schedules } from './schedules.ts';

export const deductionQuarter = reworded(element.quarter, {
  element: 'DED-QTR',
  help: "The quarter that this line counts in, if not the check's.",
});
export const deductionYear = reworded(element.year, {
  element: 'DED-YR',
  help: "The year that this line counts in, if not the check's.",
});

/** A line's own quarter and year, or those of the date. An earlier year with no quarter means its last. */
export function quarterOfLine(
  line: { quarter: number | null; year: number | null },
  date: CalendarDate,
): { quarter: number; year: number } {
  const year = line.year ?? yearOf(date);
  return { year, quarter: line.quarter ?? (year < yearOf(date) ? 4 : quarterOf(date)) };
}

/** The employee's deductions that a line could be for, the likeliest first: those in force, or else the latest. */
export function deductionsUnder(employee: Employee, code: string, day: CalendarDate): EmployeeDeduction[] {
  const all = employee.deductions.filter((one) => one.code === code);
  const inForce = all.filter((one) => covers(one, day));
  return inForce.length > 0 ? inForce : all.reverse();
}

export const payeesOf = (deductions: readonly EmployeeDeduction[]): string[] =>
  distinct(
    deductions.map(
      ({ vendor, caseNumber }) =>
        [vendor, caseNumber && `case ${caseNumber}`].filter(Boolean).join(', ') || "the code's vendor",
    ),
  );

const fields = {
  ...transactionFields,
  hashTotal: element.hashTotal,
  lines: lines(
    {
      label: 'Adjustments',
      help: 'Type refunds as positive amounts.',
      table: 'deduction_adjustment_lines',
      required: true,
    },
    {
      code: required(element.deductionCode),
      amount: signed(deductionAmount),
      adjustmentType,
      quarter: deductionQuarter,
      year: deductionYear,
      separateCheck: element.separateCheck,
    },
  ),
};
export type DeductionAdjustment = DocumentOf<typeof fields>;
export type AdjustmentLine = DeductionAdjustment['lines'][number];

export const deductionAdjustments = defineScreen({
  resource: 'deduction-adjustments',
  numbers: ['PS1010'],
  title: 'Deduction adjustments',
  noun: 'deduction adjustment',
  help: 'One-time deductions, replacements, prepayments and refunds.',
  section: 'adjustments',
  kind: 'transaction',
  dataSets: { lines: 'DED-ADJ-TRNS-D' },
  key: ['schedule', 'employeeId'],
  columns: ['schedule', 'name', 'lines', 'highestSeverity'],
  order: ['name'],
  fields,
  needs: ['retroAdjustment', 'totals'],
  tallies: hashTally('amount'),
  edits: (edit) => [
    edit(
      'PS1010-0001',
      'locked',
      'There is an amount, not zero unless the type is OR. Refunds are positive.',
      ({ lines }, { report }) => {
        for (const [at, { amount, adjustmentType }] of lines.entries()) {
          if (amount === null || (amount === 0 && adjustmentType !== 'OR'))
            report(`lines.${at}.amount`, 'Enter an amount. To skip a deduction once, enter 0 with type OR.');
          else if (amount < 0)
            report(`lines.${at}.amount`, 'Enter the amount without a minus sign. For a refund, use type VE, PE or VP.');
        }
      },
    ),
    edit('PS1010-0002', 'locked', 'Type PP is not used on a contribution or a tax.', ({ lines }, { facts, report }) => {
      for (const [at, line] of lines.entries()) {
        const code = facts.tables.find(deductionCodes, line.code);
        if (line.adjustmentType === 'PP' && (code?.type === 'C' || code?.class === 'T'))
          report(
            `lines.${at}.adjustmentType`,
            'A tax or an employer contribution cannot be prepaid by personal check.',
          );
      }
    }),
    hashTotalEdit<AdjustmentLine>('PS1010-0003', (line) => line.amount),
    edit(
      'PS1010-0004',
      'locked',
      "The quarter and year are not after those of the schedule's check date.",
      (entry, { facts, report }) => {
        const schedule = facts.tables.find(schedules, entry.schedule);
        if (!schedule) return;
        for (const [at, line] of entry.lines.entries()) {
          const { year, quarter } = quarterOfLine(line, checkDateOf(schedule));
          if (isLaterQuarter(year, quarter, checkDateOf(schedule)))
            report(`lines.${at}.quarter`, `Quarter ${quarter} of ${year} is after this schedule's check date.`);
        }
      },
    ),
    edit(
      'PS1010-0005',
      'lockedLater',
      "A separate check code is also on the employee's PS1003.",
      (entry, { facts, report }) => {
        const retro = facts.retroAdjustment(entry.schedule, entry.employeeId);
        for (const [at, { separateCheck }] of entry.lines.entries()) {
          if (separateCheck && !retro?.lines.some((line) => line.separateCheck === separateCheck))
            report(
              `lines.${at}.separateCheck`,
              `No PS1003 line pays separate check ${separateCheck}. Add one, or clear this.`,
            );
        }
      },
    ),
    edit('PS1010-0006', 'locked', 'There is one OR line for a deduction code.', ({ lines }, { report }) => {
      for (const at of repeats(lines, (line) => (line.adjustmentType === 'OR' ? line.code : null)))
        report(`lines.${at}.adjustmentType`, 'Another line already replaces this deduction.');
    }),
    edit(
      'PS1010-0007',
      'lockedLater',
      'A PE refund does not exceed the prepaid balance.',
      ({ employeeId, lines }, { facts, report }) => {
        for (const [at, line] of lines.entries()) {
          if (line.adjustmentType !== 'PE') continue;
          const refunded = sum(lines.slice(0, at + 1), (one) =>
            one.code === line.code && one.adjustmentType === 'PE' ? one.amount : null,
          );
          const prepaid = facts.totals(employeeId).standing('P', line.code);
          if (refunded > prepaid)
            report(`lines.${at}.amount`, `Only ${show(prepaid)} of deduction ${line.code} is prepaid.`);
        }
      },
    ),
    edit(
      'PS1010-0008',
      'warning',
      'A VE or VP refund does not exceed what was withheld.',
      (entry, { facts, report }) => {
        const schedule = facts.tables.find(schedules, entry.schedule);
        if (!schedule) return;
        const yearOfLine = (line: AdjustmentLine): number => quarterOfLine(line, checkDateOf(schedule)).year;
        const fromVendor = (line: AdjustmentLine): boolean =>
          line.adjustmentType === 'VE' || line.adjustmentType === 'VP';
        for (const [at, line] of entry.lines.entries()) {
          if (!fromVendor(line)) continue;
          const refunded = sum(entry.lines.slice(0, at + 1), (one) =>
            fromVendor(one) && one.code === line.code && yearOfLine(one) === yearOfLine(line) ? one.amount : null,
          );
          const withheld = facts.totals(entry.employeeId).deducted(yearOfLine(line), line.code);
          if (refunded > withheld)
            report(
              `lines.${at}.amount`,
              `Only ${show(withheld)} of deduction ${line.code} was taken in ${yearOfLine(line)}. Check the amount and the year.`,
            );
        }
      },
    ),
    edit('PS1010-0009', 'locked', 'A bond deduction has a bond to go to.', (entry, { facts, report }) => {
      if (facts.employee(entry.employeeId)?.bonds.length !== 0) return;
      for (const [at, line] of entry.lines.entries()) {
        const isBond = facts.tables.find(deductionCodes, line.code)?.purpose === 'bonds';
        if (isBond && line.amount && line.adjustmentType !== 'PE')
          report(`lines.${at}.code`, 'The employee has no savings bond. Add it on PS0007 first; its amount may be 0.');
      }
    }),
    edit('PS1010-0010', 'warning', 'The code has one payee and case for the employee.', (entry, { facts, report }) => {
      const [employee, schedule] = [facts.employee(entry.employeeId), facts.tables.find(schedules, entry.schedule)];
      if (!employee || !schedule) return;
      for (const [at, line] of entry.lines.entries()) {
        const payees = payeesOf(deductionsUnder(employee, line.code, schedule.periodEndDate));
        if (payees.length > 1)
          report(
            `lines.${at}.code`,
            `The employee has ${payees.length} deductions under ${line.code}. This line is for ${payees[0]}${line.adjustmentType === 'OR' ? ', and replaces them all' : ''}.`,
          );
      }
    }),
  ],
});
