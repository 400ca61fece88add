import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { salaryJob } from '../support/records.ts';

let payr;
const NAMES = ['Cedar, Lark', 'Alder, Wren', 'Álder, Wren', 'Birch, Jay', 'Alder, Wren', 'Dogwood, Al'];
beforeAll(async () => {
  payr = await openCollege();
  for (const name of NAMES) {
    const employeeId = await payr.hire(salaryJob('2000'), { name });
    await payr.add('employee-jobs', { employeeId, ...salaryJob('100', { jobNumber: '02' }) });
  }
  await payr.add('employees', { employeeId: '800000001', name: 'Aaron, Jobless', employeeType: 'C' });
  await payr.pay(await payr.schedule('06A'));
});
afterAll(() => payr?.close());

const lastDigits = (rows) => rows.map((row) => row.employeeId.at(-1)).join('');
const totalOf = async (resource, filter) =>
  (await payr.send('POST', `${resource}/search`, { filter, range: [0, 0] })).headers.get('content-range').split('/')[1];

test.each([1, 2, 5])('pages of %d in name order miss and repeat no row, though people share a name', async (size) => {
  const rows = [];
  for (let from = 0; from < 14; from += size)
    rows.push(...(await payr.ok('POST', 'employee-jobs/search', { range: [from, from + size - 1] })));
  expect(lastDigits(rows)).toBe('235235441166');
});

test.each([
  ['employees', 'wren ald', '235'],
  ['employees', 'al', '2356'],
  ['employees', '900-00-0004', '4'],
  ['employees', 'birch 9000', '4'],
  ['employees', 'birch 8000', ''],
  ['employees', 'nobody', ''],
  ['employee-jobs', 'cedar', '11'],
  ['employee-jobs', 'cedar 02', '1'],
  ['payments', 'dogwood', '6'],
  ['payments', '900000001', '1'],
  // Checks are numbered in name order.
  ['payments', '5', '1'],
])('%s, searched for "%s"', async (resource, q, found) => {
  expect(lastDigits(await payr.list(resource, { q }))).toBe(found);
});

test("history's count follows a post", async () => {
  expect([await totalOf('payments', {}), await totalOf('payments', { schedule: '2026-06B' })]).toEqual(['6', '0']);
  await payr.pay(await payr.schedule('06B'));
  expect([await totalOf('payments', {}), await totalOf('payments', { schedule: '2026-06B' })]).toEqual(['12', '6']);
});
