// A run's deductions and costs, added up. The journal and the summaries are made from these.
import { COST_KINDS, type CostKind } from '../../domain/dictionary/pay.ts';
import type { Money, StaffMonths } from '../../domain/values/decimal.ts';
import { addUp, type EntryType, entryQuery, MOVE, type Moved, withLines } from './entries.ts';
import type { RunScope } from './scope.ts';

export interface DeductionSum extends Moved {
  transactionType: EntryType;
  vendor: string | null;
  year: number;
  quarter: number;
}

export const deductionSums = (scope: RunScope): Promise<DeductionSum[]> =>
  addUp(
    withLines(entryQuery(scope), 'deductions'),
    ['line.code', 'line.vendor', 'line.year', 'line.quarter', ...MOVE, 'entry.transactionType'],
    ['line.amount'],
  );

export type Costs = Record<'gross' | CostKind, Money> & { staffMonths: StaffMonths };
export const COST_FIGURES = ['staffMonths', 'gross', ...COST_KINDS] as const;

export const costSums = (scope: RunScope): Promise<(Costs & { account: string; transactionType: EntryType })[]> =>
  addUp(
    withLines(entryQuery(scope), 'costs'),
    ['line.account', 'entry.transactionType'],
    COST_FIGURES.map((name) => `line.${name}`),
  );
