// Brings a database up to this version. Safe to run again, at once from several hosts, or after being killed.
import type { Knex } from 'knex';
import { allMessages } from '../domain/check.ts';
import type { Database } from './database.ts';
import { SetupError } from './errors.ts';
import { newId } from './store.ts';

const MODULES = import.meta.glob<{ up(db: Database): Promise<void> }>('../../migrations/[0-9]*.ts', { eager: true });
const MIGRATIONS = new Map(Object.entries(MODULES).map(([path, module]) => [path.replace(/^.*\/|\.ts$/g, ''), module]));

export const isKnownMigration = (name: string): boolean => MIGRATIONS.has(name);

const sourceOf = (names: readonly string[]): Knex.MigrationSource<string> => ({
  getMigrations: async () => names.toSorted(),
  getMigrationName: (name) => name,
  getMigration: async (name) => ({
    up: async (db) => MIGRATIONS.get(name)?.up(db),
    down: () => Promise.reject(new Error('Migrations only go forward. Restore a backup instead.')),
  }),
});

/** A table that stands only while a restore is under way. */
export const RESTORING = 'restore_unfinished';

export async function refuseUnfinishedRestore(db: Database): Promise<void> {
  if (await db.schema.hasTable(RESTORING))
    throw new SetupError('A restore of this database has not finished. Run "payr restore" again.');
}

/** The migrations still to run. A database from a later version is refused. */
export async function pendingMigrations(db: Database): Promise<string[]> {
  await refuseUnfinishedRestore(db);
  const done: string[] = (await db.schema.hasTable('knex_migrations')) ? await db('knex_migrations').pluck('name') : [];
  const unknown = done.find((name) => !MIGRATIONS.has(name));
  if (unknown)
    throw new SetupError(
      `The database is newer than this program: it has migration ${unknown}. Install the later version of PAYR.`,
    );
  return [...MIGRATIONS.keys()].filter((name) => !done.includes(name));
}

/** Edits are declared in code. The table gets a row for each, and keeps the severities that the college chose. */
async function listMessages(db: Database): Promise<void> {
  const stored = new Map((await db('messages')).map((row) => [row.id, row]));
  const stale = allMessages().filter(
    ({ code, text, locked }) => stored.get(code)?.text !== text || stored.get(code)?.locked !== Number(locked),
  );
  if (stale.length === 0) return;
  const rows = stale.map(({ code, text, locked, severity }) => ({
    id: code,
    number: code,
    version: 1,
    text,
    locked,
    severity: locked ? severity : (stored.get(code)?.severity ?? severity),
  }));
  await db('messages').insert(rows).onConflict('id').merge(['text', 'locked', 'severity']);
  await db('installation').update({ tables_revision: newId() });
}

/** Runs those of the named migrations that are not done. The caller holds the lock. */
export async function runMigrations(db: Database, names: readonly string[]): Promise<void> {
  const config = { migrationSource: sourceOf(names), disableTransactions: true, disableMigrationsListValidation: true };
  if (await db.schema.hasTable('knex_migrations_lock')) await db.migrate.forceFreeMigrationsLock(config);
  await db.migrate.latest(config);
}

/** Migrations, backups and restores take turns. */
export async function withMigrationLock(db: Database, body: () => Promise<void>): Promise<void> {
  // The server frees this lock when its holder dies, which it does not do for knex's own.
  const name = "CONCAT('payr-migrate-', LEFT(SHA2(DATABASE(), 256), 32))";
  const connection = await db.client.acquireConnection();
  try {
    const [[{ held }]] = await db.raw(`SELECT GET_LOCK(${name}, 600) AS held`).connection(connection);
    if (Number(held) !== 1)
      throw new SetupError(
        'Another PAYR has been migrating or copying this database for ten minutes. Wait for it, or stop it.',
      );
    await body();
  } finally {
    await db
      .raw(`SELECT RELEASE_LOCK(${name})`)
      .connection(connection)
      .catch(() => undefined);
    await db.client.releaseConnection(connection);
  }
}

export function migrate(db: Database): Promise<void> {
  return withMigrationLock(db, async () => {
    if ((await pendingMigrations(db)).length > 0) {
      await runMigrations(db, [...MIGRATIONS.keys()]);
      await db('installation').update({ tables_revision: newId() });
    }
    await listMessages(db);
  });
}
