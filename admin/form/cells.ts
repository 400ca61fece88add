// The columns of a line grid, and rows pasted into them.
import { type Field, type Fields, isTyped } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { tidied, withValue } from './typed.ts';

export interface Cell {
  /** Within the line, such as `earnings.1.hours`. */
  path: string;
  label: string;
  field: Field;
  /** For the first cell of an inner line after the first: the inner lines' name. */
  opens?: string;
}

/** The record's links and bookkeeping, which pages show in other ways. */
export const isPlumbing = (name: string, fields: Fields): boolean =>
  ['employeeRecord', 'highestSeverity'].includes(name) || (name === 'name' && fields.name?.origin === 'shown');

/** Inner lines, such as a time line's three kinds of hours, are spread across the row. */
export const cellsOf = (fields: Fields): Cell[] =>
  Object.entries(fields).flatMap(([name, field]): Cell[] => {
    if (isPlumbing(name, fields)) return [];
    if (field.kind !== 'lines') return [{ path: name, label: field.label, field }];
    return Array.from({ length: field.most }, (_, at) =>
      cellsOf(field.fields).map((cell, place) => ({
        ...cell,
        path: `${name}.${at}.${cell.path}`,
        label: at === 0 ? cell.label : `${cell.label} ${at + 1}`,
        opens: at > 0 && place === 0 ? name : undefined,
      })),
    ).flat();
  });

/** A column's share of the grid's width. */
export function widthOf({ field, path }: Cell): number {
  if (/\.[1-9]\./.test(path)) return 8;
  if (field.kind === 'account') return 24;
  if (field.refersTo === 'employees') return 30;
  if (field.refersTo) return field.required ? 18 : 12;
  if (field.kind === 'text') return Math.min(Math.max(field.size, 10) * 0.7, 40);
  if (field.kind === 'code') return Math.max(8, Math.min(field.size + 3, 16));
  return { date: 13, choice: 14, decimal: 11, list: 14 }[field.kind as string] ?? 8;
}

function pastedValue(field: Field, text: string): unknown {
  if (field.kind !== 'flag') return tidied(field, text);
  return /^(y|yes|true|x|1)$/i.test(text);
}

/** Puts spreadsheet rows into lines, from one cell right and down. It takes all of them, or says why it cannot. */
export function pasteRows(
  lines: Values[],
  cells: readonly Cell[],
  most: number,
  from: { line: number; path: string },
  text: string,
  keepsBlankRows = false,
): Values[] | string {
  const typed = cells.filter((cell) => isTyped(cell.field));
  const targets = typed.slice(typed.findIndex((cell) => cell.path === from.path));
  const rows = text
    .trimEnd()
    .split(/\r\n|\r|\n/)
    .filter((row) => keepsBlankRows || row.trim() !== '')
    .map((row) =>
      row
        .trimEnd()
        .split('\t')
        .map((one) => one.trim()),
    );
  if (rows[0]?.every((one, at) => one.toLowerCase() === targets[at]?.label.toLowerCase())) rows.shift();
  if (from.line + rows.length > most) return `Nothing was pasted: there can be at most ${most} lines.`;
  if (rows.some((row) => row.length > targets.length))
    return `Nothing was pasted: the rows have more columns than the ${targets.length} from ${targets[0]?.label} on.`;
  const pasted = [...lines];
  for (const [down, row] of rows.entries()) {
    pasted[from.line + down] = targets
      .slice(0, row.length)
      .reduce(
        (line, { path, field }, at) => withValue(line, path, pastedValue(field, row[at] ?? '')),
        pasted[from.line + down] ?? {},
      );
  }
  return pasted;
}
