// Takes refunds, orders, other deductions, prepayments and arrears from an employee's checks, in that order.
import type { DeductionLine } from '../../screens/history/payments.ts';
import { deductionCodes } from '../../screens/tables/deduction-codes.ts';
import { type AdjustmentLine, deductionsUnder, payeesOf } from '../../screens/transactions/deduction-adjustments.ts';
import {
  add,
  atLeastZero,
  lesser,
  type Money,
  negate,
  show,
  split,
  subtract,
  sum,
  times,
  ZERO,
} from '../../values/decimal.ts';
import { deductionLine } from '../posting.ts';
import { RUN_MESSAGES } from '../run-messages.ts';
import type { PaySetting } from '../setting.ts';
import { isRefund, standingMove } from '../sources.ts';
import type { Check, Checks } from './checks.ts';
import { adjustmentClaim, byPriority, type Claim, recurringClaims } from './claims.ts';
import { deferralRoom, orderRoom, type Room } from './limits.ts';

interface Taking {
  setting: PaySetting;
  checks: Checks;
  /** Pay after mandatory deductions, before any order or voluntary reduction. */
  disposable: Money;
}

const SHORTFALLS = {
  skip: ['ND', 'It is not taken.'],
  suspend: ['SD', 'It is suspended, to be collected from later pay.'],
  advance: ['RD', 'The college advances it, to be repaid from later pay.'],
} as const;
const ORDER_OF_ORDERS = ['support', 'levy', 'general', 'consumer'];

const withAmount = (line: DeductionLine, amount: Money, step: string): DeductionLine => ({
  ...line,
  amount,
  explanation: `${line.explanation}\n${step}`,
});
const within = (line: DeductionLine, room: Room | null): DeductionLine =>
  room && room.amount < line.amount ? withAmount(line, room.amount, room.why) : line;

/** The prepaid balance as this schedule has left it so far, and the part of it that came by personal check. */
function prepaid({ setting, checks }: Taking, code: string): { balance: Money; personal: Money } {
  const lines = checks.lines().filter((line) => line.code === code);
  const moved = sum(lines, (line) => {
    const move = standingMove(line);
    return move?.[0] === 'P' ? times(line.amount, move[1]) : null;
  });
  const { totals } = setting.ledger;
  return {
    balance: add(totals.standing('P', code), moved),
    personal: add(
      totals.standing('K', code),
      sum(lines, (line) => line.byPersonalCheck),
    ),
  };
}

/** Refunds and personal checks need no room in the pay. */
function giveBack(taking: Taking, { line, check }: Claim): void {
  const personal =
    line.adjustmentType === 'PE' ? negate(lesser(line.amount, atLeastZero(prepaid(taking, line.code).personal))) : ZERO;
  if (line.adjustmentType === 'PP')
    taking.checks.add(check, {
      ...line,
      byPersonalCheck: line.amount,
      explanation: `${line.explanation} Paid by personal check, so net pay is not touched.`,
    });
  else
    taking.checks.add(check, {
      ...line,
      amount: negate(line.amount),
      byPersonalCheck: personal || null,
      explanation: `A refund of ${line.explanation}`,
    });
}

/** A declining balance falls by what is paid, suspended or advanced, so that all three together never pass it. */
function declining({ setting }: Taking, claim: Claim, line: DeductionLine): DeductionLine {
  if (line.source !== 'ND') line.declined = setting.ledger.decline(claim.position, line.amount);
  return line;
}

