// A manager's day: what changed and why, what blocks the post, and putting pay right.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openBrowser, violations } from '../support/browser.ts';
import { openCollege } from '../support/college.ts';
import { button, command, field, keyIn, link, says } from './console.ts';
import { salaried } from './people.ts';

let college;
let browser;
let page;
let wren;
let jay;
let schedule;
const changeEmployee = async (employeeId, changes) =>
  college.change('employees', (await college.list('employees', { employeeId }))[0].id, changes);

beforeAll(async () => {
  college = await openCollege();
  wren = await college.hire(salaried('2200.00'), { name: 'Alder, Wren' });
  jay = await college.hire(salaried('3000.00'), { name: 'Birch, Jay' });
  await college.pay(await college.schedule('06A'));
  schedule = await college.schedule('06B');
  await college.as('manager');
  browser = await openBrowser(college.url);
  page = await browser.signIn('manager');
});
afterAll(async () => {
  await browser?.close();
  await college?.close();
});

const steps = () => page.getByRole('region', { name: 'Steps' });

test('a back-dated raise offers its PS1003 lines, once', async () => {
  await command(page, `C PS0003 ${wren} 01`);
  await field(page, 'payRate').fill('2300');
  await field(page, 'accounts.0.amount').fill('2300');
  await says(page.getByRole('table', { name: 'Effect on the check' }), 'REG earnings 2,200.00 2,300.00 +100.00');
  await button(page, 'Save').click();
  await link(page, 'Review back pay of 100.00').click();
  await says(page.getByRole('table', { name: 'Back pay owed' }), '06/15/2026');
  expect(await violations(page)).toEqual([]);
  await button(page, `Add to PS1003 on ${schedule}`).click();
  await page.waitForURL(/retro-adjustments/);
  expect(await college.list('retro-adjustments')).toMatchObject([{ schedule, lines: [{ gross: '100.00' }] }]);
  await link(page, 'Employee').click();
  await link(page, 'Back pay').click();
  await page.getByText('No back pay is owed').waitFor();
});

test('the review shows who changed and why, a changed bank account, and a new hire whose pay is explained', async () => {
  await college.hire(salaried('2200.00', '2026-06-24'), { name: 'Cedar, Lark' });
  await changeEmployee(jay, {
    deposits: [{ routingNumber: '125000024', accountNumber: '12345678', accountType: 'checking' }],
  });
  await link(page, 'This payroll').click();
  await button(page, 'Preview').click();
  await link(page, 'Review').click();
  await says(page.getByRole('table', { name: 'Bank accounts changed' }), /Birch, Jay Paper check .*5678/);
  await says(page.getByRole('table', { name: 'Who changed' }), /Cedar, Lark .* Alder, Wren .*\+100.00 \+100.00/);
  const bridge = await page.getByRole('region', { name: 'From the last net pay' }).locator('.amount').allInnerTexts();
  const cents = bridge.map((text) => Number(text.replace(/[,.]/g, '')));
  expect(cents.slice(0, -1).reduce((all, one) => all + one)).toBe(cents.at(-1));
  await link(page, 'Cedar, Lark').click();
  await page.getByRole('button', { name: /^REG/ }).click();
  await says(page.getByRole('list', { name: 'How it was figured' }), '2,200.00 × 5 of 11 working days');
});

test('a stale preview names who changed, and cannot be posted', async () => {
  await changeEmployee(jay, { w4: { extra: '25.00' } });
  await link(page, 'This payroll').click();
  await link(page, 'See who changed').click();
  await says(page.getByRole('list', { name: 'Changed since the preview' }), /^Birch, Jay: [^:]*$/);
  expect(await button(page, 'Post…').isDisabled()).toBe(true);
});

test('a finding on the edit report leads to the record to fix', async () => {
  await college.add('batches', { schedule, origin: 'ABC', countInput: 3 });
  await command(page, 'PS1115A');
  await button(page, 'Run edit report').click();
  await says(page.getByRole('table', { name: 'Batch summary' }), 'Out of balance');
  await page.getByRole('table', { name: 'Edit report' }).getByRole('link', { name: 'PS1001' }).click();
  await says(page.locator('.field', { has: field(page, 'countInput') }), 'you counted 3');
  await button(page, 'Delete').click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await page.getByText(`Nothing on ${schedule}`).waitFor();
});

test('a new code that begins like an old one stays as it is typed', async () => {
  await command(page, 'A PS9004');
  await keyIn(page, 'code', 'of', 'Officer', '', '');
  await says(page.locator('h1'), 'OF · Officer');
});

test('a second person posts, holding an employee with a fatal finding, and carries what was held', async () => {
  await college.change('institution', '1', { secondPersonPosts: true });
  await changeEmployee(jay, { status: 'S' });
  await link(page, 'This payroll').click();
  await button(page, 'Preview again').click();
  await says(steps(), /1 fatal finding to fix.*another manager must post it/);
  expect(await button(page, 'Post…').isDisabled()).toBe(true);

  const second = await browser.signIn('admin');
  await button(second, 'Post…').click();
  // 2,300.00 and 100.00 of back pay for one; 1,000.00 for the other.
  await says(second.getByRole('dialog'), /Gross 3,400.00 .*leave out 1 employee with a fatal finding: Birch, Jay/);
  expect(await violations(second)).toEqual([]);
  await second.getByLabel('Hold employees with fatal findings').check();
  await button(second, 'Post payroll').click();
  await link(second, 'Carry what was held').waitFor();
  expect(await college.list('runs', { schedule, state: 'posted' })).toMatchObject([{ totalGross: '3400.00', held: 1 }]);

  await changeEmployee(jay, { status: 'A' });
  const next = await college.schedule('07A');
  await second.reload();
  await link(second, 'Carry what was held').click();
  await button(second, 'Carry what was held').click();
  await second.getByRole('dialog').getByRole('button', { name: 'Carry what was held' }).click();
  await second.getByText(`What was held is carried to ${next}.`).waitFor();
  expect(await college.list('retro-adjustments', { schedule: next })).toMatchObject([
    { employeeId: jay, lines: [{ gross: '3000.00' }] },
  ]);
  expect([...page.problems, ...second.problems]).toEqual([]);
});
