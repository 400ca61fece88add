// Checks history against itself. Each part waits at the gate, so that it never sees half of a post.
import { payments } from '../domain/screens/history/payments.ts';
import { chunks, groupBy } from '../domain/values/collections.ts';
import { arithmeticProblems, balanceProblems } from '../domain/verify/history.ts';
import { type Checked, checked, type Discrepancy } from '../domain/verify/problem.ts';
import type { Database } from './database.ts';
import { loadFacts } from './facts.ts';
import { loadWhereIn } from './load.ts';
import { passGate, type Work } from './store.ts';

/** Slices are cut by entries rather than by people, so that they stay the same size as the years go by. */
const ENTRIES_A_SLICE = 2000;
const MOST_EMPLOYEES = 500;

/** Everyone who has history or totals. */
export async function slicesToVerify(db: Database): Promise<string[][]> {
  const rows: { employee_id: string }[] = await db('postings')
    .distinct('employee_id')
    .union(db('employee_totals').select('employee_id'));
  const [all] = await db('postings').count({ total: '*' });
  const size = Math.ceil((ENTRIES_A_SLICE * rows.length) / Math.max(Number(all?.total), 1));
  return chunks(rows.map((row) => row.employee_id).sort(), Math.max(1, Math.min(size, MOST_EMPLOYEES)));
}

export async function verifyEmployees(work: Work, employeeIds: readonly string[]): Promise<Checked> {
  const { db } = work;
  await passGate(work, 'together');
  const history = await loadWhereIn(db, payments, 'employee_id', employeeIds, (query) => query.orderBy('id'));
  const facts = await loadFacts(work, ['totals'], { employeeIds, schedules: [], checkNumbers: [] });
  const people = await db('employees').whereIn('employee_id', employeeIds).select('id', 'employee_id');
  const records = new Map(people.map((row) => [row.employee_id, row.id]));
  const byEmployee = groupBy(history, (entry) => entry.employeeId);
  return checked(employeeIds.length, history.length, [
    ...history.flatMap(arithmeticProblems),
    ...employeeIds.flatMap((id) =>
      balanceProblems(byEmployee.get(id) ?? [], facts.totals(id), records.get(id) ?? null),
    ),
  ]);
}

const padded = (number: number): string => String(number).padStart(8, '0');

async function seriesProblems(db: Database, paymentType: 'C' | 'A', noun: string): Promise<Discrepancy[]> {
  const issued = db('history').where({ payment_type: paymentType, transaction_type: 'CUR' });
  const numbered = issued
    .clone()
    .select(db.raw('CAST(number AS SIGNED) AS n, LAG(CAST(number AS SIGNED)) OVER (ORDER BY number) AS earlier'));
  const breaks: { n: string; earlier: string }[] = await db
    .from(numbered.as('series'))
    .whereRaw('n <> earlier + 1')
    .orderBy('n');
  const ends = await issued.clone().first(db.raw('MAX(number) AS last, COUNT(*) - COUNT(number) AS unnumbered'));
  const counter = await db('check_series').where({ payment_type: paymentType }).first('last_number');
  const [last, reached] = [Number(ends?.last ?? 0), counter?.last_number ?? 0];
  const messages = breaks.map(({ n, earlier }) =>
    Number(n) === Number(earlier)
      ? `Two ${noun}s have the number ${padded(Number(n))}.`
      : `The ${noun} numbers jump from ${padded(Number(earlier))} to ${padded(Number(n))}.`,
  );
  if (Number(ends?.unnumbered) > 0)
    messages.push(`${noun}s without a number: ${ends?.unnumbered}.`.replace(/^./, (first) => first.toUpperCase()));
  if (last !== reached)
    messages.push(`The last ${noun} in history is ${padded(last)}, but the series has reached ${padded(reached)}.`);
  return messages.map((message) => ({ kind: 'series', message, resource: null, record: null }));
}

const RUN_FIGURES = {
  checks: ['number of checks', "SUM(transaction_type = 'CUR' AND payment_type = 'C')"],
  advices: ['number of advices', "SUM(transaction_type = 'CUR' AND payment_type = 'A')"],
  corrections: ['number of corrections', "SUM(NOT transaction_type <=> 'CUR')"],
  total_gross: ['gross', "SUM(IF(transaction_type = 'CUR', total_gross, 0))"],
  net_pay: ['net', "SUM(IF(transaction_type = 'CUR', net_pay, 0))"],
} as const;

/** Catches an entry that is missing whole, which no check of the entries that are left can. */
async function runProblems(db: Database): Promise<Discrepancy[]> {
  const figures = Object.entries(RUN_FIGURES);
  const sums = db('history')
    .groupBy('run')
    .select('run', ...figures.map(([name, [, sql]]) => db.raw(`${sql} AS ${name}`)));
  const rows = await db('runs')
    .leftJoin(sums.as('worked'), 'worked.run', 'runs.id')
    .where({ state: 'posted' })
    .select(
      'runs.*',
      ...figures.map(([name]) =>
        db.raw(
          `COALESCE(worked.${name}, 0) AS worked_${name}, COALESCE(worked.${name}, 0) <> runs.${name} AS wrong_${name}`,
        ),
      ),
    );
  return rows.flatMap((row) =>
    figures
      .filter(([name]) => Number(row[`wrong_${name}`]) === 1)
      .map(
        ([name, [label]]): Discrepancy => ({
          kind: 'run',
          message: `The ${label} of the ${row.schedule} payroll was posted as ${row[name]}, but in history it is ${row[`worked_${name}`]}.`,
          resource: 'runs',
          record: String(row.id),
        }),
      ),
  );
}

export async function verifyControls(work: Work): Promise<Checked> {
  await passGate(work, 'together');
  const { db } = work;
  return checked(0, 0, [
    ...(await seriesProblems(db, 'C', 'check')),
    ...(await seriesProblems(db, 'A', 'advice')),
    ...(await runProblems(db)),
  ]);
}
