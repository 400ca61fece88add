// A preview stores each balance as it would stand. A post copies them onto the employees, and calculates nothing.
import type { Ledger } from '../../domain/pay/ledger.ts';
import { formatDecimal } from '../../domain/values/decimal.ts';
import type { Database } from '../database.ts';
import { RowBatch } from '../insert.ts';
import { heldIn } from './findings.ts';

const JOB_FIGURES = ['cumulative_gross', 'cumulative_hours', 'cumulative_staff_months'];

export class BalanceBatch {
  readonly #totals = new RowBatch('run_totals', ['run', 'employee_id', 'year', 'amounts']);
  readonly #declines = new RowBatch('run_declines', ['run', 'employee_id', 'position', 'remaining']);
  readonly #jobs = new RowBatch('run_job_totals', ['run', 'employee_id', 'job_id', ...JOB_FIGURES]);

  constructor(readonly run: string) {}

  add(employeeId: string, ledger: Ledger): void {
    const { run } = this;
    for (const [year, amounts] of ledger.totals.changedYears())
      this.#totals.add([run, employeeId, year, JSON.stringify(amounts)]);
    for (const [position, left] of ledger.changedRemaining())
      this.#declines.add([run, employeeId, position, formatDecimal(left)]);
    for (const [job, now] of ledger.changedJobs()) {
      const figures = [now.cumulativeGross, now.cumulativeHours, now.cumulativeStaffMonths];
      this.#jobs.add([run, employeeId, job.id, ...figures.map((figure) => formatDecimal(figure))]);
    }
  }

  async store(db: Database): Promise<void> {
    for (const batch of [this.#totals, this.#declines, this.#jobs]) await batch.store(db);
  }
}

/** A record's version rises with its figures, so that a form opened earlier cannot put the old ones back. */
export async function moveBalances(db: Database, run: string): Promise<void> {
  const bindings = { run, held: heldIn(db, run) };
  const posted = 'moved.run = :run AND moved.employee_id NOT IN :held';
  const statements = [
    `INSERT INTO employee_totals (employee_id, year, amounts) SELECT employee_id, year, amounts FROM run_totals AS moved WHERE ${posted}
     ON DUPLICATE KEY UPDATE amounts = moved.amounts`,
    `UPDATE run_job_totals AS moved JOIN employee_jobs AS job ON job.id = moved.job_id
     SET job.version = job.version + 1, job.cumulative_gross = moved.cumulative_gross, job.cumulative_hours = moved.cumulative_hours,
       job.cumulative_staff_months = moved.cumulative_staff_months WHERE ${posted}`,
    `UPDATE run_declines AS moved JOIN employees ON employees.employee_id = moved.employee_id
       JOIN employee_deductions AS line ON line.parent_id = employees.id AND line.position = moved.position
     SET line.remaining = moved.remaining WHERE ${posted}`,
    `UPDATE run_declines AS moved JOIN employees ON employees.employee_id = moved.employee_id SET employees.version = employees.version + 1 WHERE ${posted}`,
  ];
  for (const statement of statements) await db.raw(statement, bindings);
}
