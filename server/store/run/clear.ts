// Removes the results of previews that were replaced. Their totals and findings stay.
import { runPayments } from '../../domain/screens/history/payments.ts';
import { lineTablesOf } from '../columns.ts';
import type { Database } from '../database.ts';
import { idRange } from './ids.ts';

/** A run whose job has not ended may still be writing. */
export const runsToClear = async (db: Database): Promise<string[]> =>
  (
    await db('runs')
      .where({ state: 'superseded', cleared: false })
      .whereNotIn('job', db('jobs').whereIn('state', ['queued', 'running']).select('id'))
      .pluck('id')
  ).map(String);

export async function clearRun(db: Database, run: string): Promise<void> {
  if (!(await db('runs').where({ id: run, state: 'superseded' }).update({ cleared: true }))) return;
  for (const { table } of lineTablesOf(runPayments.fields))
    await db(table).whereBetween('parent_id', idRange(run)).delete();
  await db(runPayments.table).whereBetween('id', idRange(run)).delete();
  for (const table of ['run_totals', 'run_declines', 'run_job_totals']) await db(table).where({ run }).delete();
}
