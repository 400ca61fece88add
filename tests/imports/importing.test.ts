// What an import does to the records, and who may ask for one.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { example, exported, mustImport, setUpExample, tryImport, upload } from '../support/imports.ts';
import { content, csvRows } from '../support/money.ts';
import { office } from '../support/office.ts';

const [AVERY, ZOE] = ['000100001', '000100002'];
const update = true;
let college, schedule, clerk;
beforeAll(async () => {
  college = await openCollege({ bare: true });
  schedule = await setUpExample(college);
  clerk = await college.as('clerk');
});
afterAll(() => college.close());

const employee = async (employeeId) => (await college.list('employees', { employeeId }))[0];
const places = (result) => result.findings.map(({ row, column, code }) => [row, column, code]);
const hoursOf = async (employeeId) =>
  (await college.list('time-transactions', { schedule, employeeId }))[0].lines.map((line) => line.earnings[0].hours);

test('rows that share a key make one record', async () => {
  expect(await employee(AVERY)).toMatchObject({
    deductions: [{ code: '120' }, { code: '130', amount: '100.00' }],
    deposits: [{ accountNumber: '*****3344' }],
  });
});

test('a dry run saves nothing, and the same time sent twice is not paid twice', async () => {
  const trail = await college.list('audit-entries', { resource: 'time-transactions' });
  const dry = await tryImport(clerk, 'time-transactions', example('time'), { schedule, dryRun: true });
  expect(dry).toMatchObject({ rows: 3, imported: 0, added: 1, refused: false });
  expect(await college.list('audit-entries', { resource: 'time-transactions' })).toEqual(trail);
  const twice = await Promise.all(
    [1, 2].map(() => tryImport(clerk, 'time-transactions', example('time'), { schedule })),
  );
  expect(twice.map((result) => result.imported).sort()).toEqual([0, 3]);
  expect(await mustImport(clerk, 'time-transactions', example('time'), { schedule, update })).toMatchObject({
    unchanged: 1,
  });
  expect(await hoursOf(ZOE)).toEqual(['37.50', '40.00', '2.50']);
  expect(await college.list('audit-entries', { resource: 'time-transactions' })).toMatchObject([
    { action: 'import', username: 'clerk' },
  ]);

  const next = await college.schedule('07A');
  const again = await tryImport(clerk, 'time-transactions', example('time'), { schedule: next, dryRun: true });
  expect(again).toMatchObject({ refused: false, findings: [{ code: 'PAYR-0608' }] });
});

test('leave has no key, and is still not posted twice or past its balance', async () => {
  const file = (hours) => `screen,employeeId,leaveCode,hours\nPS1018,${AVERY},VAT,${hours}\nPS1018,${AVERY},VAT,8\n`;
  expect(await mustImport(clerk, 'leave-postings', file('8'), { schedule })).toMatchObject({ added: 1 });
  expect(places(await tryImport(clerk, 'leave-postings', file('8:00'), { schedule }))).toEqual([
    [null, null, 'PAYR-0606'],
  ]);
  const two = `screen,employeeId,leaveCode,hours\nPS1018,${AVERY},VAT,50\nPS1019,${AVERY},VAT,50\n`;
  expect(places(await tryImport(clerk, 'leave-postings', two, { schedule }))).toEqual([[3, 'hours', 'PS1018-0002']]);
  expect(await office(college).balances(AVERY, '2026-07-10')).toMatchObject({ 'leave-VAC': '80.00' });
});

test('one bad row stops them all, even past the first thousand, and the refused rows download with reasons', async () => {
  const good = Array.from({ length: 1000 }, (_, at) => `${300000000 + at},"Good, Row",C,,,`);
  const bad = [
    '400000001,"Bad, Code",C,987-65-4321,130,5',
    '400000001,,,,999,5',
    '400000002,No comma,C,,,',
    '400000003,"Bad, Sum",C,,130,five',
  ];
  const result = await tryImport(
    clerk,
    'employees',
    ['employeeId,name,employeeType,ssn,code,amount', ...good, ...bad].join('\n'),
  );
  expect(result).toMatchObject({ rows: 1004, imported: 0, refusedRows: 3 });
  expect(places(result)).toEqual([
    [1003, 'code', 'PAYR-0006'],
    [1004, 'name', 'PAYR-0012'],
    [1005, 'amount', 'PAYR-0603'],
  ]);
  expect(await college.list('employees')).toHaveLength(3);
  const file = await content(clerk, result.refusedFile);
  expect(csvRows(file.subarray(3))).toMatchObject([
    { 'Row in file': '1002', 'Refused because': 'Another row of this employee was refused.', ssn: '*****4321' },
    { 'Refused because': expect.stringContaining('code: There is no deduction code 999') },
    { name: 'No comma' },
    { amount: 'five' },
  ]);
  expect((await tryImport(clerk, 'employees', file)).columns[1]).toMatchObject({ state: 'leftOut' });
  expect(await college.list('files', { kind: 'upload' })).toEqual([]);
});

test('rows of a table are checked against each other', async () => {
  const period = '2026-08-10,2026-07-31,S1,2026-07-16';
  const twice = `code,checkDate,periodEndDate,payCycle,periodBeginDate\n07B,${period}\n07M,${period}\n`;
  expect(places(await tryImport(college, 'schedules', twice))).toEqual(
    [2, 3].map((row) => [row, 'payCycle', 'PS1000-0014']),
  );
  expect(places(await tryImport(college, 'vendors', 'code\nA\n'))).toEqual([[1, 'title', 'PAYR-0602']]);
  expect(places(await tryImport(college, 'vendors', 'code,title\nA,One\na,Two\n'))).toEqual([[3, 'code', 'PAYR-0008']]);
  expect(await mustImport(college, 'vendors', 'code,title\nTOTAL,Total\nB,Total Wine\n')).toMatchObject({ added: 2 });
  await mustImport(clerk, 'batches', 'origin\nAB\nCD\n', { schedule });
  expect((await college.list('batches', { schedule })).map((batch) => batch.batchNumber)).toEqual([1, 2]);
});

