// Every deduction line moves its amount from one place to another. This is the one table of those moves.
import type { Field } from '../declare/field.ts';
import type { adjustmentType, deductionSource } from '../dictionary/pay.ts';
import { type Money, sum } from '../values/decimal.ts';

type ValueOf<Declared> = Declared extends Field<infer Value> ? Value : never;
export type Source = ValueOf<typeof deductionSource>;
export type AdjustmentType = ValueOf<typeof adjustmentType>;

export interface Movable {
  type: 'C' | 'D' | 'R';
  source: Source;
  adjustmentType: AdjustmentType;
}

export type Place = 'employee' | 'college' | 'personalCheck' | 'prepaid' | 'receivable' | 'vendor' | 'nowhere';

export function origin({ type, source, adjustmentType }: Movable): Place {
  if (source === 'ND' || source === 'SD') return 'nowhere';
  if (source === 'DP') return 'prepaid';
  if (source === 'RD') return 'receivable';
  if (adjustmentType === 'PP') return 'personalCheck';
  return type === 'C' ? 'college' : 'employee';
}

export function destination({ source, adjustmentType }: Movable): Place {
  if (source === 'ND' || source === 'SD') return 'nowhere';
  if (source === 'DR') return 'receivable';
  return source === 'PG' || source === 'PE' || adjustmentType === 'PP' ? 'prepaid' : 'vendor';
}

export const isFromEmployee = (line: Movable): boolean => origin(line) === 'employee';

/** Period totals count what left the employee or, for a contribution, the college. */
export const countsInTotals = (line: Movable): boolean => isFromEmployee(line) || origin(line) === 'college';

/** What a check's lines take from its gross. */
export const takenFromPay = (lines: readonly (Movable & { amount: Money })[]): Money =>
  sum(lines, (line) => (isFromEmployee(line) ? line.amount : null));

/** What a check's lines pay to vendors, whether from this pay, a prepayment or an advance. */
export const paidToVendors = (lines: readonly (Movable & { amount: Money })[]): Money =>
  sum(lines, (line) => (destination(line) === 'vendor' ? line.amount : null));

/** Which standing balance a line moves, and which way: suspended, receivable or prepaid. */
export function standingMove(line: Movable): ['S' | 'R' | 'P', 1 | -1] | null {
  if (line.source === 'SD') return ['S', 1];
  if (line.source === 'DS') return ['S', -1];
  const [from, to] = [origin(line), destination(line)];
  if (from === 'receivable' || to === 'receivable') return ['R', from === 'receivable' ? 1 : -1];
  if (from === 'prepaid' || to === 'prepaid') return ['P', to === 'prepaid' ? 1 : -1];
  return null;
}

/** The source that a PS1010 type implies. */
export const sourceOf = (type: AdjustmentType): Source =>
  type === 'OP' || type === 'PE' ? 'PE' : type === 'VP' ? 'DP' : null;

/** Refunds are typed positive on PS1010, and are negative in history. */
export const isRefund = (type: AdjustmentType): boolean => type === 'VE' || type === 'PE' || type === 'VP';
