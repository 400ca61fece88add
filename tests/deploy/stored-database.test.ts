// Every later version opens what each release stored. Never make a released fixture again to pass this.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { openShell } from '../cli/processes.ts';
import { bearing } from '../security/callers.ts';
import { Client } from '../support/client.ts';
import { newDatabase } from '../support/college.ts';
import { filesOf } from '../support/money.ts';

const STORED = resolve('tests/fixtures/stored');

test.each(readdirSync(STORED))(
  'the database of version %s migrates, reads whole, and pays its open payroll',
  async (version) => {
    const expected = JSON.parse(readFileSync(`${STORED}/${version}/expected.json`, 'utf8'));
    const shell = openShell();
    onTestFinished(() => shell.close());
    const env = { DATABASE_URL: await newDatabase(), REDIS_URL: inject('servers').redisUrl, PAYR_KEY: expected.key };
    expect(await shell.run(env, 'restore', `${STORED}/${version}/college.backup`)).toMatchObject({
      code: 0,
      stderr: '',
    });
    const admin = await new Client(await shell.start(env, 'serve').url()).signIn('admin', expected.password);

    for (const [resource, records] of Object.entries(expected.records)) {
      const found = await admin.list(resource, { id: records.map((record) => record.id) });
      expect(
        records.map(({ id }) => found.find((one) => one.id === id)),
        resource,
      ).toMatchObject(records);
    }
    for (const [employeeId, balances] of Object.entries(expected.balances))
      expect(await admin.list('balances', { employeeId, asOf: expected.asOf })).toMatchObject(balances);
    for (const { record, path, value } of expected.secrets)
      expect(await admin.ok('POST', `${record}/reveal`, { path })).toEqual({ path, value });
    for (const { id, sha256 } of expected.records.files) {
      const bytes = await admin.ok('GET', `files/${id}/content`);
      expect(createHash('sha256').update(bytes).digest('hex')).toBe(sha256);
    }
    expect(await bearing(admin.url, expected.token).ok('GET', 'session')).toMatchObject({ username: 'feed' });

    shell.start(env, 'worker');
    expect(Object.keys(await filesOf(admin, await admin.pay(expected.open)))).toContain('ach');
    const verified = await admin.result('verify', {});
    expect(verified).toMatchObject({ ok: true, problems: [] });
    expect(verified.entries).toBeGreaterThan(expected.records.payments.length);
  },
);
