import { afterEach, beforeEach, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { expectEdit, WARNS } from '../support/edits.ts';
import { pagesOf } from '../support/pdf.ts';
import { codesOf, GRANT, hourlyJob, STATE, salaryJob } from '../support/records.ts';

let college;
let schedule;
beforeEach(async () => {
  college = await openCollege();
  schedule = await college.schedule('06A');
});
afterEach(() => college.close());

const hire = (name, job = hourlyJob('20'), more = {}) => college.hire(job, { name, ...more });
const build = () => college.result('build-time-report', { schedule });
const pages = () => college.list('time-report-pages', { schedule });
const account = (code, amount, dates = {}) => ({
  account: code,
  amount,
  earningsType: 'HRY',
  beginDate: '2025-01-01',
  ...dates,
});
const changeJob = async (employeeId, changes) =>
  college.change('employee-jobs', (await college.list('employee-jobs', { employeeId }))[0].id, changes);

async function enter(lines, client = college) {
  const [{ id, version }] = await pages();
  return client.send('PUT', `time-report-pages/${id}`, { version, lines });
}
async function approve(client = college) {
  const [{ id, version }] = await pages();
  return client.send('POST', `time-report-pages/${id}/post`, { version });
}
const summaryOf = async () =>
  (await pages()).flatMap((page) =>
    page.lines.map((line) => [page.page + line.line, line.name, line.rate, line.hours, line.posted]),
  );

test('a line for each active account of each job that reports time, in name order, printed with the same numbers', async () => {
  for (const letter of 'MLKJIHGFEDCB') await hire(`${letter}son, Pat`);
  const accounts = [
    account(GRANT, '22'),
    account(STATE, '21'),
    account('0010114A02AA0000', '19', { endDate: '2026-05-31' }),
  ];
  await hire('Ångström, Åsa', hourlyJob('21', { accounts }));
  await hire('Salaried, Sam', salaryJob('2000'));
  await hire('Excluded, Eve', hourlyJob('20', { timeReportExcluded: true }));
  await hire('Elsewhere, Ed', hourlyJob('20', { payCycle: 'S2' }));
  await hire('Later, Lou', hourlyJob('20', { beginDate: '2026-06-16' }));
  const gone = await hire('Separated, Sue');
  await college.change('employees', (await college.list('employees', { employeeId: gone }))[0].id, { status: 'S' });

  expect(await build()).toEqual({ pages: 2, lines: 14 });
  const summary = await summaryOf();
  expect([...summary.slice(0, 3), summary.at(-1)].map((line) => line.slice(0, 3))).toEqual([
    ['1A', 'Ångström, Åsa', '21.000'],
    ['1B', 'Ångström, Åsa', '22.000'],
    ['1C', 'Bson, Pat', '20.000'],
    ['2A', 'Mson, Pat', '20.000'],
  ]);
  const { file } = await college.ok('GET', `schedules/${schedule}/time-report`);
  const printed = pagesOf(await college.ok('GET', `files/${file}/content`));
  expect(printed).toHaveLength(2);
  expect(printed[0]).toContain('C | Bson, Pat | *****0012 | 01 | 001-011-4A01-AA-00-00 | 20.00 | HRY');
  expect(printed[1]).toMatch(/Page 2 of 2.*A \| Mson, Pat/);
});

test('PS1004-0001 to 0004 fire, and do not on a near miss', async () => {
  await hire('Ames, Al');
  await build();
  const codes = async (line) => codesOf((await enter([{ line: 'A', ...line }])).body);
  expect(await codes({ secondEarningsType: 'OVT' })).toEqual(['PS1004-0001']);
  expect(await codes({ secondHours: '2' })).toEqual(['PS1004-0001']);
  expect(await codes({ secondEarningsType: 'STP', secondHours: '2' })).toEqual(['PS1004-0003']);
  expect(await codes({ secondEarningsType: 'ZZZ', secondHours: '2' })).toEqual(['PAYR-0006']);
  expect(await codes({ secondEarningsType: 'OVT', secondHours: '2' })).toEqual([]);
  // Fifteen days have 360 hours.
  expect(await codes({ hours: '360.01' })).toEqual(['PS1004-0004']);
  expect(await codes({ hours: '360' })).toEqual([]);
  expect(await codes({ hours: '40' })).toEqual([]);
  await approve();
  expect(await codes({ hours: '41' })).toEqual(['PS1004-0002']);
  expect(await codes({ hours: '40.00' })).toEqual([]);
});

test('time goes to the line with its letter, and what is only displayed cannot be changed', async () => {
  await hire('Ames, Al');
  await hire('Bell, Bo');
  await build();
  await enter([{ line: 'B', hours: '8', rate: '99', posted: true, employeeId: '900000001' }]);
  expect(await summaryOf()).toEqual([
    ['1A', 'Ames, Al', '20.000', null, false],
    ['1B', 'Bell, Bo', '20.000', '8.00', false],
  ]);
  expect((await enter([{ line: 'C', hours: '8' }])).body.message).toBe('This page has no line C.');
  expect(
    (
      await enter([
        { line: 'A', hours: '8' },
        { line: 'A', hours: '9' },
      ])
    ).body.message,
  ).toBe('Line A is given twice.');
});

test('a rebuild keeps entered and posted time, even when its line moves or no longer qualifies', async () => {
  const [posted, leaving] = [await hire('Bell, Bo'), await hire('Cole, Cy')];
  await build();
  await enter([{ line: 'A', hours: '10' }]);
  await approve();
  await enter([{ line: 'B', hours: '12' }]);
  const [{ version }] = await pages();
  await build();
  expect((await pages())[0].version).toBe(version);

  await hire('Ames, Al');
  await changeJob(leaving, { timeReportExcluded: true });
  await changeJob(posted, { payRate: '25', accounts: [account(STATE, '25')] });
  await build();
  expect(await summaryOf()).toEqual([
    ['1A', 'Ames, Al', '20.000', null, false],
    ['1B', 'Bell, Bo', '20.000', '10.00', true],
    ['1C', 'Cole, Cy', '20.000', '12.00', false],
  ]);
  expect((await college.send('PUT', `time-report-pages/${(await pages())[0].id}`, { version, lines: [] })).status).toBe(
    409,
  );
  expect(await college.list('files', { kind: 'time-report' })).toHaveLength(1);
});

test('PS1004-0005 refuses a rate that the job no longer has, until a rebuild', async () => {
  const employeeId = await hire('Ames, Al');
  await build();
  await enter([{ line: 'A', hours: '10' }]);
  await changeJob(employeeId, { payRate: '25', accounts: [account(STATE, '25')] });
  expect(codesOf((await approve()).body)).toEqual(['PS1004-0005']);
  await build();
  expect((await approve()).status).toBe(200);
  await college.pay(schedule);
  expect((await college.list('payments', { employeeId }))[0].totalGross).toBe('250.00');
  expect(codesOf((await enter([])).body)).toEqual(['PAYR-0003']);
  expect((await college.job('build-time-report', { schedule })).error.code).toBe('PAYR-0003');
});

test('approving all pages, several times at once, posts each line once', async () => {
  for (const letter of 'ABCDEFGHIJKLMN') await hire(`${letter}son, Pat`);
  await build();
  for (const { id, version } of await pages())
    await college.ok('PUT', `time-report-pages/${id}`, {
      version,
      lines: [{ line: 'A', hours: '7', secondEarningsType: 'OVT', secondHours: '1.5' }],
    });
  const answers = await Promise.all(
    [1, 2, 3].map(() => college.ok('POST', 'time-report-pages/post-all', { schedule })),
  );
  expect(answers.map((answer) => answer.approved).sort()).toEqual([0, 0, 2]);
  expect(await college.list('batches', { schedule })).toMatchObject([
    { batchNumber: 902, origin: 'SYS', countComputed: 2, timeHashComputed: '17.000' },
  ]);
  expect((await college.ok('GET', `schedules/${schedule}/time-report`)).pages).toMatchObject([
    { page: 1, lines: 13, posted: 1, unposted: 0, firstName: 'Ason, Pat', lastName: 'Mson, Pat' },
    { page: 2, lines: 1, posted: 1, unposted: 0 },
  ]);
});

test('a timekeeper enters time and prints the report, and can do nothing else', async () => {
  await hire('Ames, Al');
  await build();
  const timekeeper = await college.as('timekeeper');
  expect((await enter([{ line: 'A', hours: '10' }], timekeeper)).status).toBe(200);
  const { file } = await timekeeper.ok('GET', `schedules/${schedule}/time-report`);
  expect((await timekeeper.send('GET', `files/${file}/content`)).status).toBe(200);
  const refused = [
    await approve(timekeeper),
    await timekeeper.send('POST', 'time-report-pages/post-all', { schedule }),
    await timekeeper.send('POST', 'jobs', { type: 'build-time-report', params: { schedule } }),
    ...(await Promise.all(
      ['employees', 'time-transactions', 'payments', 'jobs', 'desk'].map((path) => timekeeper.send('GET', path)),
    )),
    await enter([], await college.as('auditor')),
  ];
  expect(refused.map((answer) => answer.status)).toEqual(Array(9).fill(403));
  expect((await approve(await college.as('clerk'))).status).toBe(200);
});

test('entering time makes a preview stale; PAYR-0027 holds the employee; carrying brings the time along', async () => {
  const employeeId = await hire('Ames, Al');
  await hire('Bell, Bo');
  await build();
  const before = await college.preview(schedule);
  expect(await college.list('run-findings', { run: before, code: 'PAYR-0027' })).toEqual([]);
  await enter([{ line: 'B', hours: '5' }]);
  await approve();
  const approved = await college.preview(schedule);
  await enter([{ line: 'A', hours: '10', secondEarningsType: 'OVT', secondHours: '2' }]);
  expect((await college.job('post-payroll', { run: approved })).error.code).toBe('PAYR-0020');

  const held = [{ code: 'PAYR-0027', severity: 4, employeeId, resource: 'time-report-pages', path: 'lines.0.hours' }];
  await college.result('edit-report', { schedule });
  expect(await college.list('edit-findings', { schedule, code: 'PAYR-0027' })).toMatchObject(held);
  const run = await college.preview(schedule);
  expect(await college.list('run-findings', { run, code: 'PAYR-0027' })).toMatchObject(held);
  expect((await college.job('post-payroll', { run })).error.code).toBe('PAYR-0021');
  await college.result('post-payroll', { run, skipFatal: true });

  const next = await college.schedule('06B');
  await college.ok('POST', `runs/${run}/carry`, { schedule: next });
  await college.pay(next);
  // 10 hours at 20.00, and 2 at 30.00.
  expect(await college.list('payments', { employeeId })).toMatchObject([{ schedule: next, totalGross: '260.00' }]);
});

test('PS1004-0006 keeps a report that holds time; an empty one can be discarded with its schedule', async () => {
  await hire('Ames, Al');
  await build();
  await enter([{ line: 'A', hours: '10' }]);
  const discard = () => college.send('POST', 'time-report-pages/discard', { schedule });
  expect(codesOf((await discard()).body)).toEqual(['PS1004-0006']);
  await enter([{ line: 'A' }]);
  expect((await discard()).status).toBe(200);
  expect((await college.send('DELETE', `schedules/${schedule}`)).status).toBe(200);
});

test('PS1002-0009 warns of typed hours that also came from the time report, and not of other hours', async () => {
  await hire('Ames, Al');
  await build();
  await enter([{ line: 'A', hours: '8' }]);
  await approve();
  const [{ id, lines }] = await college.list('time-transactions', { schedule });
  const withTyped = (hours) => ({ lines: [...lines, { earnings: [{ earningsType: 'HRY', hours }] }] });
  await expectEdit(college, 'PS1002-0009', WARNS, `time-transactions/${id}`, withTyped('8'), withTyped('8.25'));
});
