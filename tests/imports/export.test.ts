import readXlsxFile from 'read-excel-file/node';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { isImportable } from '../../server/domain/import/outcome.ts';
import { SCREENS } from '../../server/domain/registry.ts';
import { openCollege } from '../support/college.ts';
import { example, exported, mustImport, setUpExample, tryImport } from '../support/imports.ts';
import { csvRows } from '../support/money.ts';
import { office } from '../support/office.ts';

const rowsOf = (bytes) => csvRows(bytes.subarray(3));
const sheetsOf = async (bytes) => (await readXlsxFile(bytes)).map((sheet) => sheet.data);
const TITLES = ['=1+1', '@SUM(A1)', "'-quoted", '+1, "and"', '007', 'a_x0041_b'];

let college, schedule;
beforeAll(async () => {
  college = await openCollege({ bare: true });
  schedule = await setUpExample(college);
  await mustImport(college, 'time-transactions', example('time'), { schedule });
  await mustImport(college, 'old-register', example('old-register'), { schedule });
  await mustImport(college, 'leave-postings', 'screen,employeeId,leaveCode,hours\nPS1018,100001,VAT,8', { schedule });
  await office(college).retro(schedule, '000100001', { gross: '-12.5' });
  await college.result('build-time-report', { schedule });
  await college.pay(schedule);
  await college.add('scheduled-jobs', { type: 'verify', time: '02:00', date: '2099-01-01', enabled: false });
  for (const [at, title] of TITLES.entries()) await college.add('vendors', { code: `0${at}`, title });
});
afterAll(() => college.close());

test('every list exports, a row or more for each record', async () => {
  for (const { resource } of SCREENS) {
    const count = (await college.list(resource)).length;
    expect(rowsOf(await exported(college, resource)).length, resource).toBeGreaterThanOrEqual(count);
  }
  expect(rowsOf(await exported(college, 'payments'))).toHaveLength(8);
});

test.each(['csv', 'xlsx'])('every %s export imports again unchanged', async (format) => {
  for (const { resource } of SCREENS.filter(isImportable)) {
    const count = (await college.list(resource)).length;
    if (count === 0) continue;
    const result = await tryImport(college, resource, await exported(college, resource, format), { update: true });
    expect(result, resource).toMatchObject({ findings: [], added: 0, changed: 0, unchanged: count });
  }
});

test('an export fills another college with the same records', async () => {
  const other = await openCollege({ bare: true });
  const employeeId = ['000100002', '000100003'];
  await mustImport(
    other,
    'employees',
    `employeeId,name,employeeType\n${employeeId.map((id) => `${id},"A, B",C\n`).join('')}`,
  );
  for (const [resource, filter] of [['vendors'], ['job-classes'], ['pay-periods'], ['employee-jobs', { employeeId }]]) {
    await mustImport(other, resource, await exported(college, resource, 'xlsx', filter));
    const [ours, theirs] = await Promise.all([college, other].map((one) => one.list(resource, filter)));
    const bare = ({ id, version, name, employeeRecord, ...record }) => record;
    expect(theirs.map(bare)).toEqual(expect.arrayContaining(ours.map(bare)));
  }
  await other.close();
});

test('it takes the filter and sort, goes past a page, and is audited', async () => {
  const codes = Array.from({ length: 1100 }, (_, at) => `X${String(at).padStart(4, '0')}`);
  await mustImport(college, 'job-classes', `code,title\n${codes.map((code) => `${code},Extra\n`).join('')}`);
  const file = await college.ok('GET', 'job-classes/export?format=csv&filter={"title":"Extra"}&sort=["code","DESC"]');
  expect(rowsOf(file).map((row) => row.code)).toEqual(codes.toReversed());
  const [entry] = await college.list('audit-entries', { action: 'export' });
  expect(entry).toMatchObject({ resource: 'job-classes', after: { records: 1100 } });
  for (const asked of ['format=pdf', 'filter={"colour":1}'])
    expect((await college.send('GET', `job-classes/export?${asked}`)).status).toBe(400);
});

test('zeros are kept, and no text can run as a formula', async () => {
  expect(rowsOf(await exported(college, 'vendors')).map(({ code, title }) => [code, title])).toEqual([
    ['00', "'=1+1"],
    ['01', "'@SUM(A1)"],
    ['02', "''-quoted"],
    ['03', `'+1, "and"`],
    ['04', '007'],
    ['05', 'a_x0041_b'],
  ]);
  const [[, first]] = await sheetsOf(await exported(college, 'vendors', 'xlsx'));
  expect(first.slice(0, 2)).toEqual(['00', '=1+1']);
  expect(rowsOf(await exported(college, 'retro-adjustments'))).toMatchObject([
    { employeeId: '000100001', gross: '-12.50' },
  ]);
});

test('secrets are masked, and a mask that comes back leaves the secret as it was', async () => {
  const stored = () =>
    college.store.db('employees').join('employee_deposits', 'parent_id', 'id').select('ssn', 'account_number');
  expect(await mustImport(college, 'employees', example('employees'), { update: true })).toMatchObject({ changed: 0 });
  const [before, file] = [await stored(), String(await exported(college, 'employees'))];
  expect(file).toContain('*****3344');
  expect(file).not.toMatch(/900000001|11223344/);
  expect(
    await mustImport(college, 'employees', file.replaceAll('10 Sample', '11 Sample'), { update: true }),
  ).toMatchObject({ changed: 1 });
  expect(await stored()).toEqual(before);
});

test('an export needs the right to read its screen', async () => {
  const [timekeeper, clerk] = [await college.as('timekeeper'), await college.as('clerk')];
  expect((await timekeeper.send('GET', 'employees/export')).status).toBe(403);
  expect((await clerk.send('GET', 'users/export')).status).toBe(403);
  expect((await timekeeper.send('GET', 'time-report-pages/export')).status).toBe(200);
});

test("every template's headings are understood, and its guide explains each", async () => {
  for (const { resource } of SCREENS.filter(isImportable)) {
    const template = await college.ok('GET', `${resource}/template?format=xlsx`);
    const [[headings], [, ...guide]] = await sheetsOf(template);
    expect(guide.map(([heading]) => heading)).toEqual(headings);
    const { columns, findings } = await tryImport(college, resource, template, { dryRun: true });
    expect([columns.map((column) => column.field), findings], resource).toEqual([headings, []]);
  }
});
