// A clerk's day: the command bar, the line grid, and keeping what is typed.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openBrowser, violations } from '../support/browser.ts';
import { PASSWORD } from '../support/client.ts';
import { openCollege } from '../support/college.ts';
import { hourlyJob } from '../support/records.ts';
import { button, command, field, keyIn, link, paste, says } from './console.ts';
import { ACCOUNT, GRANT, salaried } from './people.ts';

let college;
let browser;
let page;
let wren;
let schedule;
beforeAll(async () => {
  college = await openCollege();
  wren = await college.hire(salaried('2200.00'), { name: 'Alder, Wren' });
  await college.hire(salaried('3000.00'), { name: 'Birch, Jay' });
  await college.pay(await college.schedule('06A'));
  schedule = await college.schedule('06B');
  await college.schedule('07A');
  await college.as('clerk');
  browser = await openBrowser(college.url);
  page = await browser.signIn('clerk');
});
afterAll(async () => {
  await browser?.close();
  await college?.close();
});

const totals = () => page.getByRole('region', { name: 'Running totals' });

test('by keyboard alone: the old habit, a refusal on its field, and a saved PS1003', async () => {
  await command(page, `A PS1003 ${wren} 07A`);
  await page.getByText('Alder, Wren', { exact: true }).waitFor();
  await keyIn(page, 'hashTotal', '150', '0010114a01aa', '01', '', 'reg', '125.5', '', '', '061526');
  await page.keyboard.press('Alt+Enter');
  await page.locator('[data-path="lines.1.account"]:focus').waitFor();
  await says(totals(), 'Lines 125.50 Hash total 150.00 Off by -24.50');
  expect(await field(page, 'lines.0.periodEndDate').inputValue()).toBe('06/15/2026');
  await page.keyboard.press('Control+Enter');
  await page.getByText('The lines add up to 125.50, but the hash total is 150.00.').waitFor();
  expect(await violations(page)).toEqual([]);
  await keyIn(page, 'hashTotal', '125.50');
  await says(totals(), 'Balanced');
  await page.keyboard.press('Control+Enter');
  await page.getByText('Enter the next').waitFor();
  expect(await college.list('retro-adjustments')).toMatchObject([
    {
      schedule: '2026-07A',
      employeeId: wren,
      lines: [{ gross: '125.50', earningsType: 'REG', periodEndDate: '2026-06-15' }],
    },
  ]);
  expect(page.url()).not.toContain(wren);
  expect(await page.getByLabel('Current schedule').inputValue()).toBe('2026-07A');
});

test('PS1002 takes an employee by name, and shows what the hours do to the check', async () => {
  const lark = await college.hire(hourlyJob('21.50'), { name: 'Cedar, Lark' });
  await command(page, 'A PS1002 06B');
  await field(page, 'employeeId').fill('cedar');
  await page.getByRole('option', { name: lark }).click();
  await field(page, 'jobNumber').click();
  await page.getByRole('option', { name: '21.50' }).click();
  await field(page, 'lines.0.earnings.0.earningsType').fill('hry');
  await field(page, 'lines.0.earnings.0.hours').fill('10');
  await says(page.getByRole('table', { name: 'Effect on the check' }), 'HRY earnings 0.00 215.00 +215.00');
  await button(page, 'Save').click();
  await page.getByText('Enter the next').waitFor();
  expect(await college.list('time-transactions')).toMatchObject([{ schedule, employeeId: lark }]);
});

test('rows paste from a spreadsheet, and To and From are totalled as they stand', async () => {
  await command(page, `A PS1011 ${wren} 06B`);
  await keyIn(page, 'transferNumber', '1', '6/15/26', '100j');
  await paste(field(page, 'lines.0.direction'), `From\t${ACCOUNT}\t\t$1,200.00\r\nT\t${GRANT}\t\t1,100.00\r\n`);
  await says(totals(), 'To 1,100.00 From 1,200.00 Off by -100.00');
  await field(page, 'lines.1.gross').fill('1200');
  await says(totals(), 'Balanced');
  await button(page, 'Save').click();
  await page.getByText('Enter the next').waitFor();
  expect(await college.list('expense-transfers')).toMatchObject([
    {
      schedule,
      lines: [
        { direction: 'F', gross: '1200.00' },
        { direction: 'T', gross: '1200.00' },
      ],
    },
  ]);
});

test('a correction shows gross to net, leaving out what the college paid', async () => {
  const [check] = await college.list('payments', { employeeId: wren });
  await command(page, `A PS1006 ${wren} 06B`);
  await field(page, 'totalGross').fill('2200');
  await field(page, 'netPay').fill(check.netPay);
  await says(totals(), 'Off by');
  await paste(
    field(page, 'deductions.0.code'),
    check.deductions.map((line) => `${line.code}\t${line.amount}`).join('\n'),
  );
  await says(totals(), /Net [\d,.]+ Balanced Distributed 0.00 Off by -2,200.00/);
  await link(page, 'This payroll').click();
  await button(page, 'Keep typing').click();
  expect(await field(page, 'totalGross').inputValue()).toBe('2200.00');
  await link(page, 'This payroll').click();
  await button(page, 'Leave').click();
});