/** Returns what is still due from pay, after the declining balance and the prepaid balance have had their say. */
function stillDue(taking: Taking, claim: Claim): DeductionLine {
  const remaining = taking.setting.ledger.remaining(claim.position);
  const line =
    remaining === null
      ? claim.line
      : within(claim.line, { amount: remaining, why: `Only ${show(remaining)} of the declining balance remains.` });
  if (claim.typed && line !== claim.line)
    taking.setting.note(
      RUN_MESSAGES.notTaken,
      `PS1010 asks ${show(claim.line.amount)} of ${line.code} ${line.title}, but only ${show(line.amount)} of its declining balance remains.`,
    );
  if (!claim.recurring) return line;
  const { balance, personal } = prepaid(taking, line.code);
  const drawn = lesser(line.amount, balance);
  if (drawn <= 0) return line;
  const fromPersonal = atLeastZero(subtract(personal, subtract(balance, drawn)));
  const draw = withAmount(line, drawn, `${show(drawn)} is paid from the prepaid balance of ${show(balance)}.`);
  taking.checks.add(
    claim.check,
    declining(taking, claim, { ...draw, source: 'DP', byPersonalCheck: negate(fromPersonal) || null }),
  );
  return withAmount(line, subtract(line.amount, drawn), `${show(drawn)} of it was prepaid.`);
}

function fallShort(taking: Taking, claim: Claim, line: DeductionLine, why: string): void {
  // A prepayment is not owed, so it is never suspended or advanced.
  const [source, outcome] = SHORTFALLS[line.source ? 'skip' : claim.code.shortfall];
  taking.checks.add(
    claim.check,
    declining(taking, claim, { ...withAmount(line, line.amount, `${why} ${outcome}`), source }),
  );
}

function takeWhole(taking: Taking, claim: Claim, due: DeductionLine): void {
  const { setting, checks } = taking;
  const line = due.year === setting.year ? within(due, deferralRoom(setting, checks.lines(), claim.code)) : due;
  if (line.amount <= 0) return;
  if (checks.tryAdd(claim.check, line)) declining(taking, claim, line);
  else
    fallShort(
      taking,
      claim,
      line,
      `Only ${show(atLeastZero(checks.net(claim.check)))} of pay is left, which does not cover it.`,
    );
}

/** An order is taken as far as its limit allows. Support orders share their limit in proportion. */
function takeOrders(taking: Taking, claims: readonly Claim[]): void {
  const { setting, checks, disposable } = taking;
  const roomFor = (claim: Claim): Room => orderRoom(setting, checks, disposable, claim.code, claim.exemptAmount);
  const dues = claims.map((claim) => ({
    claim,
    due: stillDue(
      taking,
      claim.openEnded ? { ...claim, recurring: false, line: { ...claim.line, amount: disposable } } : claim,
    ),
  }));
  const support = dues.filter(({ claim }) => claim.code.order === 'support');
  const shared = support[0] && support.length > 1 ? roomFor(support[0].claim) : null;
  const shares = shared
    ? split(
        lesser(
          shared.amount,
          sum(support, ({ due }) => due.amount),
        ),
        support.map(({ due }) => due.amount),
      )
    : [];

  for (const [at, { claim, due }] of dues.entries()) {
    const share = shares[at];
    const room =
      shared && share !== undefined
        ? { amount: share, why: `${shared.why}, of which this order's share is ${show(share)}` }
        : roomFor(claim);
    const net = atLeastZero(checks.net(claim.check));
    const line = within(withAmount(due, lesser(due.amount, room.amount), room.why), {
      amount: net,
      why: `Only ${show(net)} of pay is left.`,
    });
    if (line.amount > 0) checks.add(claim.check, declining(taking, claim, line));
    const short = subtract(due.amount, line.amount);
    if (short > 0 && !claim.openEnded)
      fallShort(taking, claim, { ...line, amount: short }, `That leaves ${show(short)}.`);
  }
}

function prepay(taking: Taking, claim: Claim): void {
  const amount = times(claim.line.amount, claim.prepayPeriods);
  const line: DeductionLine = {
    ...claim.line,
    amount,
    source: 'PG',
    declined: null,
    explanation: `${show(claim.line.amount)} × ${claim.prepayPeriods} further periods = ${show(amount)}, by the deduction calendar.`,
  };
  const remaining = taking.setting.ledger.remaining(claim.position);
  const left = remaining === null ? null : atLeastZero(subtract(remaining, prepaid(taking, line.code).balance));
  takeWhole(
    taking,
    { ...claim, position: -1 },
    within(
      line,
      left === null ? null : { amount: left, why: `Only ${show(left)} of the declining balance is not yet prepaid.` },
    ),
  );
}

