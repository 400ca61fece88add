// The real `payr start`, on a throwaway MariaDB and Redis with their usual durable settings.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { localDatabaseUrl } from '../../server/cli/local/servers.ts';
import { openStore } from '../../server/store/open.ts';
import { Client, PASSWORD } from '../support/client.ts';

export async function secondsOf(action) {
  const started = performance.now();
  await action();
  return Math.round(performance.now() - started) / 1000;
}

function addressOf(child) {
  return new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const [, url] = /PAYR is at (\S+)\./.exec(text) ?? [];
      if (url) resolve(url);
    });
    child.on('exit', () => reject(new Error('PAYR did not start.')));
  });
}

/** The most memory that each process has held, in MB. Only Linux tells. */
function peakMemory(server) {
  const children = `/proc/${server}/task/${server}/children`;
  if (!existsSync(children)) return null;
  const peaks = {};
  for (const pid of [server, ...readFileSync(children, 'utf8').trim().split(' ')]) {
    const [program, ...words] = readFileSync(`/proc/${pid}/cmdline`, 'utf8').split(/[\0 ]/);
    const name = pid === server ? 'server' : words.includes('worker') ? 'worker' : basename(program);
    const [, kilobytes] = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
    peaks[name] = Math.max(peaks[name] ?? 0, Math.round(kilobytes / 1024));
  }
  return peaks;
}

export async function startRig(workers) {
  const [folder, key] = [mkdtempSync(join(tmpdir(), 'payr-bench-')), randomBytes(32)];
  const env = {
    ...process.env,
    DATABASE_URL: '',
    REDIS_URL: '',
    HOST: '127.0.0.1',
    PORT: '0',
    PAYR_DATA_DIR: folder,
    PAYR_KEY: key.toString('base64'),
    PAYR_ADMIN_PASSWORD: PASSWORD,
    PAYR_WORKERS: String(workers),
  };
  const child = spawn(process.execPath, ['server/cli/payr.js', 'start'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const gone = once(child, 'exit').then(() => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => {
      child.kill();
      gone.then(() => process.exit(1));
    });
  const client = await new Client(await addressOf(child)).signIn('admin', PASSWORD);
  const store = await openStore(localDatabaseUrl(folder), { read: () => key, where: 'the benchmark' }, false);
  while ((await store.db('workers')).length < workers) await sleep(50);
  return Object.assign(client, {
    store,
    pollMs: 50,
    peakMemory: () => peakMemory(child.pid),
    async stop() {
      await store.db.destroy();
      child.kill();
      await gone;
    },
  });
}
