// What a database holds, by its own account.
import type { Database } from '../database.ts';

async function ask<Row>(db: Database, sql: string, ...bindings: string[]): Promise<Row[]> {
  return (await db.raw(sql, bindings))[0];
}

export async function namesOf(db: Database, kind: 'BASE TABLE' | 'VIEW'): Promise<string[]> {
  const sql =
    'SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type = ?';
  return (await ask<{ name: string }>(db, sql, kind)).map((row) => row.name).sort();
}

/** Generated columns are left out, since the server fills them in. */
export function storedColumns(db: Database, table: string): Promise<{ name: string; type: string }[]> {
  return ask(
    db,
    `SELECT column_name AS name, data_type AS type FROM information_schema.columns
     WHERE table_schema = DATABASE() AND table_name = ? AND COALESCE(generation_expression, '') = ''
     ORDER BY ordinal_position`,
    table,
  );
}

export interface Trigger {
  name: string;
  timing: string;
  event: string;
  subject: string;
  body: string;
}

export function triggersOf(db: Database): Promise<Trigger[]> {
  return ask(
    db,
    `SELECT trigger_name AS name, action_timing AS timing, event_manipulation AS event,
       event_object_table AS subject, action_statement AS body
     FROM information_schema.triggers WHERE trigger_schema = DATABASE() ORDER BY action_order`,
  );
}
