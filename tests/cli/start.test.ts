// One data folder, through a first start, Ctrl-C and a hard kill. The tests run in order.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { commandOf } from '../../server/cli/local/daemon.ts';
import { Client, PASSWORD } from '../support/client.ts';
import { openShell, plainly, until } from './processes.ts';

const shell = openShell();
afterAll(() => shell.close());

const inFolder = (name) => join(shell.folder, name);
const serverIds = () => ['mariadb', 'redis'].map((name) => Number(readFileSync(inFolder(`${name}.pid`), 'utf8')));
const running = (ids) => ids.filter((pid) => /mariadbd|redis-server|payr|main\.js/.test(commandOf(pid)));
const ONE_TIME = /one-time password, which is not shown again: (\S+)\n/;

async function workerId(admin) {
  const { name } = await until(async () => (await admin.ok('GET', 'desk')).workers.at(-1));
  return Number(name.split(':').at(-1));
}

test('the first start sets everything up, a second is refused, and Ctrl-C stops every process cleanly', async () => {
  const payr = shell.start({}, 'start');
  const [, password] = await payr.prints(ONE_TIME);
  const admin = await new Client(await payr.url()).signIn('admin', password);
  expect(payr.stdout).toContain(`The encryption key is in ${inFolder('payr.key')}.`);
  expect(statSync(inFolder('payr.key')).mode & 0o777).toBe(0o600);
  expect((await admin.send('GET', 'employees')).status).toBe(403);
  await admin.ok('POST', 'session/password', { currentPassword: password, password: PASSWORD });
  await admin.signIn('admin', PASSWORD);
  expect(await shell.run({}, 'start')).toEqual(plainly('already running'));

  const ids = [...serverIds(), await workerId(admin)];
  expect(running(ids)).toEqual(ids);
  payr.pressCtrlC();
  expect(await payr.ended).toMatchObject({ code: 0, stderr: '' });
  expect(running(ids)).toEqual([]);
  expect(readFileSync(inFolder('mariadb.log'), 'utf8')).toMatch(/Shutdown complete\s*$/);
});

test('Ctrl-C while it is starting leaves nothing running', async () => {
  const payr = shell.start({}, 'start');
  const pid = await until(
    () => readdirSync(shell.folder).includes('mariadb.pid') && Number(readFileSync(inFolder('mariadb.pid'), 'utf8')),
  );
  payr.pressCtrlC();
  expect(await payr.ended).toMatchObject({ code: 0, stderr: '' });
  expect(running([pid])).toEqual([]);
  expect(readdirSync(shell.folder).filter((name) => name.endsWith('.pid'))).toEqual([]);
});

test('after a hard kill the next start replaces the leftover servers, and has the data', async () => {
  const killed = shell.start({}, 'start');
  const before = await new Client(await killed.url()).signIn('admin', PASSWORD);
  const { id } = await before.add('employees', {
    employeeId: '900000001',
    name: 'Sample, Pat',
    employeeType: 'C',
    ssn: '000774321',
  });
  const [leftovers, worker] = [serverIds(), await workerId(before)];
  killed.signal('SIGKILL');
  await killed.ended;
  await until(() => running([worker]).length === 0);
  expect(running(leftovers)).toEqual(leftovers);

  const payr = shell.start({}, 'start');
  const admin = await new Client(await payr.url()).signIn('admin', PASSWORD);
  expect(payr.stdout).not.toMatch(/password|key/);
  expect(running(leftovers)).toEqual([]);
  expect(await admin.ok('POST', `employees/${id}/reveal`, { path: 'ssn' })).toMatchObject({ value: '000774321' });
  expect(await admin.result('verify', {})).toMatchObject({ ok: true });

  // Another command finds the servers of the one that is running, and leaves them running.
  expect(await shell.run({}, 'user', 'admin')).toMatchObject({ code: 0, stdout: expect.stringMatching(ONE_TIME) });
  expect((await fetch(`${admin.url}/readyz`)).status).toBe(200);
  payr.signal('SIGTERM');
  expect(await payr.ended).toMatchObject({ code: 0, stderr: '' });
});
