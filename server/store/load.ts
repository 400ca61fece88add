// Reads whole documents: one query for the headers, and one for each table of lines.
import type { Knex } from 'knex';
import type { Identified, Screen } from '../domain/declare/screen.ts';
import type { Values } from '../domain/declare/walk.ts';
import { chunks } from '../domain/values/collections.ts';
import { lineTablesOf, type Row, readerOf } from './columns.ts';
import type { Database } from './database.ts';
import { NotFound } from './errors.ts';

/** How many values go in one `IN (…)`. Longer lists stop the server from using its index well. */
export const MOST_IN_LIST = 900;

export type Narrow = (query: Knex.QueryBuilder) => unknown;

/** `only` names the line groups to read, where not all are wanted. */
export async function loadDocuments<Document extends Identified>(
  db: Database,
  screen: Screen<Document>,
  narrow: Narrow,
  only?: readonly string[],
): Promise<Document[]> {
  const query = db(screen.table).select(`${screen.table}.*`);
  narrow(query);
  const read = readerOf(screen.fields);
  const byId = new Map<string, Values>();
  for (const row of (await query) as Row[]) {
    const document = read(row);
    document.id = String(row.id);
    if (row.version !== undefined) document.version = row.version;
    byId.set(document.id as string, document);
  }
  for (const { name, table, fields } of lineTablesOf(screen.fields)) {
    if (only && !only.includes(name)) continue;
    const readLine = readerOf(fields);
    for (const ids of chunks([...byId.keys()], MOST_IN_LIST)) {
      const rows: Row[] = await db(table).whereIn('parent_id', ids).orderBy(['parent_id', 'position']);
      for (const row of rows) (byId.get(String(row.parent_id))?.[name] as Values[] | undefined)?.push(readLine(row));
    }
  }
  return [...byId.values()] as unknown as Document[];
}

/** The documents whose column has one of any number of values. */
export async function loadWhereIn<Document extends Identified>(
  db: Database,
  screen: Screen<Document>,
  column: string,
  values: readonly string[],
  narrow?: Narrow,
): Promise<Document[]> {
  const found: Document[][] = [];
  for (const some of chunks(values, MOST_IN_LIST)) {
    found.push(
      await loadDocuments(
        db,
        screen,
        (query) => void (narrow ? narrow(query.whereIn(column, some)) : query.whereIn(column, some)),
      ),
    );
  }
  return found.flat();
}

export const isId = (id: unknown): id is string => typeof id === 'string' && /^[\w-]{1,26}$/.test(id);

export async function loadOne<Document extends Identified>(
  db: Database,
  screen: Screen<Document>,
  id: string,
): Promise<Document> {
  const [document] = isId(id) ? await loadDocuments(db, screen, (query) => query.where('id', id)) : [];
  // A numeric id column would take '1abc' for 1.
  if (document?.id !== id) throw new NotFound(`There is no such ${screen.noun}. It may have been deleted.`);
  return document;
}
