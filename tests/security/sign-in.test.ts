import { scryptSync } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Client, PASSWORD } from '../support/client.ts';
import { openCollege } from '../support/college.ts';
import { bearing, Caller, dumpOf, scriptAs, statusOf } from './callers.ts';

let college;
beforeAll(async () => {
  college = await openCollege({ bare: true, worker: false });
});
afterAll(() => college?.close());

const userNamed = async (username) => (await college.list('users', { username }))[0];
const tryPassword = (username, password, client = new Client(college.url)) =>
  client.send('POST', 'session', { username, password });
const isIn = async (client) => (await statusOf(client, 'GET', 'session')) === 200;
const actionsOn = async (record) =>
  (await college.list('audit-entries', { record })).map((one) => one.action).reverse();

describe('passwords and sessions', () => {
  test('a password is stored as scrypt with its own salt, and a cookie as a hash', async () => {
    const clerk = await college.as('clerk', 'hashed');
    const hashes = await college.store.db('passwords').pluck('hash');
    expect(new Set(hashes).size).toBe(2);
    const [kind, N, r, p, salt, key] = hashes[0].split('$');
    const cost = { N: Number(N), r: Number(r), p: Number(p), maxmem: 2 ** 28 };
    expect([kind, scryptSync(PASSWORD, Buffer.from(salt, 'base64url'), 32, cost).toString('base64url')]).toEqual([
      'scrypt',
      key,
    ]);
    const dump = await dumpOf(college);
    for (const secret of [PASSWORD, clerk.cookie.split('=')[1]]) expect(dump).not.toContain(secret);
    expect((await tryPassword('hashed', PASSWORD)).headers.get('set-cookie')).toMatch(/; HttpOnly; SameSite=Strict$/);
  });

  test('a session ends after 30 idle minutes or 12 hours, and use keeps it alive', async () => {
    const clerk = await college.as('clerk', 'idle');
    const { id } = await userNamed('idle');
    const { db } = college.store;
    const age = (column, minutes) =>
      db('sessions')
        .where({ user_id: id })
        .update({ [column]: db.raw('?? - INTERVAL ? MINUTE', [column, minutes]) });
    for (const _turn of [1, 2]) {
      await age('seen_at', 25);
      expect(await isIn(clerk)).toBe(true);
    }
    await age('seen_at', 31);
    expect(await isIn(clerk)).toBe(false);
    await clerk.signIn('idle', PASSWORD);
    await age('started_at', 12 * 60 + 1);
    expect(await isIn(clerk)).toBe(false);
  });

  test.each([
    ['role', { role: 'auditor' }],
    ['password', { password: 'another-password' }],
    ['standing', { disabled: true }],
  ])('a change of %s ends the sessions', async (name, change) => {
    const clerk = await college.as('clerk', name);
    const { id } = await userNamed(name);
    await college.change('users', id, {});
    expect(await isIn(clerk)).toBe(true);
    await college.change('users', id, change);
    expect(await isIn(clerk)).toBe(false);
    expect(await actionsOn(id)).toEqual([
      'add',
      'sign-in',
      'change',
      'change',
      ...(change.password ? ['reset password'] : []),
    ]);
  });

  test('signing in, failing to and signing out are audited, without what was typed', async () => {
    const clerk = await college.as('clerk', 'audited');
    const [wrong, unknown] = [
      await tryPassword('audited', 'not-the-password'),
      await tryPassword('typed-in-error', 'x'),
    ];
    expect([wrong.status, wrong.body]).toEqual([401, unknown.body]);
    await clerk.ok('DELETE', 'session');
    expect(await isIn(clerk)).toBe(false);
    expect(await actionsOn((await userNamed('audited')).id)).toEqual(['add', 'sign-in', 'failed sign-in', 'sign-out']);
    expect(await dumpOf(college)).not.toMatch(/typed-in-error|not-the-password/);
  });
});

