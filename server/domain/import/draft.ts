// Turns a record of a file into the JSON that its screen takes, over what is stored if it is an update.
import { isTyped } from '../declare/field.ts';
import { encode, encodeValue, parse } from '../declare/schema.ts';
import type { Identified } from '../declare/screen.ts';
import { secretsOf } from '../declare/secrets.ts';
import { leaves, memoize, type Values } from '../declare/walk.ts';
import { maskOfSealed } from '../values/codes.ts';
import { groupsOf, type Lines, setAt, valueAt } from './columns.ts';
import type { Bound, Situation } from './match.ts';
import { IMPORT_MESSAGES } from './outcome.ts';
import { type Cells, type FileLine, isSame, type ReadRecord } from './records.ts';

export interface ImportDraft {
  record: ReadRecord;
  input: Values;
  /** For each group, the line of the file behind each line of the input. A line that was kept has none. */
  sources: Map<string, (FileLine | undefined)[]>;
  isUnchanged: boolean;
}

/** The fields that say which stored line a row means. */
const identityOf = memoize(
  (lines: Lines): readonly string[] =>
    lines.key ??
    leaves(lines.fields)
      .filter(({ field }) => field.required && isTyped(field) && field.kind !== 'decimal' && !field.secret)
      .map(({ name }) => name),
);

/** A template has every column, and those that were left blank would otherwise wipe a record in silence. */
function warnOfClearing({ findings }: Situation, stored: Values, cells: Cells, row: number | null): void {
  for (const [{ column, heading }, value] of cells) {
    if (value !== null || column.use !== 'value' || column.name === 'schedule') continue;
    const held = valueAt(stored, column.path);
    if (String(held ?? '') !== String(encodeValue(column.field, column.field.initial) ?? ''))
      findings.raise(IMPORT_MESSAGES.cleared, row, heading, 'This cell is blank, so the stored value is cleared.');
  }
}

function write(target: Values, cells: Cells): Values {
  for (const [{ column }, value] of cells) if (column.use === 'value') setAt(target, column.path, value);
  for (const [name, slots] of Object.entries(target))
    if (Array.isArray(slots) && slots.some((slot) => typeof slot === 'object'))
      target[name] = slots.filter((slot) => Object.values(slot).some((value) => value !== null));
  return target;
}

/** A blank cell fits any line. Where several fit, rows and lines are paired in order. */
function fits(lines: Lines, line: FileLine, stored: Values): boolean {
  if (line.across) return Object.entries(line.across).every(([name, code]) => stored[name] === code);
  return [...line.cells].every(
    ([{ column }, value]) =>
      value === null ||
      (column.slot ?? 1) > 1 ||
      !identityOf(lines).includes(String(column.path.at(-1))) ||
      isSame(valueAt(stored, column.path), value),
  );
}

type Merged = [line: Values, source: FileLine | undefined];

function mergeLines(situation: Situation, record: ReadRecord, group: string, lines: Lines, stored: Values[]): Merged[] {
  const { screen, options, findings } = situation;
  const given = record.lines.get(group) ?? [];
  const free = new Set(stored);
  const paired = given.map((line): Merged => {
    const match = stored.find((one) => free.has(one) && fits(lines, line, one));
    if (match) free.delete(match);
    if (match && !record.isSpoiled) warnOfClearing(situation, match, line.cells, line.row);
    for (const [{ column, heading }, value] of line.cells)
      if (match && column.use === 'readOnly' && value !== null && valueAt(match, column.path) !== value)
        findings.raise(IMPORT_MESSAGES.rows, line.row, heading, 'This line belongs to another employee.');
    return [write(match ?? { ...line.across }, line.cells), line];
  });
  if (free.size > 0 && (options.replaceLines || (screen.kind === 'transaction' && screen.operations.includes('add'))))
    findings.raise(
      IMPORT_MESSAGES.lines,
      record.rows[0]?.number ?? null,
      null,
      `${lines.label}: the file leaves out ${free.size} of the stored lines, which ${options.replaceLines ? 'the update removes' : 'the update keeps'}.`,
    );
  if (options.replaceLines) return paired;
  const sourceOf = new Map(paired);
  return [
    ...stored.map((line): Merged => [line, sourceOf.get(line)]),
    ...paired.filter(([line]) => !stored.includes(line)),
  ];
}

/** What an input would store, as text to compare. A secret that is the stored one reads as its mask. */
function contentOf({ screen, seal }: Situation, input: Values, stored: Identified): string {
  const parsed = parse(screen.fields, input);
  if (parsed.values)
    secretsOf(screen)(parsed.values, (holder, name, _field, prefix) => {
      const sealed = holder[name] && seal(holder[name] as string);
      if (sealed && sealed === valueAt(stored, (prefix + name).split('.')))
        holder[name] = maskOfSealed(sealed as string);
    });
  return JSON.stringify(parsed);
}

export function draftOf(
  situation: Situation,
  bound: readonly Bound[],
  record: ReadRecord,
  stored: Identified | undefined,
): ImportDraft {
  const { screen, options } = situation;
  const input = stored ? encode(screen.fields, stored) : {};
  const before = stored && contentOf(situation, input, stored);
  if (stored && !record.isSpoiled) warnOfClearing(situation, input, record.head, record.rows[0]?.number ?? null);
  for (const [{ column }, value] of record.head) if (column.use === 'value') setAt(input, column.path, value);
  if (options.schedule && screen.fields.schedule) input.schedule ??= options.schedule;
  const sources: ImportDraft['sources'] = new Map();
  for (const [group, lines] of groupsOf(screen)) {
    if (!bound.some(({ column }) => column.group === group && column.use === 'value')) continue;
    const merged = mergeLines(situation, record, group, lines, (input[group] as Values[] | undefined) ?? []);
    input[group] = merged.map(([line]) => line);
    sources.set(
      group,
      merged.map(([, source]) => source),
    );
  }
  return {
    record,
    input,
    sources,
    isUnchanged: stored !== undefined && contentOf(situation, input, stored) === before,
  };
}

/** The row and the column behind the path of a finding, such as `lines.3.earnings.0.hours`. */
export function placeOf(
  { record, sources }: ImportDraft,
  bound: readonly Bound[],
  columns: readonly Bound['column'][],
  path: string,
): { row: number; column: string | null } {
  const [, group = null, at, rest = path] = /^(\w+)\.(\d+)\.?(.*)$/.exec(path) ?? [];
  const line = sources.get(group ?? '')?.[Number(at)];
  const row = line?.row ?? (record.rows[0]?.number as number);
  if (line?.across) return { row, column: [...line.cells.keys()][0]?.heading ?? null };
  const column = columns.find((one) => one.group === group && `${one.path.join('.')}.`.startsWith(`${rest}.`));
  return { row, column: bound.find((one) => one.column === column)?.heading ?? column?.name ?? null };
}
