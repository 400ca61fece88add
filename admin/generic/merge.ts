// When two people change one record, each keeps what only they changed.
import type { Field, Fields } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';

export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Lines have no ids. Where the other person added or removed some, lines are matched by content. */
function mergeLines(fields: Fields, base: Values[], mine: Values[], theirs: Values[]): Values[] {
  const placeIn = (lines: Values[], line: Values): number => lines.findIndex((one) => same(one, line));
  if (theirs.length !== base.length) {
    const kept = mine.filter((line) => placeIn(base, line) < 0 || placeIn(theirs, line) >= 0);
    return [...kept, ...theirs.filter((line) => placeIn(base, line) < 0 && placeIn(mine, line) < 0)];
  }
  return mine.map((line, at) => {
    const unchanged = same(line, base[at]) ? at : placeIn(base, line);
    const place = unchanged < 0 && mine.length >= base.length ? at : unchanged;
    const [before, after] = [base[place], theirs[place]];
    return before && after ? merge(fields, before, line, after) : line;
  });
}

function mergeValue(field: Field, base: unknown, mine: unknown, theirs: unknown): unknown {
  if (same(mine, base)) return theirs;
  if (field.kind === 'group') return merge(field.fields, base as Values, mine as Values, theirs as Values);
  return field.kind === 'lines'
    ? mergeLines(field.fields, base as Values[], mine as Values[], theirs as Values[])
    : mine;
}

/** Where both changed one field, mine stands. */
export const merge = (fields: Fields, base: Values, mine: Values, theirs: Values): Values =>
  Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, mergeValue(field, base[name], mine[name], theirs[name])]),
  );

/** What differs between two versions, in words: `Rate to 21.000`, `Deductions, line 2, Amount to 5.00`. */
export const changesOf = (fields: Fields, before: Values, after: Values): string[] =>
  Object.entries(fields).flatMap(([name, field]) => {
    const [old, now] = [before[name], after[name]];
    const within = (where: string, changes: string[]): string[] => changes.map((change) => `${where}, ${change}`);
    if (same(old, now)) return [];
    if (field.kind === 'group') return within(field.label, changesOf(field.fields, old as Values, now as Values));
    if (field.kind !== 'lines')
      return [`${field.label} to ${typeof now === 'boolean' ? (now ? 'yes' : 'no') : (now ?? 'blank')}`];
    const [oldLines, lines] = [old as Values[], now as Values[]];
    if (oldLines.length !== lines.length) return [`${field.label} from ${oldLines.length} lines to ${lines.length}`];
    return lines.flatMap((line, at) =>
      within(`${field.label}, line ${at + 1}`, changesOf(field.fields, oldLines[at] ?? {}, line)),
    );
  });
