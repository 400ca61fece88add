import { known } from '../values/collections.ts';
import type { Identified, Screen } from './screen.ts';

/** Every reference table, in memory. It never changes; a change to a table makes a new one. */
export class Tables {
  readonly #rows: ReadonlyMap<string, readonly Identified[]>;
  readonly #byId = new Map<string, Map<string, Identified>>();

  constructor(rows: ReadonlyMap<string, readonly Identified[]>) {
    this.#rows = rows;
    for (const [resource, all] of rows) {
      this.#byId.set(resource, new Map(all.map((row) => [row.id.replaceAll('_', ' '), row])));
    }
  }

  all<Row extends Identified>(table: Screen<Row> | string): readonly Row[] {
    const resource = typeof table === 'string' ? table : table.resource;
    return known(this.#rows.get(resource), `table ${resource}`) as readonly Row[];
  }

  find<Row extends Identified>(table: Screen<Row> | string, code: string | number | null): Row | undefined {
    const rows = this.#byId.get(typeof table === 'string' ? table : table.resource);
    return code === null ? undefined : (known(rows, 'table').get(String(code)) as Row | undefined);
  }

  /** For a code that has passed its edits. */
  get<Row extends Identified>(table: Screen<Row>, code: string | number): Row {
    return this.find(table, code) ?? known<Row>(null, `${table.noun} ${code}`);
  }
}
