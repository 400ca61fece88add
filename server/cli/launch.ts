// The pieces that commands are put together from.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { constants, getPriority, setPriority } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { Services } from '../http/route.ts';
import { SetupError } from '../store/errors.ts';
import { openStore, reasonOf } from '../store/open.ts';
import { Queues } from '../store/queues.ts';
import { ensureFirstAdmin } from '../store/sessions.ts';
import type { Store } from '../store/store.ts';
import type { Lifetime } from './lifetime.ts';
import { hold, isHeld, localDatabaseUrl, localRedisUrl, startMariaDb, startRedis } from './local/servers.ts';
import type { Settings } from './settings.ts';

/** This code runs from `dist/server`. */
const builtPath = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export interface Addresses {
  databaseUrl: string;
  redisUrl: string;
}

/** Starts the private servers that no URL replaces. With `share`, those of a PAYR that is running are used instead. */
export async function findServers(settings: Settings, lifetime: Lifetime, share: boolean): Promise<Addresses> {
  const { dataDir, databaseUrl, redisUrl } = settings;
  if (databaseUrl && redisUrl) return { databaseUrl, redisUrl };
  if (!(share && (await isHeld(dataDir)))) {
    const onEnd = lifetime.onEnd.bind(lifetime);
    await hold(dataDir, onEnd);
    if (!databaseUrl) await startMariaDb(dataDir, onEnd);
    if (!redisUrl) await startRedis(dataDir, onEnd);
  }
  return { databaseUrl: databaseUrl ?? localDatabaseUrl(dataDir), redisUrl: redisUrl ?? localRedisUrl(dataDir) };
}

export async function useStore(
  settings: Settings,
  lifetime: Lifetime,
  { databaseUrl }: Addresses,
  migrating: boolean,
): Promise<Store> {
  const store = await openStore(databaseUrl, settings.key, migrating);
  lifetime.onEnd(() => store.db.destroy());
  return store;
}

export async function useServices(
  settings: Settings,
  lifetime: Lifetime,
  addresses: Addresses,
  migrating: boolean,
): Promise<Services> {
  const store = await useStore(settings, lifetime, addresses, migrating);
  const queues = new Queues(store, addresses.redisUrl);
  lifetime.onEnd(() => queues.close());
  let failure: unknown;
  queues.redis.on('error', (error) => (failure ??= error));
  if (!(await queues.answers(5000))) throw new SetupError(`Cannot use the Redis in REDIS_URL: ${reasonOf(failure)}.`);
  return { store, queues, web: settings.web };
}

export async function announceFirstAdmin(store: Store, settings: Settings): Promise<void> {
  if (settings.key.isNew)
    console.log(`The encryption key is in ${settings.key.where}. Keep a copy apart: no backup opens without it.`);
  const password = await ensureFirstAdmin(store, settings.adminPassword);
  if (password) console.log(`Sign in as admin with this one-time password, which is not shown again: ${password}`);
}

export interface Listener {
  url: string;
  /** Until this is called, every request is told to wait. */
  serve(services: Services): Promise<void>;
}

/** Takes the port before the slow steps, so that a taken one is reported at once. */
export async function listen({ host, port }: Settings, lifetime: Lifetime): Promise<Listener> {
  let answer: RequestListener = (request, response) =>
    void response.writeHead(request.url === '/healthz' ? 200 : 503).end('PAYR is starting.');
  const server = createServer((request, response) => answer(request, response));
  await once(server.listen(port, host), 'listening').catch(({ code }: { code?: string }) => {
    throw new SetupError(
      code === 'EADDRINUSE'
        ? `Port ${port} is taken. Stop what is using it, or set PORT to another.`
        : `Cannot listen on ${host} port ${port} (${code}). Check HOST and PORT.`,
    );
  });
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    async serve(services) {
      const { createApp } = await import('../http/app.ts');
      answer = createApp(services, builtPath('../admin'));
      lifetime.onEnd(() => {
        setInterval(() => server.closeIdleConnections(), 50).unref();
        return once(server.close(), 'close');
      });
    },
  };
}

/** Workers are processes of their own, at a low priority, so that the console comes first. One that dies is replaced. */
export function forkWorkers(settings: Settings, lifetime: Lifetime, { databaseUrl, redisUrl }: Addresses): void {
  const env = { ...process.env, DATABASE_URL: databaseUrl, REDIS_URL: redisUrl, PAYR_DATA_DIR: settings.dataDir };
  const running = new Set<ReturnType<typeof fork>>();
  const add = (): void => {
    if (lifetime.ending) return;
    const child = fork(builtPath('main.js'), ['worker'], { env, stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    if (child.pid) setPriority(child.pid, Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
    running.add(child);
    child.on('exit', () => running.delete(child) && setTimeout(add, 1000));
  };
  for (let count = 0; count < settings.workers; count += 1) add();
  lifetime.onEnd(() => Promise.all([...running].map((child) => child.kill() && once(child, 'exit'))));
}
