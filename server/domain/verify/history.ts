// What must hold of each entry in history, and of the totals that are rolled up from it.

import { COST_KINDS } from '../dictionary/pay.ts';
import { employerCostOf } from '../pay/costs.ts';
import { takenFromPay } from '../pay/sources.ts';
import { STANDING, Totals } from '../pay/totals.ts';
import { type Payment, payments } from '../screens/history/payments.ts';
import { DOLLAR_MEASURES } from '../screens/tables/balance-tables.ts';
import { distinct } from '../values/collections.ts';
import { show, sum } from '../values/decimal.ts';
import type { Discrepancy } from './problem.ts';

const nameOf = ({ paymentType, number, schedule, transactionNumber }: Payment): string =>
  `${number ? `${paymentType === 'A' ? 'Advice' : 'Check'} ${number}` : `Entry ${transactionNumber}`} on ${schedule}`;

export function arithmeticProblems(entry: Payment): Discrepancy[] {
  const { earnings, deductions, employerCosts, deposits, totalGross, netPay, employerCost } = entry;
  // An opening balance charges no account, and need not list its earnings.
  const isOpening = entry.transactionType === 'OPN';
  const isCharged = entry.transactionType !== 'EXP' && !isOpening;
  const costs = sum(COST_KINDS, (kind) => sum(employerCosts, (line) => line[kind]));
  const equations: [what: string, worked: number, label: string, stored: number, applies?: boolean][] = [
    [
      'its earnings add up to',
      sum(earnings, (line) => line.gross),
      'gross',
      totalGross,
      !isOpening || earnings.length > 0,
    ],
    ['gross less deductions is', totalGross - takenFromPay(deductions), 'net', netPay],
    ['its accounts are charged', sum(employerCosts, (line) => line.gross), 'gross', totalGross, isCharged],
    ['its costs by account add up to', costs, 'employer cost', employerCost, isCharged],
    ['its contributions add up to', employerCostOf(deductions), 'employer cost', employerCost],
    [
      'its deposits add up to',
      sum(deposits, (line) => line.amount),
      'net',
      netPay,
      entry.transactionType === 'CUR' && entry.paymentType === 'A',
    ],
  ];
  return equations
    .filter(([, worked, , stored, applies = true]) => applies && worked !== stored)
    .map(([what, worked, label, stored]) => ({
      kind: 'arithmetic',
      message: `${nameOf(entry)}: ${what} ${show(worked)}, but its ${label} is ${show(stored)}.`,
      resource: payments.resource,
      record: entry.id,
    }));
}

const STANDING_NAMES: Record<string, string> = {
  S: 'The suspended balance of deduction',
  R: 'The receivable of deduction',
  P: 'The prepaid balance of deduction',
  K: 'The part prepaid by personal check of deduction',
  B: 'The balance of bond',
};

function balanceName(year: number, name: string): string {
  if (year === STANDING) return `${STANDING_NAMES[name.charAt(0)]} ${name.slice(1)}`;
  return `The ${year} balance of ${(DOLLAR_MEASURES as Record<string, string>)[name] ?? `deduction ${name.slice(1)}`}`;
}

/** Posts an employee's history afresh, and compares that with the totals that payrolls read. */
export function balanceProblems(
  history: readonly Payment[],
  stored: Totals,
  employeeRecord: string | null,
): Discrepancy[] {
  const totals = new Totals();
  for (const entry of history) totals.post(entry);
  const [worked, kept] = [new Map(totals.years()), new Map(stored.years())];
  return distinct([...worked.keys(), ...kept.keys()]).flatMap((year) => {
    const [due = {}, held = {}] = [worked.get(year), kept.get(year)];
    return Object.keys({ ...due, ...held })
      .filter((name) => (due[name] ?? 0) !== (held[name] ?? 0))
      .map((name) => ({
        kind: 'balance',
        message: `${balanceName(year, name)} is ${show(held[name] ?? 0)}, but history adds up to ${show(due[name] ?? 0)}.`,
        resource: 'employees',
        record: employeeRecord,
      }));
  });
}
