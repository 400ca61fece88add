import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { office } from '../support/office.ts';
import { salaryJob } from '../support/records.ts';

let payr, desk, absent;
beforeAll(async () => {
  payr = await openCollege();
  desk = office(payr);
  const schedule = await payr.schedule('09A');
  absent = await payr.hire(salaryJob('2000'));
  await desk.time(schedule, absent, 'LWO', '88');
  await payr.pay(schedule);
}, 60_000);
afterAll(() => payr?.close());

test('a raise is worth nothing for a period that was docked whole', async () => {
  const [job] = await payr.list('employee-jobs', { employeeId: absent });
  await payr.change('employee-jobs', job.id, { payRate: '2100', accounts: salaryJob('2100').accounts });
  const { lines } = await payr.ok('POST', 'back-pay', { employeeId: absent });
  expect(lines.map((line) => [line.earningsType, line.gross])).toEqual([
    ['REG', '100.00'],
    ['LWO', '100.00'],
  ]);
});

test('a late hire who was paid by the hour on XX is not offered the salary as well', async () => {
  const employeeId = await payr.hire(salaryJob('2000', { beginDate: '2026-09-01' }));
  expect((await payr.ok('POST', 'back-pay', { employeeId })).hashTotal).toBe('2000.00');
  const supplemental = await desk.supplemental('09S', '2026-09-30', '2026-09-15');
  await desk.time(supplemental, employeeId, 'REG', '87');
  const leftAlone = { lines: [], notes: [expect.stringContaining('PS1002')] };
  await payr.pay(supplemental);
  expect(await payr.ok('POST', 'back-pay', { employeeId })).toMatchObject(leftAlone);
});
