import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readFile } from '../../server/store/files.ts';
import { openStore } from '../../server/store/open.ts';
import { ACCOUNT, fillCollege, SSN } from '../security/paid-college.ts';
import { Client, PASSWORD } from '../support/client.ts';
import { openCollege } from '../support/college.ts';
import { openShell, plainly } from './processes.ts';

const shell = openShell();
const keyFile = join(shell.folder, 'payr.key');
let college;
let paid;
let byFile;
beforeAll(async () => {
  college = await openCollege();
  paid = await fillCollege(college);
  writeFileSync(keyFile, college.env.PAYR_KEY);
  byFile = { ...college.env, PAYR_KEY: '' };
});
afterAll(async () => {
  await shell.close();
  await college?.close();
});

const keyIn = (file) => readFileSync(file, 'utf8').trim();

/** Whether a fresh start with this key reads an SSN and a stored file. */
async function opensWith(text) {
  const source = { read: () => Buffer.from(text, 'base64'), where: 'the test' };
  const store = await openStore(college.env.DATABASE_URL, source, false).catch(() => null);
  if (!store) return false;
  const { ssn } = await store.db('employees').where({ id: paid.employee.id }).first();
  const { value: ach } = await readFile(store, paid.files.ach.id).next();
  await store.db.destroy();
  return store.vault.open(ssn) === SSN && ach.includes(ACCOUNT);
}

test('payr user lets in an administrator who is locked out, and adds a user only with a role', async () => {
  const locked = await college.as('admin', 'locked');
  const stranger = new Client(college.url);
  const guess = (password) => stranger.send('POST', 'session', { username: 'locked', password });
  await guess('wrong');
  await college.store.db('sign_in_tries').update({ tries: 10 });
  expect((await guess(PASSWORD)).status).toBe(429);
  await college.change('users', (await locked.ok('GET', 'session')).id, { disabled: true });

  const { stdout } = await shell.run(byFile, 'user', 'Locked');
  expect((await guess(PASSWORD)).status).toBe(401);
  expect((await guess(stdout.trim().split(' ').at(-1))).body).toMatchObject({
    role: 'admin',
    mustChangePassword: true,
  });
  expect(await college.list('audit-entries', { action: 'reset password' })).toMatchObject([{ username: '(system)' }]);

  expect(await shell.run(byFile, 'user', 'newcomer')).toEqual(plainly('no user named newcomer'));
  await shell.run(byFile, 'user', 'newcomer', '--role', 'auditor');
  expect(await college.list('users', { username: 'newcomer' })).toMatchObject([{ role: 'auditor' }]);
});

test('after rotate-key only the new key file opens the database, and a running server carries on', async () => {
  const old = keyIn(keyFile);
  const { code, stdout } = await shell.run(byFile, 'rotate-key');
  expect([code, await opensWith(old), await opensWith(keyIn(keyFile))]).toEqual([0, false, true]);
  expect(keyIn(/move (\S+) to/.exec(stdout)[1])).toBe(old);
  expect(await college.ok('POST', `employees/${paid.employee.id}/reveal`, { path: 'ssn' })).toMatchObject({
    value: SSN,
  });
  expect(await college.list('audit-entries', { action: 'rotate key' })).toHaveLength(1);
});

test('a rotation that was cut off after the database took the new key is finished by running it again', async () => {
  const taken = keyIn(keyFile);
  renameSync(keyFile, `${keyFile}.next`);
  writeFileSync(keyFile, college.env.PAYR_KEY);
  expect(await shell.run(byFile, 'serve')).toEqual(plainly('payr rotate-key'));
  expect((await shell.run(byFile, 'rotate-key')).code).toBe(0);
  expect([keyIn(keyFile), await opensWith(taken)]).toEqual([taken, true]);
  expect(readdirSync(shell.folder)).not.toContain('payr.key.next');
});

test('a key in PAYR_KEY is changed to the one in PAYR_NEW_KEY, and a wrong present key changes nothing', async () => {
  const [present, next] = [keyIn(keyFile), randomBytes(32).toString('base64')];
  const rotate = (PAYR_KEY, PAYR_NEW_KEY) => shell.run({ ...college.env, PAYR_KEY, PAYR_NEW_KEY }, 'rotate-key');
  expect(await rotate(present, '')).toEqual(plainly('PAYR_NEW_KEY'));
  expect(await rotate(college.env.PAYR_KEY, next)).toEqual(plainly('is not the one'));
  expect((await rotate(present, next)).code).toBe(0);
  expect([await opensWith(present), await opensWith(next)]).toEqual([false, true]);
});
