import type { Knex } from 'knex';
import { type Database, toDatetime } from './database.ts';

/** All that has moved these employees' leave balances, up to a moment if one is given, as the table `line`. */
export function leaveChanges(db: Database, employeeIds: readonly string[], until?: string): Knex.QueryBuilder {
  const posted = db('leave_lines')
    .whereIn('employee_id', employeeIds)
    .whereNotNull('leave_type')
    .select('employee_id', 'leave_type', 'change');
  if (until)
    posted.join('leave_postings', 'leave_postings.id', 'parent_id').where('posted_at', '<=', toDatetime(until));
  const opening = db('opening_balances')
    .join('opening_leave', 'parent_id', 'opening_balances.id')
    .whereIn('employee_id', employeeIds)
    .select('employee_id', 'leave_type', 'hours');
  return db.from(posted.unionAll(opening).as('line'));
}
