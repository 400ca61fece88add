import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readSettings } from '../../server/cli/settings.ts';
import { connect } from '../../server/store/database.ts';
import { SetupError } from '../../server/store/errors.ts';
import { openCollege } from '../support/college.ts';
import { holdPort, openShell, plainly } from './processes.ts';

const shell = openShell();
let college;
beforeAll(async () => {
  college = await openCollege({ bare: true, worker: false });
});
afterAll(async () => {
  await shell.close();
  await college?.close();
});

const start = (changes) => shell.run({ ...college.env, ...changes }, 'start');

test('a taken port gets one plain line', async () => {
  const { port, close } = await holdPort();
  expect(await start({ PORT: String(port) })).toEqual(plainly(`Port ${port} is taken`));
  await close();
});

test('a server that cannot be reached or used gets one plain line, without its password', async () => {
  const nowhere = join(shell.folder, 'nothing.sock');
  const ends = await Promise.all([
    start({ DATABASE_URL: `mysql://payr:hush@localhost/payr?socket=${nowhere}` }),
    start({ DATABASE_URL: college.env.DATABASE_URL.replace('root@', 'root:hush@') }),
    start({ REDIS_URL: `unix:${nowhere}` }),
  ]);
  expect(ends).toEqual([
    plainly('DATABASE_URL: nothing is listening'),
    plainly('DATABASE_URL: it refused the user or password'),
    plainly('REDIS_URL: nothing is listening'),
  ]);
  expect(JSON.stringify(ends)).not.toContain('hush');
});

test('a wrong key and a missing key each stop the start, and no new key is made', async () => {
  expect(await start({ PAYR_KEY: randomBytes(32).toString('base64') })).toEqual(
    plainly('The key in PAYR_KEY is not the one'),
  );
  for (const _again of [1, 2]) expect(await start({ PAYR_KEY: '' })).toEqual(plainly('there is no key in .*payr.key'));
});

test('a bad setting gets one plain line that names it', async () => {
  writeFileSync(join(shell.folder, 'file'), '');
  expect(await start({ PAYR_LOG_LEVEL: 'loud' })).toEqual(plainly('PAYR_LOG_LEVEL must be'));
  expect(await start({ REDIS_URL: 'localhost' })).toEqual(plainly('REDIS_URL must look like'));
  expect(await shell.run({ PAYR_DATA_DIR: join(shell.folder, 'file') }, 'start')).toEqual(plainly('Set PAYR_DATA_DIR'));
});

const PROVIDER = {
  PAYR_URL: 'https://payroll.example.edu',
  PAYR_OIDC_CLIENT_ID: 'payr',
  PAYR_OIDC_CLIENT_SECRET: 'secret',
};

test.each([
  ['PORT', 'eighty'],
  ['PORT', '65536'],
  ['PAYR_WORKERS', '-1'],
  ['PAYR_ADMIN_PASSWORD', 'short'],
  ['PAYR_KEY', 'c2hvcnQ='],
  ['PAYR_URL', 'payroll.example.edu'],
  ['PAYR_URL', 'https://example.edu/payroll'],
  ['PAYR_TRUST_PROXY', 'true'],
  ['PAYR_TRUST_PROXY', '0.0.0.0/0'],
  ['PAYR_OIDC_ISSUER', 'https://login.example.edu'],
  ['PAYR_OIDC_ISSUER', 'http://login.example.edu', PROVIDER],
  ['DATABASE_URL', 'postgres://localhost/payr'],
  ['DATABASE_URL', 'mysql://localhost'],
  ['DATABASE_URL', 'mysql://payr:100%@localhost/payr'],
  ['DATABASE_URL', 'mysql://localhost/payr?ssl-mode=REQUIRED'],
  ['DATABASE_URL', 'mysql://127.0.0.1/payr?ssl=true'],
])('%s=%s is refused by name', (name, value, ...[others]) => {
  const read = () => connect(readSettings({ ...(others === PROVIDER && others), [name]: value }).databaseUrl);
  expect(read).toThrow(SetupError);
  expect(read).toThrow(name === 'DATABASE_URL' ? name : new RegExp(`^(?!DATABASE_URL).*${name}`));
});
