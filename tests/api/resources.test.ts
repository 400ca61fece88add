import { afterAll, beforeAll, expect, test } from 'vitest';
import { SCREENS } from '../../server/domain/registry.ts';
import { columnsOf, lineTablesOf } from '../../server/store/columns.ts';
import { openCollege } from '../support/college.ts';
import { codesOf, hourlyJob, STATE, timeEntry } from '../support/records.ts';

let payr, schedule;
beforeAll(async () => {
  payr = await openCollege();
  schedule = await payr.schedule('09A');
});
afterAll(() => payr?.close());

const query = (parts) =>
  new URLSearchParams(Object.entries(parts).map(([name, value]) => [name, JSON.stringify(value)]));

test('the migrations give every declared field its column, with its decimals', async () => {
  const [rows] = await payr.store.db.raw(
    'SELECT table_name AS t, column_name AS c, numeric_scale AS scale FROM information_schema.columns WHERE table_schema = DATABASE()',
  );
  const scales = new Map(rows.map((row) => [`${row.t}.${row.c}`, Number(row.scale)]));
  const wrong = SCREENS.flatMap((screen) => [screen, ...lineTablesOf(screen.fields)]).flatMap(({ table, fields }) =>
    columnsOf(fields)
      .filter(({ name, field }) => scales.get(`${table}.${name}`) !== (field.decimals ?? 0))
      .map(({ name }) => `${table}.${name}`),
  );
  expect(wrong).toEqual([]);
});

test('every screen lists and searches, and a row has the same shape alone', async () => {
  for (const screen of SCREENS) {
    await payr.list(screen.resource, { q: "o'é%_" });
    const [row] = await payr.list(screen.resource);
    if (row) expect(await payr.get(screen.resource, row.id)).toEqual(row);
  }
});

test('a document is saved whole, with defaults from the job, one version and one audit entry', async () => {
  const employeeId = await payr.hire(hourlyJob('18.5'), { name: 'Nguyễn, José' });
  const { findings, ...saved } = await payr.add('time-transactions', timeEntry(schedule, employeeId, 'hry', '7.5'));
  expect(findings).toEqual([]);
  expect(saved).toMatchObject({
    version: 1,
    name: 'Nguyễn, José',
    lines: [
      {
        earnings: [{ earningsType: 'HRY', hours: '7.50' }],
        account: STATE,
        rate: '18.500',
        periodEndDate: '2026-09-15',
        batchNumber: null,
      },
    ],
  });
  expect(await payr.get('time-transactions', saved.id)).toEqual(saved);
  expect(
    (await payr.list('audit-entries', { record: saved.id })).map((entry) => [entry.action, entry.username]),
  ).toEqual([['add', 'admin']]);
});

test('of two changes to the same version, one is saved and one is a conflict', async () => {
  const row = await payr.add('job-classes', { code: 'RACE', title: 'First' });
  const replies = await Promise.all(['A', 'B'].map((title) => payr.send('PUT', 'job-classes/RACE', { ...row, title })));
  expect(replies.map((reply) => reply.status).sort()).toEqual([200, 409]);
});

test('of two adds with the same key at once, one is refused by PAYR-0008', async () => {
  const person = { employeeId: '900-55-0001', name: 'Twice, Added', employeeType: 'C' };
  const replies = await Promise.all([1, 2].map(() => payr.send('POST', 'employees', person)));
  expect(replies.map((reply) => [reply.status, codesOf(reply.body)]).sort()).toEqual([
    [201, []],
    [422, ['PAYR-0008']],
  ]);
});

test('a refusal names everything that is wrong, by path', async () => {
  const { status, body } = await payr.send('POST', 'employees', {
    employeeId: '12',
    nmae: 'x',
    deductions: [{ code: '130', amount: '1.005' }],
  });
  expect([status, Object.keys(body.errors).sort()]).toEqual([
    422,
    ['deductions.0.amount', 'employeeId', 'employeeType', 'name', 'nmae'],
  ]);
});

test('a dry run saves nothing', async () => {
  const { status, body } = await payr.send('POST', 'job-classes?dryRun=true', { code: 'dry', title: 'Trial' });
  expect([status, body.code, await payr.list('job-classes', { code: 'DRY' })]).toEqual([200, 'DRY', []]);
});

test('lists filter, sort and page; a malformed query is a 400', async () => {
  const page = await payr.send(
    'GET',
    `pay-periods?${query({ filter: { checkDate_gte: '2026-12-01' }, sort: ['beginDate', 'DESC'], range: [0, 1] })}`,
  );
  expect([page.headers.get('content-range'), page.body.map((row) => row.checkDate)]).toEqual([
    'pay-periods 0-1/3',
    ['2027-01-11', '2026-12-24'],
  ]);
  expect(await payr.ok('GET', `pay-periods?${query({ range: [500, 509] })}`)).toEqual([]);
  for (const bad of [
    { filter: { nope: 1 } },
    { filter: { checkDate: '1abc' } },
    { sort: ['nope', 'ASC'] },
    { range: [0, 1000] },
  ]) {
    expect((await payr.send('GET', `pay-periods?${query(bad)}`)).status).toBe(400);
  }
});

test('secrets are stored encrypted and shown masked, and a mask sent back keeps the right one', async () => {
  const bank = { routingNumber: '125000024', accountType: 'checking' };
  const deposits = [
    { ...bank, accountNumber: '11116789', amount: '50' },
    { ...bank, accountNumber: '22226789' },
  ];
  const saved = await payr.add('employees', {
    employeeId: '900550002',
    name: 'Secret, Sam',
    employeeType: 'C',
    ssn: '900-12-3456',
    deposits,
  });
  expect([saved.ssn, saved.deposits[0].accountNumber]).toEqual(['*****3456', '*****6789']);
  await payr.ok('PUT', `employees/${saved.id}`, { ...saved, deposits: saved.deposits.toReversed() });
  const stored = await payr.store
    .db('employee_deposits')
    .where({ parent_id: saved.id })
    .orderBy('position')
    .pluck('account_number');
  expect(stored.join()).not.toContain('2222');
  expect(stored.map((sealed) => payr.store.vault.open(sealed))).toEqual(['22226789', '11116789']);
});

test('what is in use cannot be deleted, until it is free', async () => {
  const employeeId = await payr.hire(hourlyJob('20'));
  const entry = await payr.add('time-transactions', timeEntry(schedule, employeeId, 'HRY', '1'));
  const [job] = await payr.list('employee-jobs', { employeeId });
  for (const path of [
    `employee-jobs/${job.id}`,
    `employees/${job.employeeRecord}`,
    'job-classes/100J',
    `schedules/${schedule}`,
  ]) {
    expect(codesOf((await payr.send('DELETE', path)).body)).toEqual(['PAYR-0011']);
  }
  for (const path of [`time-transactions/${entry.id}`, `employee-jobs/${job.id}`, `employees/${job.employeeRecord}`])
    await payr.ok('DELETE', path);
  expect(await payr.list('employees', { employeeId })).toEqual([]);
});
