// An empty college for a test file: its own database, with the real API and worker in this process.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { inject } from 'vitest';
import { createApp } from '../../server/http/app.ts';
import { connect } from '../../server/store/database.ts';
import { openStore } from '../../server/store/open.ts';
import { Queues } from '../../server/store/queues.ts';
import { ensureFirstAdmin } from '../../server/store/sessions.ts';
import { startWorker } from '../../worker/worker.ts';
import { Client, PASSWORD } from './client.ts';

export async function newDatabase({ databaseUrl } = inject('servers')) {
  const name = `test_${randomBytes(6).toString('hex')}`;
  const db = connect(databaseUrl);
  await db.raw('CREATE DATABASE ??', [name]);
  await db.destroy();
  return databaseUrl.replace('/payr?', `/${name}?`);
}

/** With `bare`, it has only the standard tables; otherwise also job class 100J and cycle S1's periods for 2026. */
export async function openCollege({ bare = false, worker = true, servers = inject('servers') } = {}) {
  const [databaseUrl, { redisUrl }, key] = [await newDatabase(servers), servers, randomBytes(32)];
  const store = await openStore(databaseUrl, { read: () => key, make: () => key, where: 'the test' }, true);
  const queues = new Queues(store, redisUrl);
  await queues.answers(5000);
  await ensureFirstAdmin(store, PASSWORD);
  const running = worker ? startWorker(store, queues) : null;
  const server = createApp({ store, queues }, resolve('dist/admin')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const client = await new Client(`http://127.0.0.1:${server.address().port}`).signIn('admin', PASSWORD);
  if (!bare) {
    await client.add('job-classes', { code: '100J', title: 'Office assistant' });
    await client.ok('POST', 'pay-periods/generate', { payCycle: 'S1', year: 2026 });
  }
  return Object.assign(client, {
    store,
    queues,
    /** The settings with which a real `payr` process joins this college. */
    env: { DATABASE_URL: databaseUrl, REDIS_URL: redisUrl, PAYR_KEY: key.toString('base64') },
    async close() {
      server.closeAllConnections();
      server.close();
      await running?.stop();
      await queues.close();
      await store.db.destroy();
    },
  });
}
