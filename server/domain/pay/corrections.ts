// Posts a cancellation, an overpayment or a handdrawn check. They change history and balances, and pay no one.
import { COST_KINDS } from '../dictionary/pay.ts';
import type { CostLine, DeductionLine, EarningsLine, Posting } from '../screens/history/payments.ts';
import { deductionCodes } from '../screens/tables/deduction-codes.ts';
import { correctionDate } from '../screens/transactions/check-correction-edits.ts';
import { originalOf, TRANSACTION_TYPES } from '../screens/transactions/check-correction-history.ts';
import type { CheckCorrection } from '../screens/transactions/check-corrections.ts';
import { quarterOfLine } from '../screens/transactions/deduction-adjustments.ts';
import { type Money, negate, ratio, show, times, ZERO } from '../values/decimal.ts';
import { bondLine } from './bonds.ts';
import { costsOf, employerCostOf } from './costs.ts';
import { typedPay } from './gross/time.ts';
import {
  combine,
  earnedGrosses,
  GROSS_NAMES,
  type Grosses,
  limit,
  noGrosses,
  reduce,
  reductionsIn,
} from './grosses.ts';
import { deductionLine, emptyPosting, inHistoryOrder } from './posting.ts';
import type { Setting } from './setting.ts';
import { isRefund } from './sources.ts';

const negated = (grosses: Grosses): Grosses => combine(noGrosses(), grosses, -1);

/** Removes and returns the original's line that a typed one stands for, preferring one of the same amount. */
function claimMatch<Line>(
  unmatched: Line[],
  isAlike: (line: Line) => boolean,
  isExact: (line: Line) => boolean,
): Line | undefined {
  const exact = unmatched.findIndex((line) => isAlike(line) && isExact(line));
  const at = exact >= 0 ? exact : unmatched.findIndex(isAlike);
  return at >= 0 ? unmatched.splice(at, 1)[0] : undefined;
}

/** PS1007 has no place for a line's hour class or overtime premium, so a line that undoes one takes the original's. */
function earningsOf(
  setting: Setting,
  entry: CheckCorrection,
  sign: number,
  original: Posting | undefined,
): EarningsLine[] {
  const unmatched = [...(original?.earnings ?? [])];
  return entry.distributions.map((typed) => {
    const line = typedPay(typed, null, sign, setting.tables);
    const match = claimMatch(
      unmatched,
      (one) => one.earningsType === line.earningsType && one.gross + line.gross === 0,
      (one) => one.account === line.account,
    );
    return match
      ? { ...line, hourClass: match.hourClass, overtimePremium: match.overtimePremium && negate(match.overtimePremium) }
      : line;
  });
}

/** Likewise for a deduction's payee and case, and what it did to a declining or prepaid balance. */
function deductionsOf(
  setting: Setting,
  entry: CheckCorrection,
  sign: number,
  original: Posting | undefined,
): DeductionLine[] {
  const { ledger, tables, employee } = setting;
  const unmatched = [...(original?.deductions ?? [])];
  return entry.deductions.map(({ source, adjustmentType, ...typed }) => {
    const code = tables.get(deductionCodes, typed.code);
    const amount = times(typed.amount ?? ZERO, sign);
    const explanation = `${show(typed.amount ?? 0)}, as entered on PS1006${sign < 0 ? ', and posted negated' : ''}.`;
    const line = {
      ...deductionLine(quarterOfLine(typed, correctionDate(entry)), code, amount, explanation),
      source,
      adjustmentType,
    };
    const match = claimMatch(
      unmatched,
      (one) => one.code === code.code && one.source === source && one.adjustmentType === adjustmentType,
      (one) => one.amount + amount === 0,
    );
    const like = (figure: Money | null): Money | null =>
      match && figure !== null ? ratio<Money>([figure, amount], [match.amount]) : null;
    const usual = match ?? employee.deductions.find((one) => one.code === code.code);
    line.vendor = usual?.vendor ?? code.vendor;
    line.caseNumber = usual?.caseNumber ?? null;
    line.byPersonalCheck = match ? like(match.byPersonalCheck) : adjustmentType === 'PP' ? amount : null;
    const paysDown = [null, 'DP', 'SD', 'RD'].includes(source) && adjustmentType !== 'PP' && !isRefund(adjustmentType);
    const declined = match ? like(match.declined) : paysDown ? amount : null;
    if (declined !== null)
      line.declined = ledger.decline(ledger.decliningPosition(code.code, line.caseNumber), declined);
    return line;
  });
}

