export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export const distinct = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)];

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** The positions of items whose key an earlier item already has. Null keys never repeat. */
export function repeats<Item>(items: readonly Item[], keyOf: (item: Item) => string | number | null): number[] {
  const seen = new Set<string | number>();
  return items.flatMap((item, at) => {
    const key = keyOf(item);
    if (key === null) return [];
    if (seen.has(key)) return [at];
    seen.add(key);
    return [];
  });
}

/** Orders codes and dates by character, whatever the locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** For a value that an edit or a foreign key guarantees. */
export function known<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw new Error(`Missing ${what}`);
  return value;
}
