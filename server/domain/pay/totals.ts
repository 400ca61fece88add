// The roll-up: what the calculation needs to know of an employee's history, small enough to load for every run.
import type { Posting } from '../screens/history/payments.ts';
import { DOLLAR_MEASURES, type DollarMeasure, yearMeasureOf } from '../screens/tables/balance-tables.ts';
import { yearOf } from '../values/calendar.ts';
import { add, type Money, times, ZERO } from '../values/decimal.ts';
import { countsInTotals, standingMove } from './sources.ts';

/** Balances that never start again are kept under this in place of a year. */
export const STANDING = 0;

/** Amounts by name: a measure, a deduction code, or a balance type and code such as `S420`. Zeros are left out. */
export type Amounts = Record<string, Money>;
/** Suspended, receivable, prepaid, the part of prepaid that came by personal check, and a bond's balance. */
export type StandingType = 'S' | 'R' | 'P' | 'K' | 'B';

const MEASURES = Object.keys(DOLLAR_MEASURES) as DollarMeasure[];

export class Totals {
  readonly #years: Map<number, Amounts>;
  readonly #changed = new Set<number>();

  constructor(years: Iterable<[number, Amounts]> = []) {
    this.#years = new Map(years);
  }

  /** A copy that can be posted to, and that knows which years then changed. */
  fork(): Totals {
    return new Totals([...this.#years].map(([year, amounts]) => [year, { ...amounts }]));
  }

  gross(year: number, measure: DollarMeasure): Money {
    return this.#years.get(year)?.[measure] ?? ZERO;
  }

  deducted(year: number, code: string): Money {
    return this.#years.get(year)?.[`d${code}`] ?? ZERO;
  }

  /** The year's total of each deduction code. */
  deductions(year: number): [code: string, amount: Money][] {
    return this.#named(year, 'd');
  }

  standing(type: StandingType, code: string | number): Money {
    return this.#years.get(STANDING)?.[type + code] ?? ZERO;
  }

  allStanding(type: StandingType): [code: string, amount: Money][] {
    return this.#named(STANDING, type);
  }

  years(): [number, Amounts][] {
    return [...this.#years];
  }

  changedYears(): [number, Amounts][] {
    return this.years().filter(([year]) => this.#changed.has(year));
  }

  post(entry: Posting): void {
    const year = yearOf(entry.postingDate);
    for (const measure of MEASURES) this.#move(year, measure, entry[measure]);
    for (const line of entry.deductions) {
      if (countsInTotals(line)) this.#move(line.year, `d${line.code}`, line.amount);
      const move = standingMove(line);
      if (move) this.#move(STANDING, move[0] + line.code, times(line.amount, move[1]));
      if (line.byPersonalCheck) this.#move(STANDING, `K${line.code}`, line.byPersonalCheck);
    }
    for (const bond of entry.bonds) this.#move(STANDING, `B${bond.bondNumber}`, (bond.amount - bond.spent) as Money);
    for (const { kind, code, balanceType, amount } of entry.adjustments) {
      const measure = kind === 'dollar' && yearMeasureOf(code);
      if (measure) this.#move(year, measure, amount);
      else if (balanceType === 'Y') this.#move(year, `d${code}`, amount);
      else if (balanceType === 'S' || balanceType === 'R' || balanceType === 'P')
        this.#move(STANDING, balanceType + code, amount);
    }
  }

  #named(year: number, prefix: string): [string, Money][] {
    const amounts = this.#years.get(year);
    if (!amounts) return [];
    return Object.entries(amounts).flatMap(([name, amount]): [string, Money][] =>
      name.startsWith(prefix) ? [[name.slice(1), amount]] : [],
    );
  }

  #move(year: number, name: string, amount: Money): void {
    if (amount === 0) return;
    const amounts = this.#years.get(year) ?? {};
    const total = add(amounts[name] ?? ZERO, amount);
    if (total === 0) delete amounts[name];
    else amounts[name] = total;
    this.#years.set(year, amounts);
    this.#changed.add(year);
  }
}
