// Lets a few deliveries run at a time. Those that are waiting, and share a key, take their turn together.

interface Waiting<Item> {
  item: Item;
  key: string | undefined;
  done(): void;
}

/** `perform` must not throw. The function returned settles when the item's turn has ended. */
export function takeTurns<Item>(
  atOnce: number,
  perform: (items: [Item, ...Item[]]) => Promise<void>,
): (item: Item, key?: string) => Promise<void> {
  let waiting: Waiting<Item>[] = [];
  let running = 0;

  async function next(): Promise<void> {
    const first = running < atOnce ? waiting.shift() : undefined;
    if (!first) return;
    const others = waiting.filter(({ key }) => key !== undefined && key === first.key);
    waiting = waiting.filter((one) => !others.includes(one));
    running += 1;
    await perform([first.item, ...others.map(({ item }) => item)]);
    running -= 1;
    for (const { done } of [first, ...others]) done();
    void next();
  }

  return (item, key) =>
    new Promise((done) => {
      waiting.push({ item, key, done });
      void next();
    });
}
