// Encrypts secrets and files with a data key. The database holds that key only wrapped by one kept outside it.
import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import { mask } from '../domain/values/codes.ts';
import { audit } from './audit.ts';
import type { Database } from './database.ts';
import { SetupError } from './errors.ts';
import type { Work } from './store.ts';

const NONCE = 12;
const TAG = 16;
export const KEY_BYTES = 32;

export function encrypt(key: Buffer, plain: Buffer, nonce: Buffer = randomBytes(NONCE)): Buffer {
  const cipher = createCipheriv('aes-256-gcm', key, nonce);
  return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

export function decrypt(key: Buffer, sealed: Buffer): Buffer {
  const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, NONCE)).setAuthTag(sealed.subarray(-TAG));
  return Buffer.concat([decipher.update(sealed.subarray(NONCE, -TAG)), decipher.final()]);
}

export class Vault {
  readonly #key: Buffer;
  readonly #nonceKey: Buffer;

  constructor(dataKey: Buffer) {
    const derive = (use: string): Buffer => Buffer.from(hkdfSync('sha256', dataKey, '', use, KEY_BYTES));
    this.#key = derive('encrypt');
    this.#nonceKey = derive('nonce');
  }

  /** Equal secrets seal alike, so that a changed bank account can be noticed without opening it. */
  seal(secret: string): string {
    const nonce = createHmac('sha256', this.#nonceKey).update(secret).digest().subarray(0, NONCE);
    return `${mask(secret)}|${encrypt(this.#key, Buffer.from(secret), nonce).toString('base64url')}`;
  }

  open(sealed: string): string {
    return decrypt(this.#key, Buffer.from(sealed.slice(sealed.indexOf('|') + 1), 'base64url')).toString();
  }

  sealBytes(plain: Buffer): Buffer {
    return encrypt(this.#key, plain);
  }

  openBytes(sealed: Buffer): Buffer {
    return decrypt(this.#key, sealed);
  }
}

/** Where the outer key comes from. `make` is called only for a database that has no data key yet. */
export interface KeySource {
  read(): Buffer | null;
  make(): Buffer;
  /** Names the setting or file, for messages. */
  where: string;
  /** A further sentence for when the key is wrong. */
  advice?(): string;
}

export async function openVault(db: Database, source: KeySource): Promise<Vault> {
  const wrapped = async (): Promise<Buffer | null> => (await db('installation').first('data_key')).data_key;
  if (!(await wrapped())) {
    await db('installation')
      .whereNull('data_key')
      .update({ data_key: encrypt(source.read() ?? source.make(), randomBytes(KEY_BYTES)) });
  }
  const key = source.read();
  if (!key)
    throw new SetupError(
      `This database is encrypted, but there is no key in ${source.where}. Restore the key from your backup.`,
    );
  const dataKey = unwrap(key, (await wrapped()) as Buffer);
  if (!dataKey) throw wrongKey(source);
  return new Vault(dataKey);
}

const wrongKey = ({ where, advice }: KeySource): SetupError =>
  new SetupError(`The key in ${where} is not the one that this database was encrypted with.${advice?.() ?? ''}`);

function unwrap(key: Buffer, wrapped: Buffer): Buffer | null {
  try {
    return decrypt(key, wrapped);
  } catch {
    return null;
  }
}

/** Wraps the data key in `next`. Processes that are running hold the data key, so they carry on. */
export async function rewrap(work: Work, source: KeySource, next: Buffer): Promise<void> {
  const { data_key: wrapped } = await work.db('installation').forUpdate().first('data_key');
  const key = source.read();
  const dataKey = key && unwrap(key, wrapped);
  if (!dataKey) throw wrongKey(source);
  await work.db('installation').update({ data_key: encrypt(next, dataKey) });
  await audit(work, { action: 'rotate key', resource: 'installation' });
}

export const opensWith = async (db: Database, key: Buffer): Promise<boolean> =>
  unwrap(key, (await db('installation').first('data_key')).data_key) !== null;
