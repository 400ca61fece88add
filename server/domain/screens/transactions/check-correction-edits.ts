// The edits of PS1006, PS1007 and PS1008 that look at the entry alone.

import { type Edit, edit } from '../../declare/edit.ts';
import type { Tables } from '../../declare/tables.ts';
import type { Tallies, Tally } from '../../declare/tally.ts';
import { paidToVendors, takenFromPay } from '../../pay/sources.ts';
import { type CalendarDate, isLaterQuarter, nearestInQuarter, yearOf } from '../../values/calendar.ts';
import { repeats } from '../../values/collections.ts';
import { type Money, show, sum, times, ZERO } from '../../values/decimal.ts';
import { notAllZeroEdit } from '../shared-edits.ts';
import { codeFor, deductionCodes } from '../tables/deduction-codes.ts';
import { earningsTypes, signOf } from '../tables/earnings-types.ts';
import type { CheckCorrection } from './check-corrections.ts';
import { quarterOfLine } from './deduction-adjustments.ts';
import { checkDateOf, schedules } from './schedules.ts';

/** The day that picks a correction's month: the one in its quarter nearest its own check date. */
export const correctionDate = (entry: CheckCorrection): CalendarDate =>
  nearestInQuarter(entry.checkDate, entry.year, entry.quarter);

export function bondDeduction(entry: CheckCorrection, tables: Tables): Money {
  const { code } = codeFor('bonds', tables);
  return paidToVendors(
    entry.deductions
      .filter((line) => line.code === code)
      .map((line) => ({ ...line, type: 'D', amount: line.amount ?? ZERO })),
  );
}

const takenFrom = (entry: CheckCorrection, tables: Tables): Money =>
  takenFromPay(
    entry.deductions.map((line) => ({
      ...line,
      amount: line.amount ?? ZERO,
      type: tables.find(deductionCodes, line.code)?.type ?? 'D',
    })),
  );

const distributed = (entry: CheckCorrection, tables: Tables): Money =>
  sum(entry.distributions, (line) => {
    const type = tables.find(earningsTypes, line.earningsType);
    return times(line.gross ?? ZERO, type ? signOf(type) : 1);
  });

export const correctionTallies: Tallies<CheckCorrection> = {
  tables: ['deduction-codes', 'earnings-types'],
  of(entry, tables): Tally[] {
    const [Gross, Deductions, Net] = [entry.totalGross, takenFrom(entry, tables), entry.netPay];
    const Distributed = distributed(entry, tables);
    return [
      { figures: { Gross, Deductions, Net }, difference: Gross - Deductions - Net },
      { figures: { Distributed }, difference: Distributed - Gross },
    ];
  },
};

