// PS1004: a timekeeper types hours down the column, and a clerk approves them.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openBrowser, violations } from '../support/browser.ts';
import { openCollege } from '../support/college.ts';
import { hourlyJob } from '../support/records.ts';
import { button, command, field, keyIn, link, paste, says } from './console.ts';

let college;
let browser;
let clerk;
let timekeeper;
let schedule;
beforeAll(async () => {
  college = await openCollege();
  for (const letter of 'BCDEFGHIJKLMNOPQ') await college.hire(hourlyJob('20'), { name: `${letter}son, Pat` });
  schedule = await college.schedule('06A');
  await Promise.all([college.as('clerk'), college.as('timekeeper')]);
  browser = await openBrowser(college.url);
  clerk = await browser.signIn('clerk');
});
afterAll(async () => {
  await browser?.close();
  await college?.close();
});

/** The lines that have time, as `Bson 8.00 OVT 2.00`. */
const entered = async () =>
  (await college.list('time-report-pages', { schedule }))
    .flatMap((page) => page.lines.filter((line) => line.hours))
    .map((line) => [line.name.slice(0, 4), line.hours, line.secondEarningsType, line.secondHours].join(' ').trim());

test('a clerk builds the report, and downloads the printed one', async () => {
  await command(clerk, 'PG611R');
  await button(clerk, 'Build the report').click();
  await says(clerk.getByRole('table', { name: 'Pages' }), 'Page 2 S1 Oson, Pat Qson, Pat 3');
  const [download] = await Promise.all([clerk.waitForEvent('download'), link(clerk, 'Download PS1710A').click()]);
  expect(download.suggestedFilename()).toBe('PS1710A-2026-06A.pdf');
  expect(await download.failure()).toBeNull();
});

test('by keyboard alone, a timekeeper types down the column, mends a refusal and turns the page', async () => {
  timekeeper = await browser.signIn('timekeeper');
  const { keyboard } = timekeeper;
  await timekeeper.locator('[type=search]:focus').waitFor();
  await keyboard.press('Enter');
  await keyIn(timekeeper, 'lines.0.hours', '8', '', '7.5');
  await keyboard.type('40');
  await keyboard.press('Tab');
  await keyIn(timekeeper, 'lines.3.secondEarningsType', 'ovt', '2', '4o');
  await says(timekeeper.getByRole('region', { name: 'Running totals' }), 'Hours on this page 57.50');
  await keyboard.press('PageDown');
  await timekeeper.getByText('1 field to fix').waitFor();
  expect(await violations(timekeeper)).toEqual([]);
  await keyIn(timekeeper, 'lines.4.hours', '4');
  await keyboard.press('PageDown');
  await says(timekeeper.locator('h1'), 'Page 2 of 2');
  await keyIn(timekeeper, 'lines.0.hours', '1', '', '3', '');
  await timekeeper.getByText('Page 2 is saved.').waitFor();
  expect(await entered()).toEqual([
    'Bson 8.00',
    'Dson 7.50',
    'Eson 40.00 OVT 2.00',
    'Fson 4.00',
    'Oson 1.00',
    'Qson 3.00',
  ]);
  expect(await timekeeper.getByRole('button', { name: /Approve/ }).count()).toBe(0);
});

test('hours typed during a rebuild stay with their person, whose letter has changed', async () => {
  await field(timekeeper, 'lines.1.hours').fill('6');
  await college.hire(hourlyJob('20'), { name: 'Ason, Pat' });
  await college.result('build-time-report', { schedule });
  await button(timekeeper, 'Save').click();
  await says(timekeeper.getByRole('alert'), 'someone changed this page');
  expect(await timekeeper.getByLabel('Hours, line C, Pson, Pat', { exact: true }).inputValue()).toBe('6.00');
  await button(timekeeper, 'Save').click();
  await expect
    .poll(entered, { timeout: 60_000 })
    .toEqual(expect.arrayContaining(['Oson 1.00', 'Pson 6.00', 'Qson 3.00']));
  expect(timekeeper.problems).toEqual([]);
});

test('a clerk pastes a column, approves that page, and then all the rest', async () => {
  await command(clerk, 'A PS1004 S1 1 06A');
  await paste(field(clerk, 'lines.10.hours'), '11\r\n\r\n13\r\n');
  await button(clerk, 'Approve page').click();
  await says(clerk.getByRole('dialog'), '6 lines with 85.50 hours');
  await button(clerk, 'Approve').click();
  await clerk.getByText('Page 1 is approved.').waitFor();
  expect(await entered()).toEqual(expect.arrayContaining(['Kson 11.00', 'Mson 13.00']));
  expect(await field(clerk, 'lines.10.hours').count()).toBe(0);
  expect(await college.list('time-transactions')).toHaveLength(6);

  await link(clerk, 'This payroll').click();
  await says(clerk.getByRole('region', { name: 'Steps' }), '3 lines of the time report are not approved.');
  await link(clerk, 'Approve time').click();
  await button(clerk, 'Approve all pages').click();
  await button(clerk, 'Approve').click();
  await says(clerk.getByRole('region', { name: 'Totals' }), 'Lines 17 No time yet 8 To approve 0 Approved 9');
  const time = await college.list('time-transactions');
  expect(time.flatMap((entry) => entry.lines.map((line) => line.batchNumber))).toEqual(Array(9).fill(902));
  expect(clerk.problems).toEqual([]);
});
