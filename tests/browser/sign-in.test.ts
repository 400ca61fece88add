import { afterAll, beforeAll, expect, test } from 'vitest';
import { openBrowser, violations } from '../support/browser.ts';
import { PASSWORD } from '../support/client.ts';
import { openCollege } from '../support/college.ts';
import { keyIn } from './console.ts';

let college;
let browser;
beforeAll(async () => {
  college = await openCollege({ worker: false });
  browser = await openBrowser(college.url);
});
afterAll(async () => {
  await browser?.close();
  await college?.close();
});

test('support staff start on the jobs, and their menu has nothing about pay', async () => {
  await college.as('support');
  const page = await browser.signIn('support', PASSWORD);
  await page.waitForURL(/#\/job/);
  expect(await page.getByRole('navigation').innerText()).not.toMatch(/Employees|Schedules|Users/);
  await page.open('/employees');
  await page.getByRole('heading', { name: 'Not for your role' }).waitFor();
  expect(await violations(page)).toEqual([]);
  expect(page.problems).toEqual([]);
});

test('a wrong password is refused, and a first password must be changed before anything else', async () => {
  await college.add('users', { username: 'new', role: 'clerk', password: PASSWORD, mustChangePassword: true });
  const page = await browser.newPage();
  await page.open('/employees');
  await page.getByLabel('Username').fill('new');
  await page.getByLabel('Password').fill('not-the-password');
  await page.keyboard.press('Enter');
  await page.getByText('The username or password is wrong.').waitFor();
  expect(await violations(page)).toEqual([]);
  await page.getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await keyIn(page, 'currentPassword', PASSWORD, 'a-longer-password', 'a-longer-passwerd', '');
  await page.getByText('The two new passwords differ.').waitFor();
  await keyIn(page, 'again', 'a-longer-password', '');
  await page.getByRole('heading', { name: 'Employees' }).waitFor();
  await page.getByRole('button', { name: 'new Clerk' }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await page.getByRole('heading', { name: 'Sign in to payroll' }).waitFor();
  expect((await page.request.get('/api/session')).status()).toBe(401);
  expect(page.problems).toEqual([]);
});
