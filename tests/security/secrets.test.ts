import { afterAll, beforeAll, expect, test } from 'vitest';
import { SCREENS } from '../../server/domain/registry.ts';
import { openCollege } from '../support/college.ts';
import { BANK } from '../support/money.ts';
import { pagesOf } from '../support/pdf.ts';
import { Caller, dumpOf, scriptAs, statusOf } from './callers.ts';
import { ACCOUNT, fillCollege, SSN } from './paid-college.ts';

const AWKWARD = `O'Hara), A<b>" \\ ? --`;
const SECRETS = new RegExp([SSN, ACCOUNT, BANK.accountNumber].join('|'));

let college;
let paid;
beforeAll(async () => {
  college = await openCollege();
  paid = await fillCollege(college, AWKWARD);
});
afterAll(() => college?.close());

test('no table, stored file, list or export holds a whole SSN or account number, though the bank file has the account', async () => {
  expect(paid.files.ach.bytes.toString()).toContain(ACCOUNT);
  expect(await dumpOf(college)).not.toMatch(SECRETS);
  for (const { resource } of SCREENS) expect(JSON.stringify(await college.list(resource))).not.toMatch(SECRETS);
  for (const resource of ['employees', 'institution', 'payments', 'audit-entries'])
    expect(String(await college.ok('GET', `${resource}/export`))).not.toMatch(SECRETS);
  expect(paid.employee).toMatchObject({ ssn: '*****4321', deposits: [{ accountNumber: '*****9876' }] });
  expect(await statusOf(college, 'POST', 'employees/search', { filter: { ssn: SSN } })).toBe(400);
});

test('a reveal gives one number, after a masked save too, and the audit trail says who saw which', async () => {
  const { id } = paid.employee;
  const clerk = await scriptAs(college, 'clerk');
  await clerk.change('employees', id, { address: '1 Sample Way' });
  const reveal = async (caller, record, path) => (await caller.ok('POST', `${record}/reveal`, { path })).value;
  expect(await reveal(clerk, `employees/${id}`, 'ssn')).toBe(SSN);
  expect(await reveal(clerk, `employees/${id}`, 'deposits.0.accountNumber')).toBe(ACCOUNT);
  for (const path of ['name', 'deposits.1.accountNumber', '__proto__'])
    expect(await statusOf(clerk, 'POST', `employees/${id}/reveal`, { path })).toBe(404);
  expect(await college.list('audit-entries', { action: 'reveal', employeeId: paid.salaried })).toMatchObject([
    { username: 'clerk-script', record: id, after: { path: 'deposits.0.accountNumber', number: '*****9876' } },
    { username: 'clerk-script', record: id, after: { path: 'ssn', number: '*****4321' } },
  ]);

  const [payment] = await college.list('payments', { employeeId: paid.salaried });
  expect(await reveal(college, `payments/${payment.id}`, 'deposits.0.accountNumber')).toBe(ACCOUNT);
  expect(await reveal(college, 'institution/1', 'accountNumber')).toBe(BANK.accountNumber);
  expect(await dumpOf(college)).not.toMatch(SECRETS);
});

test('a new account with the same last digits still shows as a change', async () => {
  const [deposit] = paid.employee.deposits;
  await college.change('employees', paid.employee.id, { deposits: [{ ...deposit, accountNumber: '77700009876' }] });
  const [{ before, after }] = await college.list('audit-entries', { record: paid.employee.id });
  expect([before.deposits[0].accountNumber, after.deposits[0].accountNumber, after.ssn]).toEqual([
    '*****9876',
    '*****9876 (new)',
    '*****4321',
  ]);
});

test('the audit trail has downloads and exports, is searched by word, user and time, and cannot be written to', async () => {
  const [download] = await college.list('audit-entries', { record: paid.files.ach.id });
  expect(download).toMatchObject({ username: 'admin', action: 'download', after: { kind: 'ach' } });
  await college.ok('POST', 'vendors/export', {});
  expect(await college.list('audit-entries', { resource: 'vendors' })).toMatchObject([{ action: 'export' }]);
  const hires = await college.list('audit-entries', {
    q: 'Robin add',
    username: 'admin',
    resource: 'employees',
    at_lte: download.at,
  });
  expect(hires).toMatchObject([{ before: null, after: { name: 'Example, Robin' } }]);
  const path = `audit-entries/${download.id}`;
  for (const request of [
    ['PUT', path, download],
    ['DELETE', path],
    ['POST', 'audit-entries', download],
  ])
    expect(await statusOf(college, ...request)).toBe(404);
  expect(await college.get('audit-entries', download.id)).toEqual(download);
});

test("a name full of SQL, markup and PDF syntax is stored, searched and printed as typed, and is in no file's name", async () => {
  expect(await college.list('employees', { q: `O'Hara) \\ ?` })).toMatchObject([{ name: AWKWARD }]);
  expect(await college.list('employees', { q: '%' })).toEqual([]);
  expect(pagesOf(paid.files.stubs.bytes).join()).toContain(AWKWARD);
  const [payment] = await college.list('payments', { name: AWKWARD });
  const { file } = await college.result('make-stub', { payment: payment.id });
  const { headers } = await college.send('GET', `files/${file}/content`);
  expect(headers.get('content-disposition')).toMatch(/^attachment; filename="?[\w.-]+"?$/);
});

test('a write from another site is refused, even with the cookie, and so is a sign-in', async () => {
  const from = (origin) => Object.assign(new Caller(college.url, { origin }), { cookie: college.cookie });
  for (const origin of ['https://elsewhere.example', 'null', 'http://127.0.0.1:1']) {
    expect(await statusOf(from(origin), 'POST', 'job-classes', { code: 'X1', title: 'Refused' })).toBe(403);
    expect(await statusOf(from(origin), 'POST', 'session', {})).toBe(403);
  }
  expect(await statusOf(from(college.url), 'POST', 'job-classes', { code: 'X1', title: 'Taken' })).toBe(201);
});

test('pages run only their own scripts and styles and cannot be framed, and answers are not cached', async () => {
  const policy = (await fetch(college.url)).headers.get('content-security-policy').split(';');
  expect(policy).toEqual(expect.arrayContaining(["default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"]));
  expect(policy.join()).not.toMatch(/unsafe|\*|https?:/);
  expect((await college.send('GET', 'employees')).headers.get('cache-control')).toBe('no-store');
});

test('a body past the limit is refused, and the answer names the limit', async () => {
  const { status, body } = await college.send('POST', 'employees', { name: 'x'.repeat(2_200_000) });
  expect([status, body.message]).toEqual([413, expect.stringContaining('2MB')]);
});