export const correctionEdits: Edit<CheckCorrection>[] = [
  edit(
    'PS1006-0001',
    'locked',
    'Total gross less the deductions taken from the employee equals net pay.',
    (entry, { facts, report }) => {
      const taken = takenFrom(entry, facts.tables);
      if (entry.totalGross - taken !== entry.netPay)
        report(
          'netPay',
          `Gross of ${show(entry.totalGross)} less deductions of ${show(taken)} is ${show(entry.totalGross - taken)}, not ${show(entry.netPay)}.`,
        );
    },
  ),
  edit('PS1006-0002', 'locked', 'Net pay or total gross is above zero.', (entry, { report }) => {
    if (entry.netPay <= 0 && entry.totalGross <= 0)
      report('totalGross', 'Enter the gross and net as on the check, without minus signs.');
  }),
  edit(
    'PS1006-0003',
    'locked',
    'FWT, OASI and Medicare gross are blank unless the override is on.',
    (entry, { report }) => {
      for (const name of ['fwtGross', 'oasiGross', 'medicareGross'] as const) {
        if (!entry.grossOverride && entry[name] !== null) report(name, 'Leave this blank, or turn on the override.');
      }
    },
  ),
  edit(
    'PS1006-0004',
    'locked',
    "The quarter and year are not after those of the schedule's check date.",
    (entry, { facts, report }) => {
      const schedule = facts.tables.find(schedules, entry.schedule);
      if (schedule && isLaterQuarter(entry.year, entry.quarter, checkDateOf(schedule)))
        report('quarter', `Quarter ${entry.quarter} of ${entry.year} is after this schedule's check date.`);
    },
  ),
  edit('PS1006-0005', 'locked', "A deduction's quarter and year are not after the header's.", (entry, { report }) => {
    for (const [at, line] of entry.deductions.entries()) {
      const { year, quarter } = quarterOfLine(line, correctionDate(entry));
      if (isLaterQuarter(year, quarter, correctionDate(entry)))
        report(`deductions.${at}.quarter`, `This cannot be after quarter ${entry.quarter} of ${entry.year}.`);
    }
  }),
  edit('PS1006-0006', 'locked', 'A deduction code has an amount.', (entry, { report }) => {
    for (const [at, line] of entry.deductions.entries())
      if (!line.amount) report(`deductions.${at}.amount`, 'Enter the amount, or remove the line.');
  }),
  edit(
    'PS1006-0007',
    'locked',
    'An overpayment for an earlier tax year has no income tax line.',
    (entry, { facts, report }) => {
      const schedule = facts.tables.find(schedules, entry.schedule);
      if (!schedule || entry.kind !== 'O' || entry.reverse || entry.year >= yearOf(checkDateOf(schedule))) return;
      for (const [at, line] of entry.deductions.entries()) {
        if (line.code === codeFor('incomeTax', facts.tables).code)
          report(
            `deductions.${at}.code`,
            `Income tax for ${entry.year} cannot be taken back. The employee repays it as part of the net.`,
          );
      }
    },
  ),
  notAllZeroEdit('PS1007-0001', 'distributions'),
  edit('PS1007-0002', 'lockedLater', 'The distributions add up to total gross.', (entry, { facts, report }) => {
    const total = distributed(entry, facts.tables);
    if (total !== entry.totalGross)
      report(
        'distributions',
        `The distributions add up to ${show(total)}, but total gross is ${show(entry.totalGross)}.`,
      );
  }),
  edit('PS1008-0001', 'locked', "The bond is one of the employee's.", (entry, { facts, report }) => {
    const held = facts.employee(entry.employeeId)?.bonds;
    const onCheck = facts
      .checkHistory(entry.paymentType, entry.number)
      .filter((one) => one.employeeId === entry.employeeId)
      .flatMap((one) => one.bonds);
    for (const [at, { bondNumber }] of entry.bonds.entries()) {
      if (held && ![...held, ...onCheck].some((bond) => bond.bondNumber === bondNumber))
        report(`bonds.${at}.bondNumber`, `The employee has no bond ${bondNumber}.`);
    }
  }),
  edit('PS1008-0002', 'locked', 'No bond is listed twice.', (entry, { report }) => {
    for (const at of repeats(entry.bonds, (line) => line.bondNumber))
      report(`bonds.${at}.bondNumber`, 'This bond is already listed.');
  }),
  edit('PS1008-0003', 'locked', 'A bond has an amount.', (entry, { report }) => {
    for (const [at, line] of entry.bonds.entries())
      if (!line.amount) report(`bonds.${at}.amount`, 'Enter the amount, or remove the line.');
  }),
  edit('PS1008-0004', 'locked', 'Bond lines add up to the bond deduction.', (entry, { facts, report }) => {
    const [listed, deducted] = [sum(entry.bonds, (line) => line.amount), bondDeduction(entry, facts.tables)];
    if (entry.bonds.length > 0 && listed !== deducted)
      report('bonds', `The bonds add up to ${show(listed)}, but the bond deduction is ${show(deducted)}.`);
  }),
  edit('PS1008-0005', 'lockedLater', 'A bond deduction has bond lines.', (entry, { facts, report }) => {
    if (entry.bonds.length === 0 && bondDeduction(entry, facts.tables) !== 0)
      report('bonds', 'Say which bonds the bond deduction was for.');
  }),
];
