// Each employee's wages and taxes for a year, added up from history. Every quarterly and yearly report reads these.
import type { Knex } from 'knex';
import type { Tables } from '../../domain/declare/tables.ts';
import { countsInTotals, destination } from '../../domain/pay/sources.ts';
import { DOLLAR_MEASURES, type DollarMeasure, yearMeasureOf } from '../../domain/screens/tables/balance-tables.ts';
import { codeFor, type Purpose } from '../../domain/screens/tables/deduction-codes.ts';
import { earningsTypes } from '../../domain/screens/tables/earnings-types.ts';
import { type CalendarDate, dateOf, quarterOf } from '../../domain/values/calendar.ts';
import { chunks, known } from '../../domain/values/collections.ts';
import { type Money, sum } from '../../domain/values/decimal.ts';
import { toDatetime } from '../database.ts';
import { idRange } from '../run/ids.ts';
import { addUp, MOVE, type Moved, withLines } from './entries.ts';
import { isPreview, type YearScope } from './scope.ts';

export const FEDERAL_TAXES = {
  incomeTax: ['incomeTax'],
  oasi: ['oasi', 'oasiEmployer'],
  medicare: ['medicare', 'medicareEmployer', 'additionalMedicare'],
} as const;
export const codesOf = (purposes: readonly Purpose[], tables: Tables): string[] =>
  purposes.map((purpose) => codeFor(purpose, tables).code);

/** `taken` left the employee or the college; `owed` went to the vendor. They differ by advances and prepayments. */
export type Figure =
  DollarMeasure | 'waCaresGross' | 'paidLeaveHours' | 'overtimePremium' | `${'taken' | 'owed'} ${string}`;
export const INCOME_TAX_WAGES: readonly Figure[] = ['fwtGross', 'flatRateGross', 'supplementalRetirementGross'];
export const taken = (codes: readonly string[]): Figure[] => codes.map((code): Figure => `taken ${code}`);
export const owed = (codes: readonly string[]): Figure[] => codes.map((code): Figure => `owed ${code}`);

export const QUARTERS = [1, 2, 3, 4];
/** A quarter's history, adjustments to a quarter's balances, or adjustments to the year's. */
type Part = `paid ${number}` | `adjusted ${number}` | 'year';

export class EmployeeYear {
  readonly #amounts = new Map<string, number>();

  constructor(readonly employee: { employeeId: string; name: string; ssn: string | null; address: string | null }) {}

  get isEmpty(): boolean {
    return [...this.#amounts.values()].every((amount) => amount === 0);
  }

  add(part: Part, figure: Figure, amount: number): void {
    this.#amounts.set(`${part} ${figure}`, this.#of([part], [figure]) + amount);
  }

  /** As the quarterly returns have it. */
  inQuarters(quarters: readonly number[], figures: readonly Figure[]): Money {
    return this.#of(
      quarters.flatMap((quarter): Part[] => [`paid ${quarter}`, `adjusted ${quarter}`]),
      figures,
    );
  }

  /** As the W-2 has it. */
  inYear(figures: readonly Figure[]): Money {
    return this.#of([...QUARTERS.map((quarter): Part => `paid ${quarter}`), 'year'], figures);
  }

  /** The part of a quarter's figure that lies past a threshold for the year. */
  past(threshold: Money, quarter: number, figure: Figure): Money {
    const through = (last: number): number =>
      Math.max(0, this.inQuarters(QUARTERS.slice(0, last), [figure]) - threshold);
    return (through(quarter) - through(quarter - 1)) as Money;
  }

