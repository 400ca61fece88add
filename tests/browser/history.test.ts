// PS1034 to PS1038, by the terminal's keys: employee, second key, and schedule or year.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openBrowser } from '../support/browser.ts';
import { openCollege } from '../support/college.ts';
import { office } from '../support/office.ts';
import { GRANT, STATE, salaryJob } from '../support/records.ts';
import { command } from './console.ts';

let college, browser, page;
const [BIRCH, ALDER] = ['900000001', '900000002'];
beforeAll(async () => {
  college = await openCollege();
  const desk = office(college);
  const bonds = [1, 2].map((bondNumber) => ({ bondNumber, amount: '25', price: '100' }));
  for (const name of ['Birch, Jay', 'Alder, Wren']) await college.hire(salaryJob('2200'), { name, bonds });
  for (const code of ['06A', '06B']) {
    const schedule = await college.schedule(code);
    for (const employeeId of [BIRCH, ALDER]) {
      await desk.deductionBalance(
        schedule,
        employeeId,
        ...['010', '020'].map((one) => ({ code: one, balanceType: 'Y', amount: '1' })),
      );
      await desk.hours(schedule, employeeId, ...['01', '02'].map((balanceNumber) => ({ balanceNumber, hours: '1' })));
      await desk.dollars(
        schedule,
        employeeId,
        ...['03', '23'].map((balanceNumber) => ({ balanceNumber, amount: '1' })),
      );
      const lines = [
        { direction: 'F', account: STATE, gross: '10' },
        { direction: 'T', account: GRANT, gross: '10' },
      ];
      await college.add('expense-transfers', {
        schedule,
        employeeId,
        transferNumber: 1,
        periodEndDate: '2026-05-31',
        jobClass: '100J',
        lines,
      });
    }
    await college.pay(schedule);
  }
  browser = await openBrowser(college.url);
  page = await browser.signIn();
});
afterAll(async () => {
  await browser?.close();
  await college?.close();
});

/** Each row's first word and its schedule. One employee's rows leave out the name, and start with the second key. */
const shown = async () =>
  (await page.locator('main tbody tr').allInnerTexts())
    .map((row) => `${/\w+/.exec(row)?.[0]} ${/2026-(06\w)/.exec(row)?.[1]}`)
    .join(', ');

test.each([
  [`I PS1034 ${ALDER} 020`, '020 06B, 020 06A'],
  [`I PS1035 ${BIRCH} 02 06A`, '02 06A'],
  [`I PS1036 ${ALDER} 23`, '23 06B, 23 06A'],
  [`I PS1036 ${BIRCH} 03 26`, '03 06B, 03 06A'],
  [`I PS1036 ${ALDER} 2026`, '03 06B, 23 06B, 03 06A, 23 06A'],
  ['I PS1036 06B26', 'Alder 06B, Alder 06B, Birch 06B, Birch 06B'],
  [`I PS1037 ${BIRCH} 06A`, '1 06A, 1 06A'],
  [`I PS1038 ${ALDER} 2 26`, '2 06B, 2 06A'],
  ['I PS1038 06A', 'Alder 06A, Alder 06A, Birch 06A, Birch 06A'],
])('%s', async (line, rows) => {
  await command(page, line);
  await expect.poll(shown, { timeout: 60_000 }).toBe(rows);
  expect(page.problems).toEqual([]);
});
