// Filters, sorts and pages any declared screen.
import type { Knex } from 'knex';
import { type Field, isNested, isStored } from '../domain/declare/field.ts';
import { readValue, Unreadable } from '../domain/declare/read-value.ts';
import type { Identified, Screen } from '../domain/declare/screen.ts';
import type { Tables } from '../domain/declare/tables.ts';
import { memoize } from '../domain/declare/walk.ts';
import { columnName, lineTablesOf, toColumn } from './columns.ts';
import type { Database } from './database.ts';
import { BadRequest } from './errors.ts';
import { isId, loadDocuments, type Narrow } from './load.ts';
import { searchFor } from './search.ts';
import type { Reader } from './store.ts';

export const MOST_ROWS = 1000;

export type Filter = Record<string, unknown>;
export interface ListQuery {
  filter: Filter;
  /** Field names; `-` before one means descending. Empty is the screen's usual order. */
  order: readonly string[];
  offset: number;
  limit: number;
}

const COMPARISONS: Record<string, string> = { gte: '>=', lte: '<=', gt: '>', lt: '<', ne: '<>' };

function storedField(screen: Screen, name: string, use: string): Field {
  const field = Object.hasOwn(screen.fields, name) ? screen.fields[name] : undefined;
  if (!field || !isStored(field) || isNested(field) || field.secret || field.kind === 'json')
    throw new BadRequest(`${screen.title} cannot be ${use} by "${name.slice(0, 40)}".`);
  return field;
}

/** Filter values are read like typed ones, since the server would take '1abc' for 1. */
function operand(db: Database, field: Field, raw: unknown): Knex.Value {
  const value = readValue(
    { ...field, required: false, initial: null },
    field.kind === 'flag' && typeof raw === 'string' ? ({ true: true, false: false }[raw] ?? raw) : raw,
  );
  if (value instanceof Unreadable) throw new BadRequest(`In the filter, ${field.label} ${value.reason}.`);
  return field.kind === 'decimal' && value !== null
    ? db.raw('CAST(? AS DECIMAL(24, 5))', [toColumn(field, value)])
    : toColumn(field, value);
}

/** Makes the function that keeps a query to the rows that a filter finds. */
export async function narrowing(db: Database, screen: Screen, { q, ...filter }: Filter): Promise<Narrow> {
  const search = q === undefined ? null : await searchFor(db, screen, q);
  return (query) => {
    search?.(query);
    applyFilter(db, query, screen, filter);
  };
}

function applyFilter(db: Database, query: Knex.QueryBuilder, screen: Screen, filter: Filter): void {
  for (const [key, raw] of Object.entries(filter)) {
    if (Array.isArray(raw) && raw.length > MOST_ROWS)
      throw new BadRequest(`A filter can list at most ${MOST_ROWS} values.`);
    const [, name = key, comparison = ''] = /^(.+)_(gte|lte|gt|lt|ne)$/.exec(key) ?? [];
    const onLines =
      key === 'employeeId' &&
      !screen.fields.employeeId &&
      lineTablesOf(screen.fields).find((lines) => lines.fields.employeeId);
    if (key === 'id')
      query.whereIn(
        'id',
        [raw]
          .flat()
          .map((id) => (typeof id === 'number' ? String(id) : id))
          .filter(isId),
      );
    else if (onLines)
      query.whereIn(
        'id',
        db(onLines.table)
          .where('employee_id', operand(db, onLines.fields.employeeId as Field, raw))
          .select('parent_id'),
      );
    else if (key === 'employeeRecord' && screen.fields.employeeRecord)
      query.whereIn(
        'employee_id',
        db('employees')
          .where('id', isId(raw) ? raw : '')
          .select('employee_id'),
      );
    else compare(db, query, storedField(screen, name, 'filtered'), columnName(name), COMPARISONS[comparison], raw);
  }
}