  #of(parts: readonly Part[], figures: readonly Figure[]): Money {
    return sum(parts, (part) => sum(figures, (figure) => (this.#amounts.get(`${part} ${figure}`) ?? 0) as Money));
  }
}

/** Entries of every type that can count in the year, as `entry`. An entry counts no later than the year after its schedule's. */
export function yearEntries(scope: YearScope, employeeIds?: readonly string[]): Knex.QueryBuilder {
  const { db, run } = scope;
  const idsIn = (table: string): Knex.QueryBuilder =>
    db(table)
      .select('id')
      .modify((query) => employeeIds && query.whereIn('employee_id', employeeIds));
  const ids = idsIn('postings').where('year', '>=', scope.year - 1);
  if (run?.postedAt) ids.whereNotIn('run', db('runs').select('id').where('posted_at', '>', toDatetime(run.postedAt)));
  if (run && isPreview(scope)) ids.unionAll(idsIn('payments').whereBetween('id', idRange(run.id)));
  return db.from(ids.as('chosen')).join('payments as entry', 'entry.id', 'chosen.id');
}

export const daysOf = (year: number, first = 1, last = first): [CalendarDate, CalendarDate] => [
  dateOf(year, first * 3 - 2, 1),
  dateOf(year, last * 3 + 1, 0),
];

const MEASURES = Object.keys(DOLLAR_MEASURES) as DollarMeasure[];
const WHO_AND_WHEN = ['entry.employeeId', 'entry.postingDate'];
type Dated<Row> = Row & { employeeId: string; postingDate: CalendarDate };

async function fill(scope: YearScope, years: Map<string, EmployeeYear>): Promise<void> {
  const of = (row: { employeeId: string }): EmployeeYear => known(years.get(row.employeeId), 'an employee');
  const entries = () => yearEntries(scope, [...years.keys()]);
  const dated = () => entries().whereBetween('entry.posting_date', daysOf(scope.year, 1, 4));

  type Grosses = Dated<Record<DollarMeasure, Money> & { waCaresExempt: number }>;
  const measures = MEASURES.map((name) => `entry.${name}`);
  for (const row of await addUp<Grosses>(dated(), [...WHO_AND_WHEN, 'entry.waCaresExempt'], measures)) {
    const part = `paid ${quarterOf(row.postingDate)}` as const;
    for (const measure of MEASURES) of(row).add(part, measure, row[measure]);
    if (!row.waCaresExempt) of(row).add(part, 'waCaresGross', row.paidLeaveGross);
  }

  type Earned = Dated<{ earningsType: string; hours: number; overtimePremium: Money }>;
  const earned = ['line.hours', 'line.overtimePremium'];
  for (const row of await addUp<Earned>(
    withLines(dated(), 'earnings'),
    [...WHO_AND_WHEN, 'line.earningsType'],
    earned,
  )) {
    const part = `paid ${quarterOf(row.postingDate)}` as const;
    of(row).add(part, 'overtimePremium', row.overtimePremium);
    if (scope.tables.find(earningsTypes, row.earningsType)?.addsTo.includes('paidLeave'))
      of(row).add(part, 'paidLeaveHours', row.hours);
  }

  type Deducted = Moved & { employeeId: string; quarter: number };
  const lines = withLines(entries(), 'deductions').where('line.year', scope.year);
  for (const row of await addUp<Deducted>(
    lines,
    ['entry.employeeId', 'line.quarter', 'line.code', ...MOVE],
    ['line.amount'],
  )) {
    if (countsInTotals(row)) of(row).add(`paid ${row.quarter}`, `taken ${row.code}`, row.amount);
    if (destination(row) === 'vendor') of(row).add(`paid ${row.quarter}`, `owed ${row.code}`, row.amount);
  }

  type Adjusted = Dated<{
    kind: string;
    code: string;
    balanceType: string | null;
    amount: Money;
    waCaresExempt: number;
  }>;
  const balance = [...WHO_AND_WHEN, 'entry.waCaresExempt', 'line.kind', 'line.code', 'line.balanceType'];
  for (const row of await addUp<Adjusted>(withLines(dated(), 'adjustments'), balance, ['line.amount'])) {
    const quarter = `adjusted ${quarterOf(row.postingDate)}` as const;
    const move = (part: Part, figures: (Figure | undefined)[]): void => {
      for (const figure of figures) if (figure) of(row).add(part, figure, row.amount);
    };
    const deducted = [...taken([row.code]), ...owed([row.code])];
    if (row.kind === 'dollar') {
      move('year', [yearMeasureOf(row.code)]);
      // Balances 21 to 29 are 01 to 09 by quarter.
      const measure = yearMeasureOf(String(Number(row.code) - 20));
      move(quarter, [measure, measure === 'paidLeaveGross' && !row.waCaresExempt ? 'waCaresGross' : undefined]);
    } else if (row.balanceType === 'Y') move('year', deducted);
    else if (row.balanceType === 'Q') move(quarter, deducted);
  }
}

/** Everyone who has a figure in the year, by name. */
export async function* employeeYears(scope: YearScope): AsyncGenerator<EmployeeYear> {
  const everyone: EmployeeYear['employee'][] = await scope
    .db('employees')
    .select({ employeeId: 'employee_id' }, 'name', 'ssn', 'address')
    .orderBy(['name', 'employee_id']);
  for (const some of chunks(everyone, 400)) {
    const years = new Map(some.map((employee) => [employee.employeeId, new EmployeeYear(employee)]));
    await fill(scope, years);
    for (const year of years.values()) if (!year.isEmpty) yield year;
  }
}
