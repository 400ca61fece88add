// Steps that are safe to repeat. DDL commits by itself, so a migration that was killed halfway simply runs again.
import type { Knex } from 'knex';

export async function createTable(db: Knex, table: string, parts: readonly string[]): Promise<void> {
  await db.raw(
    `CREATE TABLE IF NOT EXISTS ${table} (${parts.join(', ')}) ENGINE = InnoDB CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci`,
  );
}

export async function createView(db: Knex, view: string, select: string): Promise<void> {
  await db.raw(`CREATE OR REPLACE SQL SECURITY INVOKER VIEW ${view} AS ${select}`);
}

const DUPLICATE_COLUMN_OR_INDEX = [1060, 1061];

/** The server may still be finishing this very statement for a process that was killed. */
function unlessDone(error: { errno?: number }): void {
  if (!DUPLICATE_COLUMN_OR_INDEX.includes(error.errno ?? 0)) throw error;
}

export async function addColumn(db: Knex, table: string, column: string, type: string): Promise<void> {
  if (!(await db.schema.hasColumn(table, column)))
    await db.raw(`ALTER TABLE ?? ADD COLUMN ?? ${type}`, [table, column]).catch(unlessDone);
}

export async function addIndex(db: Knex, table: string, name: string, columns: readonly string[]): Promise<void> {
  const [found] = await db.raw('SHOW INDEX FROM ?? WHERE Key_name = ?', [table, name]);
  if (found.length === 0) await db.raw('CREATE INDEX ?? ON ?? (??)', [name, table, [...columns]]).catch(unlessDone);
}

export type Cell = string | number | boolean | null;

/** Fills a table that is still empty, in one statement. */
export async function fill(
  db: Knex,
  table: string,
  columns: readonly string[],
  rows: readonly (readonly Cell[])[],
): Promise<void> {
  if (await db(table).first()) return;
  await db(table).insert(rows.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at] ?? null]))));
}

/** Like `fill`, for a table whose first column is also its id. */
export const fillCodes = (
  db: Knex,
  table: string,
  columns: readonly string[],
  rows: readonly (readonly Cell[])[],
): Promise<void> =>
  fill(
    db,
    table,
    ['id', 'version', ...columns],
    rows.map((row) => [String(row[0]), 1, ...row]),
  );

/** Like `fill`, for the lines of several records. */
export const fillLines = (
  db: Knex,
  table: string,
  columns: readonly string[],
  byParent: Record<string, readonly (readonly Cell[])[]>,
): Promise<void> =>
  fill(
    db,
    table,
    ['parent_id', 'position', ...columns],
    Object.entries(byParent).flatMap(([id, rows]) => rows.map((row, at) => [id, at, ...row])),
  );
