// One employee's balances as they stand while a schedule is calculated. It works on copies of what it is given.
import type { EarningsLine, Posting } from '../screens/history/payments.ts';
import type { EmployeeJob } from '../screens/people/employee-jobs.ts';
import type { Employee } from '../screens/people/employees.ts';
import { add, atLeastZero, lesser, type Money, subtract, ZERO } from '../values/decimal.ts';
import type { Totals } from './totals.ts';

export type Cumulatives = Pick<EmployeeJob, 'cumulativeGross' | 'cumulativeHours' | 'cumulativeStaffMonths'>;

/** A job's cumulative figures after some earnings. Pay for an earlier term or class belongs to totals since reset. */
export function accumulate(job: EmployeeJob, from: Cumulatives, earnings: readonly EarningsLine[]): Cumulatives {
  let { cumulativeGross, cumulativeHours, cumulativeStaffMonths } = from;
  for (const line of earnings) {
    if (line.jobNumber !== job.jobNumber) continue;
    if (job.rateCode === 'H' && line.jobClass === job.jobClass && line.hourClass && line.hourClass !== 'unpaid')
      cumulativeHours = add(cumulativeHours, line.hours);
    if (
      job.rateCode === 'C' &&
      line.periodEndDate >= job.beginDate &&
      job.accounts.some((one) => one.earningsType === line.earningsType)
    ) {
      cumulativeGross = add(cumulativeGross, line.gross);
      cumulativeStaffMonths = add(cumulativeStaffMonths, line.staffMonths);
    }
  }
  return { cumulativeGross, cumulativeHours, cumulativeStaffMonths };
}

export class Ledger {
  readonly totals: Totals;
  readonly #employee: Employee;
  readonly #cumulatives: Map<EmployeeJob, Cumulatives>;
  readonly #remaining: (Money | null)[];

  constructor(employee: Employee, jobs: readonly EmployeeJob[], totals: Totals) {
    this.totals = totals.fork();
    this.#employee = employee;
    this.#cumulatives = new Map(jobs.map((job) => [job, job]));
    this.#remaining = employee.deductions.map((line) => line.remaining);
  }

  post(entry: Posting): void {
    this.totals.post(entry);
    for (const [job, figures] of this.#cumulatives) {
      if (job.rateCode !== 'S') this.#cumulatives.set(job, accumulate(job, figures, entry.earnings));
    }
  }

  cumulativesOf(job: EmployeeJob): Cumulatives {
    return this.#cumulatives.get(job) ?? job;
  }

  /** By position among the employee's deductions. Null where there is no declining balance. */
  remaining(position: number): Money | null {
    return this.#remaining[position] ?? null;
  }

  /** The position of a code's declining balance, or -1. Where there are several, the case number picks one. */
  decliningPosition(code: string, caseNumber: string | null): number {
    const declines = this.#employee.deductions.map((line) => line.code === code && line.remaining !== null);
    const exact = this.#employee.deductions.findLastIndex((line, at) => declines[at] && line.caseNumber === caseNumber);
    return exact >= 0 || caseNumber !== null ? exact : declines.indexOf(true);
  }

  /** Lowers a declining balance, which stops at zero, and says by how much. A negative amount restores it. */
  decline(position: number, amount: Money): Money | null {
    const remaining = this.remaining(position);
    if (remaining === null) return null;
    const declined = lesser(amount, remaining);
    this.#remaining[position] = atLeastZero(subtract(remaining, declined));
    return declined;
  }

  changedRemaining(): [position: number, remaining: Money][] {
    return this.#remaining.flatMap((left, at): [number, Money][] =>
      left === this.#employee.deductions[at]?.remaining ? [] : [[at, left ?? ZERO]],
    );
  }

  changedJobs(): [EmployeeJob, Cumulatives][] {
    return [...this.#cumulatives].filter(
      ([job, now]) =>
        now.cumulativeGross !== job.cumulativeGross ||
        now.cumulativeHours !== job.cumulativeHours ||
        now.cumulativeStaffMonths !== job.cumulativeStaffMonths,
    );
  }
}
