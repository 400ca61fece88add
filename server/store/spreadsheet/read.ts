// Reads a file by what it holds, whatever it is called.
import { BadFile } from '../../domain/import/outcome.ts';
import type { Judge, Sheet } from '../../domain/import/sheet.ts';
import { readText } from './read-text.ts';
import { readWorkbook, type Worksheet } from './read-xlsx.ts';

const OTHER_KINDS = {
  d0cf11e0: 'This is an old xls workbook, or one with a password. Save it as xlsx with no password, or as CSV.',
  '25504446': 'This is a PDF. Import the spreadsheet that it was printed from.',
  '1f8b': 'This file is compressed. Unpack it first.',
};

/** The sheet that is named, or else the only one whose headings are the screen's. */
function choose(sheets: readonly Worksheet[], judge: Judge, name: string | null): Worksheet {
  const scores = sheets.map((sheet) => judge(sheet.top));
  const [chosen, rival] = sheets.filter((sheet, at) =>
    name
      ? sheet.name.toLowerCase() === name.toLowerCase()
      : sheets.length === 1 || (scores[at] ?? 0) * 2 > Math.max(...scores),
  );
  if (chosen && !rival) return chosen;
  if (sheets.length === 0) throw new BadFile('The workbook is empty.');
  throw new BadFile(`Choose the sheet to import: ${sheets.map((sheet) => sheet.name).join(', ')}.`);
}

/** `names` is filled with a workbook's sheets, even if none can be chosen. */
export async function readSpreadsheet(
  bytes: Buffer,
  judge: Judge,
  name: string | null,
  names: string[],
): Promise<Sheet> {
  const start = bytes.toString('hex', 0, 4);
  const other = Object.entries(OTHER_KINDS).find(([mark]) => start.startsWith(mark));
  if (other) throw new BadFile(other[1]);
  if (start !== '504b0304') return readText(bytes, judge);
  const sheets = await readWorkbook(bytes);
  names.push(...sheets.map((sheet) => sheet.name));
  const chosen = choose(sheets, judge, name);
  const sheet = await chosen.read();
  if (sheets.length > 1) sheet.notes.push(`Only the sheet "${chosen.name}" was read.`);
  return sheet;
}
