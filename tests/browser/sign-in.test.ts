import { afterAll, beforeAll, expect, test } from 'vitest';
import { openBrowser, violations } from '../support/browser.ts';
import { PASSWORD } from '../support/client.ts';
import { openCollege } from '../support/college.ts';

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
