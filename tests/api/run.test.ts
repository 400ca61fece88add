// Preview and post: findings, staleness, holding, carrying and numbering.
import { afterEach, beforeEach, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { office } from '../support/office.ts';
import { codesOf, hourlyJob, STATE, salaryJob } from '../support/records.ts';

let payr, desk, schedule;
beforeEach(async () => {
  payr = await openCollege();
  desk = office(payr);
  schedule = await payr.schedule('09A');
});
afterEach(() => payr?.close());

const refusalOf = async (params) => (await payr.job('post-payroll', params)).error?.code;
const employee = async (employeeId) => (await payr.list('employees', { employeeId }))[0];
const separate = async (employeeId) => payr.change('employees', (await employee(employeeId)).id, { status: 'S' });

test('each finding of the run fires for one employee, and not for its near miss', async () => {
  await payr.add('risk-classes', {
    code: 'LATE',
    title: 'Later',
    rates: [{ beginDate: '2026-09-16', employeeRate: '0', employerRate: '0', industrialRate: '0' }],
  });
  await payr.add('risk-classes', {
    code: 'NOW',
    title: 'In time',
    rates: [{ beginDate: '2026-09-15', employeeRate: '0', employerRate: '0', industrialRate: '0' }],
  });
  const xx = await desk.supplemental('09S', '2026-09-04', '2026-09-02');
  const hire = async (job, person, enter) => {
    const id = await payr.hire(job, person);
    await enter?.(id);
    return id;
  };
  const until = (endDate) =>
    salaryJob('2000', {
      endDate: '2026-09-14',
      accounts: [
        { account: STATE, amount: '2000', earningsType: 'REG', percent: '100', beginDate: '2025-01-01', endDate },
      ],
    });
  const contract = (fullTimeRate) => salaryJob('1000', { rateCode: 'C', fullTimeRate, endDate: '2026-09-15' });
  const pairs = {
    'PAYR-0024': ['-2000.01', '-2000'].map(
      (gross) => () => hire(salaryJob('2000'), {}, (id) => desk.retro(schedule, id, { gross })),
    ),
    'PAYR-0025': ['90.97', '90.96'].map(
      (amount) => () => hire(salaryJob('100'), { deductions: [{ code: '200', amount }] }),
    ),
    'PAYR-0026': ['20000.01', '20000'].map((rate) => () => hire(salaryJob(rate))),
    'PAYR-0028': ['2026-09-11', '2026-09-14'].map((day) => () => hire(until(day))),
    'PAYR-0029': ['17.129', '17.13'].map(
      (rate) => () => hire(hourlyJob(rate), {}, (id) => desk.time(schedule, id, 'HRY', '1')),
    ),
    'PAYR-0031': [null, '2026-09-10'].map((endDate) => () => hire(salaryJob('2000', { endDate }), {}, separate)),
    'PAYR-0032': ['2026-09-01', '2026-08-31'].map(
      (periodEndDate) => () => hire(salaryJob('2000'), {}, (id) => desk.retro(xx, id, { gross: '50', periodEndDate })),
    ),
    'PAYR-0033': ['1001', '1000.99'].map((amount) => () => hire(contract(amount))),
    'PAYR-0034': [null, '1980-01-01'].map(
      (birthDate) => () => hire(salaryJob('2000'), { retirementPlan: 'SB', birthDate }),
    ),
    'PAYR-0038': ['LATE', 'NOW'].map((riskClass) => () => hire(salaryJob('2000'), { riskClass })),
    'PAYR-0039': ['9999', '1'].map(
      (hours) => () => hire(hourlyJob('9999999'), {}, (id) => desk.time(schedule, id, 'HRY', hours)),
    ),
  };
  const people = {};
  for (const [code, [fires, misses]] of Object.entries(pairs)) people[code] = [await fires(), await misses()];
  await payr.pay(xx);
  const findings = await payr.list('run-findings', { run: await payr.preview(schedule) });
  const found = Object.entries(people).map(([code, ids]) => [
    code,
    ids.map((id) => findings.some((one) => one.code === code && one.employeeId === id)),
  ]);
  expect(found).toEqual(Object.keys(pairs).map((code) => [code, [true, false]]));
});

test('PAYR-0022, PAYR-0023 and PAYR-0030: a year with no tables, provisional tables, and an earlier open schedule', async () => {
  const codes = async (id) =>
    (await payr.list('run-findings', { run: await payr.preview(id), code: ['PAYR-0023', 'PAYR-0030'] }))
      .map((one) => one.code)
      .sort();
  expect([await codes(schedule), await codes(await payr.schedule('12B'))]).toEqual([[], ['PAYR-0023', 'PAYR-0030']]);
  expect(
    (await payr.job('preview-payroll', { schedule: await desk.supplemental('01S', '2028-01-05', '2027-12-31') })).error
      .code,
  ).toBe('PAYR-0022');
});

test('PAYR-0020: only a change that could alter the preview makes it stale, and it says whose', async () => {
  const [paid, monthly] = [
    await payr.hire(salaryJob('2000'), { name: 'Paid, Pat' }),
    await payr.hire(hourlyJob('20', { payCycle: 'M1' })),
  ];
  const [next, xx] = [await payr.schedule('09B'), await desk.supplemental('09S', '2026-09-04', '2026-08-31')];
  const after = async (change) => {
    const run = await payr.preview(schedule);
    await change();
    const { stale, employees } = await payr.ok('GET', `runs/${run}/staleness`);
    if (stale) expect(await refusalOf({ run })).toBe('PAYR-0020');
    return stale && employees.map((one) => one.name);
  };
  const { id } = await employee(paid);
  expect(await after(() => desk.time(next, paid, 'OVT', '1'))).toBe(false);
  expect(await after(() => separate(monthly))).toBe(false);
  expect(await after(() => payr.change('employees', id, {}))).toBe(false);
  expect(await after(() => payr.add('job-classes', { code: 'NEW', title: 'Unused' }))).toBe(false);
  expect(await after(() => payr.change('employees', id, { w4: { extra: '5' } }))).toEqual(['Paid, Pat']);
  expect(await after(() => payr.hire(salaryJob('10'), { name: 'New, Pat' }))).toEqual(['New, Pat']);
  expect(await after(() => payr.change('tax-years', 2026, { waCaresRate: '0.6' }))).toEqual([]);
  expect(await after(() => payr.preview(schedule))).toEqual([]);
  expect(await after(async () => [await desk.time(xx, paid, 'OVT', '1'), await payr.pay(xx)])).toEqual(['Paid, Pat']);
});

test('PAYR-0021 and PAYR-0036: a fatal finding holds its employee whole, and what was held is carried once', async () => {
  const [fine, held] = [
    await payr.hire(salaryJob('1000')),
    await payr.hire(salaryJob('2000'), { retirementPlan: 'SB' }),
  ];
  await desk.time(schedule, held, 'LWO', '8.8');
  await desk.adjust(schedule, held, { code: '130', amount: '10' }, { code: '135', amount: '20', adjustmentType: 'OR' });
  const run = await payr.preview(schedule);
  expect(await refusalOf({ run })).toBe('PAYR-0021');
  await payr.result('post-payroll', { run, skipFatal: true });
  expect(await payr.get('runs', run)).toMatchObject({ state: 'posted', held: 1, checks: 1, totalGross: '1000.00' });
  expect([(await payr.list('payments')).map((row) => row.employeeId), await desk.balances(held, '2026-09-25')]).toEqual(
    [[fine], {}],
  );
  expect((await payr.ok('POST', 'back-pay', { employeeId: held })).lines).toEqual([]);

  await payr.change('employees', (await employee(held)).id, { birthDate: '2000-01-01' });
  const next = await payr.schedule('09B');
  await payr.ok('POST', `runs/${run}/carry`, { schedule: next });
  expect(codesOf((await payr.send('POST', `runs/${run}/carry`, { schedule: next })).body)).toEqual(['PAYR-0036']);
  await payr.pay(next);
  const check = await desk.entry(next, held);
  expect(check.earnings.map((line) => [line.transactionCode, line.gross, line.periodEndDate])).toEqual([
    ['AU', '2000.00', '2026-09-30'],
    ['RA', '2000.00', '2026-09-15'],
    ['RA', '-200.00', '2026-09-15'],
  ]);
  expect(check.deductions.filter((line) => line.code.startsWith('13')).map((line) => line.code)).toEqual(['130']);
  expect((await payr.ok('POST', 'back-pay', { employeeId: held })).lines).toEqual([]);
});

test('checks and advices are numbered in two gapless series, in name order, and history keeps the facts it was paid on', async () => {
  await payr.change('institution', 1, { firstCheckNumber: 500 });
  const deposits = [{ routingNumber: '125000024', accountNumber: '12345678', accountType: 'checking' }];
  const last = await payr.hire(salaryJob('1000'), { name: 'Zed, Pat' });
  await payr.hire(salaryJob('1000'), { name: 'Émile, Pat' });
  await payr.hire(salaryJob('1000'), { name: 'Moss, Pat', deposits });
  const run = await payr.pay(schedule);
  expect(await refusalOf({ run })).toBe('PAYR-0003');
  await payr.change('employees', (await employee(last)).id, { name: 'Abel, Pat' });
  await payr.pay(await payr.schedule('09B'));
  expect((await payr.list('payments')).map((row) => `${row.paymentType}${row.number} ${row.name}`).sort()).toEqual([
    'A00000001 Moss, Pat',
    'A00000002 Moss, Pat',
    'C00000500 Émile, Pat',
    'C00000501 Zed, Pat',
    'C00000502 Abel, Pat',
    'C00000503 Émile, Pat',
  ]);
});

test('an override check date picks the tax year', async () => {
  const employeeId = await payr.hire(salaryJob('2000', { payCycle: 'M1' }));
  await payr.add('pay-periods', {
    payCycle: 'M1',
    beginDate: '2026-12-01',
    endDate: '2026-12-31',
    checkDate: '2027-01-04',
  });
  const { id } = await payr.add('schedules', {
    code: '12M',
    checkDate: '2027-01-04',
    overrideCheckDate: '2026-12-31',
    periodEndDate: '2026-12-31',
    cycles: [{ payCycle: 'M1', periodBeginDate: '2026-12-01' }],
  });
  await payr.pay(id);
  const check = await desk.entry(id, employeeId);
  // Monthly: 24,000 − 8,600 − 7,500 at 10%, over 12.
  expect([check.checkDate, check.deductions.find((line) => line.code === '010')]).toMatchObject([
    '2026-12-31',
    { amount: '65.83', year: 2026 },
  ]);
});

test('PAYR-0019: where a second person must post, the previewer cannot', async () => {
  await payr.change('institution', 1, { secondPersonPosts: true });
  const run = await payr.preview(schedule);
  expect(await refusalOf({ run })).toBe('PAYR-0019');
  await (await payr.as('manager')).result('post-payroll', { run });
  expect(await payr.get('runs', run)).toMatchObject({ previewedBy: 'admin', postedBy: 'manager' });
});

test("the edit report repeats each edit against today's tables, and points to the record", async () => {
  const employeeId = await payr.hire(hourlyJob('20'));
  const [time, adjustment] = [
    await desk.time(schedule, employeeId, 'HRY', '8'),
    await desk.adjust(schedule, employeeId, { code: '130', amount: '5', separateCheck: 'A' }),
  ];
  await separate(employeeId);
  for (const _again of [1, 2])
    expect(await payr.result('edit-report', { schedule })).toMatchObject({ records: 2, fatalFindings: 1, warnings: 1 });
  expect(
    (await payr.list('edit-findings', { schedule })).map((row) => [row.code, row.resource, row.record, row.path]),
  ).toEqual([
    ['PS1010-0005', 'deduction-adjustments', adjustment.id, 'lines.0.separateCheck'],
    ['PS1002-0005', 'time-transactions', time.id, 'employeeId'],
  ]);
});
