// Opening balances wait for the next payroll that is posted, whatever its schedule.
import type { Knex } from 'knex';
import { type OpeningBalance, openingBalances } from '../domain/screens/people/opening-balances.ts';
import { groupBy } from '../domain/values/collections.ts';
import type { Database } from './database.ts';
import { loadWhereIn } from './load.ts';

export const waitingOpenings = (db: Database): Knex.QueryBuilder => db(openingBalances.table).whereNull('posted_with');

/** By employee, earliest first. */
export async function loadOpenings(
  db: Database,
  employeeIds: readonly string[],
): Promise<Map<string, OpeningBalance[]>> {
  if (!(await waitingOpenings(db).first('id'))) return new Map();
  const waiting = await loadWhereIn(db, openingBalances, 'employee_id', employeeIds, (query) =>
    query.whereNull('posted_with').orderBy(['year', 'quarter', 'part']),
  );
  return groupBy(waiting, (opening) => opening.employeeId);
}

/** A preview that is not stale has every one that waits. Those of employees who were held go on waiting. */
export async function markOpeningsPosted(db: Database, schedule: string, held: Knex.QueryBuilder): Promise<void> {
  await waitingOpenings(db)
    .whereNotIn('employee_id', held)
    .update({ posted_with: schedule, version: db.raw('version + 1') });
}
