// Streams a table as CSV: UTF-8, with CRLF line ends.
import { stringify } from 'csv-stringify/sync';
import { isNumeric, plainCell, type Table } from '../../domain/values/table.ts';

export const CSV_TYPE = 'text/csv; charset=utf-8';
const ROWS_AT_ONCE = 1000;

/** A spreadsheet would run text that starts so. Text that only looks guarded is guarded too, so that it reads back. */
const RUNS = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r])/;
const guarded = (text: string): string => (RUNS.test(text) ? `'${text}` : text);
/** Takes off the apostrophe that `csvOf` put before text that would run as a formula. */
export const unguarded = (text: string): string => (text.startsWith("'") && RUNS.test(text) ? text.slice(1) : text);

/** Excel needs the byte order mark to read UTF-8. Files for other systems go without. */
export async function* csvOf({ columns, rows }: Omit<Table, 'title'>, { mark = true } = {}): AsyncGenerator<string> {
  const write = (records: string[][]): string =>
    stringify(records, { record_delimiter: '\r\n', quoted_match: /[\r\n]/ });
  yield (mark ? '\ufeff' : '') + write([columns.map((column) => guarded(column.label))]);
  let waiting: string[][] = [];
  for await (const row of rows) {
    waiting.push(
      columns.map((column, at) => {
        const cell = row[at] ?? null;
        return isNumeric(column) && typeof cell === 'number' ? plainCell(column, cell) : guarded(String(cell ?? ''));
      }),
    );
    if (waiting.length < ROWS_AT_ONCE) continue;
    yield write(waiting);
    waiting = [];
  }
  if (waiting.length > 0) yield write(waiting);
}