test("Resequence closes the gaps in a job's account lines", async () => {
  const [job] = await college.list('employee-jobs', { employeeId: wren });
  await college.change('employee-jobs', job.id, { accounts: [{ ...job.accounts[0], sequence: 7 }] });
  await command(page, `C PS0003 ${wren} 01`);
  await expect.poll(() => field(page, 'accounts.0.sequence').inputValue(), { timeout: 60_000 }).toBe('7');
  await button(page, 'Resequence').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Resequence' }).click();
  await expect.poll(() => field(page, 'accounts.0.sequence').inputValue(), { timeout: 60_000 }).toBe('1');
});

test('PS1018 shows the names back, and moves no balance until it is confirmed', async () => {
  await command(page, 'A PS1018 06B');
  await keyIn(page, 'lines.0.employeeId', wren, 'vaa', '8');
  await page.keyboard.press('Control+Enter');
  await says(page.getByRole('dialog'), /Alder, Wren \d{9} VAA Vacation earned 8.00/);
  expect(await college.list('balances', { employeeId: wren, kind: 'leave' })).toEqual([]);
  await button(page, 'Confirm').click();
  await page.getByText('Enter the next').waitFor();
  expect(await college.list('balances', { employeeId: wren, kind: 'leave' })).toMatchObject([{ amount: '8.00' }]);
});

test("a version conflict keeps both people's changes", async () => {
  const [{ id }] = await college.list('employees', { employeeId: wren });
  await command(page, 'alder wr');
  await page.getByRole('tab', { name: 'Details' }).click();
  await field(page, 'address').fill('1 Fern Way');
  await college.change('employees', id, { birthDate: '1980-03-01' });
  await button(page, 'Save').click();
  await says(page.getByRole('alert'), /someone changed Birth date to 1980-03-01/i);
  expect(await field(page, 'birthDate').inputValue()).toBe('03/01/1980');
  await button(page, 'Save').click();
  await page.getByText('Saved.').waitFor();
  expect(await college.get('employees', id)).toMatchObject({ address: '1 Fern Way', birthDate: '1980-03-01' });
});

test('an expired sign-in is renewed in place, and the save goes through once', async () => {
  await command(page, 'A PS1001 06B');
  await field(page, 'origin').fill('abc');
  await page.context().clearCookies();
  await page.keyboard.press('Control+Enter');
  await page.getByRole('dialog').getByLabel('Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByText('Enter the next').waitFor();
  expect(await college.list('batches')).toMatchObject([{ origin: 'ABC' }]);
});

test("history takes the manual's selections, and a check's number", async () => {
  const [check] = await college.list('payments', { employeeId: wren });
  await command(page, `I PS1030 ${wren} 26`);
  await says(page.getByRole('table'), `2026-06A 06/25/2026 06/15/2026`);
  await page.getByLabel('Schedule or year').fill('06A25');
  await page.getByText('Nothing matches').waitFor();
  await command(page, `I PS1032 ${wren} 1 06A26`);
  await page.getByText(`Check ${check.number}`).waitFor();
  await command(page, 'PS9002');
  await says(page.locator('h1'), 'Deduction codes');
  await command(page, check.number);
  await says(page.locator('h1'), 'Alder, Wren');
  await command(page, 'I PS1030 999999999');
  await page.getByText('No employee has that ID.').waitFor();
  await page.keyboard.press('Escape');
});

test('PS1000 starts as the next schedule, with the dates of its pay period', async () => {
  await command(page, 'A PS1000');
  await page.locator('[data-path=code]:focus').waitFor();
  await page.keyboard.press('Control+Enter');
  await says(page.locator('h1'), '2026 07B');
  expect(await college.get('schedules', '2026-07B')).toMatchObject({
    checkDate: '2026-08-10',
    periodEndDate: '2026-07-31',
    cycles: [{ payCycle: 'S1', periodBeginDate: '2026-07-16' }],
  });
});

test('a record that was saved with a warning shows it on its field when it is opened again', async () => {
  const { id } = await college.add('batches', { schedule, origin: 'XYZ', countInput: 3 });
  await page.open(`/batches/${id}`);
  await says(page.locator('.field', { has: field(page, 'countInput') }), 'you counted 3');
});

test("a processed schedule's pages are read-only", async () => {
  await page.getByLabel('Current schedule').selectOption('2026-06A');
  await command(page, 'time entries');
  await page.getByText('Schedule 2026-06A was processed').waitFor();
  expect(await page.getByRole('link', { name: /^Add/ }).count()).toBe(0);
  await command(page, 'I PS1000 06A');
  await says(page.locator('h1'), '2026 06A');
  expect(await page.locator('main input').count()).toBe(0);
  expect(page.problems).toEqual([]);
});