function compare(
  db: Database,
  query: Knex.QueryBuilder,
  field: Field,
  column: string,
  operator: string | undefined,
  raw: unknown,
): void {
  if (field.kind === 'list') {
    for (const item of [raw].flat()) query.whereRaw('FIND_IN_SET(?, ??)', [operand(db, field.item, item), column]);
  } else if (Array.isArray(raw) && !operator)
    query.whereIn(
      column,
      raw.map((one) => operand(db, field, one)),
    );
  else {
    const value = operand(db, field, raw);
    if (value === null && operator === '<>') query.whereNotNull(column);
    else if (value === null) query.whereNull(column);
    else query.where(column, operator ?? '=', value);
  }
}

const orderOf = (screen: Screen, asked: readonly string[]): readonly string[] =>
  asked.length > 0 ? asked : (screen.order ?? screen.key);

export function applyOrder(query: Knex.QueryBuilder, screen: Screen, asked: readonly string[], filter: Filter): void {
  const order = orderOf(screen, asked);
  for (const term of order) {
    const [name, direction] = term.startsWith('-') ? [term.slice(1), 'desc'] : [term, 'asc'];
    if (name === 'name' && screen.fields.name?.origin === 'shown')
      query.orderByRaw(`(SELECT name FROM employees WHERE employees.employee_id = ??) ${direction}`, [
        `${screen.table}.employee_id`,
      ]);
    // MariaDB sorts the rows again, and ignores their index, if told to order them by the one schedule that they have.
    else if (name !== 'schedule' || typeof filter.schedule !== 'string')
      query.orderBy(name === 'id' || storedField(screen, name, 'sorted') ? columnName(name) : '', direction);
  }
  if (!order.some((term) => term === 'id' || term === '-id'))
    query.orderBy('id', order[0]?.startsWith('-') ? 'desc' : 'asc');
}

/** Rows do not hold the name that they sort by. But the first n rows belong to the first n people who have any. */
async function lastNameOnPage(
  db: Database,
  screen: Screen,
  narrow: Narrow,
  page: ListQuery,
): Promise<string | undefined> {
  const { name, employeeId } = screen.fields;
  if (orderOf(screen, page.order)[0] !== 'name' || name?.origin !== 'shown' || !employeeId?.required) return undefined;
  const last = await db('employees')
    .whereIn('employee_id', db(screen.table).select('employee_id').modify(narrow))
    .orderBy('name')
    .offset(page.offset + page.limit - 1)
    .first('name');
  return last?.name;
}

async function count(db: Database, screen: Screen, narrow: Narrow): Promise<number> {
  const [row] = await db(screen.table).count({ total: '*' }).modify(narrow);
  return Number(row?.total);
}

/** A post changes the tables, and so starts these afresh. */
const countsWith = memoize((_tables: Tables) => new Map<string, number>());
const MOST_COUNTS = 500;

async function totalOf({ db, store }: Reader, screen: Screen, filter: Filter, narrow: Narrow): Promise<number> {
  // A search goes by today's names, which can change at any time.
  if (!screen.posted || 'q' in filter) return count(db, screen, narrow);
  const [counts, key] = [countsWith(await store.tables(db)), screen.resource + JSON.stringify(filter)];
  const total = counts.get(key) ?? (await count(db, screen, narrow));
  if (counts.size >= MOST_COUNTS) counts.clear();
  counts.set(key, total);
  return total;
}

export async function listDocuments<Document extends Identified>(
  reader: Reader,
  screen: Screen<Document>,
  { filter, order, offset, limit }: ListQuery,
): Promise<{ documents: Document[]; total: number }> {
  const { db } = reader;
  const narrow = await narrowing(db, screen, filter);
  const lastName = await lastNameOnPage(db, screen, narrow, { filter, order, offset, limit });
  const documents = await loadDocuments(db, screen, (query) => {
    narrow(query);
    if (lastName) query.whereIn('employee_id', db('employees').where('name', '<=', lastName).select('employee_id'));
    applyOrder(query, screen, order, filter);
    query.offset(offset).limit(limit);
  });
  if (documents.length < limit && (documents.length > 0 || offset === 0))
    return { documents, total: offset + documents.length };
  return { documents, total: await totalOf(reader, screen, filter, narrow) };
}
