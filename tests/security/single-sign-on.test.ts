import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { Caller, statusOf } from './callers.ts';
import { openProvider } from './provider.ts';

const LEE = { sub: 'subject-1', email: 'Lee@College.example', email_verified: true };

let college;
let provider;
let lee;
beforeAll(async () => {
  college = await openCollege({ bare: true, worker: false });
  provider = await openProvider(college);
  lee = await college.add('users', { username: 'lee@college.example', role: 'clerk' });
});
afterAll(async () => {
  provider?.close();
  await college?.close();
});

/** Follows redirects as a browser would, with cookies of its own, until an address that matches. */
function visitor() {
  const jar = new Map();
  const cookie = () => [...jar.values()].join('; ');
  async function follow(start, until = /^\/($|\?)/) {
    for (let url = new URL(start, provider.url); ; ) {
      const { headers } = await fetch(url, { redirect: 'manual', headers: { cookie: cookie() } });
      for (const [pair] of headers.getSetCookie().map((one) => one.split(';'))) jar.set(pair.split('=')[0], pair);
      if (until.test(headers.get('location'))) return headers.get('location');
      url = new URL(headers.get('location'), url);
    }
  }
  return {
    follow,
    session: async () => (await new Caller(provider.url, { cookie: cookie() }).send('GET', 'session')).body,
  };
}

async function signOn(person) {
  provider.person = person;
  const browser = visitor();
  return { at: await browser.follow('/api/session/sso/start'), role: (await browser.session()).role };
}

const refused = (reason) => ({ at: `/?signOn=${reason}#/login`, role: undefined });

test('a person whom the provider knows gets the role that PAYR gave them, and has no password', async () => {
  expect(await signOn(LEE)).toEqual({ at: '/', role: 'clerk' });
  const [entry] = await college.list('audit-entries', { record: lee.id });
  expect(entry).toMatchObject({ action: 'sign-in', after: { method: 'single sign-on' } });
  expect(
    await statusOf(new Caller(provider.url), 'POST', 'session', { username: lee.username, password: 'null' }),
  ).toBe(401);
});

test('a stranger, an unverified address and a sign-in that the provider turns down are refused', async () => {
  expect(await signOn({ ...LEE, sub: 'subject-2', email: 'stranger@college.example' })).toEqual(refused('unknown'));
  expect(await signOn({ ...LEE, email_verified: false })).toEqual(refused('unknown'));
  expect(await signOn(null)).toEqual(refused('failed'));
  expect(await college.list('audit-entries', { action: 'failed sign-in' })).toContainEqual(
    expect.objectContaining({ after: expect.objectContaining({ claimed: 'stranger@college.example' }) }),
  );
});

test('an answer works once, and only in the browser that asked for it', async () => {
  provider.person = LEE;
  const begin = (browser) => browser.follow('/api/session/sso/start', /callback/);
  const [asker, other] = [visitor(), visitor()];
  const answer = await begin(asker);
  expect(await other.follow(answer)).toBe(refused('expired').at);
  await begin(other);
  expect(await other.follow(answer)).toBe(refused('failed').at);
  expect((await other.session()).role).toBeUndefined();
  expect(await asker.follow(answer)).toBe('/');
  expect(await asker.follow(answer)).toBe(refused('expired').at);
});

test('an address that passes to another person is refused, until the user has been disabled and enabled', async () => {
  const successor = { ...LEE, sub: 'subject-3' };
  await signOn(LEE);
  expect(await signOn(successor)).toEqual(refused('unknown'));
  await college.change('users', lee.id, { disabled: true });
  expect(await signOn(LEE)).toEqual(refused('unknown'));
  await college.change('users', lee.id, { disabled: false });
  expect(await signOn(successor)).toEqual({ at: '/', role: 'clerk' });
});

test('it is offered only where it is set up', async () => {
  expect(await new Caller(provider.url).ok('GET', 'session/sso')).toEqual({ offered: true });
  expect(await college.ok('GET', 'session/sso')).toEqual({ offered: false });
  expect(await statusOf(college, 'GET', 'session/sso/start')).toBe(404);
});
