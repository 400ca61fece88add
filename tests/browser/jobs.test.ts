// PS1005, scheduling, and the job desk.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startWorker } from '../../worker/worker.ts';
import { openBrowser, violations } from '../support/browser.ts';
import { openCollege } from '../support/college.ts';
import { salaryJob } from '../support/records.ts';
import { breakWrite } from '../support/traps.ts';
import { button, command, field, keyIn, link, paste, says } from './console.ts';

let college;
let browser;
let worker;
let page;
let schedule;
let paid;
beforeAll(async () => {
  college = await openCollege({ worker: false });
  worker = startWorker(college.store, college.queues, 15);
  const deposits = [{ routingNumber: '125000024', accountNumber: '12345678', accountType: 'checking' }];
  for (const name of ['Alder, Wren', 'Birch, Jay', 'Cedar, Lark']) await college.hire(salaryJob('2345.67'), { name });
  await college.hire(salaryJob('2345.67'), { name: 'Dogwood, Finch', deposits });
  await college.pay(await college.schedule('06A'));
  paid = (await college.list('payments')).toSorted((a, b) => a.name.localeCompare(b.name));
  schedule = await college.schedule('06B');
  await Promise.all([college.as('manager'), college.as('support')]);
  browser = await openBrowser(college.url);
  page = await browser.signIn('manager');
});
afterAll(async () => {
  await browser?.close();
  await worker?.stop();
  await college?.close();
});

const cancelled = async () => (await college.list('check-corrections', { schedule })).map((one) => one.name).sort();

test('PS1005 cancels a pasted list, warns of an advice, and hands a bad row back to be put right', async () => {
  const [wren, jay, , finch] = paid;
  const row = ({ employeeId, paymentType, number }, date) => [date, employeeId, paymentType, Number(number)].join('\t');
  await command(page, 'A PS1005 06B');
  await paste(
    field(page, 'checks.0.checkDate'),
    [row(wren, '062526'), row(jay, '6/24/26'), row(finch, '6/25/2026')].join('\n'),
  );
  await page.keyboard.press('Control+Enter');
  await says(page.getByRole('dialog'), 'only if its deposit was stopped');
  expect(await cancelled()).toEqual([]);
  await button(page, 'The deposit was stopped').click();
  await says(
    page.getByRole('table', { name: 'Outcome' }),
    /Alder, Wren [\d,.]+ Cancelled PS1006 \d+ Refused .* is dated 06\/25\/2026, not 06\/24\/2026\. Advice \d+ Dogwood/,
  );
  expect(await cancelled()).toEqual(['Alder, Wren', 'Dogwood, Finch']);
  expect(await violations(page)).toEqual([]);

  await keyIn(page, 'checks.0.checkDate', '062526');
  await page.keyboard.press('Control+Enter');
  await page.getByRole('heading', { name: '1 of 1 cancelled' }).waitFor();
  await page.getByRole('table', { name: 'Outcome' }).getByRole('link', { name: 'PS1006' }).click();
  await says(page.locator('h1'), 'Birch, Jay');
  expect(await field(page, 'totalGross').inputValue()).toBe('2345.67');
});

test('a check is cancelled from history, which then says so', async () => {
  await page.open(`/payments/${paid[2].id}`);
  await button(page, 'Cancel check…').click();
  await button(page, 'Cancel the check').click();
  await link(page, `Check ${paid[2].number}`).click();
  await link(page, `To be cancelled on ${schedule}`).waitFor();
  expect(await cancelled()).toContain('Cedar, Lark');
});

test('a job is set to repeat, with its next runs in words', async () => {
  await command(page, 'scheduled jobs');
  await says(page.getByRole('table'), 'Edit report On The open schedules Every day at 3:00 AM');
  await link(page, 'Add scheduled job').click();
  await page.getByLabel('Job', { exact: true }).selectOption('preview-payroll');
  await field(page, 'repeat').fill('Every week');
  await field(page, 'weekday').fill('friday');
  await field(page, 'time').fill('5:30 pm');
  await field(page, 'params_schedule').fill(schedule);
  await page.keyboard.press('Control+Enter');
  await says(page.locator('.field', { has: field(page, 'params_schedule') }), 'Leave this blank.');
  await field(page, 'params_schedule').fill('');
  await page.keyboard.press('Control+Enter');
  await says(
    page.getByRole('table'),
    /Preview payroll On The open schedules Every Friday at 5:30 PM (Friday \S+ at 5:30 PM ){3}/,
  );
  await link(page, 'Preview payroll').click();
  await page.getByLabel('Switched on').uncheck();
  await button(page, 'Save').click();
  await says(page.getByRole('table'), 'Preview payroll Off');
});