/** One pass over what earlier schedules suspended (DS) or advanced (DR). Each takes what net allows. */
function collectArrears(taking: Taking, check: Check): void {
  const { setting, checks } = taking;
  const { totals } = setting.ledger;
  const arrears = (
    [
      ['S', 'DS', 'suspended'],
      ['R', 'DR', 'advanced'],
    ] as const
  ).flatMap(([type, source, word]) =>
    totals
      .allStanding(type)
      .map(([code, balance]) => ({ code: setting.tables.get(deductionCodes, code), source, word, balance })),
  );
  for (const { code, source, word, balance } of arrears.sort((a, b) => byPriority(a.code, b.code))) {
    if (source === 'DS' && code.purpose === 'bonds' && setting.employee.bonds.length === 0) continue;
    const net = checks.net(check);
    const under = deductionsUnder(setting.employee, code.code, setting.schedule.periodEndDate);
    const [[entry], payees] = [under, payeesOf(under)];
    const owed = {
      ...deductionLine(setting, code, balance, `${show(balance)} was ${word} earlier.`),
      source,
      vendor: entry?.vendor ?? code.vendor,
      caseNumber: entry?.caseNumber ?? null,
    };
    const room = code.order
      ? orderRoom(setting, checks, taking.disposable, code, entry?.exemptAmount ?? ZERO)
      : deferralRoom(setting, checks.lines(), code);
    const line = within(within(owed, room), { amount: net, why: `Only ${show(net)} of pay is left.` });
    if (line.amount <= 0 || code.type === 'C') continue;
    checks.add(check, line);
    if (source === 'DS' && payees.length > 1)
      setting.note(
        RUN_MESSAGES.onePayee,
        `${show(line.amount)} suspended under ${code.code} goes to ${payees[0]}, the first of ${payees.length} payees. If some is another's, divide it when you remit.`,
      );
  }
}

export function takeDeductions(setting: PaySetting, checks: Checks, adjustments: readonly AdjustmentLine[]): void {
  const regular = checks.all.find((check) => check.separateCheck === null);
  const typed = adjustments
    .filter((line) => line.adjustmentType !== 'OR' || !checks.isMandatory(line.code))
    .map((line) =>
      adjustmentClaim(
        setting,
        line,
        checks.all.find((check) => check.separateCheck === line.separateCheck) ?? checks.all[0],
      ),
    );
  const isGiven = ({ line }: Claim): boolean => isRefund(line.adjustmentType) || line.adjustmentType === 'PP';
  const isReplaced = (claim: Claim): boolean =>
    typed.some(({ line }) => line.adjustmentType === 'OR' && line.code === claim.code.code);
  const taking: Taking = { setting, checks, disposable: ZERO };

  for (const claim of typed.filter(isGiven)) giveBack(taking, claim);
  const usual = regular ? recurringClaims(setting, regular) : [];
  const claims = [...usual.filter((claim) => !isReplaced(claim)), ...typed.filter((claim) => !isGiven(claim))].sort(
    (a, b) => byPriority(a.code, b.code),
  );
  const orders = claims
    .filter(({ code }) => code.order)
    .sort((a, b) => ORDER_OF_ORDERS.indexOf(a.code.order ?? '') - ORDER_OF_ORDERS.indexOf(b.code.order ?? ''));
  taking.disposable = checks.disposable();

  takeOrders(taking, orders);
  for (const claim of claims) if (!claim.code.order) takeWhole(taking, claim, stillDue(taking, claim));
  for (const claim of usual) if (claim.prepayPeriods > 0 && !claim.code.order) prepay(taking, claim);
  if (regular) collectArrears(taking, regular);
}
