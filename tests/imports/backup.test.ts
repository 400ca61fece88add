import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { backUp } from '../../server/store/backup/back-up.ts';
import { readBackup } from '../../server/store/backup/format.ts';
import { inspectBackup, restore } from '../../server/store/backup/restore.ts';
import { namesOf, triggersOf } from '../../server/store/backup/schema.ts';
import { connect } from '../../server/store/database.ts';
import { pendingMigrations, runMigrations } from '../../server/store/migrate.ts';
import { newDatabase, openCollege } from '../support/college.ts';
import { payr } from '../support/command.ts';
import { filesOf } from '../support/money.ts';
import { salaryJob } from '../support/records.ts';

const folder = mkdtempSync(join(tmpdir(), 'payr-backup-'));
const file = join(folder, 'college.backup');
const opened = [];
let college, env;

async function emptySystem() {
  const DATABASE_URL = await newDatabase();
  const db = connect(DATABASE_URL);
  opened.push(db);
  return { db, env: { ...env, DATABASE_URL } };
}

/** The server's own digest of each table. Heartbeats, and the entries for the backup and restore, differ. */
async function checksums(db) {
  const tables = (await namesOf(db, 'BASE TABLE')).filter((name) => !/^(workers|audit_.*|sessions)$/.test(name));
  const [rows] = await db.raw('CHECKSUM TABLE ?? EXTENDED', [tables]);
  return Object.fromEntries(rows.map((row, at) => [tables[at], row.Checksum]));
}

beforeAll(async () => {
  college = await openCollege();
  env = { ...college.env, PAYR_DATA_DIR: folder };
  await college.hire(salaryJob('2000'), { name: "O'Nuñez, Zoë", ssn: '123456789', address: 'A "b" \\ c\u2028😀' });
  await filesOf(college, await college.pay(await college.schedule('01A')));
  await college.store.db.raw('CREATE TABLE office_notes (id INT PRIMARY KEY, note BLOB, twice INT AS (id * 2))');
  await college.store.db('office_notes').insert([
    { id: 1, note: randomBytes(1000) },
    { id: 2, note: Buffer.alloc(0) },
  ]);
  expect(await payr(env, 'backup', file)).toMatchObject({ code: 0, stderr: '' });
});
afterAll(async () => {
  await Promise.all([college.close(), ...opened.map((db) => db.destroy())]);
  rmSync(folder, { recursive: true });
});

test('a backup restores into an empty system, table for table, and verifies', async () => {
  const target = await emptySystem();
  expect(await payr(target.env, 'restore', file)).toMatchObject({ code: 0, stderr: '' });
  expect(await checksums(target.db)).toEqual(await checksums(college.store.db));
  expect(await triggersOf(target.db)).toEqual(await triggersOf(college.store.db));
  const trail = (db) => db('audit_entries').whereNot({ resource: 'backups' }).orderBy('id');
  expect(await trail(target.db)).toEqual(await trail(college.store.db));
  expect((await payr(target.env, 'verify')).stdout).toContain('History is sound. Employees: 1. Entries: 1.');

  await target.db('office_notes').delete();
  expect((await payr(target.env, 'restore', file)).stderr).toContain('add --replace');
  expect(await target.db('office_notes')).toHaveLength(0);
  expect((await payr(target.env, 'restore', file, '--replace')).code).toBe(0);
  expect(await target.db('office_notes')).toHaveLength(2);
  const [kept] = readdirSync(join(folder, 'backups'));
  expect((await inspectBackup(join(folder, 'backups', kept))).rows).toBeGreaterThan(100);
});

test('the file is private, holds neither the key nor a secret, and is never written over', async () => {
  const text = gunzipSync(readFileSync(file)).toString();
  expect(text).toContain('Zoë');
  expect(text).not.toContain(env.PAYR_KEY);
  expect(text).not.toContain('123456789');
  expect(statSync(file).mode & 0o077).toBe(0);
  await expect(backUp(college.store.db, file)).rejects.toThrow('exists already');
  await expect(backUp(college.store.db, join(folder, 'none', 'x'))).rejects.toThrow('Cannot write');
});

test('a wrong key, or a PAYR that is running, stops a restore before anything changes', async () => {
  const target = await emptySystem();
  const wrong = await payr({ ...target.env, PAYR_KEY: randomBytes(32).toString('base64') }, 'restore', file);
  expect([wrong.code, wrong.stderr]).toEqual([1, expect.stringContaining('does not open this backup')]);
  expect(await namesOf(target.db, 'BASE TABLE')).toEqual([]);
  expect((await payr(env, 'restore', file, '--replace')).stderr).toContain('PAYR is running');
});

const rewritten = (change) => (bytes) => gzipSync(change(gunzipSync(bytes).toString()));
test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length - 9), 'damaged or cut short'],
  ['with a changed byte', (bytes) => Buffer.from(bytes.map((byte, at) => byte ^ (at === 9000))), 'damaged'],
  ['with a changed figure', rewritten((text) => text.replace('"2000.00"', '"9000.00"')), 'damaged'],
  ['without its seal', rewritten((text) => text.slice(0, text.lastIndexOf('{"sha256"'))), 'damaged'],
  ['of another kind', () => 'name,amount\n', 'not a PAYR backup'],
  ['in a later format', rewritten((text) => text.replace('"version":1', '"version":2')), 'later'],
])('a file %s is refused', async (_name, spoil, reason) => {
  writeFileSync(join(folder, 'spoiled'), spoil(readFileSync(file)));
  await expect(inspectBackup(join(folder, 'spoiled'))).rejects.toThrow(reason);
});

test('a backup made during writes shows one moment', async () => {
  let isWriting = true;
  const writing = (async () => {
    for (let at = 0; isWriting; at += 1) await college.add('vendors', { code: `V${at}`, title: 'Sample' });
  })();
  await college.add('vendors', { code: 'FIRST', title: 'Sample' });
  await backUp(college.store.db, join(folder, 'busy'));
  isWriting = false;
  await writing;
  // The audit trail is copied early and the vendors late.
  const counts = { audit_entries: 0, vendors: 0 };
  let table;
  for await (const entries of readBackup(join(folder, 'busy')))
    for (const entry of entries)
      if (!Array.isArray(entry)) table = entry.table;
      else if (entry.includes(table === 'vendors' ? 'Sample' : 'vendors')) counts[table] += 1;
  expect(counts.vendors).toBe(counts.audit_entries);
  expect(counts.vendors).toBeGreaterThan(0);
});

test('an older backup is restored and then migrated; an interrupted restore leaves nothing that opens', async () => {
  const [old, target] = [await emptySystem(), await emptySystem()];
  await runMigrations(
    old.db,
    (await pendingMigrations(old.db)).filter((name) => name < '0020'),
  );
  await old.db('parameters').where({ id: '1100' }).update({ version: 7 });
  await backUp(old.db, join(folder, 'old'));
  const backup = await inspectBackup(join(folder, 'old'));
  await expect(restore(target.db, join(folder, 'gone'), backup)).rejects.toThrow('Cannot read');
  await expect(pendingMigrations(target.db)).rejects.toThrow('has not finished');
  await restore(target.db, join(folder, 'old'), backup);
  expect(await pendingMigrations(target.db)).toEqual([]);
  expect(await target.db('parameters').where({ id: '1100' }).pluck('version')).toEqual([7]);
  expect(await target.db('opening_balances')).toEqual([]);
});
