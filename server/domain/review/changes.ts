// Why net pay differs between two payrolls. The reasons add up to the difference, to the cent.
import { type Money, ratio } from '../values/decimal.ts';

export const REASONS = {
  new: 'Not paid last time',
  gone: 'Not paid this time',
  rate: 'Rate',
  hours: 'Hours or days',
  otherPay: 'One-time and retroactive pay',
  deduction: 'Deductions',
  tax: 'Taxes',
} as const;
export type Reason = keyof typeof REASONS;

/** One job's pay of one kind. `quantity` is hours, or the share of the period for automatic pay; zero for an amount. */
export interface PayPart {
  gross: number;
  quantity: number;
}

/** One employee's checks on one run, added up. */
export interface PaySummary {
  name: string;
  net: number;
  taxes: number;
  parts: Map<string, PayPart>;
}

const NO_PAY: PayPart = { gross: 0, quantity: 0 };

/** More or fewer hours at the old rate. Hours and pay are both rounded, so a thousandth of the pay is no reason of its own. */
function changeByHours(was: PayPart, now: PayPart): number {
  const change = now.gross - was.gross;
  if (was.quantity === 0) return change;
  const byHours = ratio([now.quantity - was.quantity, was.gross], [was.quantity]);
  const rounding = Math.max(2, ratio([Math.max(Math.abs(was.gross), Math.abs(now.gross))], [1000]));
  if (Math.abs(byHours) <= rounding) return 0;
  return Math.abs(change - byHours) <= rounding ? change : byHours;
}

/** Each amount is the reason's effect on net pay. Reasons with none are left out. */
export function reasonsFor(
  before: PaySummary | undefined,
  after: PaySummary | undefined,
): Partial<Record<Reason, Money>> {
  if (!before || !after) return after ? { new: after.net as Money } : { gone: (0 - (before?.net ?? 0)) as Money };
  const effects = { rate: 0, hours: 0, otherPay: 0, tax: before.taxes - after.taxes, deduction: 0 };
  for (const key of new Set([...before.parts.keys(), ...after.parts.keys()])) {
    const [was, now] = [before.parts.get(key) ?? NO_PAY, after.parts.get(key) ?? NO_PAY];
    const change = now.gross - was.gross;
    if (change === 0) continue;
    if (was.quantity === 0 && now.quantity === 0) effects.otherPay += change;
    else {
      const byHours = changeByHours(was, now);
      effects.hours += byHours;
      effects.rate += change - byHours;
    }
  }
  effects.deduction = after.net - before.net - effects.rate - effects.hours - effects.otherPay - effects.tax;
  return Object.fromEntries(Object.entries(effects).filter(([, amount]) => amount !== 0));
}

/** Amounts in these answers are decimal text, as everywhere in the API. */
export type ReasonAmounts = Partial<Record<Reason, string>>;

export interface EmployeeChange {
  employeeRecord: string | null;
  name: string;
  netBefore: string;
  netAfter: string;
  change: string;
  reasons: ReasonAmounts;
}

/** A deposit to an account that the employee's last payment did not go to, or a check after deposits. */
export interface BankChange {
  employeeRecord: string | null;
  name: string;
  /** Routing numbers with masked accounts. Empty is a paper check. */
  before: string[];
  after: string[];
}

/** The answer of `GET /api/runs/<id>/review`. */
export interface RunReview {
  /** The latest earlier posted run with the same pay cycles. With none, everyone is new. */
  comparedWith: { run: string; schedule: string } | null;
  netBefore: string;
  netAfter: string;
  change: string;
  /** Over all employees. They add up to `change`. */
  reasons: ReasonAmounts;
  /** How many employees changed. `employees` has the largest changes, up to `?limit=` (200 unless given). */
  employeeCount: number;
  employees: EmployeeChange[];
  bankChanges: BankChange[];
}

/** A row of `GET /api/runs/<id>/costs`, largest first. Corrections and transfers are in it. */
export interface AccountCost {
  account: string;
  title: string | null;
  gross: string;
  employerCost: string;
  total: string;
}