/** Worked out as on the check that the lines describe, whose amounts are positive, and then given their sign. */
function derivedGrosses(
  { tables }: Setting,
  entry: Pick<Posting, 'earnings' | 'deductions'>,
  year: number,
  sign: number,
): Grosses {
  const { fwt, oasi, medicare } = reductionsIn(entry.deductions, year, tables);
  const asPaid = reduce(combine(noGrosses(), earnedGrosses(entry.earnings, tables), sign), {
    fwt: times(fwt, sign),
    oasi: times(oasi, sign),
    medicare: times(medicare, sign),
  });
  return combine(noGrosses(), asPaid, sign);
}

function grossesOf(
  setting: Setting,
  entry: CheckCorrection,
  posting: Posting,
  sign: number,
  original: Posting | undefined,
): Grosses {
  const derived = derivedGrosses(setting, posting, entry.year, sign);
  const undone = original && derivedGrosses(setting, original, entry.year, -sign);
  // An entry that mirrors its original undoes exactly what that did, whatever has changed since.
  const mirrors = undone && GROSS_NAMES.every((name) => derived[name] + undone[name] === 0);
  const grosses = original && mirrors ? negated(original) : limit(derived, entry.year, setting);
  for (const name of ['fwtGross', 'oasiGross', 'medicareGross'] as const) {
    const typed = entry[name];
    if (entry.grossOverride && typed !== null) grosses[name] = times(typed, sign);
  }
  if (entry.medicalAidHours !== null) grosses.medicalAidHours = times(entry.medicalAidHours, sign);
  // Wages of a closed year stay taxable in that year, even when they are repaid.
  if (entry.kind === 'O' && entry.year < setting.year && !original)
    grosses.fwtGross = grosses.flatRateGross = grosses.supplementalRetirementGross = ZERO;
  return grosses;
}

function costsUndone(posting: Posting, figured: CostLine[], original: Posting | undefined): CostLine[] {
  const undone = original?.employerCosts.map((row) => {
    const copy = { ...row, gross: negate(row.gross), staffMonths: negate(row.staffMonths) };
    for (const kind of COST_KINDS) copy[kind] = negate(row[kind]);
    return copy;
  });
  if (!undone) return figured;
  const totalOf = (rows: CostLine[]): string =>
    COST_KINDS.map((kind) => rows.reduce((total, row) => total + row[kind], 0)).join();
  const chargesOf = (rows: CostLine[]): string =>
    rows
      .map((row) => `${row.account} ${row.gross} ${row.staffMonths}`)
      .sort()
      .join();
  const sameAccounts =
    posting.earnings.length === 0 ? original?.earnings.length === 0 : chargesOf(undone) === chargesOf(figured);
  return sameAccounts && totalOf(undone) === totalOf(figured) ? undone : figured;
}

export function correctionPosting(setting: Setting, entry: CheckCorrection): Posting {
  const sign = (entry.kind === 'H') === entry.reverse ? -1 : 1;
  const original = originalOf(entry, setting.facts);
  const { reverse, paymentType, number, checkDate, periodEndDate } = entry;
  const posting: Posting = {
    ...emptyPosting(setting),
    reverse,
    paymentType,
    number,
    checkDate,
    periodEndDate,
    transactionType: TRANSACTION_TYPES[entry.kind],
    postingDate: correctionDate(entry),
    totalGross: times(entry.totalGross, sign),
    netPay: times(entry.netPay, sign),
    earnings: earningsOf(setting, entry, sign, original),
    deductions: inHistoryOrder(deductionsOf(setting, entry, sign, original)),
  };
  if (original)
    for (const name of ['retirementPlan', 'riskClass', 'ficaExempt', 'waCaresExempt'] as const)
      Object.assign(posting, { [name]: original[name] });
  posting.employerCost = employerCostOf(posting.deductions);
  posting.employerCosts = costsUndone(posting, costsOf(setting, posting.earnings, posting.deductions), original);
  posting.bonds = entry.bonds.map(({ bondNumber, amount: typed }) => {
    const amount = times(typed ?? ZERO, sign);
    const match = original?.bonds.find((one) => one.bondNumber === bondNumber && one.amount + amount === 0);
    return match
      ? { bondNumber, amount, bondsPurchased: 0 - match.bondsPurchased, spent: negate(match.spent) }
      : bondLine(setting, bondNumber, amount);
  });
  return Object.assign(posting, grossesOf(setting, entry, posting, sign, original));
}
