import { execFile } from 'node:child_process';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SYSTEM } from '../../server/domain/access.ts';
import { slicesToVerify, verifyControls, verifyEmployees } from '../../server/store/verify.ts';
import { openCollege } from '../support/college.ts';
import { hourlyJob, salaryJob, timeEntry } from '../support/records.ts';

let college;
let hourly;
beforeAll(async () => {
  college = await openCollege();
  for (const name of ['Ames, Al', 'Bell, Bo']) await college.hire(salaryJob('2000'), { name, retirementPlan: 'P2' });
  await college.hire(salaryJob('2000'), {
    deposits: [{ routingNumber: '123456780', accountNumber: '7701', accountType: 'checking' }],
  });
  hourly = await college.hire(hourlyJob('20'), { name: 'Cole, Cy' });
  for (const code of ['06A', '06B']) {
    const schedule = await college.schedule(code);
    await college.add('time-transactions', timeEntry(schedule, hourly, 'HRY', '10'));
    await college.add('leave-postings', {
      schedule,
      screen: 'PS1018',
      lines: [{ employeeId: hourly, leaveCode: 'SLA', hours: '1' }],
    });
    await college.result('build-time-report', { schedule });
    await college.pay(schedule);
  }
});
afterAll(() => college.close());

/** What is found after a change that is then undone. */
async function foundAfter(sql) {
  let found: string[];
  const undo = new Error('Undo');
  const tampering = college.store.transact(SYSTEM, async (work) => {
    await work.db.raw(sql);
    const [everyone] = await slicesToVerify(work.db);
    found = [await verifyControls(work), await verifyEmployees(work, everyone)].flatMap((part) =>
      part.problems.map((one) => one.message),
    );
    throw undo;
  });
  await expect(tampering).rejects.toBe(undo);
  return found;
}
const check = (number) => `(SELECT id FROM postings WHERE payment_type = 'C' AND number = '0000000${number}')`;

test.each([
  [
    `UPDATE payment_earnings SET gross = gross + 0.01 WHERE parent_id = ${check(1)}`,
    'Check 00000001 on 2026-06A: its earnings add up to 2,000.01, but its gross is 2,000.00.',
  ],
  [
    `UPDATE payment_deductions SET amount = 125 WHERE code = '020' AND parent_id = ${check(1)}`,
    'The 2026 balance of deduction 020 is 248.00, but history adds up to 249.00.',
  ],
  [
    `UPDATE payments SET net_pay = net_pay + 1 WHERE id = ${check(2)}`,
    /^Check 00000002 on 2026-06A: gross less deductions is/,
  ],
  [`UPDATE payment_costs SET oasi = 0 WHERE parent_id = ${check(2)}`, /its costs by account add up to/],
  ['UPDATE payment_deposits SET amount = 1', /^Advice 00000001 on 2026-06A: its deposits add up to 1.00/],
  [
    "DELETE FROM employee_totals WHERE employee_id = '900000001'",
    'The 2026 balance of Total gross is 0.00, but history adds up to 4,000.00.',
  ],
  [
    "UPDATE postings SET number = '00000009' WHERE payment_type = 'C' AND number = '00000003'",
    'The check numbers jump from 00000002 to 00000004.',
  ],
  [
    "UPDATE check_series SET last_number = 3 WHERE payment_type = 'A'",
    'The last advice in history is 00000002, but the series has reached 00000003.',
  ],
  [
    "DELETE FROM postings WHERE payment_type = 'C' AND number = '00000001'",
    'The number of checks of the 2026-06A payroll was posted as 3, but in history it is 2.',
  ],
])('verify catches %s', async (sql, message) => {
  expect(await foundAfter(sql)).toContainEqual(typeof message === 'string' ? message : expect.stringMatching(message));
});

const command = () =>
  new Promise((resolve) =>
    execFile(
      process.execPath,
      ['server/cli/payr.js', 'verify'],
      { env: { ...process.env, ...college.env } },
      (error, output) => resolve([error?.code ?? 0, output]),
    ),
  );

test('the command and the job pass sound history, and both catch a tampered row', async () => {
  const tamper = (by) =>
    college.store.db.raw(`UPDATE payments SET fwt_gross = fwt_gross + ${by} WHERE id = ${check(1)}`);
  expect(await command()).toEqual([0, 'History is sound. Employees: 4. Entries: 8.\n']);
  await tamper(1);
  const [code, output] = await command();
  const support = await college.as('support');
  const job = await support.job('verify', {});
  await tamper(-1);
  expect([code, output]).toEqual([
    1,
    expect.stringMatching(/^The 2026 balance of FWT gross .*\nHistory does not add up/),
  ]);
  expect(output).not.toContain('900000001');
  expect([job.result, job.notice]).toEqual([null, expect.stringContaining('Problems found: 1.')]);
  expect((await college.get('jobs', job.id)).result).toMatchObject({
    ok: false,
    problems: [{ kind: 'balance', resource: 'employees' }],
  });
});

test('the purge deletes the entries of old processed schedules, and no history or leave', async () => {
  const open = await college.schedule('07A');
  await college.add('time-transactions', timeEntry(open, hourly, 'HRY', '10'));
  for (const [id, days] of [
    ['2026-06A', 190],
    ['2026-06B', 175],
  ])
    await college.store.db.raw('UPDATE schedules SET run_date = run_date - INTERVAL ? DAY WHERE id = ?', [days, id]);
  const history = await college.list('payments');
  expect(await college.result('purge-transactions', {})).toEqual({ schedules: ['2026-06A'], records: 2 });
  expect((await college.list('time-transactions')).map((entry) => entry.schedule).sort()).toEqual(['2026-06B', open]);
  expect(await college.list('leave-postings')).toHaveLength(2);
  expect(await college.list('payments')).toEqual(history);
  expect(await college.result('purge-transactions', {})).toEqual({ schedules: [], records: 0 });
  expect((await college.result('verify', {})).ok).toBe(true);
});
