// Binds a file's columns to a screen's fields, and settles how each is to be read.
import { Unreadable } from '../declare/read-value.ts';
import type { Screen } from '../declare/screen.ts';
import type { Tables } from '../declare/tables.ts';
import type { CalendarDate } from '../values/calendar.ts';
import { MASK, mask } from '../values/codes.ts';
import { type CellReader, cellReader } from './cells.ts';
import { type Column, columnsOf, labelOf } from './columns.ts';
import { digitOrderOf } from './dates.ts';
import type { Findings } from './findings.ts';
import type { Heading } from './headings.ts';
import { decimalMarkOf } from './numbers.ts';
import { IMPORT_MESSAGES, type ImportOptions, type MatchedColumn } from './outcome.ts';
import type { Sheet, SheetRow } from './sheet.ts';

export interface Bound {
  heading: string;
  at: number;
  column: Column;
  read: CellReader;
}

export interface Situation {
  screen: Screen;
  options: ImportOptions;
  tables: Tables;
  today: CalendarDate;
  findings: Findings;
  /** A secret as it would be stored. Equal secrets seal alike. */
  seal(secret: string): string;
}

const matchOf = ({ candidates }: Heading): Column | undefined => (candidates.length === 1 ? candidates[0] : undefined);

/** A cell as it may be shown again. A column that is not understood could hold anything. */
export function discreet(screen: Screen, heading: Heading | undefined, cell: string): string {
  const field = heading && matchOf(heading)?.field;
  if (cell === '' || cell.startsWith(MASK) || (field && !field.secret)) return cell;
  if (field?.kind === 'text' || screen.kind === 'system') return '';
  return field
    ? mask(cell)
    : cell.replace(/\d[\d -]{5,}\d/g, (digits) => (/^\d{4}-\d\d-\d\d$/.test(digits) ? digits : mask(digits)));
}

export function describe(screen: Screen, heading: Heading, rows: readonly SheetRow[]): MatchedColumn {
  const column = matchOf(heading);
  const first = rows.find((row) => row.cells[heading.at])?.cells[heading.at] ?? '';
  return {
    heading: heading.text,
    field: column?.name ?? null,
    state: heading.isLeftOut ? 'leftOut' : !column ? 'unknown' : column.use === 'readOnly' ? 'readOnly' : 'matched',
    example: discreet(screen, heading, first).slice(0, 40) || null,
  };
}

/** The columns without which no row could be saved. An update needs only the key. */
function missingColumns({ screen, options }: Situation, present: readonly Column[]): Column[] {
  const isUsed = (group: string): boolean =>
    present.some((one) => one.group === group && one.use === 'value' && !one.across) ||
    (screen.fields[group]?.required === true && !present.some((one) => one.group === group));
  return columnsOf(screen).filter((column) => {
    const { name, field, group, slot = 1, use } = column;
    if (use !== 'value' || present.includes(column) || (name === 'schedule' && options.schedule)) return false;
    if (options.update) return !group && screen.key.includes(name) && field.initial === undefined;
    return field.required && slot === 1 && (!group || isUsed(group));
  });
}

export function checkHeadings(situation: Situation, headings: readonly Heading[], row: number): void {
  const { screen, options, findings } = situation;
  const refuse = (column: string, message: string): void =>
    findings.raise(IMPORT_MESSAGES.columns, row, column, message);
  const taken = new Map<Column, string>();
  for (const heading of headings.filter((one) => !one.isLeftOut)) {
    const [{ text, candidates }, column] = [heading, matchOf(heading)];
    const names = candidates.map((one) => one.name).join(' or ');
    if (!column && names) refuse(text, `The column "${text}" could be ${names}. Choose which.`);
    else if (!column)
      refuse(text, `The column "${text}" is no field of ${screen.title}. Choose its field, or leave it out.`);
    else if (taken.has(column) && column.use !== 'readOnly')
      refuse(
        text,
        `The columns "${taken.get(column)}" and "${text}" are both ${column.name}. Change or leave out one.`,
      );
    else taken.set(column, text);
  }
  for (const column of missingColumns(situation, [...taken.keys()]))
    refuse(
      column.name,
      `The file has no column for ${labelOf(screen, column)} (${column.name}).${column.name === 'schedule' ? ' Add one, or choose the schedule.' : ''}`,
    );
  for (const text of Object.keys(options.columns ?? {}))
    if (!headings.some((one) => one.text === text))
      findings.notes.add(`The file has no column "${text.slice(0, 80)}".`);
}

function* cellsUnder(rows: readonly SheetRow[], headings: readonly Heading[]): Generator<string> {
  for (const { cells } of rows) for (const { at } of headings) if (cells[at]) yield cells[at];
}

export function bind(situation: Situation, sheet: Sheet, headings: readonly Heading[], headAt: number): Bound[] {
  const { options, tables, today, findings } = situation;
  const [head, rows] = [sheet.rows[headAt]?.number ?? null, sheet.rows.slice(headAt + 1)];
  const figures = headings.filter((one) => matchOf(one)?.field.kind === 'decimal');
  const usual = options.decimalMark ?? decimalMarkOf(sheet.delimiter, cellsUnder(rows, figures));
  if (usual === 'comma' && !options.decimalMark) findings.notes.add('Numbers were read with a decimal comma.');

  return headings.flatMap((heading): Bound[] => {
    const column = matchOf(heading);
    if (!column) return [];
    const { field } = column;
    // A workbook's own numbers are written out with a point, whatever its text has.
    const mark = sheet.numeric.has(heading.at) ? 'point' : usual;
    const note = (text: string): void => void findings.notes.add(`${heading.text}: ${text}`);
    const isAsked = field.kind === 'date' && column.use === 'value' && !options.dateOrder;
    const found = isAsked ? digitOrderOf(cellsUnder(rows, [heading]), heading.isElement, today) : 'mdy';
    if (found instanceof Unreadable)
      findings.raise(IMPORT_MESSAGES.cell, head, heading.text, `The column "${heading.text}" ${found.reason}.`);
    if (found === 'excel') note('Numbers were read as Excel dates, so 46203 is 06/30/2026.');
    const dates = {
      chosen: options.dateOrder,
      digits: options.dateOrder ?? (found instanceof Unreadable ? 'mdy' : found),
      today,
      isPast: field.past === true,
      isEnd: column.path.at(-1) === 'endDate' && !field.required,
    };
    return [{ heading: heading.text, at: heading.at, column, read: cellReader(field, { tables, mark, dates, note }) }];
  });
}
