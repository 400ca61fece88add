// Files live in the database, encrypted and in pieces, so that hosts share no disk.
import { createHash } from 'node:crypto';
import type { Right } from '../domain/access.ts';
import { files, type StoredFile } from '../domain/screens/system/jobs.ts';
import { insertDocuments } from './insert.ts';
import { newId, type Reader, type Work } from './store.ts';

const PIECE_BYTES = 1 << 20;

export type FileLabel = Pick<StoredFile, 'kind' | 'name' | 'contentType'> &
  Partial<Pick<StoredFile, 'run' | 'job' | 'schedule' | 'details'>> & { right: Right };
export type Content = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

/** Streams the content in. Returns the file's id. */
export async function storeFile({ db, store }: Work, label: FileLabel, content: Content): Promise<string> {
  const id = newId();
  const digest = createHash('sha256');
  let [size, position, waiting] = [0, 0, 0];
  let parts: Uint8Array[] = [];
  const flush = async (): Promise<void> => {
    const bytes = Buffer.concat(parts);
    [parts, waiting] = [[], 0];
    for (let at = 0; at < bytes.length; at += 2 * PIECE_BYTES) {
      await db('file_pieces').insert({
        file_id: id,
        position: position++,
        content: store.vault.sealBytes(bytes.subarray(at, at + 2 * PIECE_BYTES)),
      });
    }
  };
  for await (const part of content) {
    const bytes = typeof part === 'string' ? Buffer.from(part) : part;
    digest.update(bytes);
    parts.push(bytes);
    size += bytes.length;
    waiting += bytes.length;
    if (waiting >= PIECE_BYTES) await flush();
  }
  await flush();
  const file = { ...label, id, size, sha256: digest.digest('hex'), createdAt: new Date().toISOString() };
  await insertDocuments(db, files.table, files.fields, [file]);
  return id;
}

export async function* readFile({ db, store }: Reader, id: string): AsyncGenerator<Buffer> {
  for (let position = 0; ; position += 1) {
    const piece = await db('file_pieces').where({ file_id: id, position }).first('content');
    if (!piece) return;
    yield store.vault.openBytes(piece.content);
  }
}

export async function deleteFiles({ db }: Work, ids: readonly string[]): Promise<void> {
  await db('file_pieces').whereIn('file_id', ids).delete();
  await db(files.table).whereIn('id', ids).delete();
}
