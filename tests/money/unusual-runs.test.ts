import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { BANK, csvRows, filesOf, reportRows, total } from '../support/money.ts';
import { pagesOf } from '../support/pdf.ts';
import { STATE, salaryJob } from '../support/records.ts';

let college, run, files;
const retro = (schedule, employeeId, count, gross) =>
  college.add('retro-adjustments', {
    schedule,
    employeeId,
    hashTotal: String(count * gross),
    lines: Array(count).fill({
      account: STATE,
      jobNumber: '01',
      earningsType: 'STP',
      gross: String(gross),
      periodEndDate: '2026-08-15',
    }),
  });

beforeAll(async () => {
  college = await openCollege();
  await college.change('institution', 1, { ...BANK, receivableAccount: '1350', cashAccount: '1110' });
  const schedule = await college.schedule('09A');
  const deposits = [{ routingNumber: '325081403', accountNumber: '99887766', accountType: 'checking' }];
  await retro(schedule, await college.hire(salaryJob('100'), { name: 'Held, Hana', deposits }), 1, -500);
  await retro(schedule, await college.hire(salaryJob('1000'), { name: 'Long, Lee' }), 70, 10);
  await college.hire(salaryJob('100'), { name: 'Short, Sam', deductions: [{ code: '120', amount: '150' }] });
  run = (await college.result('post-payroll', { run: await college.preview(schedule), skipFatal: true })).run;
  files = await filesOf(college, run);
});
afterAll(() => college?.close());

test('an employee who was held is in no file or report', async () => {
  expect(Object.keys(files).sort()).toEqual(['checks', 'ledger', 'positive-pay', 'stubs']);
  expect((await reportRows(college, 'register', { run })).map((row) => row.name)).toEqual(['Long, Lee', 'Short, Sam']);
  expect(
    total(
      csvRows(files.ledger.bytes).filter((row) => row.Category === 'Wages'),
      'Debit',
    ),
  ).toBe(1800_00);
  expect(pagesOf(files.stubs.bytes).join()).not.toContain('Held');
});

test('a long stub runs on to a second page, but a check never does', () => {
  const [stubs, checks] = [pagesOf(files.stubs.bytes), pagesOf(files.checks.bytes)];
  expect([stubs.length, checks.length]).toEqual([3, 2]);
  expect(stubs.join().match(/Stipend, 08\/15\/2026/g)).toHaveLength(70);
  expect(checks[0]).toContain('Continued on the full pay stub');
});

test('an advance is a receivable, and its vendor is paid', async () => {
  expect(csvRows(files.ledger.bytes).filter((row) => row.Description === '120 Health premium')).toMatchObject([
    { Category: 'Receivable', Account: '1350', Debit: '150.00' },
    { Category: 'Liability', Credit: '150.00' },
  ]);
  expect(await reportRows(college, 'not-taken', { run })).toMatchObject([{ name: 'Short, Sam', advanced: '150.00' }]);
});

test('an entry of a type that moves no money counts in W-2s and Form 941, and in no journal or remittance', async () => {
  await college.store.db('payments').update({ transaction_type: 'OPN' });
  for (const name of ['journal', 'remittances', 'register'])
    expect(await reportRows(college, name, { run })).toEqual([]);
  expect(total(await reportRows(college, 'w2-confirmation', { year: 2026 }), 'box1')).toBe(1800_00);
  expect((await reportRows(college, 'form-941', { year: 2026, quarter: 3 }))[1].wages).toBe('1800.00');
});
