// Copies every table as it stood at one moment, while PAYR goes on working.
import { createWriteStream, existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { type Connection, escapeId } from 'mysql2';
import type { Database } from '../database.ts';
import { SetupError } from '../errors.ts';
import { refuseUnfinishedRestore, withMigrationLock } from '../migrate.ts';
import { type Entry, type Extent, FORMAT, type Layout, sealed, VERSION } from './format.ts';
import { namesOf, storedColumns } from './schema.ts';

async function layoutOf(db: Database, table: string): Promise<Layout> {
  const columns = await storedColumns(db, table);
  const [[shown]] = await db.raw('SHOW CREATE TABLE ??', [table]);
  return {
    table,
    columns: columns.map((column) => column.name),
    binary: columns.flatMap((column, at) => (/blob|binary|^bit$/i.test(column.type) ? at : [])),
    create: shown['Create Table'],
  };
}

async function* entriesOf(snapshot: Database, extent: Extent): AsyncGenerator<Entry> {
  const tables = await namesOf(snapshot, 'BASE TABLE');
  const migrations = tables.includes('knex_migrations') ? await snapshot('knex_migrations').pluck('name') : [];
  yield { format: FORMAT, version: VERSION, createdAt: extent.createdAt, migrations };
  const connection: Connection = await snapshot.client.acquireConnection();
  for (const table of tables) {
    const layout = await layoutOf(snapshot, table);
    yield layout;
    extent.tables += 1;
    const sql = `SELECT ${layout.columns.map((name) => escapeId(name, true)).join()} FROM ${escapeId(table, true)}`;
    for await (const row of connection.query({ sql, rowsAsArray: true }).stream({ highWaterMark: 64 })) {
      for (const at of layout.binary) row[at] &&= row[at].toString('base64');
      yield row;
      extent.rows += 1;
    }
  }
}

/** The file has its name only once it is whole and on the disk. */
export async function backUp(db: Database, path: string): Promise<Extent> {
  if (existsSync(path)) throw new SetupError(`${path} exists already. Name a new file.`);
  await refuseUnfinishedRestore(db);
  const partial = `${path}.${process.pid}.partial`;
  const extent: Extent = { createdAt: new Date().toISOString(), tables: 0, rows: 0 };
  const copy = async (snapshot: Database): Promise<void> => {
    // A slow disk must not make the server give up on the reader.
    await snapshot.raw('SET SESSION net_write_timeout = 3600');
    const file = createWriteStream(partial, { mode: 0o600, flush: true });
    await pipeline(sealed(entriesOf(snapshot, extent)), createGzip({ level: 3 }), file);
  };
  try {
    // Under repeatable read, the first read of any table fixes the moment for all of them.
    await withMigrationLock(db, () => db.transaction(copy, { isolationLevel: 'repeatable read' }));
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw syscall ? new SetupError(`Cannot write ${path} (${code}). No backup was made.`) : error;
  }
  return extent;
}
