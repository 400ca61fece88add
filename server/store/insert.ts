// Multi-row INSERTs: the one way in which rows are written in bulk.
import { escapeId, escape as quote } from 'mysql2';
import type { Fields } from '../domain/declare/field.ts';
import { memoize, type Values } from '../domain/declare/walk.ts';
import { columnsOf, lineTablesOf, literalWriter } from './columns.ts';
import { type Database, execute } from './database.ts';

/** Well under the 16 MB packet of a default MariaDB, even when every character takes four bytes. */
const MOST_CHARACTERS = 1_000_000;

/** Each tuple is the SQL of one row's values, without its brackets. */
export async function insertTuples(
  db: Database,
  table: string,
  columns: readonly string[],
  tuples: Iterable<string>,
  suffix = '',
): Promise<void> {
  const head = `INSERT INTO ${escapeId(table)} (${columns.map((name) => escapeId(name)).join(',')}) VALUES `;
  let values = '';
  for (const tuple of tuples) {
    values += values === '' ? `(${tuple})` : `,(${tuple})`;
    if (values.length < MOST_CHARACTERS) continue;
    await execute(db, head + values + suffix);
    values = '';
  }
  if (values !== '') await execute(db, head + values + suffix);
}

export type Plain = string | number | null;

export const insertRows = (
  db: Database,
  table: string,
  columns: readonly string[],
  rows: readonly Plain[][],
): Promise<void> =>
  insertTuples(
    db,
    table,
    columns,
    rows.map((row) => row.map((value) => quote(value)).join(',')),
  );

const tupleWriter = memoize((fields: Fields): ((values: object) => string) => {
  const columns = columnsOf(fields).map(({ get, field }) => ({ get, write: literalWriter(field) }));
  return (values) => {
    let tuple = '';
    for (const { get, write } of columns) tuple += `,${write(get(values as Values))}`;
    return tuple;
  };
});

const namesOf = (fields: Fields): string[] => columnsOf(fields).map((column) => column.name);

export interface InsertOptions {
  versioned?: boolean;
  /** Rows whose id exists are written over. */
  replace?: boolean;
}

/** Writes documents and their lines. A document with no id gets one from the table. */
export async function insertDocuments(
  db: Database,
  table: string,
  fields: Fields,
  documents: readonly { id?: string; version?: number }[],
  options: InsertOptions = {},
): Promise<void> {
  const write = tupleWriter(fields);
  const columns = ['id', ...(options.versioned ? ['version'] : []), ...namesOf(fields)];
  const suffix = options.replace
    ? ` ON DUPLICATE KEY UPDATE ${columns
        .slice(1)
        .map((name) => `${escapeId(name)} = VALUES(${escapeId(name)})`)
        .join(',')}`
    : '';
  await insertTuples(
    db,
    table,
    columns,
    documents.map((one) => quote(one.id ?? null) + (options.versioned ? `,${one.version}` : '') + write(one)),
    suffix,
  );
  for (const lines of lineTablesOf(fields)) {
    const writeLine = tupleWriter(lines.fields);
    const tuples = documents.flatMap((one) =>
      ((one as Values)[lines.name] as object[]).map((line, at) => `${quote(one.id)},${at}${writeLine(line)}`),
    );
    await insertTuples(db, lines.table, ['parent_id', 'position', ...namesOf(lines.fields)], tuples);
  }
}
