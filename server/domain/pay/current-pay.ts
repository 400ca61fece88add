// Gross to net: an employee's regular check and separate checks.
import type { Posting } from '../screens/history/payments.ts';
import { frequencyOf } from '../screens/tables/calendar-tables.ts';
import { codeFor } from '../screens/tables/deduction-codes.ts';
import { taxYears } from '../screens/tables/tax-years.ts';
import { cycleOf } from '../screens/transactions/schedules.ts';
import { lesser, type Money, show, split, subtract, sum, ZERO } from '../values/decimal.ts';
import { bondLine } from './bonds.ts';
import { costsOf, employerCostOf } from './costs.ts';
import { type Check, Checks, newCheck } from './deductions/checks.ts';
import { homeJob, recurringClaims } from './deductions/claims.ts';
import { alienAddition } from './deductions/income-tax.ts';
import { takeDeductions } from './deductions/take.ts';
import { type Earnings, earningsOf } from './gross/earnings.ts';
import type { Grosses } from './grosses.ts';
import { emptyPosting, inHistoryOrder } from './posting.ts';
import { RUN_MESSAGES } from './run-messages.ts';
import type { PaySetting } from './setting.ts';
import { paidToVendors, takenFromPay } from './sources.ts';

/** Fixed amounts in order, then the rest. */
function depositsOf({ employee }: PaySetting, net: Money): Posting['deposits'] {
  let left = net;
  return employee.deposits
    .toSorted((a, b) => Number(a.amount === null) - Number(b.amount === null))
    .flatMap((account) => {
      const amount = lesser(account.amount ?? left, left);
      left = subtract(left, amount);
      return amount > 0 ? { ...account, amount } : [];
    });
}

function bondsOf(setting: PaySetting, check: Check): Posting['bonds'] {
  const { bonds } = setting.employee;
  if (bonds.length === 0) return [];
  const { code } = codeFor('bonds', setting.tables);
  const parts = split(
    paidToVendors(check.deductions.filter((line) => line.code === code)),
    bonds.map((bond) => bond.amount),
  );
  return bonds
    .map((bond, at) => bondLine(setting, bond.bondNumber, parts[at] ?? ZERO))
    .filter((line) => line.amount !== 0);
}

function paymentOf(setting: PaySetting, check: Check, grosses: Grosses, payCycle: string | null): Posting {
  const netPay = subtract(check.gross, takenFromPay(check.deductions));
  if (netPay < 0) throw new Error('A check came to a negative net');
  const payment = Object.assign(emptyPosting(setting), grosses);
  payment.transactionType = 'CUR';
  payment.separateCheck = check.separateCheck;
  payment.paymentType = netPay > 0 && setting.employee.deposits.length === 0 ? 'C' : 'A';
  payment.payCycle = payCycle;
  payment.totalGross = check.gross;
  payment.netPay = netPay;
  payment.earnings = check.earnings;
  payment.deductions = inHistoryOrder(check.deductions);
  payment.employerCost = employerCostOf(check.deductions);
  payment.employerCosts = costsOf(setting, check.earnings, check.deductions);
  payment.bonds = bondsOf(setting, check);
  payment.deposits = depositsOf(setting, netPay);
  return payment;
}

/** With no pay, no adjustment and nothing prepaid, there is no regular check. */
function checksOf(setting: PaySetting, earnings: Earnings): Check[] {
  const regular = newCheck(null, earnings.regular);
  const separate = earnings.separate.map(([code, lines]) => newCheck(code, lines));
  const isNeeded =
    regular.earnings.length > 0 ||
    setting.entries.deductionAdjustments.some((entry) =>
      entry.lines.some((line) => line.amount && !separate.some((check) => check.separateCheck === line.separateCheck)),
    ) ||
    recurringClaims(setting, regular).some(
      ({ recurring, line }) => recurring && line.amount > 0 && setting.ledger.totals.standing('P', line.code) > 0,
    );
  return isNeeded ? [regular, ...separate] : separate;
}

/** The columns hold 99,999,999.99 and 9,999.99 hours. Half of the first leaves room for the year's arithmetic. */
const isStorable = (checks: readonly Check[]): boolean => {
  const lines = checks.flatMap((check) => check.earnings);
  const size = (name: 'gross' | 'hours' | 'staffMonths'): number => sum(lines, (line) => Math.abs(line[name]) as Money);
  return size('gross') < 5e9 && size('hours') < 1e6 && size('staffMonths') < 1e6;
};

function canBePaid({ note }: PaySetting, checks: readonly Check[]): boolean {
  const negative = checks.find((check) => check.gross < 0);
  const name = negative?.separateCheck ? `Separate check ${negative.separateCheck}` : 'The check';
  if (negative)
    note(
      RUN_MESSAGES.negativeGross,
      `${name} has a gross of ${show(negative.gross)}. Take back less now, or enter an overpayment on PS1006.`,
    );
  else if (!isStorable(checks))
    note(
      RUN_MESSAGES.tooLarge,
      'The pay or the hours are far too large to be right. Check the rates and hours entered.',
    );
  else return true;
  return false;
}

function review({ note }: PaySetting, payment: Posting, frequency: ReturnType<typeof frequencyOf>): void {
  for (const [name, amount, most] of [
    ['Gross', payment.totalGross, frequency.maximumGross],
    ['Net', payment.netPay, frequency.maximumNet],
  ] as const) {
    if (most !== null && amount > most)
      note(
        RUN_MESSAGES.overMaximum,
        `${name} pay of ${show(amount)} is over the ${frequency.title.toLowerCase()} maximum of ${show(most)}.`,
      );
  }
  for (const { source, code, title, amount } of payment.deductions) {
    const outcome =
      source === 'ND'
        ? 'not taken'
        : source === 'SD'
          ? 'suspended'
          : source === 'RD'
            ? 'advanced by the college'
            : null;
    if (outcome) note(RUN_MESSAGES.notTaken, `${show(amount)} of ${code} ${title} was ${outcome}.`);
  }
}

/** Yields each payment as it is made, so that the caller can post it before the next is. */
export function* currentPay(setting: PaySetting): Generator<Posting> {
  const { schedule, tables, taxYear } = setting;
  const earnings = earningsOf(setting);
  const [first, ...others] = checksOf(setting, earnings);
  if (!first || !canBePaid(setting, [first, ...others])) return;

  const jobCycle = (earnings.leadJob ?? homeJob(setting) ?? setting.jobs[0])?.payCycle;
  const frequency = frequencyOf(jobCycle ?? 'S', tables);
  if (alienAddition(setting.employee.w4, frequency.periodsPerYear, taxYear) === undefined) {
    setting.note(
      RUN_MESSAGES.noTaxYear,
      `Tax year ${taxYear.year} has no nonresident alien addition for ${frequency.periodsPerYear} periods a year.`,
      { resource: taxYears.resource, id: taxYear.id },
    );
  }
  const adjustments = setting.entries.deductionAdjustments.flatMap((entry) => entry.lines);
  const checks = new Checks(
    setting,
    [first, ...others],
    { periodsPerYear: frequency.periodsPerYear, payments: earnings.payments },
    adjustments,
  );
  takeDeductions(setting, checks, adjustments);
  const payCycle = (cycleOf(schedule, jobCycle ?? '') ?? schedule.cycles[0])?.payCycle ?? null;
  for (const [at, grosses] of checks.settle().entries()) {
    const payment = paymentOf(setting, checks.all[at] ?? first, grosses, payCycle);
    review(setting, payment, frequency);
    yield payment;
  }
}
