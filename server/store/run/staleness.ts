// A preview is stale once anything has changed that could alter it. The audit trail says what has.
import { screenNamed } from '../../domain/registry.ts';
import type { ChangedEmployee, Staleness } from '../../domain/review/staleness.ts';
import type { Run } from '../../domain/screens/history/runs.ts';
import { schedules } from '../../domain/screens/transactions/schedules.ts';
import { compareText, distinct, groupBy } from '../../domain/values/collections.ts';
import { inParts } from '../facts.ts';
import type { Reader } from '../store.ts';
import { idRange } from './ids.ts';
import { employeesOn } from './inputs.ts';

const MOST_LISTED = 200;

interface Change {
  employeeId: string | null;
  what: string;
}

async function changesSince({ db, store }: Reader, run: Run): Promise<Change[]> {
  const { seen_change: seen } = await db('runs').where({ id: run.id }).first('seen_change');
  const audited: { scope: string; resource: string; employee_id: string | null }[] = await db('audit_entries')
    .where('id', '>', seen)
    .where((any) => any.whereIn('scope', ['all', 'employee']).orWhere({ scope: 'schedule', schedule: run.schedule }))
    .distinct('scope', 'resource', 'employee_id');
  const changes = audited.map((row) => ({
    employeeId: row.employee_id,
    what: screenNamed(row.resource).title,
    certain: row.scope !== 'employee',
  }));
  for (const other of await db('runs')
    .where('posted_change', '>', seen)
    .whereNot({ id: run.id })
    .select('id', 'schedule')) {
    const paid: string[] = await db('postings').whereBetween('id', idRange(other.id)).distinct().pluck('employee_id');
    for (const employeeId of paid) changes.push({ employeeId, what: `Payroll ${other.schedule}`, certain: false });
  }
  if (changes.every((change) => change.certain)) return changes;

  // A change to an employee matters if the run paid that employee, or would look at them now.
  const schedule = (await store.tables(db)).find(schedules, run.schedule);
  const covered = new Set<string>([
    ...(schedule ? await employeesOn(db, schedule) : []),
    ...(await db('payments').whereBetween('id', idRange(run.id)).pluck('employee_id')),
    ...(await db('run_findings').where({ run: run.id }).pluck('employee_id')),
  ]);
  return changes.filter((change) => change.certain || covered.has(change.employeeId ?? ''));
}

export async function stalenessOf(reader: Reader, run: Run): Promise<Staleness> {
  if (run.state === 'posted') return { stale: false, reasons: [], employeeCount: 0, employees: [] };
  const changes = await changesSince(reader, run);
  const byEmployee = groupBy(
    changes.filter((change) => change.employeeId),
    (change) => change.employeeId as string,
  );
  const reasons = distinct(
    changes.filter((change) => !change.employeeId).map((change) => `There was a change on ${change.what}.`),
  );
  if (byEmployee.size > 0)
    reasons.push(`${byEmployee.size === 1 ? 'One employee has' : `${byEmployee.size} employees have`} changed.`);
  if (run.state === 'superseded') reasons.unshift('A later preview has replaced it.');

  const rows = await inParts<{ id: string; employee_id: string; name: string }>([...byEmployee.keys()], (some) =>
    reader.db('employees').whereIn('employee_id', some).select('id', 'employee_id', 'name'),
  );
  const people = new Map(rows.map((row) => [row.employee_id, row]));
  const employees = [...byEmployee].map(
    ([employeeId, own]): ChangedEmployee => ({
      employeeRecord: people.get(employeeId)?.id ?? null,
      name: people.get(employeeId)?.name ?? 'A deleted employee',
      changes: distinct(own.map((change) => change.what)),
    }),
  );
  return {
    stale: reasons.length > 0,
    reasons,
    employeeCount: employees.length,
    employees: employees.sort((a, b) => compareText(a.name, b.name)).slice(0, MOST_LISTED),
  };
}