test('a preview is set to post later, and the payroll page warns once it has gone stale', async () => {
  const run = await college.preview(schedule);
  await link(page, 'This payroll').click();
  await button(page, 'Post later…').click();
  await keyIn(page, 'date', '7/10/2099', '0600', '');
  await page.getByText('Set to post on Friday 07/10/2099 at 6:00 AM').waitFor();
  expect(await college.list('scheduled-jobs', { type: 'post-payroll' })).toMatchObject([
    { params: { run }, setBy: 'manager' },
  ]);
  await college.hire(salaryJob('1000'));
  await page.reload();
  await page.getByText('It will be refused').waitFor();
  expect(page.problems).toEqual([]);
});

test('a posted cancellation is reversed from history, with nothing typed again', async () => {
  await college.pay(schedule);
  const next = await college.schedule('07A');
  await page.open(`/payments/${paid[0].id}`);
  await page.reload();
  await link(page, `Cancelled on ${schedule}`).click();
  await button(page, 'Reverse…').click();
  await button(page, 'Enter the reversal').click();
  await page.waitForURL(/check-corrections/);
  expect(await college.list('check-corrections', { schedule: next })).toMatchObject([
    { kind: 'C', reverse: true, number: paid[0].number, totalGross: '2345.67', netPay: paid[0].netPay },
  ]);
  expect(page.problems).toEqual([]);
});

test('support staff read why a job failed and retry it, pause a queue, cancel a job, and see no pay', async () => {
  const mend = await breakWrite(college, 'INSERT ON edit_reports', 'TRUE', 'The disk is full');
  const { id } = await college.job('edit-report', { schedule: '2026-07A' });
  await mend();
  const support = await browser.signIn('support');
  const main = support.getByRole('main');
  await says(support.getByRole('table', { name: 'Workers' }), `:${process.pid}`);
  await says(support.getByRole('table', { name: 'Jobs' }), '2 of 3 cancelled.');
  expect(await main.innerText()).not.toMatch(/Alder|900000001|2,345/);
  await support.getByLabel('State').selectOption('failed');
  await support.getByText('1–1 of 1').waitFor();
  await link(support, 'Edit report').click();
  await says(support.getByRole('alert'), /met an error three times.*What to do: .*retry/);
  await says(support.getByRole('table', { name: 'Log' }), 'The database refused a statement');
  expect(await violations(support)).toEqual([]);
  await button(support, 'Retry').click();
  await says(support.getByRole('table', { name: 'Log' }), /support The job was retried.*The job succeeded/);
  expect(await college.get('jobs', id)).toMatchObject({ state: 'succeeded', retries: 1 });

  await main.getByRole('link', { name: 'Job desk' }).click();
  await button(support, 'Pause the long queue').click();
  await says(support.getByRole('table', { name: 'Queues' }), 'Paused by support');
  await link(support, 'Run a job').click();
  await support.getByLabel('Job', { exact: true }).selectOption('verify');
  await button(support, 'Run now').click();
  await says(main, 'The long queue is paused, so this job is waiting.');
  await worker.stop();
  worker = undefined;
  await says(main, 'No worker is running, so this job is waiting.');
  await button(support, 'Cancel the job').click();
  await support.getByRole('dialog').getByRole('button', { name: 'Cancel the job' }).click();
  await says(main, 'It was cancelled.');
  expect(support.problems).toEqual([]);
});

test('a desk that nobody touches keeps refreshing, and its sign-in still expires', async () => {
  await college.as('support', 'away');
  const desk = await browser.signIn('away');
  const sessions = () =>
    college.store.db('sessions').whereIn('user_id', college.store.db('users').where({ username: 'away' }).select('id'));
  const age = (minutes) =>
    sessions().update({ seen_at: college.store.db.raw('seen_at - INTERVAL ? MINUTE', [minutes]) });
  const refreshed = async () => {
    const asked = await desk.waitForRequest((request) => request.url().endsWith('/api/desk'));
    return (await asked.response()).status();
  };
  await desk.clock.setFixedTime(Date.now() + 120_000);
  await refreshed();
  await age(20);
  expect(await refreshed()).toBe(200);
  await age(11);
  await desk.getByLabel('Password').waitFor();
  await desk.close();
});
