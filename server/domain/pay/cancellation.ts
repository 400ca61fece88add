// PS1005: finds a check in history, and types its cancellation as a clerk would.

import { type Finding, finding } from '../declare/edit.ts';
import type { Facts } from '../declare/facts.ts';
import { WELL_FORMED } from '../declare/general-edits.ts';
import { parse } from '../declare/schema.ts';
import type { Tables } from '../declare/tables.ts';
import { CANCEL_MESSAGES, type CheckRow, checkFields } from '../jobs/cancel-checks.ts';
import type { Payment } from '../screens/history/payments.ts';
import { earningsTypes } from '../screens/tables/earnings-types.ts';
import { cancellable } from '../screens/transactions/check-correction-history.ts';
import type { CheckCorrection } from '../screens/transactions/check-corrections.ts';
import { type CalendarDate, quarterOf, showDate, yearOf } from '../values/calendar.ts';
import { sum } from '../values/decimal.ts';
import { asTyped } from './gross/time.ts';

export interface NamedCheck {
  checkDate: CalendarDate;
  employeeId: string;
  paymentType: 'C' | 'A';
  number: string;
}

export const nameOfCheck = ({ paymentType, number }: NamedCheck): string =>
  `${paymentType === 'A' ? 'Advice' : 'Check'} ${number}`;

export function readCheck(row: CheckRow): NamedCheck | Finding[] {
  const { values, problems = [] } = parse(checkFields, row);
  const findings = [
    ...Object.entries(checkFields)
      .filter(([name]) => row[name as keyof CheckRow] === null)
      .map(([name, { label }]) => finding(CANCEL_MESSAGES.allGiven, name, `${label} is required.`)),
    ...problems.map(({ path, message }) => finding(WELL_FORMED, path, message)),
  ];
  return findings.length > 0 ? findings : (values as NamedCheck);
}

export function findCheck(check: NamedCheck, facts: Facts): Payment | Finding[] {
  const history = facts.checkHistory(check.paymentType, check.number);
  const original = cancellable(history.filter((one) => one.employeeId === check.employeeId));
  const name = nameOfCheck(check);
  if (original?.checkDate === check.checkDate) return original;
  if (original)
    return [
      finding(
        CANCEL_MESSAGES.dateMatches,
        'checkDate',
        `${name} is dated ${showDate(original.checkDate)}, not ${showDate(check.checkDate)}.`,
      ),
    ];
  return cancellable(history)
    ? [finding(CANCEL_MESSAGES.paidToEmployee, 'employeeId', `${name} was paid to another employee.`)]
    : [
        finding(
          CANCEL_MESSAGES.inHistory,
          'number',
          `${name} is not in history. Check the number, and whether it is a check or an advice.`,
        ),
      ];
}

/** Lines that moved none of the check's money are left out: those not taken, and those paid by personal check. */
export function cancellationOf(
  check: Payment,
  schedule: string,
  tables: Tables,
): Omit<Partial<CheckCorrection>, 'paymentType' | 'number'> & Pick<Payment, 'paymentType' | 'number'> {
  const earnings = check.earnings.filter((line) => line.gross || line.hours || line.staffMonths);
  const insuredHours = sum(earnings, (line) =>
    tables.get(earningsTypes, line.earningsType).addsTo.includes('medicalAidHours') ? line.hours : null,
  );
  return {
    schedule,
    kind: 'C',
    employeeId: check.employeeId,
    paymentType: check.paymentType,
    number: check.number,
    checkDate: check.checkDate,
    quarter: quarterOf(check.postingDate),
    year: yearOf(check.postingDate),
    periodEndDate: check.periodEndDate,
    totalGross: check.totalGross,
    netPay: check.netPay,
    medicalAidHours: insuredHours === check.medicalAidHours ? null : check.medicalAidHours,
    deductions: check.deductions.filter(
      (line) => line.amount !== 0 && line.source !== 'ND' && line.adjustmentType !== 'PP',
    ),
    distributions: earnings.map((line) => asTyped(line, tables)),
    bonds: check.bonds.filter((line) => line.amount !== 0),
  };
}
