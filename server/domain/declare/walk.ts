import { type Field, type Fields, isNested } from './field.ts';

export type Values = Record<string, unknown>;
/** `holder[name]` is the value, and `prefix + name` its path, such as `lines.0.amount`. */
export type Visit = (holder: Values, name: string, field: Field, prefix: string) => void;
export type Walker = (values: object, visit: Visit, prefix?: string) => void;

/** Makes a function that visits the wanted fields of a document, at any depth, and skips branches that have none. */
export function walker(fields: Fields, wanted: (field: Field, name: string) => boolean): Walker {
  const steps = Object.entries(fields)
    .filter(([name, field]) =>
      isNested(field) ? leaves(field.fields).some((leaf) => wanted(leaf.field, leaf.name)) : wanted(field, name),
    )
    .map(([name, field]) => ({ name, field, inner: isNested(field) ? walker(field.fields, wanted) : null }));
  return (values, visit, prefix = '') => {
    const holder = values as Values;
    for (const { name, field, inner } of steps) {
      if (!inner) visit(holder, name, field, prefix);
      else if (field.kind === 'group') inner(holder[name] as Values, visit, `${prefix}${name}.`);
      else for (const [at, line] of (holder[name] as Values[]).entries()) inner(line, visit, `${prefix}${name}.${at}.`);
    }
  };
}

export interface Leaf {
  /** The names from the top, without line numbers. */
  path: string[];
  name: string;
  field: Field;
}

/** Every field that holds a value itself. */
export const leaves = (fields: Fields, above: string[] = []): Leaf[] =>
  Object.entries(fields).flatMap(([name, field]) =>
    isNested(field) ? leaves(field.fields, [...above, name]) : [{ path: [...above, name], name, field }],
  );

/** Remembers what is derived from a declaration. */
export function memoize<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, derive(key));
    return made.get(key) as Value;
  };
}
