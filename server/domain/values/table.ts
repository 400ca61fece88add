// A table of figures, described once so that a screen, a PDF and a spreadsheet can each show it.
import { type CalendarDate, showDate } from './calendar.ts';
import { formatDecimal, show } from './decimal.ts';

export interface TableColumn {
  label: string;
  /** Text unless it says otherwise. A decimal's cells are scaled integers; a date's are `YYYY-MM-DD`. */
  kind?: 'text' | 'integer' | 'decimal' | 'date';
  /** Of a decimal. Two unless it says otherwise. */
  decimals?: number;
  /** About how many characters it needs. */
  width?: number;
  /** Where people read the table, it is shown once above the rows that share it. */
  band?: boolean;
}

export type Cell = string | number | null;
export type Rows<Row> = Iterable<Row> | AsyncIterable<Row>;

export interface Table {
  title: string;
  columns: readonly TableColumn[];
  rows: Rows<readonly Cell[]>;
}

export const isNumeric = ({ kind }: TableColumn): boolean => kind === 'decimal' || kind === 'integer';

export const widthOf = (column: TableColumn): number =>
  column.width ?? { text: 20, integer: 7, decimal: 13, date: 11 }[column.kind ?? 'text'];

/** The form that programs read. */
export const plainCell = (column: TableColumn, cell: Cell): string =>
  typeof cell === 'number' && column.kind === 'decimal' ? formatDecimal(cell, column.decimals) : String(cell ?? '');

/** The form that people read. */
export function shownCell(column: TableColumn, cell: Cell): string {
  if (cell === null) return '';
  if (column.kind === 'date') return showDate(cell as CalendarDate);
  return typeof cell === 'number' && column.kind === 'decimal' ? show(cell, column.decimals) : String(cell);
}

/** The line above the rows that share their band columns. A figure or a date comes with its label. */
export const bandOf = (columns: readonly TableColumn[], cells: readonly Cell[]): string =>
  columns
    .flatMap((column, at) => {
      const cell = cells[at] ?? null;
      if (!column.band || cell === null) return [];
      return (column.kind ?? 'text') === 'text' ? String(cell) : `${column.label} ${shownCell(column, cell)}`;
    })
    .join(' · ');
