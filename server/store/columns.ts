// How declared fields are laid out as columns, and how values pass to and from them.
import { escape as quote } from 'mysql2';
import { type Field, type Fields, isStored } from '../domain/declare/field.ts';
import { blankOf } from '../domain/declare/schema.ts';
import { memoize, type Values } from '../domain/declare/walk.ts';
import { formatDecimal } from '../domain/values/decimal.ts';
import { fromDatetime, toDatetime } from './database.ts';

export type Row = Record<string, unknown>;

export interface Column {
  name: string;
  field: Field;
  /** The field's name, with those of the groups above it. */
  path: string[];
  /** True in a numbered slot, which may be empty. */
  slotted: boolean;
  get(values: Values): unknown;
}

export interface LineTable {
  name: string;
  table: string;
  fields: Fields;
}

export const columnName = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const slots = (most: number): number[] => Array.from({ length: most }, (_, at) => at);

export const columnsOf: (fields: Fields) => Column[] = memoize((fields: Fields) =>
  Object.entries(fields).flatMap(([name, field]): Column[] => {
    if (!isStored(field) || (field.kind === 'lines' && field.table)) return [];
    if (field.kind !== 'group' && field.kind !== 'lines')
      return [{ name: columnName(name), field, path: [name], slotted: false, get: (values) => values[name] }];
    const nest = (prefix: string, slotted: boolean, inner: (values: Values) => Values | undefined): Column[] =>
      columnsOf(field.fields).map((column) => ({
        ...column,
        slotted,
        name: `${prefix}_${column.name}`,
        path: [name, ...column.path],
        get(values) {
          const held = inner(values);
          return held ? column.get(held) : null;
        },
      }));
    if (field.kind === 'group') return nest(columnName(name), false, (values) => values[name] as Values);
    return slots(field.most).flatMap((at) =>
      nest(`${columnName(name)}${at + 1}`, true, (values) => (values[name] as Values[])[at]),
    );
  }),
);

export const lineTablesOf = memoize((fields: Fields): LineTable[] =>
  Object.entries(fields).flatMap(([name, field]) =>
    field.kind === 'lines' && field.table ? [{ name, table: field.table, fields: field.fields }] : [],
  ),
);

/** A value as it is bound to a query. */
export function toColumn(field: Field, value: unknown): string | number | null {
  if (value === null || value === undefined) return null;
  if (field.kind === 'decimal') return formatDecimal(value as number, field.decimals);
  if (field.kind === 'flag') return value ? 1 : 0;
  if (field.kind === 'list') return (value as unknown[]).join(',');
  if (field.kind === 'json') return JSON.stringify(value);
  return field.kind === 'instant' ? toDatetime(value as string) : (value as string | number);
}

/** Makes the function that writes a field's value as an SQL literal. */
export function literalWriter(field: Field): (value: unknown) => string {
  if (field.kind === 'decimal')
    return (value) => (value === null || value === undefined ? 'NULL' : formatDecimal(value as number, field.decimals));
  return (value) => quote(toColumn(field, value));
}

function valueReader(field: Field): (stored: string) => unknown {
  switch (field.kind) {
    // The column has exactly the field's decimals, so dropping the point gives the scaled integer.
    case 'decimal':
      return (stored) => Number(stored.replace('.', '')) + 0;
    case 'flag':
      return (stored) => Number(stored) !== 0;
    case 'integer':
      return Number;
    case 'instant':
      return fromDatetime;
    case 'json':
      return (stored) => JSON.parse(stored);
    case 'list':
      return (stored) => (stored === '' ? [] : stored.split(',').map(valueReader(field.item)));
    default:
      return String;
  }
}

function fieldReader(field: Field, column: string): (row: Row) => unknown {
  if (!isStored(field) || (field.kind === 'lines' && field.table)) return () => blankOf(field);
  if (field.kind === 'group') return makeReader(field.fields, `${column}_`);
  if (field.kind === 'lines') {
    const readers = slots(field.most).map((at) => makeReader(field.fields, `${column}${at + 1}_`));
    return (row) =>
      readers.map((read) => read(row)).filter((slot) => Object.values(slot).some((value) => value !== null));
  }
  const read = valueReader(field);
  return (row) => (row[column] === null ? null : read(row[column] as string));
}

function makeReader(fields: Fields, prefix: string): (row: Row) => Values {
  const readers = Object.entries(fields).map(([name, field]) => ({
    name,
    read: fieldReader(field, prefix + columnName(name)),
  }));
  return (row) => {
    const values: Values = {};
    for (const { name, read } of readers) values[name] = read(row);
    return values;
  };
}

/** Makes the function that turns a row into values. Lines with a table of their own come back empty. */
export const readerOf = memoize((fields: Fields) => makeReader(fields, ''));
