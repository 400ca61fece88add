// Finds a file's row of headings, and the field that each heading names.
import type { Screen } from '../declare/screen.ts';
import { leaves } from '../declare/walk.ts';
import { SCREENS } from '../registry.ts';
import { distinct, groupBy } from '../values/collections.ts';
import type { Column } from './columns.ts';
import { columnLetters, type SheetRow, TITLE_ROWS } from './sheet.ts';

/** The columns that a download of refused rows adds. They are passed over when it comes back. */
export const REFUSAL_HEADINGS = ['Row in file', 'Refused because'];

const plain = (heading: string): string =>
  heading
    .toLowerCase()
    .replaceAll('%', 'percent')
    .replaceAll('#', 'number')
    .replace(/[^\p{L}\d]/gu, '');

/** PPMS calls some elements by another name on one screen. The usual name is understood there too. */
const ELEMENTS = groupBy(
  SCREENS.flatMap((screen) => leaves(screen.fields)).filter(({ field }) => field.element),
  ({ name, field }) => `${name} ${field.label}`,
);

/** What a column can be headed, the surest kind of name first. PPMS element names are the last two kinds. */
function namesOf(screen: Screen, { name, field, group, path, slot, across }: Column): string[][] {
  const above = group ?? (path.length > 1 ? String(path[0]) : null);
  const singular = (words: string): string[] => [words, words.replace(/s$/, '')];
  const owners = above ? [above, screen.fields[above]?.label ?? ''].flatMap(singular) : [screen.noun];
  const owned = (names: string[]): string[] => [...names, ...owners.flatMap((one) => names.map((own) => one + own))];
  if (across) {
    const { code, title } = across;
    return [[name], [], [], [], [], owned([code, code.replace(/^0+/, ''), title, code + title, title + code])];
  }
  const numbered = (names: (string | undefined)[]): string[] =>
    names.flatMap((one) =>
      one === undefined ? [] : slot === undefined ? one : slot > 1 ? one + slot : [one, `${one}1`],
    );
  const own = String(path.at(-1));
  const words = owned(numbered([own, field.label])).filter((one) => !above || screen.fields[one]?.kind !== 'lines');
  const elements = ELEMENTS.get(`${own} ${field.label}`)?.map((leaf) => leaf.field.element) ?? [];
  const full = [group, ...path].join('.');
  return [[name], above ? [] : words, above ? [...words, full] : [], numbered([field.element]), numbered(elements)];
}
const ELEMENT_KINDS = [3, 4];

export interface Heading {
  /** As the file has it, made distinct from the others. */
  text: string;
  /** The position of its cells. */
  at: number;
  /** Several if it is ambiguous; none if it is unknown. */
  candidates: Column[];
  isLeftOut: boolean;
  isElement: boolean;
}

export class Headings {
  readonly #kinds: Map<string, Column[]>[] = [];
  readonly #chosen: ReadonlyMap<string, string | null>;

  constructor(
    screen: Screen,
    readonly columns: readonly Column[],
    chosen: Record<string, string | null>,
  ) {
    this.#chosen = new Map(Object.entries(chosen));
    for (const column of columns)
      for (const [kind, names] of namesOf(screen, column).entries()) {
        this.#kinds[kind] ??= new Map();
        for (const name of distinct(names.map(plain)))
          this.#kinds[kind].set(name, [...(this.#kinds[kind].get(name) ?? []), column]);
      }
  }

  #find(text: string): Pick<Heading, 'candidates' | 'isElement'> {
    const name = plain(text);
    const kind = name ? this.#kinds.findIndex((names) => names.has(name)) : -1;
    return { candidates: this.#kinds[kind]?.get(name) ?? [], isElement: ELEMENT_KINDS.includes(kind) };
  }

  read({ cells }: SheetRow): Heading[] {
    const seen = new Map<string, number>();
    const headings = cells.map((cell, at): Heading => {
      const first = cell.replace(/\s+/g, ' ').slice(0, 80) || `Column ${columnLetters(at)}`;
      seen.set(first, (seen.get(first) ?? 0) + 1);
      const text = seen.get(first) === 1 ? first : `${first} (${seen.get(first)})`;
      const [choice, found] = [this.#chosen.get(text), this.#find(cell)];
      const isLeftOut = choice === null || choice === '' || REFUSAL_HEADINGS.includes(text);
      const candidates = isLeftOut ? [] : choice ? this.#find(choice).candidates : found.candidates;
      return { text, at, isLeftOut, candidates, isElement: found.isElement };
    });
    // "Amount" belongs to the lines that the other columns are about.
    const groups = new Set(headings.flatMap(({ candidates }) => (candidates.length === 1 ? candidates[0]?.group : [])));
    for (const heading of headings) {
      const likely = heading.candidates.filter((column) => groups.has(column.group));
      if (likely.length === 1) heading.candidates = likely;
    }
    return headings;
  }

  /** How many fields a row names. Codes count only beside a field, since rows of data are full of codes. */
  score(row: SheetRow): number {
    const named = distinct(this.read(row).flatMap((heading) => heading.candidates[0] ?? []));
    return named.some((column) => !column.across) ? named.length : 0;
  }

  /** The position of the row that names the most fields or, if none names any, of the first that is widest. */
  locate(rows: readonly SheetRow[]): number {
    const top = rows.slice(0, TITLE_ROWS);
    const scores = top.map((row) => this.score(row));
    const ranks = scores.some(Boolean) ? scores : top.map((row) => row.cells.filter(Boolean).length);
    return ranks.indexOf(Math.max(...ranks));
  }
}
