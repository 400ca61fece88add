// Spreads the college's contributions over the accounts that a check was charged to.
import { COST_KINDS } from '../dictionary/pay.ts';
import type { CostLine, DeductionLine, EarningsLine } from '../screens/history/payments.ts';
import { deductionCodes } from '../screens/tables/deduction-codes.ts';
import { groupBy } from '../values/collections.ts';
import { add, type Money, split, sum, ZERO } from '../values/decimal.ts';
import { homeJob } from './deductions/claims.ts';
import { accountsIn, periodOf } from './rates.ts';
import type { Setting } from './setting.ts';
import { origin } from './sources.ts';

/** Takes a cost that has no account at all, so that the books still balance. */
export const UNASSIGNED_ACCOUNT = '000000000000';

export const noCost = (account: string): CostLine => ({
  account,
  direction: null,
  gross: ZERO,
  staffMonths: ZERO,
  oasi: ZERO,
  retirement: ZERO,
  health: ZERO,
  medicalAid: ZERO,
  industrialInsurance: ZERO,
  other: ZERO,
});

export const employerCostOf = (lines: readonly DeductionLine[]): Money =>
  sum(lines, (line) => (origin(line) === 'college' ? line.amount : null));

/** By gross; with none, as for a volunteer, by hours; with no earnings at all, over the home job's accounts. */
function accountsOf(setting: Setting, earnings: readonly EarningsLine[]): { rows: CostLine[]; weights: number[] } {
  if (earnings.length === 0) {
    const { schedule, tables } = setting;
    const job = homeJob(setting) ?? setting.jobs[0];
    const accounts = [
      ...groupBy(
        job ? accountsIn(job, periodOf(job, schedule, schedule.periodEndDate, tables)) : [],
        (line) => line.account,
      ),
    ];
    if (accounts.length === 0) return { rows: [noCost(UNASSIGNED_ACCOUNT)], weights: [1] };
    return {
      rows: accounts.map(([account]) => noCost(account)),
      weights: accounts.map(([, lines]) => sum(lines, (line) => line.percent)),
    };
  }
  const byAccount = [...groupBy(earnings, (line) => line.account)];
  const rows = byAccount.map(([account, lines]) => ({
    ...noCost(account),
    gross: sum(lines, (line) => line.gross),
    staffMonths: sum(lines, (line) => line.staffMonths),
  }));
  const hasGross = sum(rows, (row) => row.gross) !== 0;
  return {
    rows,
    weights: hasGross ? rows.map((row) => row.gross) : byAccount.map(([, lines]) => sum(lines, (line) => line.hours)),
  };
}

export function costsOf(
  setting: Setting,
  earnings: readonly EarningsLine[],
  deductions: readonly DeductionLine[],
): CostLine[] {
  const contributions = deductions.filter((line) => origin(line) === 'college');
  if (earnings.length === 0 && contributions.length === 0) return [];
  const total = noCost('');
  for (const line of contributions) {
    const kind = setting.tables.get(deductionCodes, line.code).cost ?? 'other';
    total[kind] = add(total[kind], line.amount);
  }
  const { rows, weights } = accountsOf(setting, earnings);
  for (const kind of COST_KINDS) {
    const parts = split(total[kind], weights);
    for (const [at, row] of rows.entries()) row[kind] = parts[at] ?? ZERO;
  }
  return rows;
}