describe('throttling', () => {
  test('of many guesses sent at once ten are checked, and then the right password waits too', async () => {
    const clerk = await college.as('clerk', 'guessed');
    const replies = await Promise.all(
      Array.from({ length: 14 }, (_, at) => tryPassword(at % 2 ? ' Guessed' : 'guessed', `guess ${at}`)),
    );
    expect(replies.map((reply) => reply.status).sort()).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);
    const { status, headers, body } = await tryPassword('guessed', PASSWORD);
    expect([status, body.message]).toEqual([429, expect.stringMatching(/Try again in 1\d minutes/)]);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(600);
    const change = { currentPassword: PASSWORD, password: 'another-password' };
    expect(await statusOf(clerk, 'POST', 'session/password', change)).toBe(429);
    expect((await tryPassword('admin', PASSWORD)).status).toBe(200);

    await college.store.db.raw('UPDATE sign_in_tries SET ends_at = ends_at - INTERVAL 15 MINUTE');
    expect((await tryPassword('guessed', PASSWORD)).status).toBe(200);
  });

  test('an address has a hundred wrong tries, whatever the usernames, and cannot claim to be another', async () => {
    const { db } = college.store;
    await db('sign_in_tries').delete();
    for (const name of ['one', 'two']) await tryPassword(name, 'wrong');
    await tryPassword('admin', PASSWORD);
    expect(await db('sign_in_tries').where({ tries: 2 }).update({ tries: 99 })).toBe(1);
    expect((await tryPassword('hundredth', 'wrong')).status).toBe(401);
    const claiming = new Caller(college.url, { 'x-forwarded-for': '192.0.2.7' });
    expect((await tryPassword('admin', PASSWORD, claiming)).status).toBe(429);
    await db('sign_in_tries').delete();
  });
});

describe('tokens', () => {
  test('a token is shown once, stored as a hash, acts in the name of its user, and can be revoked', async () => {
    const script = await scriptAs(college, 'manager', 'feed');
    const { id, secret } = script.token;
    expect(secret).toMatch(/^payr_[\w-]{43}$/);
    await script.add('job-classes', { code: '200A', title: 'Librarian' });
    expect(await college.list('audit-entries', { record: '200A' })).toMatchObject([{ username: 'feed' }]);
    const listed = await college.get('tokens', id);
    expect(listed).toMatchObject({ issuedBy: 'admin', usedAt: expect.any(String), revokedAt: null });
    expect(JSON.stringify(listed) + (await dumpOf(college))).not.toContain(secret.slice(5));

    for (const _again of [1, 2]) await college.ok('POST', `tokens/${id}/revoke`);
    expect(await isIn(script)).toBe(false);
    expect(await actionsOn(id)).toEqual(['issue', 'revoke']);
  });

  test("a token follows its user's role, and stops with its last day or its user", async () => {
    const script = await scriptAs(college, 'clerk', 'follower');
    expect(await statusOf(script, 'GET', 'employees')).toBe(200);
    await college.change('users', script.user.id, { role: 'support' });
    expect(await statusOf(script, 'GET', 'employees')).toBe(403);

    const dated = await college.add('tokens', { purpose: 'Dated', username: 'Follower', lastDay: '2099-01-01' });
    expect(await isIn(bearing(college.url, dated.secret))).toBe(true);
    await college.store.db('tokens').where({ id: dated.id }).update({ last_day: '2020-01-01' });
    expect(await isIn(bearing(college.url, dated.secret))).toBe(false);

    await college.change('users', script.user.id, { disabled: true });
    expect(await isIn(script)).toBe(false);
    await college.ok('DELETE', `users/${script.user.id}`);
    await college.add('users', { username: 'follower', role: 'admin' });
    expect(await isIn(script)).toBe(false);
  });

  test('a bad token is refused even beside a good cookie, and none is issued for nobody or for the past', async () => {
    expect(await isIn(Object.assign(bearing(college.url, 'payr_wrong'), { cookie: college.cookie }))).toBe(false);
    for (const [name, asked] of Object.entries({
      username: { username: 'nobody' },
      lastDay: { username: 'admin', lastDay: '2020-01-01' },
    })) {
      const { status, body } = await college.send('POST', 'tokens', { purpose: 'Refused', ...asked });
      expect([status, Object.keys(body.errors)]).toEqual([422, [name]]);
    }
  });
});
