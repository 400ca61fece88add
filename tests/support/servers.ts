// One throwaway MariaDB and Redis for the whole suite. Each test file makes a database of its own in them.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { localDatabaseUrl, localRedisUrl, startMariaDb, startRedis } from '../../server/cli/local/servers.ts';

declare module 'vitest' {
  interface ProvidedContext {
    servers: { databaseUrl: string; redisUrl: string };
  }
}

export default async function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'payr-test-'));
  const stops: (() => unknown)[] = [];
  await Promise.all([startMariaDb(folder, (stop) => stops.push(stop)), startRedis(folder, (stop) => stops.push(stop))]);
  project.provide('servers', { databaseUrl: localDatabaseUrl(folder), redisUrl: localRedisUrl(folder) });
  return async () => {
    await Promise.all(stops.map((stop) => stop()));
    rmSync(folder, { recursive: true, force: true });
  };
}
