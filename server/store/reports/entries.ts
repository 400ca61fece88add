// Reads a run's entries: whole, a slice at a time, or added up by the database.
import type { Knex } from 'knex';
import type { Movable } from '../../domain/pay/sources.ts';
import { type Payment, payments, runPayments } from '../../domain/screens/history/payments.ts';
import { groupBy, known } from '../../domain/values/collections.ts';
import { type Money, parseDecimal } from '../../domain/values/decimal.ts';
import { columnName } from '../columns.ts';
import { loadDocuments } from '../load.ts';
import { idRange } from '../run/ids.ts';
import { isPreview, type RunScope } from './scope.ts';

/** The entries that move money, by name. An entry of any other type, such as an opening balance, moves none. */
export const MONEY_ENTRIES = {
  CUR: 'Payroll',
  CAN: 'Cancellation',
  OVP: 'Overpayment',
  HND: 'Handdrawn check',
  EXP: 'Expense transfer',
} as const;
export type EntryType = keyof typeof MONEY_ENTRIES;
export const ENTRY_TYPES = Object.keys(MONEY_ENTRIES) as EntryType[];

const SLICE = 400;

/** The run's entries as `entry`. Those that a post held are left out; `posting` has the numbers of the rest. */
export function entryQuery(scope: RunScope, types: readonly EntryType[] = ENTRY_TYPES): Knex.QueryBuilder {
  const query = scope
    .db('payments as entry')
    .whereBetween('entry.id', idRange(scope.run.id))
    .whereIn('entry.transaction_type', types);
  return isPreview(scope) ? query : query.join('postings as posting', 'posting.id', 'entry.id');
}

/** Adds a table of lines, as `line`. */
export const withLines = (query: Knex.QueryBuilder, table: string): Knex.QueryBuilder =>
  query.join(`payment_${table} as line`, 'line.parent_id', 'entry.id');

export interface Selection {
  types?: readonly EntryType[];
  narrow?(query: Knex.QueryBuilder): unknown;
  /** The groups of lines to read. */
  lines: readonly (keyof Payment)[];
  order?: readonly string[];
}

export const BY_NAME = ['entry.name', 'entry.employee_id', 'entry.transaction_number'];

export async function* entrySlices(scope: RunScope, selection: Selection): AsyncGenerator<Payment[]> {
  const query = entryQuery(scope, selection.types).orderBy([...(selection.order ?? BY_NAME)]);
  selection.narrow?.(query);
  const ids = ((await query.select('entry.id')) as { id: string }[]).map((row) => String(row.id));
  for (let at = 0; at < ids.length; at += SLICE) {
    const some = ids.slice(at, at + SLICE);
    const screen = isPreview(scope) ? runPayments : payments;
    const loaded = await loadDocuments(scope.db, screen, (found) => found.whereIn('id', some), selection.lines);
    const byId = groupBy(loaded, (entry) => entry.id);
    yield some.map((id) => known(byId.get(id)?.[0], 'an entry of the run'));
  }
}

export async function* entriesOf(scope: RunScope, selection: Selection): AsyncGenerator<Payment> {
  for await (const slice of entrySlices(scope, selection)) yield* slice;
}

/** Keeps the entries that have such a line. */
export const havingLine =
  (table: string, narrow: (lines: Knex.QueryBuilder) => unknown = () => undefined) =>
  (query: Knex.QueryBuilder): unknown =>
    query.whereExists((lines) => void narrow(lines.from(`payment_${table}`).whereRaw('parent_id = entry.id')));

/** How a row names its entry, and leads to it. */
export const aboutEntry = (entry: Payment) => ({
  payment: entry.id,
  name: entry.name,
  employeeId: entry.employeeId,
  entry: MONEY_ENTRIES[entry.transactionType as EntryType],
  number: entry.number,
});

/** Groups by some columns and adds up others, all of two decimals. Each is given as `table.fieldName`. */
export async function addUp<Row>(
  query: Knex.QueryBuilder,
  by: readonly string[],
  sums: readonly string[],
): Promise<Row[]> {
  const nameOf = (column: string): string => column.slice(column.indexOf('.') + 1);
  const aliased = (columns: readonly string[]) =>
    Object.fromEntries(columns.map((one) => [nameOf(one), columnName(one)]));
  const keys = by.map(columnName);
  const rows: Record<string, unknown>[] = await query
    .select(aliased(by))
    .sum(aliased(sums))
    .groupBy(keys)
    .orderBy(keys);
  for (const row of rows)
    for (const name of sums.map(nameOf)) row[name] = known(parseDecimal(String(row[name] ?? 0), 2), 'a sum');
  return rows as Row[];
}

/** The columns that say where a deduction line moves its amount. */
export const MOVE = ['line.type', 'line.source', 'line.adjustmentType'];
export type Moved = Movable & { code: string; amount: Money };
