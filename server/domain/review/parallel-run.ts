// Sets one employee's pay in the old system beside PAYR's, item by item.
import type { Tables } from '../declare/tables.ts';
import { countsInTotals } from '../pay/sources.ts';
import type { Payment } from '../screens/history/payments.ts';
import { deductionCodes } from '../screens/tables/deduction-codes.ts';
import type { OldCheck } from '../screens/transactions/old-register.ts';
import { distinct } from '../values/collections.ts';
import { type Money, sum } from '../values/decimal.ts';

export const [GROSS, NET] = ['Gross', 'Net'];

export interface Compared {
  item: string;
  old: Money;
  ours: Money;
  /** How PAYR reached its figure. */
  why(): string;
}

/**
 * `listed` has the codes that the register has for anyone. Many registers leave out the college's contributions, or
 * all deductions, and what a register never lists is no difference.
 */
export function compare(
  old: readonly OldCheck[],
  ours: readonly Payment[],
  listed: ReadonlySet<string>,
  tables: Tables,
): Compared[] {
  const theirs = old.flatMap((check) => check.deductions);
  const lines = ours
    .flatMap((check) => check.deductions)
    .filter((line) => listed.has(line.code) || (listed.size > 0 && line.type !== 'C'));
  const absence =
    old.length === 0 ? 'Not on the old register.' : ours.length === 0 ? 'PAYR pays this employee nothing.' : null;
  const explained = (some: readonly { explanation: string }[], otherwise: string) => (): string =>
    absence ?? (some.map((line) => line.explanation.replaceAll('\n', ' ')).join(' ') || otherwise);
  const whole = (item: string, name: 'totalGross' | 'netPay', why: () => string): Compared => ({
    item,
    old: sum(old, (check) => check[name]),
    ours: sum(ours, (check) => check[name]),
    why,
  });
  const deductions = distinct([...theirs, ...lines].map((line) => line.code))
    .sort()
    .map((code): Compared => {
      const own = lines.filter((line) => line.code === code);
      return {
        item: `${code} ${tables.find(deductionCodes, code)?.title ?? ''}`.trim(),
        old: sum(theirs, (line) => (line.code === code ? line.amount : null)),
        ours: sum(own, (line) => (countsInTotals(line) ? line.amount : null)),
        why: explained(own, 'PAYR takes no such deduction from this employee.'),
      };
    });
  const earnings = ours.flatMap((check) => check.earnings);
  return [
    whole(GROSS, 'totalGross', explained(earnings, 'No earnings.')),
    ...deductions,
    whole(NET, 'netPay', explained([], 'Gross less the deductions.')),
  ];
}
