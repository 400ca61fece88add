// Tells a file's data from what a report prints around it: totals, repeated headings and a closing line.
import type { Screen } from '../declare/screen.ts';
import { formatDecimal, parseDecimal } from '../values/decimal.ts';
import { type Findings, rowList } from './findings.ts';
import type { Bound } from './match.ts';
import { IMPORT_MESSAGES } from './outcome.ts';
import type { Sheet, SheetRow } from './sheet.ts';

const TOTAL = /^[*\s]*((grand|report|page|sub)[- ]?)?(totals?|sum)\b|\b(sub-?)?totals?:?$/i;
const FIGURE = /^[-+($\s]*(\d[\d\s.,:]*|-)[-)%\s]*$|^\d+ \p{L}+$/u;
const SENTENCE = /^\S+( +\S+){2,}$/;

const isFigure = ({ column }: Bound): boolean => column.field.kind === 'decimal';

/** A word such as "Total" with nothing but figures, in a row that has no key that could be real. */
function isTotal(screen: Screen, { cells }: SheetRow, bound: readonly Bound[]): boolean {
  const words = cells.filter((cell) => cell && !FIGURE.test(cell));
  if (words.length !== 1 || !TOTAL.test(words[0] ?? '')) return false;
  const needed = bound.filter(({ column }) => column.field.required || screen.key.includes(column.name));
  return needed.some(({ at, column }) => !cells[at] || (cells[at] === words[0] && column.field.kind !== 'text'));
}

/** The figures of a totals row, each beside what its column adds up to. */
function compared(total: SheetRow, rows: readonly SheetRow[], bound: readonly Bound[]): [Bound, number, number][] {
  return bound.filter(isFigure).flatMap((one): [Bound, number, number][] => {
    const amountIn = (row: SheetRow): number | null => {
      const value = one.read(row.cells[one.at] ?? '');
      return typeof value === 'string' ? parseDecimal(value, PLACES) : null;
    };
    const stated = amountIn(total);
    return stated === null ? [] : [[one, stated, rows.reduce((all, row) => all + (amountIn(row) ?? 0), 0)]];
  });
}
const PLACES = 5;
const shown = (amount: number): string => formatDecimal(amount, PLACES).replace(/0{1,3}$/, '');

/** The last row may be totals with no label: figures alone, which are the sums of their columns. */
function isBareTotal(last: SheetRow, rows: readonly SheetRow[], bound: readonly Bound[]): boolean {
  if (!bound.every((one) => isFigure(one) || !last.cells[one.at]) || bound.every(isFigure)) return false;
  const figures = compared(last, rows, bound);
  return figures.length > 0 && figures.every(([, stated, worked]) => stated === worked);
}

function checkShape(sheet: Sheet, head: SheetRow, rows: readonly SheetRow[], findings: Findings): void {
  const width = head.cells.length;
  for (const { number, cells } of rows)
    if (cells.length > width && cells.findLastIndex(Boolean) >= width)
      findings.raise(
        IMPORT_MESSAGES.rows,
        number,
        null,
        `This row has more values than there are headings.${sheet.delimiter ? ' A value with the separator in it needs quotes.' : ''}`,
      );
  const short = sheet.delimiter ? rows.filter((row) => row.cells.length <= head.cells.findLastIndex(Boolean)) : [];
  if (sheet.endsAbruptly && short.length === 1 && short[0] === sheet.rows.at(-1))
    findings.raise(IMPORT_MESSAGES.file, short[0]?.number ?? null, null, 'The file stops in the middle of this row.');
  else if (short.length > 0)
    findings.notes.add(`${rowList(short)}: fewer values than headings. The rest were read as blank.`);
}

export function dataRows(
  screen: Screen,
  sheet: Sheet,
  headAt: number,
  bound: readonly Bound[],
  findings: Findings,
): SheetRow[] {
  const head = sheet.rows[headAt] as SheetRow;
  const skipped: Record<string, SheetRow[]> = { 'above the headings': sheet.rows.slice(0, headAt) };
  const skip = (why: string, row: SheetRow): false => {
    skipped[why] ??= [];
    skipped[why].push(row);
    return false;
  };
  const rows = sheet.rows.slice(headAt + 1).filter((row) => {
    if (head.cells.every((cell, at) => cell === (row.cells[at] ?? ''))) return skip('the headings again', row);
    if (/^[-=_\s]{3,}$/.test(row.cells.join(''))) return skip('a ruled line', row);
    return isTotal(screen, row, bound) ? skip('totals', row) : true;
  });
  const isRemark = ({ cells }: SheetRow): boolean =>
    bound.length > 1 &&
    cells.findLastIndex(Boolean) === 0 &&
    SENTENCE.test(cells[0] ?? '') &&
    !/^\d/.test(cells[0] ?? '');
  for (let last = rows.at(-1); last && isRemark(last); last = rows.at(-1)) skip('a closing remark', rows.pop() ?? last);
  const last = rows.at(-1);
  if (last && isBareTotal(last, rows.slice(0, -1), bound)) skip('totals', rows.pop() ?? last);

  for (const [why, some] of Object.entries(skipped))
    if (some.length > 0) findings.notes.add(`${rowList(some)}: ${why}, not imported.`);
  const total = skipped.totals?.length === 1 ? skipped.totals[0] : undefined;
  for (const [{ heading }, stated, worked] of total ? compared(total, rows, bound) : [])
    if (stated !== worked)
      findings.raise(
        IMPORT_MESSAGES.totals,
        total?.number ?? null,
        heading,
        `The total is ${shown(stated)}, but the rows add up to ${shown(worked)}. Is a row missing?`,
      );
  checkShape(sheet, head, rows, findings);
  return rows;
}
