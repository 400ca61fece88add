import { connect, type Database } from './database.ts';
import { SetupError } from './errors.ts';
import { migrate, pendingMigrations } from './migrate.ts';
import { Store } from './store.ts';
import { type KeySource, openVault } from './vault.ts';

const UNTRUSTED = 'its certificate is not trusted for that host. Name its authority in NODE_EXTRA_CA_CERTS';
const REASONS: Record<string, string> = {
  ER_ACCESS_DENIED_ERROR: 'it refused the user or password',
  ER_DBACCESS_DENIED_ERROR: 'the user may not use that database',
  ER_BAD_DB_ERROR: 'the database does not exist',
  ECONNREFUSED: 'nothing is listening there',
  ENOENT: 'nothing is listening there',
  ENOTFOUND: 'the host is not known',
  ETIMEDOUT: 'it did not answer',
  HANDSHAKE_NO_SSL_SUPPORT: 'it does not offer TLS',
  HANDSHAKE_SSL_ERROR: UNTRUSTED,
  ER_SECURE_TRANSPORT_REQUIRED: 'it takes only TLS, so add ?ssl=true',
};

/** Why a server could not be used, in words that never quote its address or password. */
export function reasonOf(error: unknown): string {
  const { code = '', message = '' } = (error ?? {}) as { code?: string; message?: string };
  if (/^(WRONGPASS|NOAUTH)/.test(message)) return 'it refused the user or password';
  if (/CERT|SIGNATURE/.test(code)) return UNTRUSTED;
  return REASONS[code] ?? (code || 'it did not answer');
}

export async function reach(db: Database): Promise<void> {
  await db.raw('SELECT 1').catch((error: unknown) => {
    throw new SetupError(`Cannot use the database in DATABASE_URL: ${reasonOf(error)}.`);
  });
}

/** With `migrating` off, a database that is behind is refused. */
export async function openStore(address: string, key: KeySource, migrating: boolean): Promise<Store> {
  const db = connect(address);
  try {
    await reach(db);
    if (migrating) await migrate(db);
    else if ((await pendingMigrations(db)).length > 0)
      throw new SetupError('The database is not up to date. Run "payr migrate" first.');
    return new Store(db, await openVault(db, key), (await db('installation').first('name')).name);
  } catch (error) {
    await db.destroy();
    throw error;
  }
}
