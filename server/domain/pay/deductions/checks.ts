// An employee's checks while deductions are being taken from them.
import type { DeductionLine, EarningsLine } from '../../screens/history/payments.ts';
import type { AdjustmentLine } from '../../screens/transactions/deduction-adjustments.ts';
import { atLeastZero, lesser, type Money, show, subtract, sum, ZERO } from '../../values/decimal.ts';
import { combine, earnedGrosses, type Grosses, limit, noGrosses, reduce, reductionsIn } from '../grosses.ts';
import { deductionLine } from '../posting.ts';
import type { PaySetting } from '../setting.ts';
import { takenFromPay } from '../sources.ts';
import type { Frequency } from './income-tax.ts';
import { federalTaxes, type Mandatory, retirement, statePremiums } from './mandatory.ts';

export interface Check {
  separateCheck: string | null;
  earnings: EarningsLine[];
  gross: Money;
  deductions: DeductionLine[];
}

export const newCheck = (separateCheck: string | null, earnings: EarningsLine[]): Check => ({
  separateCheck,
  earnings,
  gross: sum(earnings, (line) => line.gross),
  deductions: [],
});

const leftOn = (check: Check): Money => subtract(check.gross, takenFromPay(check.deductions));

type Due = Mandatory & { replaced?: boolean };

/** The first check bears the mandatory deductions of all; what it cannot cover falls to the next. */
export class Checks {
  readonly #setting: PaySetting;
  readonly #earned: Grosses;
  readonly #replacements: readonly AdjustmentLine[];
  /** The mandatory deductions that no reduction changes. */
  readonly #fixed: Due[];
  readonly #pension: DeductionLine[];
  #mandatory: Due[] | null = null;

  constructor(
    setting: PaySetting,
    readonly all: readonly [Check, ...Check[]],
    readonly frequency: Frequency,
    adjustments: readonly AdjustmentLine[],
  ) {
    const earnings = all.flatMap((check) => check.earnings);
    this.#setting = setting;
    this.#earned = earnedGrosses(earnings, setting.tables);
    this.#replacements = adjustments.filter((line) => line.adjustmentType === 'OR');
    this.#fixed = this.#replace([...statePremiums(setting, this.#earned), ...retirement(setting, earnings)]);
    this.#pension = this.#fixed
      .filter(({ code }) => code.type === 'R')
      .map(({ code, amount }) => deductionLine(setting, code, amount, ''));
  }

  isMandatory(code: string): boolean {
    return this.#figure().some((due) => due.code.code === code);
  }

  /** Gross less mandatory deductions, over all the checks. */
  disposable(): Money {
    return atLeastZero(
      subtract(
        sum(this.all, (check) => check.gross),
        this.#mandatoryTotal(),
      ),
    );
  }

  /** Negative when the check cannot cover what falls to it. */
  net(check: Check): Money {
    let owed = this.#mandatoryTotal();
    for (const earlier of this.all.slice(0, this.all.indexOf(check)))
      owed = atLeastZero(subtract(owed, leftOn(earlier)));
    return subtract(leftOn(check), owed);
  }

  lines(): DeductionLine[] {
    return this.all.length === 1 ? this.all[0].deductions : this.all.flatMap((check) => check.deductions);
  }

  add(check: Check, line: DeductionLine): void {
    check.deductions.push(line);
    if (line.type === 'R') this.#mandatory = null;
  }

  /** Takes the line whole if net stays at or above zero, with taxes refigured for it. */
  tryAdd(check: Check, line: DeductionLine): boolean {
    const before = this.#mandatory;
    this.add(check, line);
    if (line.type === 'C' || this.net(check) >= 0) return true;
    check.deductions.pop();
    this.#mandatory = before;
    return false;
  }

  /** Writes the mandatory lines onto the checks, and returns each check's own taxable grosses. */
  settle(): Grosses[] {
    const lastIfShort = (due: Due): number => (due.amount < 0 ? -1 : due.code.purpose === 'incomeTax' ? 1 : 0);
    for (const due of this.#figure().toSorted((a, b) => lastIfShort(a) - lastIfShort(b)))
      if (due.amount !== 0) this.#collect(due);
    // Differences of running totals: the checks add up to the whole, and the first uses up a wage base first.
    let before = noGrosses();
    return this.all.map((_, at) => {
      const soFar = this.all.slice(0, at + 1);
      const earned =
        at === this.all.length - 1
          ? this.#earned
          : earnedGrosses(
              soFar.flatMap((check) => check.earnings),
              this.#setting.tables,
            );
      const running = this.#taxable(
        earned,
        soFar.flatMap((check) => check.deductions),
      );
      const own = at === 0 ? running : combine(running, before, -1);
      before = running;
      return own;
    });
  }

  #collect(due: Due): void {
    const explanation = due.explain();
    const line = (amount: Money, more = ''): DeductionLine => {
      const made = deductionLine(this.#setting, due.code, amount, explanation + more);
      if (due.replaced) made.adjustmentType = 'OR';
      return made;
    };
    if (due.code.type === 'C' || due.amount < 0) return void this.all[0].deductions.push(line(due.amount));
    let owed = due.amount;
    for (const check of this.all) {
      const amount = lesser(owed, leftOn(check));
      if (amount > 0)
        check.deductions.push(line(amount, amount === due.amount ? '' : `\nThis check covers ${show(amount)} of it.`));
      owed = subtract(owed, amount);
    }
    if (owed === 0) return;
    const givesWay = due.code.purpose === 'incomeTax';
    const why = `\nPay is short by ${show(owed)}, which ${givesWay ? 'is not withheld' : 'the college advances'}.`;
    this.all[0].deductions.push({ ...line(owed, why), source: givesWay ? 'ND' : 'RD' });
  }

  #taxable(earned: Grosses, lines: readonly DeductionLine[]): Grosses {
    const setting = this.#setting;
    return limit(reduce(earned, reductionsIn(lines, setting.year, setting.tables)), setting.year, setting);
  }

  #figure(): Due[] {
    this.#mandatory ??= [
      ...this.#replace(
        federalTaxes(this.#setting, this.#taxable(this.#earned, [...this.#pension, ...this.lines()]), this.frequency),
      ),
      ...this.#fixed,
    ];
    return this.#mandatory;
  }

  #mandatoryTotal(): Money {
    return sum(this.#figure(), (due) => (due.code.type === 'C' ? null : due.amount));
  }

  #replace(dues: Mandatory[]): Due[] {
    if (this.#replacements.length === 0) return dues;
    return dues.map((due) => {
      const typed = this.#replacements.find((line) => line.code === due.code.code);
      const amount = typed?.amount ?? ZERO;
      return typed
        ? {
            code: due.code,
            amount,
            replaced: true,
            explain: () => `${show(amount)} from PS1010, instead of the usual ${show(due.amount)}.`,
          }
        : due;
    });
  }
}
