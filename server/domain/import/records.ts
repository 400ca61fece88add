// Gathers the rows that share a key into one record, with its lines.
import { Unreadable } from '../declare/read-value.ts';
import type { Screen } from '../declare/screen.ts';
import type { Values } from '../declare/walk.ts';
import { chunks, groupBy } from '../values/collections.ts';
import { groupsOf } from './columns.ts';
import type { Bound, Situation } from './match.ts';
import { IMPORT_MESSAGES } from './outcome.ts';
import type { SheetRow } from './sheet.ts';

/** The values under some columns. A cell that is blank, or could not be read, is null. */
export type Cells = Map<Bound, unknown>;

export interface FileLine {
  row: number;
  cells: Cells;
  /** Its code, if a heading gave it. */
  across?: Values;
}

export interface FileRecord {
  rows: SheetRow[];
  /** The values that find a stored record, or null if the file does not give them all. */
  key: Values | null;
}

export interface ReadRecord extends FileRecord {
  head: Cells;
  lines: Map<string, FileLine[]>;
  /** Whether a cell could not be read, or its rows disagree. */
  isSpoiled: boolean;
}

/** A screen with no key knows its records by id, unless it has only the one. */
export const keyNames = ({ key, operations }: Screen): readonly string[] =>
  key.length === 0 && operations.includes('add') ? ['id'] : key;

export function gather(
  { screen, options }: Situation,
  bound: readonly Bound[],
  rows: readonly SheetRow[],
): FileRecord[] {
  const names = keyNames(screen);
  const readers = names.map((name) => {
    const [one, field] = [bound.find(({ column }) => column.name === name), screen.fields[name]];
    const blank = (name === 'schedule' ? options.schedule : field?.initial) ?? null;
    return (row: SheetRow): unknown => one?.read(row.cells[one.at] ?? '') ?? blank;
  });
  const heads = bound.filter(({ column }) => !column.group && column.use === 'value');
  const [firstGroup] = groupsOf(screen);
  const groups = groupBy(rows, (row) => {
    const key = readers.map((read) => read(row));
    if (key.some((value) => value instanceof Unreadable)) return row;
    if (!key.includes(null)) return firstGroup ? key.join('\n') : row;
    // Without a whole key, the lines of one record are the rows that agree on all the rest.
    return firstGroup ? JSON.stringify(heads.map((one) => one.read(row.cells[one.at] ?? ''))) : row;
  });
  return [...groups.values()].flatMap((some): FileRecord[] => {
    const values = readers.map((read) => read(some[0] as SheetRow));
    if (values.every((value) => value !== null && !(value instanceof Unreadable)))
      return [{ rows: some, key: Object.fromEntries(names.map((name, at) => [name, values[at]])) }];
    const most = screen.key.length === 0 && firstGroup ? firstGroup[1].most : some.length;
    return chunks(some, most).map((part) => ({ rows: part, key: null }));
  });
}

export const isSame = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));

export function recordReader(
  { screen, options, findings }: Situation,
  bound: readonly Bound[],
): (record: FileRecord) => ReadRecord {
  // Whose line it is cannot be imported, but it is compared, so that time never goes to someone else's.
  const wanted = bound.filter(({ column }) => column.use !== 'readOnly' || column.field.refersTo === 'employees');
  const once = wanted.filter(({ column }) => !column.group || column.across);
  const byGroup = groupBy(
    wanted.filter((one) => !once.includes(one)),
    ({ column }) => column.group as string,
  );
  return (record) => {
    const read: ReadRecord = { ...record, head: new Map(), lines: new Map(), isSpoiled: false };
    const refuse = (kind: 'cell' | 'rows', row: SheetRow, one: Bound, message: string): void => {
      findings.raise(IMPORT_MESSAGES[kind], row.number, one.heading, message);
      read.isSpoiled = true;
    };
    const valueIn = (row: SheetRow, one: Bound): unknown => {
      const value = one.read(row.cells[one.at] ?? '');
      if (!(value instanceof Unreadable)) return value;
      refuse('cell', row, one, `${one.column.field.label} ${value.reason}.`);
      return undefined;
    };
    const addLine = (group: string, line: FileLine): void => {
      if (!read.lines.get(group)?.push(line)) read.lines.set(group, [line]);
    };

    for (const one of once) {
      let [value, from]: [unknown, number] = [null, 0];
      for (const row of record.rows) {
        const next = valueIn(row, one) ?? null;
        if (value === null) [value, from] = [next, row.number];
        else if (next !== null && !isSame(next, value))
          refuse('rows', row, one, `Row ${from} is the same ${screen.noun}, but has another value here.`);
      }
      const { name, group, across } = one.column;
      const lines = screen.fields[group ?? ''];
      if (name === 'schedule' && options.schedule && value !== null && value !== options.schedule)
        refuse(
          'rows',
          record.rows[0] as SheetRow,
          one,
          `This row is for ${value}, but the import is for ${options.schedule}.`,
        );
      if (!across) read.head.set(one, value);
      else if (value !== null && lines?.kind === 'lines' && lines.across)
        addLine(group as string, {
          row: from,
          cells: new Map([[one, value]]),
          across: { [lines.across.by]: across.code },
        });
    }
    for (const row of record.rows)
      for (const [group, columns] of byGroup) {
        if (!columns.some((one) => one.column.use === 'value' && row.cells[one.at])) continue;
        addLine(group, { row: row.number, cells: new Map(columns.map((one) => [one, valueIn(row, one) ?? null])) });
      }
    return read;
  };
}
