// An employee's balances, added up from history.
import type { Facts } from '../declare/facts.ts';
import { choice, required, type ValuesOf } from '../declare/field.ts';
import type { Posting } from '../screens/history/payments.ts';
import { adjustmentFields } from '../screens/history/payments.ts';
import type { Employee } from '../screens/people/employees.ts';
import { dollarBalances, hourBalances } from '../screens/tables/balance-tables.ts';
import { deductionCodes } from '../screens/tables/deduction-codes.ts';
import { leaveTypes } from '../screens/tables/leave-tables.ts';
import { type CalendarDate, fiscalYearOf, nearestInQuarter, quarterOf, yearOf } from '../values/calendar.ts';
import { compareText } from '../values/collections.ts';
import { type Money, negate, type Scaled, sum } from '../values/decimal.ts';
import { countsInTotals } from './sources.ts';

const KINDS = { dollar: 'Dollar', hour: 'Hour', deduction: 'Deduction', leave: 'Leave', bond: 'Bond' } as const;
export const balanceFields = {
  ...adjustmentFields,
  kind: required(choice(KINDS, { label: 'Kind', help: 'The kind of balance.' })),
};
export type Balance = ValuesOf<typeof balanceFields> & { id: string };

const PERIOD_OF = {
  M: (date: CalendarDate) => date.slice(0, 7),
  Q: (date: CalendarDate) => yearOf(date) * 4 + quarterOf(date),
  Y: yearOf,
  F: fiscalYearOf,
  E: () => 0,
};
type Period = keyof typeof PERIOD_OF;
const PERIODS = Object.keys(PERIOD_OF) as Period[];

type HourMeasure = 'regular' | 'overtime' | 'unpaid' | 'volunteer' | 'medicalAid' | 'worked';

/** Docked hours are negative in history. They lower the hours worked, and count up as unpaid leave. */
export function hoursOf(entry: Pick<Posting, 'earnings' | 'medicalAidHours'>, measure: HourMeasure): Scaled {
  if (measure === 'medicalAid') return entry.medicalAidHours;
  const hours = sum(entry.earnings, (line) =>
    line.hourClass === measure || (measure === 'worked' && line.hourClass && line.hourClass !== 'volunteer')
      ? line.hours
      : null,
  );
  return measure === 'unpaid' ? negate(hours) : hours;
}

/** `asOf` picks the month, quarter and year. Standing, declining and leave balances are current whatever it is. */
export function balancesOf(
  employee: Employee,
  history: readonly Posting[],
  asOf: CalendarDate,
  facts: Facts,
): Balance[] {
  const { tables } = facts;
  const rows = new Map<string, Balance>();
  const move = (
    kind: Balance['kind'],
    code: string,
    balanceType: Balance['balanceType'],
    title: string,
    amount: number,
  ): void => {
    const id = [kind, code, balanceType].filter(Boolean).join('-');
    rows.set(id, { id, kind, code, balanceType, title, amount: ((rows.get(id)?.amount ?? 0) + amount) as Money });
  };
  const deduction = (code: string, type: Balance['balanceType'], amount: Money): void =>
    move('deduction', code, type, tables.get(deductionCodes, code).title, amount);
  const isIn = (period: Period, date: CalendarDate): boolean => PERIOD_OF[period](date) === PERIOD_OF[period](asOf);

  for (const entry of history) {
    const count = <Row extends { number: string; title: string; period: Period; follows: 'C' | 'P' }>(
      kind: 'dollar' | 'hour',
      table: readonly Row[],
      amountOf: (row: Row) => number,
    ): void => {
      for (const row of table) {
        if (!isIn(row.period, row.follows === 'P' ? entry.periodEndDate : entry.postingDate)) continue;
        const adjusted = sum(entry.adjustments, (line) =>
          line.kind === kind && line.code === row.number ? line.amount : null,
        );
        move(kind, row.number, null, row.title, amountOf(row) + adjusted);
      }
    };
    count('dollar', tables.all(dollarBalances), (row) => entry[row.measure]);
    count('hour', tables.all(hourBalances), (row) => hoursOf(entry, row.measure));
    for (const line of entry.deductions.filter(countsInTotals)) {
      const date = nearestInQuarter(entry.postingDate, line.year, line.quarter);
      for (const period of PERIODS) if (isIn(period, date)) deduction(line.code, period, line.amount);
    }
    for (const line of entry.adjustments) {
      const period = PERIODS.find((one) => one === line.balanceType);
      if (period && isIn(period, entry.postingDate)) deduction(line.code, period, line.amount);
    }
  }

  const totals = facts.totals(employee.employeeId);
  for (const type of ['S', 'R', 'P'] as const)
    for (const [code, amount] of totals.allStanding(type)) deduction(code, type, amount);
  for (const { code, remaining } of employee.deductions) if (remaining !== null) deduction(code, 'D', remaining);
  for (const [number, amount] of totals.allStanding('B')) move('bond', number, null, `Toward bond ${number}`, amount);
  for (const [type, hours] of facts.leaveBalances(employee.employeeId))
    move('leave', type, null, tables.get(leaveTypes, type).title, hours);
  const rank = (row: Balance): number => Object.keys(KINDS).indexOf(row.kind);
  return [...rows.values()]
    .filter((row) => row.amount !== 0)
    .sort((a, b) => rank(a) - rank(b) || compareText(a.code, b.code));
}
