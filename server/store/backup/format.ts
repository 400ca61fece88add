// A backup is gzipped lines of JSON: a head; each table's layout, followed by its rows as arrays; and a seal that
// holds the SHA-256 of every line before it.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { SetupError } from '../errors.ts';

export const FORMAT = 'payr-backup';
export const VERSION = 1;

export interface Head {
  format: typeof FORMAT;
  version: number;
  createdAt: string;
  /** A restore builds the tables by running these, and then runs any later ones on the restored rows. */
  migrations: string[];
}

export interface Layout {
  table: string;
  columns: string[];
  /** The positions of the columns whose bytes are written in base64. */
  binary: number[];
  /** Used only for a table that no migration makes. */
  create: string;
}

export type BackupRow = (string | number | null)[];
export type Entry = Head | Layout | BackupRow;

export interface Extent {
  createdAt: string;
  tables: number;
  rows: number;
}

const CHARACTERS_AT_ONCE = 1 << 18;

export async function* sealed(entries: AsyncIterable<Entry>): AsyncGenerator<string> {
  const digest = createHash('sha256');
  let text = '';
  for await (const entry of entries) {
    text += `${JSON.stringify(entry)}\n`;
    if (text.length < CHARACTERS_AT_ONCE) continue;
    digest.update(text);
    yield text;
    text = '';
  }
  yield `${text}${JSON.stringify({ sha256: digest.update(text).digest('hex') })}\n`;
}

async function* linesOf(path: string): AsyncGenerator<string[]> {
  const text = pipeline(createReadStream(path), createGunzip({ chunkSize: CHARACTERS_AT_ONCE }), () => undefined);
  let rest = '';
  for await (const piece of text.setEncoding('utf8')) {
    const lines: string[] = piece.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    yield lines;
  }
  if (rest) yield [rest];
}

function checkHead(path: string, head: Partial<Head> | null): void {
  if (head?.format !== FORMAT) throw new SetupError(`${path} is not a PAYR backup. Nothing was changed.`);
  if (head.version !== VERSION)
    throw new SetupError(`${path} is in a later backup format. Install the later version of PAYR.`);
}

/** Yields the entries, some at a time. Only reading to the end proves that the file is whole. */
export async function* readBackup(path: string): AsyncGenerator<Entry[]> {
  const damaged = new SetupError(`${path} is damaged or cut short, so it cannot be restored. Use another copy.`);
  const digest = createHash('sha256');
  let [isBegun, isSealed] = [false, false];
  try {
    for await (const lines of linesOf(path)) {
      const entries: Entry[] = [];
      for (const line of lines) {
        const entry = JSON.parse(line);
        if (!isBegun) checkHead(path, entry);
        isBegun = true;
        if (isSealed) throw damaged;
        isSealed = 'sha256' in entry;
        if (isSealed && entry.sha256 !== digest.digest('hex')) throw damaged;
        if (isSealed) continue;
        digest.update(`${line}\n`);
        entries.push(entry);
      }
      yield entries;
    }
  } catch (error) {
    if (error instanceof SetupError) throw error;
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (syscall) throw new SetupError(`Cannot read ${path} (${code}).`);
    if (!isBegun && (error instanceof SyntaxError || message === 'incorrect header check')) checkHead(path, null);
    throw damaged;
  }
  if (!isSealed) throw damaged;
}
