// Reads CSV and TSV, in whichever encoding and with whichever separator it was saved.
import { isUtf8 } from 'node:buffer';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate as breathe } from 'node:timers/promises';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseAtOnce } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { BadFile, LIMITS } from '../../domain/import/outcome.ts';
import { addRow, type Judge, type Sheet, type SheetRow, TITLE_ROWS, tooManyRows } from '../../domain/import/sheet.ts';
import { unguarded } from './csv.ts';

const DELIMITERS = [',', '\t', ';', '|'];
const PIECE_BYTES = 1 << 16;
/** A spreadsheet can save all of its rows, blank ones too. */
const MOST_LINES = 1_100_000;
const RESAVE = 'Save it as CSV UTF-8 or as xlsx.';

function wideEncodingOf(bytes: Buffer): string | null {
  const start = bytes.toString('hex', 0, 4);
  const marked = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' };
  const byMark = Object.entries(marked).find(([mark]) => start.startsWith(mark));
  return byMark?.[1] ?? (/^..00..00/.test(start) ? 'utf-16le' : /^00..00../.test(start) ? 'utf-16be' : null);
}

function decode(bytes: Buffer, notes: string[]): string {
  const wide = wideEncodingOf(bytes);
  if (wide || isUtf8(bytes)) return iconv.decode(bytes, wide ?? 'utf-8');
  if (/[\xc3-\xc5][\x80-\xbf]|\xe2\x80|^\xef\xbb\xbf/.test(bytes.toString('latin1')))
    throw new BadFile(`The file mixes UTF-8 with another encoding, so some letters would be garbled. ${RESAVE}`);
  const text = iconv.decode(bytes, 'windows-1252');
  const sample = /\p{L}{0,20}[^\0-\x7f]\p{L}{0,20}/u.exec(text.slice(Math.max(0, text.search(/[^\0-\x7f]/) - 20)))?.[0];
  notes.push(`The file is not UTF-8, so it was read as Windows-1252. Check that "${sample}" is spelled rightly.`);
  return text;
}

/** Counts lines before any is parsed, so that too long a file is refused at once. */
function checkLength(text: string): void {
  const [line, value] = [/[^\r\n]*(?:\r\n?|\n)/y, /[^\s,;|"]/];
  let [lines, filled] = [0, 0];
  for (let found = line.exec(text); found; found = line.exec(text)) {
    if (value.test(found[0])) filled += 1;
    if (++lines > MOST_LINES || filled > LIMITS.rows + TITLE_ROWS) throw tooManyRows();
  }
}

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  max_record_size: PIECE_BYTES,
});

const firstRows = (text: string, delimiter: string): string[][] =>
  parseAtOnce(text.slice(0, PIECE_BYTES / 2), { ...optionsFor(delimiter), skip_records_with_error: true, to: 100 });

/** The separator under which the headings make most sense or, failing that, the commonest. */
function delimiterOf(text: string, judge: Judge): string {
  const start = text.slice(0, PIECE_BYTES / 2);
  const ranks = DELIMITERS.map((delimiter) => {
    const rows: SheetRow[] = [];
    for (const cells of firstRows(text, delimiter)) addRow(rows, 0, cells.slice(0, LIMITS.columns));
    return judge(rows) * PIECE_BYTES + start.split(delimiter).length;
  });
  return DELIMITERS[ranks.indexOf(Math.max(...ranks))] ?? ',';
}

async function* piecesOf(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    yield bytes.subarray(at, at + PIECE_BYTES);
    await breathe();
  }
}

export async function readText(bytes: Buffer, judge: Judge): Promise<Sheet> {
  const notes: string[] = [];
  // Old DOS programs end a file with Ctrl-Z, and Excel lets a first line name the separator.
  const whole = decode(bytes, notes).replace(/\cZ$/, '');
  if (whole.includes('\0')) throw new BadFile(`This is not a text file or a workbook. ${RESAVE}`);
  if (/^\s*(<[!?a-z]|[[{]\s*["{])/i.test(whole.slice(0, 200)))
    throw new BadFile(`This is a web page, XML or JSON. ${RESAVE}`);
  checkLength(whole);
  const [declared = '', named] = /^"?sep=(.)"?(?=[\r\n])/i.exec(whole.slice(0, 10)) ?? [];
  const text = whole.slice(declared.length);
  const delimiter = named ?? delimiterOf(text, judge);
  const rows: SheetRow[] = [];
  // The parser builds an error for each row that is not as wide as the first, which under a title is every row.
  const rowZero = `${delimiter.repeat((firstRows(text, delimiter).at(-2)?.length ?? 1) - 1)}\n`;
  let number = -1;
  const keep = (cells: string[]): null => {
    addRow(rows, ++number, cells.map(unguarded));
    return null;
  };
  try {
    await pipeline(
      Readable.from(piecesOf(Buffer.from(rowZero + text))),
      parse({ ...optionsFor(delimiter), on_record: keep }).resume(),
    );
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new BadFile(
      `Row ${number + 1} has a quote that is never closed, or is far too long. The file may be cut short.`,
    );
  }
  return { rows, delimiter, numeric: new Set(), endsAbruptly: !/[\r\n]/.test(text.slice(-1)), notes };
}
