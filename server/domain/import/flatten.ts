// Lays records out as rows, for an export that imports again, and describes the columns of a template.
import type { Field } from '../declare/field.ts';
import { isVersioned, type Screen } from '../declare/screen.ts';
import type { Values } from '../declare/walk.ts';
import { findScreen } from '../registry.ts';
import { maskOfSealed, showAccount } from '../values/codes.ts';
import type { Cell, Table, TableColumn } from '../values/table.ts';
import { type Column, columnsOf, groupsOf, labelOf, valueAt } from './columns.ts';

export const tableColumn = ({ name: label, field }: Column): TableColumn => {
  if (field.kind === 'decimal') return { label, kind: 'decimal', decimals: field.decimals };
  if (field.kind === 'date' || field.kind === 'integer') return { label, kind: field.kind };
  return { label, width: field.kind === 'text' ? Math.min(field.size, 30) : field.kind === 'code' ? field.size : 21 };
};

/** History is exported an entry to a row. Its lines are in the reports. */
export const exportColumns = (screen: Screen): Column[] =>
  columnsOf(screen).filter(({ field, group }) => field.origin !== 'passing' && (!group || isVersioned(screen)));

function cellOf(field: Field, value: unknown): Cell {
  if (value === null) return null;
  if (field.secret) return maskOfSealed(value as string);
  if (field.kind === 'account') return showAccount(value as string);
  if (field.kind === 'flag') return value ? 'yes' : 'no';
  if (field.kind === 'list') return (value as unknown[]).join(' ') || null;
  return field.kind === 'json' ? JSON.stringify(value) : (value as Cell);
}

/** A row for each line. The record's own figures are on its first row alone, so that a column adds up rightly. */
export function rowsOf(screen: Screen, columns: readonly Column[], document: object): Cell[][] {
  const linesOf = (group: string): Values[] => (document as Values)[group] as Values[];
  const count = Math.max(1, ...groupsOf(screen).map(([group]) => linesOf(group).length));
  return Array.from({ length: count }, (_, at) =>
    columns.map(({ field, group, path }) =>
      at > 0 && !group && field.kind === 'decimal'
        ? null
        : cellOf(field, valueAt(group ? linesOf(group)[at] : document, path)),
    ),
  );
}

function valuesOf(field: Field): string {
  const table = findScreen(field.refersTo ?? '');
  switch (field.kind) {
    case 'choice':
      return Object.entries(field.values)
        .map(([value, label]) => `${value} (${label})`)
        .join(', ');
    case 'list':
      return `Up to ${field.most}, with spaces between: ${valuesOf(field.item)}`;
    case 'code':
      return `${field.expects}${table ? `, from ${table.title}` : ''}`;
    case 'text':
      return `up to ${field.size} characters`;
    case 'integer':
      return `${field.min} to ${field.max}`;
    case 'decimal':
      return `a number with up to ${field.decimals} decimals`;
    default:
      return (
        { flag: 'yes or no', account: 'such as 001-011-4A01-AA-00-00', json: 'JSON' }[field.kind as string] ?? 'a date'
      );
  }
}

/** An empty sheet to fill in, and a sheet that explains its columns. */
export function templateOf(screen: Screen): [Table, Table] {
  const columns = columnsOf(screen).filter(({ use, field }) => use === 'value' && field.element !== 'SCREEN-HASH-TOT');
  const need = ({ field, group, slot = 1 }: Column): string | null =>
    field.required && slot === 1 ? (group ? 'on each line' : 'yes') : null;
  return [
    { title: screen.title, columns: columns.map(tableColumn), rows: [] },
    {
      title: 'Guide',
      columns: Object.entries({
        Heading: 26,
        'On the screen': 34,
        'PPMS element': 18,
        Needed: 12,
        Takes: 44,
        Meaning: 90,
      }).map(([label, width]) => ({ label, width })),
      rows: columns.map((one) => [
        one.name,
        labelOf(screen, one),
        one.field.element ?? null,
        need(one),
        valuesOf(one.field),
        one.field.help,
      ]),
    },
  ];
}
