// A screen laid flat, as the columns of a spreadsheet. Import, export and templates all use this layout.
import { type Field, type Fields, integer, isTyped, text } from '../declare/field.ts';
import { isVersioned, type Screen } from '../declare/screen.ts';
import { memoize, type Values } from '../declare/walk.ts';

export type Path = readonly (string | number)[];
export type Lines = Field & { kind: 'lines' };

export interface Column {
  /** Its heading in a template or an export. */
  name: string;
  field: Field;
  /** The group of lines that it belongs to; null for the record itself. */
  group: string | null;
  /** Where its value goes, in the record or in the line. */
  path: Path;
  /** `mark` is an id or a version, which says what an export saw. `readOnly` is exported, and never imported. */
  use: 'value' | 'mark' | 'readOnly';
  /** Its place among numbered slots, from 1. */
  slot?: number;
  /** The code that heads it, where lines are given side by side. */
  across?: { code: string; title: string };
}

const MARKS = {
  id: text(26, { label: 'Record id', help: 'The record that this row was exported from.' }),
  version: integer(1, 2 ** 31 - 1, { label: 'Record version', help: 'The version that was exported.' }),
};

export const groupsOf = memoize((screen: Screen) =>
  Object.entries(screen.fields).filter((entry): entry is [string, Lines] => entry[1].kind === 'lines'),
);

/** Every column, in the order of the screen. */
export const columnsOf = memoize((screen: Screen): Column[] => {
  const flat = (fields: Fields, group: string | null, above: Path, prefix: string, slot?: number): Column[] =>
    Object.entries(fields).flatMap(([name, field]): Column[] => {
      if (name === 'employeeRecord') return [];
      if (field.kind === 'group') return flat(field.fields, group, [...above, name], `${prefix}${name}.`);
      if (field.kind === 'lines' && group)
        return Array.from({ length: field.most }, (_, at) =>
          flat(field.fields, group, [name, at], prefix, at + 1),
        ).flat();
      if (field.kind === 'lines') return flat(field.fields, name, [], groupsOf(screen).length > 1 ? `${name}.` : '');
      const clashes = group && !prefix && name in screen.fields;
      const isKey = !group && above.length === 0 && screen.key.includes(name);
      return [
        {
          name: `${clashes ? `${group}.` : prefix}${name}${slot && slot > 1 ? slot : ''}`,
          use: isTyped(field) || isKey ? 'value' : 'readOnly',
          ...{ field, group, path: [...above, name], slot },
        },
      ];
    });
  const isKnownById = screen.key.length === 0 && screen.operations.includes('add');
  const marks = (['id', 'version'] as const).filter((name) => (name === 'id' ? isKnownById : isVersioned(screen)));
  return [
    ...flat(screen.fields, null, [], ''),
    ...marks.map((name): Column => ({ name, field: MARKS[name], group: null, path: [name], use: 'mark' })),
  ];
});

/** The tables whose codes can head a column. */
export const acrossTables = (screen: Screen): string[] =>
  groupsOf(screen).flatMap(([, { across, fields }]) => fields[across?.by ?? '']?.refersTo ?? []);

/** A column for each code, of the lines that may be given side by side. */
export const acrossColumns = (
  screen: Screen,
  codesOf: (resource: string) => readonly { id: string; title?: string }[],
): Column[] =>
  groupsOf(screen).flatMap(([group, { across, fields }]) => {
    const [by, field] = [fields[across?.by ?? ''], fields[across?.value ?? '']];
    if (!across || !by?.refersTo || !field) return [];
    return codesOf(by.refersTo).map(({ id: code, title = '' }): Column => {
      return { name: `${group}.${code}`, field, group, path: [across.value], use: 'value', across: { code, title } };
    });
  });

/** How the console and messages name a column: `Deductions: Amount`. */
export function labelOf(screen: Screen, { field, group, path, slot, across }: Column): string {
  const above = group ?? (path.length > 1 ? path[0] : null);
  const label = across ? `${across.code} ${across.title}` : `${field.label}${slot && slot > 1 ? ` ${slot}` : ''}`;
  return above ? `${screen.fields[above]?.label}: ${label}` : label;
}

export function valueAt(holder: unknown, path: Path): unknown {
  let value = holder;
  for (const step of path) value = (value as Values | undefined)?.[step];
  return value ?? null;
}

export function setAt(holder: Values, path: Path, value: unknown): void {
  let inner = holder;
  for (let at = 0; at < path.length - 1; at += 1) {
    const step = path[at] as string;
    inner[step] ??= typeof path[at + 1] === 'number' ? [] : {};
    inner = inner[step] as Values;
  }
  inner[path.at(-1) as string] = value;
}
