// Every row of a list, as a table that is read from the database while it is written out.

import type { Actor } from '../domain/access.ts';
import type { Screen } from '../domain/declare/screen.ts';
import { isVersioned } from '../domain/declare/screen.ts';
import { exportColumns, rowsOf, tableColumn } from '../domain/import/flatten.ts';
import { chunks } from '../domain/values/collections.ts';
import type { Cell, Table } from '../domain/values/table.ts';
import { audit } from './audit.ts';
import { applyOrder, type ListQuery, narrowing } from './list.ts';
import { loadDocuments, MOST_IN_LIST } from './load.ts';
import { fillShown, hiddenFrom } from './present.ts';
import type { Store } from './store.ts';

/** The records are chosen at once, so that none is missed or repeated as others are saved. */
export async function exportOf(
  store: Store,
  actor: Actor,
  screen: Screen,
  { filter, order }: Pick<ListQuery, 'filter' | 'order'>,
): Promise<Table> {
  const { db } = store;
  const query = db(screen.table);
  (await narrowing(db, screen, filter))(query);
  applyOrder(query, screen, order, filter);
  const ids = (await query.pluck('id')).map(String);
  await audit({ db, actor }, { action: 'export', resource: screen.resource, after: { filter, records: ids.length } });
  const hidden = hiddenFrom(screen, actor.role);
  const columns = exportColumns(screen).filter(({ group, path }) => !hidden.includes(group ?? String(path[0])));
  async function* rows(): AsyncGenerator<Cell[]> {
    for (const some of chunks(ids, MOST_IN_LIST)) {
      const documents = await loadDocuments(
        db,
        screen,
        (found) => found.whereIn('id', some),
        isVersioned(screen) ? undefined : [],
      );
      await fillShown(store, screen, documents);
      const byId = new Map(documents.map((document) => [document.id, document]));
      for (const document of some.flatMap((id) => byId.get(id) ?? [])) yield* rowsOf(screen, columns, document);
    }
  }
  return { title: screen.title, columns: columns.map(tableColumn), rows: rows() };
}
