// How much the law lets a deduction take: the limits on legal orders, and the yearly limits on deferrals.
import type { DeductionLine } from '../../screens/history/payments.ts';
import { type DeductionCode, deductionCodes } from '../../screens/tables/deduction-codes.ts';
import { yearOf } from '../../values/calendar.ts';
import {
  add,
  atLeastZero,
  lesser,
  type Money,
  percentOf,
  ratio,
  show,
  showPercent,
  subtract,
  sum,
  ZERO,
} from '../../values/decimal.ts';
import type { PaySetting } from '../setting.ts';
import { takenFromPay } from '../sources.ts';
import type { Checks } from './checks.ts';

export interface Room {
  amount: Money;
  why: string;
}

const WEEKS = 52;

/** `disposable` is pay after mandatory deductions, as it stood before any order was taken. */
export function orderRoom(
  { taxYear, tables }: PaySetting,
  checks: Checks,
  disposable: Money,
  code: DeductionCode,
  exemptAmount: Money,
): Room {
  const taken = (...kinds: DeductionCode['order'][]): Money =>
    takenFromPay(checks.lines().filter((line) => kinds.includes(tables.get(deductionCodes, line.code).order)));
  const room = (limit: Money, used: Money, rule: string): Room => {
    const amount = atLeastZero(subtract(limit, used));
    return { amount, why: `Limit: ${rule}${used ? `, less ${show(used)} for other orders` : ''} = ${show(amount)}` };
  };
  const pay = `disposable pay of ${show(disposable)}`;
  if (code.order === 'support')
    return room(
      percentOf(disposable, taxYear.supportLimit),
      taken('support'),
      `${showPercent(taxYear.supportLimit)} of ${pay}`,
    );
  if (code.order === 'levy')
    return room(
      subtract(disposable, exemptAmount),
      taken('support', 'levy'),
      `${pay}, less ${show(exemptAmount)} exempt`,
    );
  const [percent, wage] =
    code.order === 'consumer'
      ? [taxYear.consumerDebtLimit, taxYear.minimumWage]
      : [taxYear.garnishmentLimit, taxYear.federalMinimumWage];
  const floor = ratio<Money>(
    [taxYear.protectedHours, wage, WEEKS, checks.frequency.payments],
    [checks.frequency.periodsPerYear],
  );
  const byShare = room(
    percentOf(disposable, percent),
    taken('support', 'general', 'consumer'),
    `${showPercent(percent)} of ${pay}`,
  );
  const byFloor = room(
    subtract(disposable, floor),
    taken('general', 'consumer'),
    `${pay}, less ${show(floor)} protected`,
  );
  return byFloor.amount < byShare.amount ? byFloor : byShare;
}

function catchUp({ employee, taxYear, year }: PaySetting): Money {
  const age = employee.birthDate ? year - yearOf(employee.birthDate) : 0;
  if (age >= taxYear.higherCatchUpFromAge && age <= taxYear.higherCatchUpToAge) return taxYear.higherCatchUp;
  return age >= taxYear.catchUpAge ? taxYear.catchUp : ZERO;
}

/** A plan's pre-tax and Roth codes share its limit. Null for a code that has none. */
export function deferralRoom(setting: PaySetting, lines: readonly DeductionLine[], code: DeductionCode): Room | null {
  if (!code.deferral || code.type === 'C') return null;
  const {
    taxYear,
    year,
    tables,
    ledger: { totals },
  } = setting;
  const plan = tables.all(deductionCodes).filter((one) => one.deferral === code.deferral && one.type !== 'C');
  const deferred = (codes: readonly DeductionCode[]): Money =>
    sum(codes, (one) =>
      add(
        totals.deducted(year, one.code),
        takenFromPay(lines.filter((line) => line.code === one.code && line.year === year)),
      ),
    );
  const limit = add(taxYear.deferralLimit, catchUp(setting));
  const amount = atLeastZero(subtract(limit, deferred(plan)));
  const mustBeRoth =
    code.type === 'R' &&
    taxYear.rothCatchUpWages !== null &&
    totals.gross(year - 1, 'oasiGross') > taxYear.rothCatchUpWages;
  const preTax = mustBeRoth
    ? lesser(amount, atLeastZero(subtract(taxYear.deferralLimit, deferred(plan.filter((one) => one.type === 'R')))))
    : amount;
  const rule =
    preTax < amount
      ? `The catch-up must be Roth, so the pre-tax limit of ${show(taxYear.deferralLimit)}`
      : `The ${year} limit of ${show(limit)}`;
  return { amount: preTax, why: `${rule} leaves ${show(preTax)}.` };
}
