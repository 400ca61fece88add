import { renameSync } from 'node:fs';
import { SYSTEM } from '../../domain/access.ts';
import { connect } from '../../store/database.ts';
import { SetupError } from '../../store/errors.ts';
import { openStore, reach } from '../../store/open.ts';
import { opensWith, rewrap } from '../../store/vault.ts';
import { decodeKey, type KeptKey, makeKeyFile, nextKeyFile, readKeyFile } from '../key.ts';
import { findServers } from '../launch.ts';
import type { Register } from '../main.ts';
import { readSettings } from '../settings.ts';

async function isInUse(databaseUrl: string, key: Buffer): Promise<boolean> {
  const db = connect(databaseUrl);
  try {
    await reach(db);
    return (await db.schema.hasTable('installation')) && (await opensWith(db, key));
  } finally {
    await db.destroy();
  }
}

/** `made` is a new key from an earlier try, which the database may have taken already. */
async function changeKey(databaseUrl: string, key: KeptKey, made: Buffer | null, make: () => Buffer): Promise<void> {
  if (made && (await isInUse(databaseUrl, made))) return;
  const store = await openStore(databaseUrl, key, false);
  const next = made ?? make();
  await store.transact(SYSTEM, (work) => rewrap(work, key, next)).finally(() => store.db.destroy());
}

/** The new key is on disk before the database takes it, so that running the command again finishes a try that was cut off. */
async function rotateFile(databaseUrl: string, key: KeptKey, file: string): Promise<string> {
  const [next, retired] = [nextKeyFile(file), `${file}.until-${new Date().toISOString().replace(/[-:.]/g, '')}`];
  await changeKey(databaseUrl, key, readKeyFile(next), () => makeKeyFile(next));
  const old = key.read();
  if (old) makeKeyFile(retired, old);
  renameSync(next, file);
  const earlier = old ? ` Earlier backups need the old one: move ${retired} to where you keep keys.` : '';
  return `The new key is in ${file}. Keep a copy apart, and give it to every host.${earlier}`;
}

async function rotateTo(databaseUrl: string, key: KeptKey, next: Buffer): Promise<string> {
  if (key.read()?.equals(next)) throw new SetupError('PAYR_NEW_KEY is the same as the present key.');
  await changeKey(databaseUrl, key, next, () => next);
  return `The database now opens with the new key alone. Put it in ${key.where} on every host, and keep the old one for earlier backups.`;
}

export const register: Register = (program, lifetime) => {
  program
    .command('rotate-key')
    .description('Replace the encryption key, with the one in PAYR_NEW_KEY or else with a new key file.')
    .action(async () => {
      const settings = readSettings();
      const [{ key }, { PAYR_NEW_KEY: given }] = [settings, process.env];
      const next = given ? decodeKey(given, 'PAYR_NEW_KEY') : null;
      const { databaseUrl } = await findServers(settings, lifetime, true);
      if (next) console.log(await rotateTo(databaseUrl, key, next));
      else if (key.file) console.log(await rotateFile(databaseUrl, key, key.file));
      else
        throw new SetupError(
          'The key is in PAYR_KEY, so put the new one in PAYR_NEW_KEY. "openssl rand -base64 32" makes one.',
        );
    });
};
