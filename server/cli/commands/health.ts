import { hostname } from 'node:os';
import { Argument } from 'commander';
import { connect } from '../../store/database.ts';
import { SetupError } from '../../store/errors.ts';
import { reach } from '../../store/open.ts';
import { liveWorkers } from '../../store/workers.ts';
import { localDatabaseUrl } from '../local/servers.ts';
import type { Register } from '../main.ts';
import { readSettings, type Settings } from '../settings.ts';

async function checkServer({ host, port }: Settings): Promise<void> {
  const own = { '0.0.0.0': '127.0.0.1', '::': '::1' }[host] ?? host;
  const url = `http://${own.includes(':') ? `[${own}]` : own}:${port}/readyz`;
  const reply = await fetch(url, { signal: AbortSignal.timeout(8000) }).catch(() => null);
  if (!reply?.ok) throw new SetupError(`The server on port ${port} ${reply ? 'is not ready' : 'did not answer'}.`);
}

async function checkWorker({ databaseUrl, dataDir }: Settings): Promise<void> {
  const db = connect(databaseUrl ?? localDatabaseUrl(dataDir));
  const workers = await reach(db)
    .then(() => liveWorkers(db))
    .finally(() => db.destroy());
  if (!workers.some(({ name }) => name.startsWith(`${hostname().slice(0, 80)}:`)))
    throw new SetupError('No worker on this host has been heard from lately.');
}

export const register: Register = (program) => {
  program
    .command('health')
    .description('End with status 0 if the server or a worker on this host is well. It is for health checks.')
    .addArgument(new Argument('<part>').choices(['server', 'worker']))
    .action(async (part: string) => {
      await (part === 'server' ? checkServer : checkWorker)(readSettings());
      console.log(`The ${part} is well.`);
    });
};