test('an update is a choice, and leaves alone the columns and lines that the file does not have', async () => {
  const before = await employee(AVERY);
  const file = `employeeId,address,code,deductions.endDate\n${AVERY},,130,2026-12-31\n`;
  const whole = `employeeId,name,employeeType\n${AVERY},"Alder, A",C\n`;
  expect(places(await tryImport(clerk, 'employees', whole))).toEqual([[2, 'employeeId', 'PAYR-0008']]);
  expect(places(await mustImport(clerk, 'employees', file, { update }))).toEqual([[2, 'address', 'PAYR-0618']]);
  const deductions = [before.deductions[0], { ...before.deductions[1], endDate: '2026-12-31' }];
  expect(await employee(AVERY)).toEqual({ ...before, version: before.version + 1, address: null, deductions });

  const overtime = `employeeId,jobNumber,earningsType,hours\n${ZOE},01,OVT,3\n`;
  expect(places(await mustImport(clerk, 'time-transactions', overtime, { schedule, update }))).toEqual([
    [2, null, 'PAYR-0607'],
  ]);
  expect(await hoursOf(ZOE)).toEqual(['37.50', '40.00', '3.00']);
  await mustImport(clerk, 'time-transactions', overtime, { schedule, update, replaceLines: true });
  expect(await hoursOf(ZOE)).toEqual(['3.00']);
});

test('an old export cannot put old figures back', async () => {
  const file = await exported(college, 'employee-jobs', 'csv', { employeeId: ZOE });
  const [job] = await college.list('employee-jobs', { employeeId: ZOE });
  await college.change('employee-jobs', job.id, { cumulativeHours: '50' });
  expect((await tryImport(clerk, 'employee-jobs', file, { update })).findings).toMatchObject([{ code: 'PAYR-0605' }]);
});

test("the time report is filled in from its export, and never on another employee's line", async () => {
  await college.result('build-time-report', { schedule });
  const file = (employeeId) => `page,line,employeeId,hours\n1,A,${employeeId},6:15\n`;
  expect(places(await tryImport(clerk, 'time-report-pages', file(AVERY), { schedule, update }))).toEqual([
    [2, 'employeeId', 'PAYR-0604'],
  ]);
  await mustImport(clerk, 'time-report-pages', file(ZOE), { schedule, update });
  expect(await college.list('time-report-pages')).toMatchObject([{ lines: [{ employeeId: ZOE, hours: '6.25' }] }]);
});

test('a row for another schedule than the one chosen is refused', async () => {
  const file = `schedule,employeeId,balanceNumber,amount\n2026-07A,${ZOE},01,5\n`;
  expect(places(await tryImport(clerk, 'dollar-balance-adjustments', file, { schedule }))).toEqual([
    [2, 'schedule', 'PAYR-0604'],
  ]);
  // No hash total is asked of a file.
  expect(await mustImport(clerk, 'dollar-balance-adjustments', file)).toMatchObject({ imported: 1, findings: [] });
});

test('an import needs the right of its screen, and can be asked for in no other way', async () => {
  const users = 'username,role,password\nmallory,admin,a-long-enough-password\n';
  for (const [who, resource] of [
    [clerk, 'users'],
    [clerk, 'vendors'],
    [await college.as('auditor'), 'employees'],
  ])
    expect((await upload(who, resource, users)).status).toBe(403);
  const params = { resource: 'users', upload: 'x' };
  expect((await college.send('POST', 'jobs', { type: 'import', params })).status).toBe(403);
  expect((await college.send('POST', 'scheduled-jobs', { type: 'import', params, time: '02:00' })).status).toBe(422);
  const result = await mustImport(college, 'users', users);
  expect(JSON.stringify([result, await college.list('audit-entries', { action: 'import' })])).not.toContain(
    'long-enough',
  );
  expect(
    (await college.send('POST', 'session', { username: 'mallory', password: 'a-long-enough-password' })).status,
  ).toBe(200);
});

test('a bad request is refused at once', async () => {
  for (const [resource, options, status] of [
    ['payments', {}, 422],
    ['vendors', { dryRun: 'yes' }, 400],
    ['vendors', { dryrun: 'true' }, 422],
    ['vendors', { schedule }, 422],
    ['vendors', { columns: [1] }, 422],
  ])
    expect((await upload(college, resource, 'code,title\nX,Y\n', options)).status).toBe(status);
  const form = new FormData();
  form.set('file', new Blob(['code,title\nX,Y\n']));
  expect((await upload(college, 'vendors', form)).body.message).toContain('not a form');
});

test('support staff see that an import was refused, and no name, ID or pay', async () => {
  await tryImport(clerk, 'employees', example('employees'));
  const support = await college.as('support');
  const seen = await support.list('jobs', { type: 'import' });
  expect(seen[0].notice).toBe('Nothing was imported. Rows refused: 3 of 4. Whoever sent it can read the reasons.');
  const files = [await exported(support, 'jobs'), JSON.stringify(seen)];
  expect(files.join()).not.toMatch(/Alder|000100001|75\.00/);
});
