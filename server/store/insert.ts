// Multi-row INSERTs: the one way in which rows are written in bulk.
import { escapeId } from 'mysql2';
import type { Field, Fields } from '../domain/declare/field.ts';
import { memoize, type Values } from '../domain/declare/walk.ts';
import { chunks } from '../domain/values/collections.ts';
import { columnsOf, lineTablesOf, toColumn } from './columns.ts';
import { compile } from './compile.ts';
import { type Database, execute } from './database.ts';
import { SqlText } from './sql-text.ts';

/** Longer statements are no faster for the server, and V8 gives each its own pages of memory. */
const MOST_CHARACTERS = 60_000;
const ROWS_IN_MEMORY = 5000;

export type Plain = string | number | null;

function writePlain(sql: SqlText, value: Plain | undefined): void {
  if (value === null || value === undefined) sql.raw('NULL');
  else if (typeof value === 'number') sql.scaled(value, 0);
  else sql.text(value);
}

/** Rows for one table. Each becomes text as it is added, so the caller need not keep it. */
export class RowBatch {
  readonly #head: string;
  readonly #sql = new SqlText();
  #statements: string[] = [];

  constructor(
    table: string,
    columns: readonly string[],
    readonly suffix: string = '',
  ) {
    this.#head = `INSERT INTO ${escapeId(table)} (${columns.map((name) => escapeId(name)).join(',')}) VALUES (`;
  }

  /** Adds a row that starts with these values. Any more are written to what it returns, each after a comma. */
  add(values: readonly Plain[]): SqlText {
    const sql = this.#sql;
    if (sql.length >= MOST_CHARACTERS) this.#close();
    sql.raw(sql.length === 0 ? this.#head : '),(');
    for (let at = 0; at < values.length; at += 1) {
      if (at > 0) sql.raw(',');
      writePlain(sql, values[at]);
    }
    return sql;
  }

  async store(db: Database): Promise<void> {
    if (this.#sql.length > 0) this.#close();
    for (const statement of this.#statements.splice(0)) await execute(db, statement);
  }

  #close(): void {
    this.#sql.raw(`)${this.suffix}`);
    this.#statements.push(this.#sql.take());
  }
}

export async function insertRows(
  db: Database,
  table: string,
  columns: readonly string[],
  rows: readonly Plain[][],
): Promise<void> {
  const batch = new RowBatch(table, columns);
  for (const some of chunks(rows, ROWS_IN_MEMORY)) {
    for (const row of some) batch.add(row);
    await batch.store(db);
  }
}

type Writer<Value> = (sql: SqlText, value: Value) => void;

function valueWriter(field: Field): Writer<unknown> {
  if (field.kind !== 'decimal') return (sql, value) => writePlain(sql, toColumn(field, value));
  const { decimals } = field;
  return (sql, value) => (typeof value === 'number' ? sql.scaled(value, decimals) : sql.raw('NULL'));
}

const columnWriter = memoize((fields: Fields): Writer<object> => {
  const columns = columnsOf(fields);
  const steps = columns.map(({ access }, at) => `sql.raw(','); write${at}(sql, values${access});`);
  const helpers = Object.fromEntries(columns.map(({ field }, at) => [`write${at}`, valueWriter(field)]));
  return compile(`(sql, values) => { ${steps.join(' ')} }`, helpers);
});

const namesOf = (fields: Fields): string[] => columnsOf(fields).map((column) => column.name);

export interface InsertOptions {
  versioned?: boolean;
  /** Rows whose id exists are written over. */
  replace?: boolean;
}

interface Insertable {
  id?: string;
  version?: number;
}

/** Documents and their lines. A document with no id gets one from the table. */
export class DocumentBatch {
  readonly #headers: RowBatch;
  readonly #write: Writer<object>;
  readonly #lines: { name: string; rows: RowBatch; write: Writer<object> }[];

  constructor(
    table: string,
    fields: Fields,
    readonly options: InsertOptions = {},
  ) {
    const columns = [...(options.versioned ? ['version'] : []), ...namesOf(fields)];
    const updates = (): string => columns.map((name) => `${escapeId(name)} = VALUES(${escapeId(name)})`).join(',');
    this.#headers = new RowBatch(
      table,
      ['id', ...columns],
      options.replace ? ` ON DUPLICATE KEY UPDATE ${updates()}` : '',
    );
    this.#write = columnWriter(fields);
    this.#lines = lineTablesOf(fields).map((lines) => ({
      name: lines.name,
      rows: new RowBatch(lines.table, ['parent_id', 'position', ...namesOf(lines.fields)]),
      write: columnWriter(lines.fields),
    }));
  }

  add(document: Insertable): void {
    const id = document.id ?? null;
    this.#write(this.#headers.add(this.options.versioned ? [id, document.version ?? null] : [id]), document);
    for (const { name, rows, write } of this.#lines) {
      let position = 0;
      for (const line of (document as Values)[name] as object[]) write(rows.add([id, position++]), line);
    }
  }

  async store(db: Database): Promise<void> {
    await this.#headers.store(db);
    for (const { rows } of this.#lines) await rows.store(db);
  }
}

export async function insertDocuments(
  db: Database,
  table: string,
  fields: Fields,
  documents: readonly Insertable[],
  options: InsertOptions = {},
): Promise<void> {
  if (documents.length === 0) return;
  const batch = new DocumentBatch(table, fields, options);
  for (const some of chunks(documents, ROWS_IN_MEMORY)) {
    for (const document of some) batch.add(document);
    await batch.store(db);
  }
}
