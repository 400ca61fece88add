// Posts balance adjustments and expense transfers.
import type { Posting } from '../screens/history/payments.ts';
import { dollarBalances, hourBalances } from '../screens/tables/balance-tables.ts';
import { deductionCodes } from '../screens/tables/deduction-codes.ts';
import { type ExpenseTransfer, transferAmounts } from '../screens/transactions/expense-transfers.ts';
import { type Money, negate, type Scaled, times, ZERO } from '../values/decimal.ts';
import { noCost } from './costs.ts';
import { emptyPosting } from './posting.ts';
import type { Setting } from './setting.ts';

type Adjustment = Posting['adjustments'][number];

export function balanceAdjustments({ entries, tables, ledger }: Setting): Adjustment[] {
  const dollars = entries.dollarAdjustments
    .flatMap((entry) => entry.lines)
    .map(
      ({ balanceNumber: code, amount }): Adjustment => ({
        kind: 'dollar',
        code,
        balanceType: null,
        title: tables.get(dollarBalances, code).title,
        amount,
      }),
    );
  // History keeps hours and dollars in one column, each in hundredths.
  const hours = entries.hourAdjustments
    .flatMap((entry) => entry.lines)
    .map(
      ({ balanceNumber: code, hours }): Adjustment => ({
        kind: 'hour',
        code,
        balanceType: null,
        title: tables.get(hourBalances, code).title,
        amount: hours as Scaled as Money,
      }),
    );
  const deductions = entries.deductionBalanceAdjustments
    .flatMap((entry) => entry.lines)
    .map(({ code, balanceType, amount }): Adjustment => {
      const moved =
        balanceType === 'D'
          ? negate(ledger.decline(ledger.decliningPosition(code, null), negate(amount)) ?? ZERO)
          : amount;
      return { kind: 'deduction', code, balanceType, title: tables.get(deductionCodes, code).title, amount: moved };
    });
  return [...dollars, ...hours, ...deductions];
}

/** By dollar (4), hour (2) and deduction (1). */
const ADJUST_TYPES = [null, 'DED', 'HRS', 'HD', 'DOL', '$D', '$H', 'D$H'] as const;

export function adjustTypeOf(adjustments: readonly Adjustment[]): Posting['adjustType'] {
  const has = (kind: Adjustment['kind']): number => Number(adjustments.some((line) => line.kind === kind));
  return ADJUST_TYPES[has('dollar') * 4 + has('hour') * 2 + has('deduction')] ?? null;
}

export function transferPosting(
  setting: Setting,
  { transferNumber, jobClass, periodEndDate, lines }: ExpenseTransfer,
): Posting {
  const employerCosts = lines.map((line) => {
    const moved = (Object.keys(transferAmounts) as (keyof typeof transferAmounts)[]).map((name) => [
      name,
      times<Scaled>(line[name] ?? ZERO, line.direction === 'T' ? 1 : -1),
    ]);
    return { ...noCost(line.account), direction: line.direction, ...Object.fromEntries(moved) };
  });
  return { ...emptyPosting(setting), transactionType: 'EXP', transferNumber, jobClass, periodEndDate, employerCosts };
}
