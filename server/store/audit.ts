import type { Actor } from '../domain/access.ts';
import { type Database, datetimeNow } from './database.ts';
import { insertRows } from './insert.ts';

/** Whose preview a change makes stale: everyone's, those that cover its employee, or those of its schedule. */
export type Scope = 'all' | 'employee' | 'schedule';

export interface AuditEntry {
  action: string;
  resource: string;
  record?: string | null;
  employeeId?: string | null;
  schedule?: string | null;
  before?: object | null;
  after?: object | null;
  scope?: Scope | null;
}

const COLUMNS = [
  'at',
  'username',
  'action',
  'resource',
  'record',
  'employee_id',
  'schedule',
  'before',
  'after',
  'scope',
];
const text = (value: object | null | undefined): string | null => (value ? JSON.stringify(value) : null);

/** Call it with the transaction that makes the change. */
export function audit(
  { db, actor }: { db: Database; actor: Pick<Actor, 'username'> },
  entries: AuditEntry | readonly AuditEntry[],
): Promise<void> {
  const at = datetimeNow();
  const rows = [entries]
    .flat()
    .map((one) => [
      at,
      actor.username,
      one.action,
      one.resource,
      one.record ?? null,
      one.employeeId ?? null,
      one.schedule ?? null,
      text(one.before),
      text(one.after),
      one.scope ?? null,
    ]);
  return insertRows(db, 'audit_entries', COLUMNS, rows);
}
