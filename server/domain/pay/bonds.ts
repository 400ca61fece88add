import type { Posting } from '../screens/history/payments.ts';
import { type Money, times, ZERO } from '../values/decimal.ts';
import type { Setting } from './setting.ts';

/** A bond is bought each time its balance reaches its price. */
export function bondLine({ employee, ledger }: Setting, bondNumber: number, amount: Money): Posting['bonds'][number] {
  const price = employee.bonds.find((bond) => bond.bondNumber === bondNumber)?.price ?? ZERO;
  const bondsPurchased =
    price > 0 && amount > 0 ? Math.max(0, Math.floor((ledger.totals.standing('B', bondNumber) + amount) / price)) : 0;
  return { bondNumber, amount, bondsPurchased, spent: times(price, bondsPurchased) };
}
