import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { SYSTEM } from '../../domain/access.ts';
import { audit } from '../../store/audit.ts';
import { backUp } from '../../store/backup/back-up.ts';
import type { Extent } from '../../store/backup/format.ts';
import { holdsData, inspectBackup, requireKey, restore } from '../../store/backup/restore.ts';
import { connect, type Database } from '../../store/database.ts';
import { SetupError } from '../../store/errors.ts';
import { pendingMigrations } from '../../store/migrate.ts';
import { reach } from '../../store/open.ts';
import { liveWorkers } from '../../store/workers.ts';
import { findServers } from '../launch.ts';
import type { Lifetime } from '../lifetime.ts';
import type { Register } from '../main.ts';
import { readSettings, type Settings } from '../settings.ts';

const BACKUP_HELP = `
The copy has every table as it stood at one moment, stored files included. PAYR can go on running.
It needs neither the key nor mysqldump, and it never migrates, so a new version can back up an old database.

The backup does not hold the key (PAYR_KEY, or the file PAYR_KEY_FILE, which is payr.key in the data folder
unless set). Keep that elsewhere: a restore needs the key that was in use when the backup was made. Social
Security numbers, bank accounts and files stay encrypted. Names, employee IDs and pay do not, so only you can
read the file.

The format is gzipped lines of JSON: a head that lists the migrations, each table's columns and rows, and a SHA-256.`;

const RESTORE_HELP = `
Stop PAYR first. The whole file and the key are checked before anything changes; a damaged file, a backup from
a later version and a wrong key are each refused. The tables are built by the backup's own migrations, filled,
and then migrated to this version.

A database that has been used is refused without --replace, which first copies it to the data folder's backups/.
If a restore is interrupted, PAYR will not open the database until a restore has finished. Afterwards, run
"payr verify".`;

const stamped = (name: string): string => `${name}-${new Date().toISOString().replace(/[-:.]/g, '')}.backup`;
const sizeOf = ({ tables, rows }: Extent): string => `Tables: ${tables}. Rows: ${rows.toLocaleString('en-US')}.`;

/** The database as it is: not migrated, and not opened with the key. */
async function useDatabase(settings: Settings, lifetime: Lifetime, share: boolean): Promise<Database> {
  const db = connect(settings.databaseUrl ?? (await findServers(settings, lifetime, share)).databaseUrl);
  lifetime.onEnd(() => db.destroy());
  await reach(db);
  return db;
}

const record = (db: Database, action: string, { createdAt, tables, rows }: Extent): Promise<void> =>
  audit({ db, actor: SYSTEM }, { action, resource: 'backups', after: { createdAt, tables, rows } });

async function makeRoom(db: Database, { dataDir }: Settings, replace: boolean, copy: boolean): Promise<void> {
  const isUsed = await holdsData(db);
  if (isUsed && !replace)
    throw new SetupError('This database has data, so nothing was changed. To overwrite it, add --replace.');
  if ((await db.schema.hasTable('workers')) && (await liveWorkers(db)).length > 0)
    throw new SetupError('PAYR is running on this database, so nothing was changed. Stop it first.');
  if (!isUsed || !copy) return;
  mkdirSync(join(dataDir, 'backups'), { recursive: true, mode: 0o700 });
  const path = join(dataDir, 'backups', stamped('replaced'));
  await backUp(db, path);
  console.log(`What the database held is kept in ${path}.`);
}

export const register: Register = (program, lifetime) => {
  program
    .command('backup')
    .description('Copy the whole database to a file, while PAYR runs or not.')
    .argument('[file]', 'a new file (default: payr-<time>.backup in this folder)')
    .addHelpText('after', BACKUP_HELP)
    .action(async (file: string = stamped('payr')) => {
      const settings = readSettings();
      const db = await useDatabase(settings, lifetime, true);
      if (!(await db.schema.hasTable('installation')))
        throw new SetupError('This database has no PAYR in it. Check PAYR_DATA_DIR or DATABASE_URL.');
      const isCurrent = (await pendingMigrations(db)).length === 0;
      const extent = await backUp(db, file);
      if (isCurrent) await record(db, 'backup', extent);
      console.log(`The backup is ${file}. ${sizeOf(extent)}`);
      console.log(`It does not hold the key in ${settings.key.where}, and is of no use without it.`);
    });

  program
    .command('restore')
    .description('Fill an empty database from a backup, and bring it up to this version.')
    .argument('<file>', 'a file that "payr backup" made')
    .option('--check', 'only check that the file is whole and that the key opens it')
    .option('--replace', 'overwrite a database that has data')
    .option('--no-copy', 'with --replace, keep no copy of what is overwritten')
    .addHelpText('after', RESTORE_HELP)
    .action(async (file: string, options: { check?: boolean; replace?: boolean; copy: boolean }) => {
      const settings = readSettings();
      const backup = await inspectBackup(file);
      requireKey(backup, settings.key);
      const about = `The backup of ${backup.createdAt}`;
      if (options.check) return console.log(`${about} is whole, and the key opens it. ${sizeOf(backup)}`);
      const db = await useDatabase(settings, lifetime, false);
      await makeRoom(db, settings, options.replace ?? false, options.copy);
      await restore(db, file, backup);
      await record(db, 'restore', backup);
      console.log(`${about} is restored. ${sizeOf(backup)} Check it with "payr verify".`);
    });
};
