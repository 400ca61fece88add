// How declared fields are laid out as columns, and how values pass to and from them.
import { type Field, type Fields, isStored } from '../domain/declare/field.ts';
import { blankOf } from '../domain/declare/schema.ts';
import { memoize, type Values } from '../domain/declare/walk.ts';
import { formatDecimal } from '../domain/values/decimal.ts';
import { compile, quoted } from './compile.ts';
import { fromDatetime, toDatetime } from './database.ts';

export type Row = Record<string, unknown>;

export interface Column {
  name: string;
  field: Field;
  /** The field's name, with those of the groups above it. */
  path: string[];
  /** True in a numbered slot, which may be empty. */
  slotted: boolean;
  /** The source text that reads its value from a document, such as `?.["w4"]?.["form"]`. */
  access: string;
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
    const access = `?.[${quoted(name)}]`;
    if (field.kind !== 'group' && field.kind !== 'lines')
      return [{ name: columnName(name), field, path: [name], slotted: false, access }];
    const nest = (prefix: string, slotted: boolean, outer: string): Column[] =>
      columnsOf(field.fields).map((column) => ({
        ...column,
        slotted,
        name: `${prefix}_${column.name}`,
        path: [name, ...column.path],
        access: outer + column.access,
      }));
    if (field.kind === 'group') return nest(columnName(name), false, access);
    return slots(field.most).flatMap((at) => nest(`${columnName(name)}${at + 1}`, true, `${access}?.[${at}]`));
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

const filled = (all: Values[]): Values[] => all.filter((slot) => Object.values(slot).some((value) => value !== null));

function readerSource(fields: Fields, prefix: string, helper: (made: unknown) => string): string {
  const sourceOf = (field: Field, column: string): string => {
    if (!isStored(field) || (field.kind === 'lines' && field.table)) return JSON.stringify(blankOf(field));
    if (field.kind === 'group') return readerSource(field.fields, `${column}_`, helper);
    if (field.kind === 'lines')
      return `${helper(filled)}([${slots(field.most).map((at) => readerSource(field.fields, `${column}${at + 1}_`, helper))}])`;
    const stored = `row[${quoted(column)}]`;
    return `${stored} === null ? null : ${helper(valueReader(field))}(${stored})`;
  };
  return `{ ${Object.entries(fields).map(([name, field]) => `${quoted(name)}: ${sourceOf(field, prefix + columnName(name))}`)} }`;
}

/** Makes the function that turns a row into values. Lines with a table of their own come back empty. */
export const readerOf = memoize((fields: Fields): ((row: Row) => Values) => {
  const helpers: Record<string, unknown> = {};
  const source = readerSource(fields, '', (made) => {
    const name = `read${Object.keys(helpers).length}`;
    helpers[name] = made;
    return name;
  });
  return compile(`(row) => (${source})`, helpers);
});
