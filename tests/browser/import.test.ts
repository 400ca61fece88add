import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openBrowser, violations } from '../support/browser.ts';
import { openCollege } from '../support/college.ts';
import { example, mustImport } from '../support/imports.ts';

let college;
let browser;
beforeAll(async () => {
  college = await openCollege({ bare: true });
  browser = await openBrowser(college.url);
});
afterAll(async () => {
  await browser?.close();
  await college?.close();
});

test('from the checklist, a file is matched, corrected, imported and exported; then comes a parallel run', async () => {
  const page = await browser.signIn();
  const send = (buffer) =>
    page
      .getByLabel('File to import')
      .setInputFiles({ name: 'staff.csv', mimeType: 'text/csv', buffer: Buffer.from(buffer) });
  const downloaded = async (control) => {
    const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
    return readFileSync(await download.path(), 'utf8');
  };
  await page.getByText('0 of 7 steps done').waitFor();
  expect(await violations(page)).toEqual([]);
  await page.getByRole('link', { name: 'Import employees' }).click();

  const staff = String(example('employees')).replace('employeeId', 'Staff no');
  await send(staff.replace('2001-11-23', '11/31/2001'));
  await page.getByText('The column "Staff no" is no field of Employees.').waitFor();
  await page.getByLabel('Field for Staff no').selectOption('employeeId');
  await page.getByText('1 of 4 rows cannot be saved.').waitFor();
  expect(await page.getByRole('table', { name: 'Findings' }).innerText()).toMatch(
    /4\s+birthDate\s+Fatal\s+Birth date must be a real date/,
  );
  expect(await violations(page)).toEqual([]);
  expect(await downloaded(page.getByRole('link', { name: 'Download the refused rows' }))).toContain('11/31/2001');

  await send(staff);
  await page.getByText('The dry run passed 4 rows.').waitFor();
  expect(await college.list('employees')).toEqual([]);
  await page.getByRole('button', { name: 'Import 4 rows' }).click();
  await page.getByRole('link', { name: 'Open Employees' }).click();
  await page.getByRole('link', { name: 'Birch, Zoë' }).waitFor();
  await page.getByRole('button', { name: 'Export' }).click();
  expect(await downloaded(page.getByRole('menuitem', { name: 'CSV' }))).toContain('000100002,"Birch, Zoë",H');

  for (const name of ['pay-periods', 'job-classes']) await mustImport(college, name, example(name));
  await mustImport(college, 'employee-jobs', example('jobs'));
  await mustImport(college, 'schedules', example('schedule'));
  await mustImport(college, 'time-transactions', example('time'), { schedule: '2026-06B' });
  await college.preview('2026-06B');
  await page.open('/go-live');
  await page.reload();
  await page.getByRole('link', { name: 'Upload the register' }).click();
  await send(example('old-register'));
  await page.getByRole('button', { name: 'Import 3 rows' }).click();
  await page.getByRole('link', { name: 'Back to Going live' }).click();
  await page.getByText('5 of 7 steps done').waitFor();
  expect(await violations(page)).toEqual([]);
  await page.getByRole('link', { name: 'See the differences' }).click();
  await page.getByRole('tab', { name: 'Differences' }).click();
  await page.getByText('0.58% of 1,000.00 paid leave gross = 5.80').waitFor();
  expect(page.problems).toEqual([]);
});
