// The key that is kept outside the database: in PAYR_KEY, or in a file.
import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SetupError } from '../store/errors.ts';
import { KEY_BYTES, type KeySource } from '../store/vault.ts';
import type { Environment } from './settings.ts';

export interface KeptKey extends KeySource {
  /** Null for a key that is given in PAYR_KEY. */
  file: string | null;
  /** This process made it. */
  isNew: boolean;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

export function decodeKey(text: string, where: string): Buffer {
  const key = Buffer.from(text.trim(), 'base64');
  if (key.length !== KEY_BYTES)
    throw new SetupError(
      `The key in ${where} must be ${KEY_BYTES} bytes in base64, as "openssl rand -base64 32" makes.`,
    );
  return key;
}

export function readKeyFile(file: string): Buffer | null {
  try {
    return decodeKey(readFileSync(file, 'utf8'), file);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return null;
    throw error instanceof SetupError ? error : new SetupError(`Cannot read the key in ${file} (${codeOf(error)}).`);
  }
}

/** The file appears whole or not at all, is on disk before it is used, and never replaces one that is there. */
export function makeKeyFile(file: string, key: Buffer = randomBytes(KEY_BYTES)): Buffer {
  const aside = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(aside, `${key.toString('base64')}\n`, { mode: 0o600, flush: true });
    linkSync(aside, file);
    const folder = openSync(dirname(file), 'r');
    fsyncSync(folder);
    closeSync(folder);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw new SetupError(`Cannot write a key to ${file} (${codeOf(error)}).`);
  }
  rmSync(aside, { force: true });
  return readKeyFile(file) as Buffer;
}

/** Where a new key waits while it replaces the old. */
export const nextKeyFile = (file: string): string => `${file}.next`;

export function keySource(env: Environment, dataDir: string): KeptKey {
  const given = env.PAYR_KEY ? decodeKey(env.PAYR_KEY, 'PAYR_KEY') : null;
  if (given) return { where: 'PAYR_KEY', file: null, isNew: false, read: () => given, make: () => given };
  const file = resolve(env.PAYR_KEY_FILE || join(dataDir, 'payr.key'));
  return {
    where: file,
    file,
    isNew: false,
    read: () => readKeyFile(file),
    advice: () => (existsSync(nextKeyFile(file)) ? ' A change of key was cut off: run "payr rotate-key" again.' : ''),
    make() {
      this.isNew = true;
      return makeKeyFile(file);
    },
  };
}
