import { afterAll, beforeAll, expect, test } from 'vitest';
import { button, field, says } from '../browser/console.ts';
import { openBrowser, violations } from '../support/browser.ts';
import { openCollege } from '../support/college.ts';
import { bearing, statusOf } from './callers.ts';
import { openProvider } from './provider.ts';

let college;
let provider;
let browser;
let page;
beforeAll(async () => {
  college = await openCollege({ bare: true, worker: false });
  provider = await openProvider(college);
  browser = await openBrowser(provider.url);
  page = await browser.signIn();
});
afterAll(async () => {
  await browser?.close();
  provider?.close();
  await college?.close();
});

test('an administrator issues a token, sees it once, and revokes it', async () => {
  await page.open('/tokens');
  await button(page, 'Issue a token').click();
  await field(page, 'purpose').fill('Time clock feed');
  await field(page, 'username').fill('admin');
  await button(page, 'Issue').click();
  const script = bearing(college.url, await page.getByRole('textbox', { name: 'Token', exact: true }).inputValue());
  expect(await statusOf(script, 'GET', 'session')).toBe(200);
  await button(page, 'Done').click();
  await page.getByRole('link', { name: 'Time clock feed' }).click();
  await button(page, 'Revoke').click();
  await button(page.getByRole('dialog'), 'Revoke').click();
  await says(page.getByRole('table', { name: 'Audit trail' }), /admin Revoke .* admin Issue/);
  expect(await statusOf(script, 'GET', 'session')).toBe(401);
  expect(page.problems).toEqual([]);
});

test('a record shows its audit trail, with markup as text, and a reveal shows one number until it is closed', async () => {
  const address = '<img src=x onerror=alert(1)>';
  const deposits = [{ routingNumber: '123456780', accountNumber: '55501239876', accountType: 'checking' }];
  const person = { employeeId: '900000001', name: 'Sample, Pat', employeeType: 'C', ssn: '000774321', deposits };
  const { id } = await college.add('employees', person);
  await college.change('employees', id, { address, w4: { extra: '25' } });
  await page.open(`/employees/${id}`);
  await button(page, 'Masked numbers').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: /^Reveal .*Account/ }).click();
  await says(dialog, /\*{5}4321 .* 55501239876/);
  await button(dialog, 'Close').click();
  await dialog.waitFor({ state: 'detached' });
  expect(await page.content()).not.toContain('55501239876');

  await page.getByRole('tab', { name: 'Details' }).click();
  const trail = page.getByRole('table', { name: 'Audit trail' });
  await says(trail, /admin Reveal .* admin Change Address/);
  await trail.getByRole('cell', { name: 'Change', exact: true }).click();
  await says(trail, `Address blank ${address}`);
  await says(trail, '0.00 25.00');
  expect(await violations(page)).toEqual([]);

  const [entry] = await college.list('audit-entries', { record: id, action: 'change' });
  await page.open(`/audit-entries/${entry.id}`);
  await says(page.locator('h1'), 'Change · Employees');
  await says(page.getByRole('table', { name: 'What changed' }), address);
  expect(page.problems).toEqual([]);
});

test('single sign-on says why it refused, lets a known person in, and renews a sign-in without leaving the page', async () => {
  provider.person = { sub: 'subject-1', email: 'lee@college.example', email_verified: true };
  const own = await browser.newPage();
  const signOn = own.getByRole('link', { name: 'Use your college account' });
  await own.open('/login');
  await signOn.click();
  await says(own.getByRole('alert'), 'not set up in PAYR');
  const { id } = await college.add('users', { username: 'lee@college.example', role: 'auditor' });
  await signOn.click();
  await own.getByRole('navigation', { name: 'Screens' }).waitFor();
  expect(own.url()).not.toContain('signOn');

  await college.store.db('sessions').where({ user_id: id }).delete();
  await own.open('/users');
  const [tab] = await Promise.all([own.context().waitForEvent('page'), signOn.click()]);
  await tab.getByRole('navigation', { name: 'Screens' }).waitFor();
  await tab.close();
  await own.evaluate(() => dispatchEvent(new Event('focus')));
  await says(own.getByRole('table', { name: 'Users' }), 'lee@college.example');
  expect(own.problems.filter((problem) => !problem.startsWith(`Request to ${provider.issuer}/`))).toEqual([]);
});
