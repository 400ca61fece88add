// Puts a backup's rows into tables built by the backup's own migrations, and then migrates them to this version.
import { escapeId, escape as quote } from 'mysql2';
import { SYSTEM } from '../../domain/access.ts';
import { type Database, execute } from '../database.ts';
import { SetupError } from '../errors.ts';
import { isKnownMigration, migrate, RESTORING, runMigrations, withMigrationLock } from '../migrate.ts';
import { decrypt, type KeySource } from '../vault.ts';
import { type BackupRow, type Extent, type Layout, readBackup } from './format.ts';
import { namesOf, triggersOf } from './schema.ts';

export interface Inspected extends Extent {
  migrations: string[];
  /** The data key, wrapped by the key that is kept outside the database. */
  wrappedKey: Buffer | null;
}

/** Reads the whole file, and refuses one that is damaged or from a later version. It changes nothing. */
export async function inspectBackup(path: string): Promise<Inspected> {
  const found: Inspected = { createdAt: '', migrations: [], tables: 0, rows: 0, wrappedKey: null };
  let keyAt = -1;
  for await (const entries of readBackup(path))
    for (const entry of entries) {
      if (Array.isArray(entry)) {
        found.rows += 1;
        if (entry[keyAt]) found.wrappedKey = Buffer.from(String(entry[keyAt]), 'base64');
      } else if ('table' in entry) {
        found.tables += 1;
        keyAt = entry.table === 'installation' ? entry.columns.indexOf('data_key') : -1;
      } else [found.createdAt, found.migrations] = [entry.createdAt, entry.migrations];
    }
  const unknown = found.migrations.find((name) => !isKnownMigration(name));
  if (unknown)
    throw new SetupError(`The backup is newer than this program: it has migration ${unknown}. Install the later PAYR.`);
  return found;
}

export function requireKey({ wrappedKey }: Inspected, source: KeySource): void {
  if (!wrappedKey) return;
  const remedy = 'Put the key that was in use when the backup was made there, or in PAYR_KEY. Nothing was changed.';
  const key = source.read();
  if (!key) throw new SetupError(`There is no key in ${source.where}. ${remedy}`);
  try {
    decrypt(key, wrappedKey);
  } catch {
    throw new SetupError(`The key in ${source.where} does not open this backup. ${remedy}`);
  }
}

/** A system that was started but never used holds nothing, and nor does one whose restore was interrupted. */
export async function holdsData(db: Database): Promise<boolean> {
  const tables = await namesOf(db, 'BASE TABLE');
  if (tables.length === 0 || tables.includes(RESTORING)) return false;
  if (!tables.includes('audit_entries') || !tables.includes('employees')) return true;
  const used = db('audit_entries').whereNot({ username: SYSTEM.username }).orWhereNot({ resource: 'users' });
  return Boolean((await used.first('id')) ?? (await db('employees').first('id')));
}

/** Rows come back in the order of their tables' names, so foreign keys wait until all are in. */
function withoutForeignKeys(db: Database, body: (db: Database) => Promise<void>): Promise<void> {
  return db.transaction(async (one) => {
    await one.raw('SET SESSION foreign_key_checks = 0');
    try {
      await body(one);
    } finally {
      await one.raw('SET SESSION foreign_key_checks = 1');
    }
  });
}

async function dropAll(db: Database): Promise<void> {
  for (const view of await namesOf(db, 'VIEW')) await db.raw('DROP VIEW ??', [view]);
  for (const table of await namesOf(db, 'BASE TABLE')) if (table !== RESTORING) await db.raw('DROP TABLE ??', [table]);
}

const literal = (cell: BackupRow[number], isBinary: boolean): string =>
  cell && isBinary ? `FROM_BASE64(${quote(cell)})` : quote(cell);

/** Migrations fill the standard tables, and the backup has the college's own version of each. */
async function prepare(db: Database, { table, create }: Layout, built: readonly string[]): Promise<void> {
  if (built.includes(table)) await db(table).delete();
  else await execute(db, `CREATE TABLE ${escapeId(table, true)} ${create.slice(create.indexOf('(\n'))}`);
}

/** The reader gives a few hundred kilobytes at a time, and each lot is one statement for each table that it has. */
async function load(db: Database, path: string): Promise<void> {
  const built = await namesOf(db, 'BASE TABLE');
  let layout: Layout | undefined;
  const tuples: string[] = [];
  const flush = async (): Promise<void> => {
    if (!layout || tuples.length === 0) return;
    const columns = layout.columns.map((name) => escapeId(name, true)).join();
    await execute(db, `INSERT INTO ${escapeId(layout.table, true)} (${columns}) VALUES ${tuples.splice(0).join()}`);
  };
  for await (const entries of readBackup(path)) {
    for (const entry of entries) {
      if (Array.isArray(entry)) {
        tuples.push(`(${entry.map((cell, at) => literal(cell, layout?.binary.includes(at) ?? false)).join()})`);
      } else if ('table' in entry) {
        await flush();
        layout = entry;
        await prepare(db, layout, built);
      }
    }
    await flush();
  }
}

/** Triggers would act a second time on rows that they have already acted on. */
async function withoutTriggers(db: Database, body: () => Promise<void>): Promise<void> {
  const triggers = await triggersOf(db);
  for (const { name } of triggers) await db.raw('DROP TRIGGER ??', [name]);
  await body();
  for (const { name, timing, event, subject, body: action } of triggers)
    await execute(
      db,
      `CREATE TRIGGER ${escapeId(name)} ${timing} ${event} ON ${escapeId(subject)} FOR EACH ROW ${action}`,
    );
}

/**
 * Replaces all that the database holds. Tables cannot be dropped in a transaction, so a mark stands in the database
 * until the last row is in, and PAYR refuses to open a database that has it.
 */
export async function restore(db: Database, path: string, { migrations }: Inspected): Promise<void> {
  await withMigrationLock(db, async () => {
    await db.raw('CREATE TABLE IF NOT EXISTS ?? (id INT PRIMARY KEY)', [RESTORING]);
    await withoutForeignKeys(db, dropAll);
    await runMigrations(db, migrations);
    await withoutTriggers(db, () => withoutForeignKeys(db, (one) => load(one, path)));
    // The workers that were alive at the time of the backup are not these.
    if (await db.schema.hasTable('workers')) await db('workers').delete();
    await db.raw('DROP TABLE ??', [RESTORING]);
  });
  await migrate(db);
}
