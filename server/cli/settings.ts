// Every setting comes from the environment, and is read here.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { LEASE_SECONDS } from '../../worker/lease.ts';
import { SHORTEST_PASSWORD } from '../domain/screens/system/users.ts';
import type { WebSettings } from '../http/route.ts';
import { SetupError } from '../store/errors.ts';
import { LOG_LEVELS } from '../store/log.ts';
import { type KeptKey, keySource } from './key.ts';
import { readWebSettings } from './web-settings.ts';

export interface Settings {
  host: string;
  port: number;
  dataDir: string;
  databaseUrl: string | undefined;
  redisUrl: string | undefined;
  adminPassword: string | undefined;
  /** How many worker processes `payr start` runs. */
  workers: number;
  /** How long a worker may be silent before it loses the step in hand to another. */
  leaseSeconds: number;
  key: KeptKey;
  web: WebSettings;
}

export type Environment = Record<string, string | undefined>;

export function wholeNumber(env: Environment, name: string, usual: number, min: number, max: number): number {
  const text = env[name] || String(usual);
  if (!/^\d+$/.test(text) || Number(text) < min || Number(text) > max)
    throw new SetupError(`${name} must be a whole number from ${min} to ${max}.`);
  return Number(text);
}

export function userDataDir(name: string, env: Environment = process.env): string {
  const base =
    process.platform === 'darwin'
      ? join(homedir(), 'Library/Application Support')
      : env.XDG_DATA_HOME || join(homedir(), '.local/share');
  return join(base, name);
}

export function readSettings(env: Environment = process.env): Settings {
  const dataDir = resolve(env.PAYR_DATA_DIR || userDataDir('payr', env));
  const adminPassword = env.PAYR_ADMIN_PASSWORD || undefined;
  if (adminPassword && adminPassword.length < SHORTEST_PASSWORD)
    throw new SetupError(`PAYR_ADMIN_PASSWORD must have at least ${SHORTEST_PASSWORD} characters.`);
  if (env.PAYR_LOG_LEVEL && !LOG_LEVELS.includes(env.PAYR_LOG_LEVEL))
    throw new SetupError(`PAYR_LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}.`);
  return {
    host: env.HOST || '127.0.0.1',
    port: wholeNumber(env, 'PORT', 3000, 0, 65_535),
    dataDir,
    databaseUrl: env.DATABASE_URL || undefined,
    redisUrl: env.REDIS_URL || undefined,
    adminPassword,
    workers: wholeNumber(env, 'PAYR_WORKERS', 1, 0, 64),
    leaseSeconds: wholeNumber(env, 'PAYR_LEASE_SECONDS', LEASE_SECONDS, 2, 3600),
    key: keySource(env, dataDir),
    web: readWebSettings(env),
  };
}
