// A file as rows of text, whatever its format was.
import { BadFile, LIMITS } from './outcome.ts';

export interface SheetRow {
  /** As a spreadsheet numbers it. */
  number: number;
  /** Trimmed. A workbook's dates, times and percents are written out, as in `2026-06-30`, `7:30` and `50%`. */
  cells: string[];
}

export interface Sheet {
  /** Blank rows are left out. */
  rows: SheetRow[];
  /** Null for a workbook. */
  delimiter: string | null;
  /** The columns in which a workbook holds numbers rather than text. */
  numeric: ReadonlySet<number>;
  /** The last row has no line end, as when a file is cut short. */
  endsAbruptly: boolean;
  notes: string[];
}

/** How many rows can stand above the headings. */
export const TITLE_ROWS = 30;

/** How many of a screen's fields the best row of headings among these names. */
export type Judge = (rows: readonly SheetRow[]) => number;

export const tooManyRows = (): BadFile =>
  new BadFile(`The file has more than ${LIMITS.rows.toLocaleString('en-US')} rows. Split it, and import each part.`);
export const tooManyColumns = (): BadFile => new BadFile(`The file has more than ${LIMITS.columns} columns.`);

export const columnLetters = (at: number): string =>
  (at >= 26 ? columnLetters(Math.floor(at / 26) - 1) : '') + String.fromCharCode(65 + (at % 26));

/** Adds a row unless it is blank. */
export function addRow(rows: SheetRow[], number: number, raw: readonly (string | undefined)[]): void {
  const cells = Array.from(raw, (cell) => cell?.replace(/[\u200b\ufeff]/g, '').trim() ?? '');
  const last = cells.findLastIndex(Boolean);
  if (last < 0) return;
  if (last >= LIMITS.columns) throw tooManyColumns();
  if (rows.push({ number, cells: cells.slice(0, LIMITS.columns) }) > LIMITS.rows + TITLE_ROWS) throw tooManyRows();
}
