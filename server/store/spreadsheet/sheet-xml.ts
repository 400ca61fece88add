// The XML of a workbook's sheets and styles. Text is always a string cell, so it keeps its zeros and never runs.
import { EXCEL_DAY_ZERO } from '../../domain/import/dates.ts';
import { columnLetters } from '../../domain/import/sheet.ts';
import { type CalendarDate, daysBetween } from '../../domain/values/calendar.ts';
import { type Cell, isNumeric, plainCell, type TableColumn, widthOf } from '../../domain/values/table.ts';

export const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const STYLE = { heading: 1, text: 2, date: 3, integer: 4 };
const DECIMALS = [1, 2, 3, 4, 5];
const style = (format: number, font = 0): string =>
  `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;

export const STYLES = `${XML}<styleSheet xmlns="${MAIN}">
<numFmts count="5">${DECIMALS.map((places) => `<numFmt numFmtId="${170 + places}" formatCode="#,##0.${'0'.repeat(places)}"/>`).join('')}</numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="10">${style(0)}${style(49, 1)}${style(49)}${style(14)}${style(1)}${DECIMALS.map((places) => style(170 + places)).join('')}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** XML has no way to hold most control characters, so they are dropped. */
export const escaped = (text: string): string =>
  text.replace(/[&<>"\ufffe\uffff]|[^\P{Cc}\t\n]/gu, (found) => ENTITIES[found] ?? '');

/** The most that Excel holds in a cell. */
const MOST_CHARACTERS = 32_767;
/** Excel reads `_x0041_` as a character's number, unless its first underscore is written so too. */
const literal = (text: string): string => text.slice(0, MOST_CHARACTERS).replace(/_(?=x[\dA-F]{4}_)/gi, '_x005F_');

const textCell = (place: string, text: string, look: number): string =>
  `<c r="${place}" s="${look}" t="inlineStr"><is><t xml:space="preserve">${escaped(literal(text))}</t></is></c>`;

function cellXml(column: TableColumn, cell: Cell, place: string): string {
  if (cell === null) return '';
  if (column.kind === 'date')
    return `<c r="${place}" s="${STYLE.date}"><v>${daysBetween(EXCEL_DAY_ZERO, cell as CalendarDate)}</v></c>`;
  if (!isNumeric(column) || typeof cell !== 'number') return textCell(place, String(cell), STYLE.text);
  const look = STYLE.integer + (column.kind === 'decimal' ? (column.decimals ?? 2) : 0);
  return `<c r="${place}" s="${look}"><v>${plainCell(column, cell)}</v></c>`;
}

export const rowXml = (columns: readonly TableColumn[], cells: readonly Cell[], number: number): string =>
  `<row r="${number}">${columns.map((column, at) => cellXml(column, cells[at] ?? null, columnLetters(at) + number)).join('')}</row>`;

export function sheetStart(columns: readonly TableColumn[]): string {
  const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
  // A column's style is that of what is typed into it later, so that codes keep their zeros.
  const widths = columns.map(
    (column, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${Math.max(widthOf(column), column.label.length) + 2}" customWidth="1" style="${column.kind === 'date' ? STYLE.date : isNumeric(column) ? 0 : STYLE.text}"/>`,
  );
  const headings = columns.map((column, at) => textCell(`${columnLetters(at)}1`, column.label, STYLE.heading));
  return `${XML}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews><cols>${widths.join('')}</cols><sheetData><row r="1">${headings.join('')}</row>`;
}

export const SHEET_END = '</sheetData></worksheet>';
