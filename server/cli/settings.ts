// Every setting comes from the environment, and is read here.
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { LEASE_SECONDS } from '../../worker/lease.ts';
import { SHORTEST_PASSWORD } from '../domain/screens/system/users.ts';
import { SetupError } from '../store/errors.ts';
import { KEY_BYTES, type KeySource } from '../store/vault.ts';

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
  key: KeySource;
}

type Environment = Record<string, string | undefined>;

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

function decodeKey(text: string, where: string): Buffer {
  const key = Buffer.from(text.trim(), 'base64');
  if (key.length !== KEY_BYTES)
    throw new SetupError(
      `The key in ${where} must be ${KEY_BYTES} bytes in base64, as "openssl rand -base64 32" makes.`,
    );
  return key;
}

function keySource(env: Environment, dataDir: string): KeySource {
  const given = env.PAYR_KEY ? decodeKey(env.PAYR_KEY, 'PAYR_KEY') : null;
  if (given) return { where: 'PAYR_KEY', read: () => given, make: () => given };
  const file = env.PAYR_KEY_FILE || join(dataDir, 'payr.key');
  return {
    where: file,
    read: () => (existsSync(file) ? decodeKey(readFileSync(file, 'utf8'), file) : null),
    make() {
      const key = randomBytes(KEY_BYTES);
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      writeFileSync(file, `${key.toString('base64')}\n`, { mode: 0o600, flag: 'wx', flush: true });
      return key;
    },
  };
}

export function readSettings(env: Environment = process.env): Settings {
  const dataDir = resolve(env.PAYR_DATA_DIR || userDataDir('payr', env));
  const adminPassword = env.PAYR_ADMIN_PASSWORD || undefined;
  if (adminPassword && adminPassword.length < SHORTEST_PASSWORD)
    throw new SetupError(`PAYR_ADMIN_PASSWORD must have at least ${SHORTEST_PASSWORD} characters.`);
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
  };
}
