// Reads the sheets of a workbook. Its XML is regular enough to scan, which is many times faster than building a tree.
import { setImmediate as breathe } from 'node:timers/promises';
import { BadFile, LIMITS } from '../../domain/import/outcome.ts';
import { addRow, type Sheet, type SheetRow, TITLE_ROWS, tooManyColumns } from '../../domain/import/sheet.ts';
import { damagedWorkbook, unzip } from './unzip.ts';
import { type Look, lookOf, numberText } from './xlsx-cells.ts';

const PIECE_BYTES = 1 << 20;
const TAG = /<(\/?)(?:\w+:)?(\w+)([^<>]*)>([^<]*)/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

interface Tag {
  name: string;
  isEnd: boolean;
  isEmpty: boolean;
  attributes: string;
  /** The text that follows it. */
  text: string;
}

const unescaped = (text: string): string =>
  text.replace(/&(#x?)?(\w{1,7});|_x([\dA-F]{4})_/gi, (whole, numeric, name, unit) => {
    if (unit) return String.fromCharCode(Number.parseInt(unit, 16));
    const point = numeric && Number.parseInt(name, numeric === '#' ? 10 : 16);
    return numeric ? (point <= 0x10ffff ? String.fromCodePoint(point) : whole) : (ENTITIES[name] ?? whole);
  });

const PATTERNS = new Map<string, RegExp>();
function attribute({ attributes }: Tag, name: string): string | undefined {
  if (!PATTERNS.has(name)) PATTERNS.set(name, new RegExp(`[\\s:]${name}=(?:"([^"]*)|'([^']*))`));
  const found = PATTERNS.get(name)?.exec(attributes);
  return found?.[1] ?? found?.[2];
}

/** Calls `visit` for each tag, until it answers true. */
async function scan(xml: Buffer | undefined, visit: (tag: Tag) => unknown): Promise<void> {
  for (let at = 0; xml && at < xml.length; await breathe()) {
    const next = xml.indexOf('<', at + PIECE_BYTES);
    const piece = xml.toString('utf8', at, next < 0 ? xml.length : next);
    at = next < 0 ? xml.length : next;
    for (const [, slash, name = '', attributes = '', text = ''] of piece.matchAll(TAG))
      if (visit({ name, isEnd: slash === '/', isEmpty: attributes.endsWith('/'), attributes, text }) === true) return;
  }
}

async function sharedStrings(xml: Buffer | undefined): Promise<string[]> {
  const strings: string[] = [];
  let isPhonetic = false;
  await scan(xml, ({ name, isEnd, isEmpty, text }) => {
    if (name === 'rPh') isPhonetic = !isEnd;
    else if (name === 'si' && !isEnd) strings.push('');
    else if (name === 't' && !isEnd && !isEmpty && !isPhonetic) strings[strings.length - 1] += unescaped(text);
  });
  return strings;
}

async function looksOf(xml: Buffer | undefined): Promise<Look[]> {
  const [custom, looks] = [new Map<string, string>(), [] as Look[]];
  let isInCells = false;
  await scan(xml, (tag) => {
    const id = attribute(tag, 'numFmtId') ?? '0';
    if (tag.name === 'numFmt' && !tag.isEnd) custom.set(id, unescaped(attribute(tag, 'formatCode') ?? ''));
    else if (tag.name === 'cellXfs') isInCells = !tag.isEnd;
    else if (tag.name === 'xf' && isInCells && !tag.isEnd) looks.push(lookOf(id, custom.get(id)));
  });
  return looks;
}

interface Book {
  strings: string[];
  looks: Look[];
  isFrom1904: boolean;
}

const positionOf = (reference: string): number =>
  [...reference.replace(/\d+$/, '')].reduce((at, letter) => at * 26 + letter.charCodeAt(0) - 64, 0) - 1;

