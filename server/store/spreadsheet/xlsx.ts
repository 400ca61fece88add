// Streams tables as a workbook, a sheet for each. The same tables always give the same bytes.
import { Zip, ZipDeflate } from 'fflate';
import type { Table } from '../../domain/values/table.ts';
import { escaped, MAIN, rowXml, SHEET_END, STYLES, sheetStart, XML } from './sheet-xml.ts';

const SPREADSHEET = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
export const XLSX_TYPE = `${SPREADSHEET}.sheet`;
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
/** Excel's limit. A longer table goes on in another sheet. */
const MOST_ROWS = 1_048_576;
const CHARACTERS_AT_ONCE = 200_000;

function sheetName(title: string, taken: readonly string[]): string {
  const name = title.replace(/[\\/?*[\]:']/g, ' ').trim() || 'Sheet';
  const short = name.slice(0, 31);
  return taken.some((other) => other.toLowerCase() === short.toLowerCase())
    ? `${name.slice(0, 26)} (${taken.length + 1})`
    : short;
}

function indexParts(names: readonly string[]): Record<string, string> {
  const each = (write: (number: number, name: string) => string): string =>
    names.map((name, at) => write(at + 1, name)).join('');
  const relation = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
  const relations = (inner: string): string =>
    `${XML}<Relationships xmlns="${PACKAGE}/relationships">${inner}</Relationships>`;
  const part = (name: string, type: string): string =>
    `<Override PartName="/xl/${name}.xml" ContentType="${SPREADSHEET}.${type}+xml"/>`;
  return {
    'xl/styles.xml': STYLES,
    'xl/workbook.xml': `${XML}<workbook xmlns="${MAIN}" xmlns:r="${RELATION}"><sheets>${each((number, name) => `<sheet name="${escaped(name)}" sheetId="${number}" r:id="rId${number}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(
      each((number) => relation(`rId${number}`, 'worksheet', `worksheets/sheet${number}.xml`)) +
        relation('styles', 'styles', 'styles.xml'),
    ),
    '_rels/.rels': relations(relation('rId1', 'officeDocument', 'xl/workbook.xml')),
    '[Content_Types].xml': `${XML}<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${part('workbook', 'sheet.main')}${part('styles', 'styles')}${each((number) => part(`worksheets/sheet${number}`, 'worksheet'))}</Types>`,
  };
}

export async function* xlsxOf(tables: readonly Table[]): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  const open = (path: string): ZipDeflate => {
    const entry = Object.assign(new ZipDeflate(path, { level: 1 }), { mtime: new Date(2000, 0, 1) });
    zip.add(entry);
    return entry;
  };
  const names: string[] = [];
  const openSheet = (title: string): ZipDeflate =>
    open(`xl/worksheets/sheet${names.push(sheetName(title, names))}.xml`);

  for (const { title, columns, rows } of tables) {
    let [sheet, xml, number] = [openSheet(title), sheetStart(columns), 1];
    for await (const row of rows) {
      if (number === MOST_ROWS) {
        sheet.push(Buffer.from(xml + SHEET_END), true);
        [sheet, xml, number] = [openSheet(title), sheetStart(columns), 1];
      }
      xml += rowXml(columns, row, ++number);
      if (xml.length < CHARACTERS_AT_ONCE) continue;
      sheet.push(Buffer.from(xml));
      xml = '';
      yield* ready.splice(0);
    }
    sheet.push(Buffer.from(xml + SHEET_END), true);
  }
  for (const [path, xml] of Object.entries(indexParts(names))) open(path).push(Buffer.from(xml), true);
  zip.end();
  yield* ready;
}