async function readSheet(xml: Buffer | undefined, { strings, looks, isFrom1904 }: Book, most: number): Promise<Sheet> {
  const [rows, numeric, notes] = [[] as SheetRow[], new Set<number>(), new Set<string>()];
  let [number, at, type, look, isWhole] = [0, -1, 'n', 'plain' as Look, false];
  let cells: string[] = [];
  const put = (text: string): void => {
    if (text !== '' && at >= LIMITS.columns) throw tooManyColumns();
    if (at < LIMITS.columns) cells[at] = text;
  };
  await scan(xml, (tag) => {
    const { name, isEnd, isEmpty, text } = tag;
    if (name === 'sheetData') isWhole = isEnd || isEmpty;
    else if (name === 'row' && isEnd) addRow(rows, number, cells);
    else if (isEnd) return false;
    else if (name === 'row') {
      [number, at, cells] = [Number(attribute(tag, 'r') ?? number + 1), -1, []];
      if (/^(1|true)$/.test(attribute(tag, 'hidden') ?? ''))
        notes.add('The sheet has hidden rows. They were read too.');
    } else if (name === 'c') {
      const reference = attribute(tag, 'r');
      at = reference ? positionOf(reference) : at + 1;
      [type, look] = [attribute(tag, 't') ?? 'n', looks[Number(attribute(tag, 's') ?? 0)] ?? 'plain'];
    }
    // A formula that was never worked out has no value, which must not pass for a blank.
    else if (name === 'f') put('#FORMULA!');
    else if (name === 't' && !isEmpty) put((cells[at] ?? '') + unescaped(text));
    else if (name === 'v' && type === 'n') {
      if (text !== '' && look === 'plain') numeric.add(at);
      if (text !== '') put(numberText(text, look, isFrom1904));
    } else if (name === 'v')
      put(type === 's' ? (strings[Number(text)] ?? '#REF!') : type === 'b' ? String(text === '1') : unescaped(text));
    return isWhole || rows.length >= most;
  });
  if (!isWhole && rows.length < most) throw damagedWorkbook();
  return { rows, delimiter: null, numeric, endsAbruptly: false, notes: [...notes] };
}

export interface Worksheet {
  name: string;
  /** Its first rows, to tell it from the others by. */
  top: SheetRow[];
  read(): Promise<Sheet>;
}

/** The sheets that are neither hidden nor empty. */
export async function readWorkbook(bytes: Buffer): Promise<Worksheet[]> {
  const parts = await unzip(bytes, (name) => /^xl\/(worksheets\/|_rels\/)?[^/]+\.(xml|rels)$/.test(name));
  if (!parts.has('xl/workbook.xml'))
    throw new BadFile('This is a zip file, but no xlsx workbook. Save it as xlsx or CSV.');
  const targets = new Map<string | undefined, string>();
  await scan(parts.get('xl/_rels/workbook.xml.rels'), (tag) =>
    targets.set(attribute(tag, 'Id'), `xl/${attribute(tag, 'Target')?.replace(/^\/?xl\//, '')}`),
  );
  const [strings, looks] = [
    await sharedStrings(parts.get('xl/sharedStrings.xml')),
    await looksOf(parts.get('xl/styles.xml')),
  ];
  const book: Book = { strings, looks, isFrom1904: false };
  const listed: Tag[] = [];
  await scan(parts.get('xl/workbook.xml'), (tag) => {
    if (tag.name === 'workbookPr' && !tag.isEnd)
      book.isFrom1904 ||= /^(1|true)$/.test(attribute(tag, 'date1904') ?? '');
    if (tag.name === 'sheet' && !tag.isEnd && !/hidden/i.test(attribute(tag, 'state') ?? '')) listed.push(tag);
  });
  const sheets: Worksheet[] = [];
  for (const tag of listed) {
    const xml = parts.get(targets.get(attribute(tag, 'id')) ?? '');
    const top = xml ? (await readSheet(xml, book, TITLE_ROWS)).rows : [];
    const read = (): Promise<Sheet> => readSheet(xml, book, Number.POSITIVE_INFINITY);
    if (top.length > 0) sheets.push({ name: unescaped(attribute(tag, 'name') ?? ''), top, read });
  }
  return sheets;
}
