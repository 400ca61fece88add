// The edits of tables, schedules, employees and jobs. Each fires, and its near miss passes.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { expectEdit, REFUSES, WARNS } from '../support/edits.ts';
import { codesOf, GRANT, hourlyJob, STATE, salaryJob } from '../support/records.ts';

let payr;
const [ACTIVE, VOLUNTEER, SEPARATED] = ['900100001', '900100002', '900100003'];
beforeAll(async () => {
  payr = await openCollege({ worker: false });
  for (const [employeeId, more] of [
    [ACTIVE, {}],
    [VOLUNTEER, { employeeType: 'V' }],
    [SEPARATED, { status: 'S' }],
  ])
    await payr.add('employees', { employeeId, name: 'Sample, Pat', employeeType: 'C', ...more });
  await payr.add('job-classes', { code: 'RANGED', title: 'On a range', payRange: '30' });
  await payr.add('deduction-codes', { code: '410', title: 'Parking', type: 'D' });
  await payr.change('parameters', 300, { value: '011, 012' });
  await payr.schedule('03A');
});
afterAll(() => payr?.close());

/** Each case is the edit, how it fires, and the changes to a good record that fire it and that just do not. */
const cases = (path, record, list) =>
  test.each(list)('%s %s', (code, how, bad, good = {}) =>
    expectEdit(payr, code, how, path, { ...record, ...bad }, { ...record, ...good }),
  );

describe('PS1000', () => {
  const cycle = { payCycle: 'S1', periodBeginDate: '2026-11-01' };
  const xx = { cycles: [{ payCycle: 'XX' }] };
  const march = {
    checkDate: '2026-03-25',
    periodEndDate: '2026-03-15',
    cycles: [{ payCycle: 'S1', periodBeginDate: '2026-03-01' }],
  };
  const schedule = { code: '11A', checkDate: '2026-11-25', periodEndDate: '2026-11-15', cycles: [cycle] };
  cases('schedules', schedule, [
    ['PAYR-0008', REFUSES, { code: '03A', year: 2026 }, { code: '03A', year: 2027 }],
    ['PS1000-0001', REFUSES, { code: '13A' }, { code: '12A' }],
    ['PS1000-0001', REFUSES, { code: '11Q' }, { code: '111' }],
    ['PS1000-0003', REFUSES, { cycles: [] }],
    ['PS1000-0004', REFUSES, { cycles: [cycle, cycle] }],
    ['PS1000-0005', REFUSES, { code: '11Z' }, { code: '11Z', ...xx }],
    ['PS1000-0006', REFUSES, { cycles: [cycle, ...xx.cycles] }, xx],
    ['PS1000-0007', REFUSES, { checkDate: '2026-11-24' }, { checkDate: '2026-11-24', ...xx }],
    ['PS1000-0007', REFUSES, { periodEndDate: '2026-11-14' }],
    ['PS1000-0007', REFUSES, { cycles: [{ payCycle: 'S1' }] }],
    ['PS1000-0008', REFUSES, { cycles: [{ ...cycle, periodBeginDate: '2026-11-16' }] }],
    ['PS1000-0009', REFUSES, { overrideCheckDate: '2026-12-01' }, { overrideCheckDate: '2026-11-30' }],
    ['PS1000-0010', REFUSES, { overrideCheckDate: '2026-11-26' }, { overrideCheckDate: '2026-11-24' }],
    ['PS1000-0010', REFUSES, { overrideCheckDate: '2026-11-21' }, { overrideCheckDate: '2026-11-20' }],
    [
      'PS1000-0011',
      REFUSES,
      { cycles: [{ payCycle: 'XX', multiplePaymentCodes: [2] }] },
      { cycles: [{ ...cycle, multiplePaymentCodes: [2] }] },
    ],
    ['PS1000-0011', REFUSES, { ...xx, overrideCheckDate: '2026-11-24' }, xx],
    ['PS1000-0012', REFUSES, { ...xx, checkDate: '2026-11-27' }, { ...xx, checkDate: '2026-10-12' }],
    ['PS1000-0013', WARNS, { ...xx, checkDate: '2026-10-12' }, { ...xx, checkDate: '2026-10-13' }],
    ['PS1000-0014', REFUSES, { code: '03H', ...march }, { code: '03H', ...march, ...xx }],
  ]);

  test('PS1000-0002 refuses', async () => {
    await payr.change('parameters', 1101, { value: null });
    expect(codesOf((await payr.send('POST', 'schedules', schedule)).body)).toEqual(['PS1000-0002']);
    await payr.change('parameters', 1101, { value: '7.5' });
    expect((await payr.ok('POST', 'schedules?dryRun=true', schedule)).cycles[0]).toMatchObject({
      periodDays: 10,
      periodHours: '80.00',
    });
  });
});

describe('PS0003', () => {
  const line = { account: STATE, amount: '2000', earningsType: 'REG', beginDate: '2025-01-01', percent: '100' };
  const account = (changes) => ({ accounts: [{ ...line, ...changes }] });
  const contract = { rateCode: 'C', fullTimeRate: '8000' };
  const tenths = (count) => ({ percentFullTime: `${count}0`, accounts: Array(count).fill({ ...line, percent: '10' }) });
  cases('employee-jobs', { employeeId: ACTIVE, ...salaryJob('2000') }, [
    ['PAYR-0005', REFUSES, { employeeId: '900999999' }],
    ['PAYR-0006', REFUSES, { jobClass: 'NONE' }],
    ['PAYR-0006', REFUSES, account({ earningsType: 'XYZ' })],
    ['PS0003-0001', REFUSES, { endDate: '2024-12-31' }, { endDate: '2025-01-01' }],
    ['PS0003-0002', REFUSES, { ...contract, fullTimeRate: '0' }, contract],
    ['PS0003-0003', REFUSES, { ...contract, shiftDifferential: '1' }, { shiftDifferential: '1' }],
    ['PS0003-0004', REFUSES, { payRate: null }, { ...hourlyJob('20'), payRate: null }],
    ['PS0003-0005', REFUSES, { timeReportingCode: 'P' }, hourlyJob('20')],
    ['PS0003-0005', REFUSES, { rateCode: 'H' }],
    ['PS0003-0006', REFUSES, { employeeId: VOLUNTEER }, { employeeId: VOLUNTEER, ...hourlyJob('0') }],
    ['PS0003-0007', REFUSES, { accounts: [] }, { accounts: [], endDate: '2025-06-30' }],
    ['PS0003-0007', REFUSES, tenths(10), tenths(9)],
    [
      'PS0003-0008',
      REFUSES,
      account({ beginDate: '2025-02-01', endDate: '2025-01-31' }),
      account({ beginDate: '2025-02-01', endDate: '2025-02-01' }),
    ],
    ['PS0003-0009', REFUSES, account({ beginDate: '2024-12-31' })],
    [
      'PS0003-0010',
      REFUSES,
      { endDate: '2026-06-30', ...account({ endDate: '2026-07-01' }) },
      { endDate: '2026-06-30', ...account({ endDate: '2026-06-30' }) },
    ],
    [
      'PS0003-0011',
      REFUSES,
      { percentFullTime: '99.99' },
      {
        accounts: [
          { ...line, percent: '40', endDate: '2025-06-30' },
          { ...line, beginDate: '2025-07-01' },
        ],
      },
    ],
    [
      'PS0003-0012',
      REFUSES,
      account({ supervisionPercent: '60', researchPercent: '41' }),
      account({ supervisionPercent: '60', researchPercent: '40' }),
    ],
    ['PS0003-0013', REFUSES, account({ account: GRANT, researchPercent: '5' }), account({ researchPercent: '5' })],
    ['PS0003-0014', REFUSES, { jobClass: 'RANGED', payRange: '31' }, { jobClass: 'RANGED' }],
    ['PS0003-0014', REFUSES, { payStep: 'S' }, { payStep: 'R' }],
    ['PS0003-0015', REFUSES, { payCycle: 'XX' }, { payCycle: 'MX' }],
    ['PS0003-0016', WARNS, account({ amount: '1999.999' })],
    ['PS0003-0017', REFUSES, { employeeId: SEPARATED }],
  ]);

  test('Resequence closes the gaps that removed accounts leave', async () => {
    const half = { ...line, amount: '1000', percent: '50' };
    const job = await payr.add('employee-jobs', {
      employeeId: ACTIVE,
      ...salaryJob('2000', {
        jobNumber: '7',
        accounts: [
          { ...half, sequence: 5 },
          { ...half, sequence: 2, account: GRANT },
        ],
      }),
    });
    const { accounts, jobNumber } = await payr.ok('POST', `employee-jobs/${job.id}/resequence`);
    expect([jobNumber, accounts.map((one) => [one.sequence, one.account])]).toEqual([
      '07',
      [
        [1, GRANT],
        [2, STATE],
      ],
    ]);
  });

  test('cumulative figures start again with a new term or class, and each change is recorded', async () => {
    const totals = { cumulativeGross: '8000', cumulativeStaffMonths: '2', cumulativeHours: '10' };
    const { id } = await payr.add('employee-jobs', {
      employeeId: ACTIVE,
      ...salaryJob('2000', { jobNumber: '08', ...contract, ...totals, endDate: '2025-06-30' }),
    });
    const figures = (job) => [job.cumulativeGross, job.cumulativeStaffMonths, job.cumulativeHours];
    const begins = (beginDate) => ({ beginDate, ...account({ beginDate }) });
    expect(figures(await payr.change('employee-jobs', id, begins('2025-06-30')))).toEqual(['8000.00', '2.00', '10.00']);
    expect(figures(await payr.change('employee-jobs', id, { ...begins('2025-07-01'), endDate: null }))).toEqual([
      '0.00',
      '0.00',
      '10.00',
    ]);
    expect(figures(await payr.change('employee-jobs', id, { jobClass: 'RANGED', cumulativeGross: '5' }))).toEqual([
      '5.00',
      '0.00',
      '0.00',
    ]);
    const recorded = await payr.list('typed-adjustments', { employeeId: ACTIVE, figure: 'cumulativeGross' });
    expect(recorded.map((row) => [row.before, row.after])).toEqual([
      ['0.00', '5.00'],
      ['8000.00', '0.00'],
    ]);
  });
});

describe('employees', () => {
  const deposit = { routingNumber: '125000024', accountNumber: '12345678', accountType: 'checking' };
  const parking = { code: '410', amount: '5' };
  const bond = { bondNumber: 1, amount: '5', price: '25' };
  cases('employees', { employeeId: '900200001', name: 'Sample, Pat', employeeType: 'C' }, [
    ['PAYR-0001', REFUSES, { birthDate: '1990-02-29' }, { birthDate: '1992-02-29' }],
    ['PAYR-0001', REFUSES, { w4: { extra: '0.001' } }, { w4: { extra: '0.010' } }],
    ['PAYR-0012', REFUSES, { name: 'Pat Sample' }, { name: "De la O'Sample, 小明 Q.; Jr." }],
    ['PAYR-0012', REFUSES, { name: `${'É'.repeat(26)}, Pat` }, { name: `${'É'.repeat(25)}, Pat` }],
    ['PAYR-0013', REFUSES, { deposits: [{ ...deposit, routingNumber: '125000025' }] }, { deposits: [deposit] }],
    [
      'PS0001-0001',
      REFUSES,
      { deposits: [{ ...deposit, amount: '5' }] },
      { deposits: [{ ...deposit, amount: '5' }, deposit] },
    ],
    ['PS0005-0001', WARNS, { w4: { exempt: true, nonresidentAlien: true } }, { w4: { exempt: true } }],
    ['PS0006-0001', REFUSES, { deductions: [{ code: '410' }] }, { deductions: [{ code: '161' }] }],
    [
      'PS0006-0001',
      REFUSES,
      { deductions: [{ ...parking, percent: '1' }] },
      { deductions: [{ code: '410', percent: '100' }] },
    ],
    [
      'PS0006-0002',
      REFUSES,
      { deductions: [{ ...parking, beginDate: '2026-02-02', endDate: '2026-02-01' }] },
      { deductions: [{ ...parking, beginDate: '2026-02-01', endDate: '2026-02-01' }] },
    ],
    [
      'PS0006-0003',
      REFUSES,
      { deductions: [{ code: '010', amount: '5' }] },
      { deductions: [{ code: '200', amount: '5' }] },
    ],
    [
      'PS0006-0004',
      WARNS,
      {
        deductions: [
          { ...parking, endDate: '2026-02-01' },
          { ...parking, beginDate: '2026-02-01' },
        ],
      },
      {
        deductions: [
          { ...parking, endDate: '2026-01-31' },
          { ...parking, beginDate: '2026-02-01' },
        ],
      },
    ],
    ['PS0007-0001', REFUSES, { bonds: [bond, bond] }, { bonds: [bond, { ...bond, bondNumber: 2 }] }],
  ]);
});

describe('tables', () => {
  const rate = { memberRate: '5', employerRate: '5' };
  const premium = { employeeRate: '0.12345', employerRate: '0.1', industrialRate: '0.2' };
  cases('deduction-codes', { code: '400', title: 'Own', type: 'D' }, [
    ['PAYR-0014', REFUSES, { code: '399' }],
    ['PS9002-0001', REFUSES, { reduces: ['fwt'] }, { reduces: ['fwt'], type: 'R' }],
    ['PS9002-0002', REFUSES, { order: 'levy', type: 'R' }, { order: 'levy' }],
  ]);
  cases('deduction-codes/020', {}, [['PAYR-0015', REFUSES, { type: 'C' }, { title: 'OASI' }]]);
  cases('deduction-codes/410', {}, [['PS9002-0003', REFUSES, { type: 'R' }, { priority: 1 }]]);
  cases('deduction-calendar', { schedule: '2026-06A', payCycle: 'S1', code: '410', action: 'prepay' }, [
    ['PS9002-0004', REFUSES, {}, { periods: 2 }],
  ]);
  cases('dollar-balances/03', {}, [['PAYR-0015', REFUSES, { period: 'Q' }, { title: 'OASI wages' }]]);
  cases('institution/1', {}, [['PAYR-0016', REFUSES, { timeZone: 'Pacific' }, { timeZone: 'America/Boise' }]]);
  cases('parameters/1100', {}, [['PS9001-0001', REFUSES, { value: 'forty' }, { value: '37.5' }]]);
  cases('messages/PAYR-0003', {}, [['ZX0010-0001', REFUSES, { severity: 2 }]]);
  cases('pay-periods', { payCycle: 'M1', beginDate: '2026-01-01', endDate: '2026-01-01', checkDate: '2026-02-10' }, [
    ['PS9023-0001', REFUSES, { payCycle: 'XX' }],
    ['PS9023-0002', REFUSES, { beginDate: '2026-01-02' }],
  ]);
  cases('retirement-plans', { code: 'X1', title: 'Own', memberCode: '110', employerCode: '111', rates: [rate] }, [
    ['PS9041-0001', REFUSES, { rates: [rate, rate] }, { rates: [rate, { ...rate, fromAge: 40 }] }],
    ['PS9041-0002', REFUSES, { employerCode: '110' }],
  ]);
  cases('risk-classes', { code: '4906', title: 'Staff' }, [
    [
      'PAYR-0017',
      REFUSES,
      { rates: [premium, premium] },
      { rates: [premium, { ...premium, beginDate: '2026-01-01' }] },
    ],
  ]);
  cases('leave-codes', { code: 'PHT', title: 'Holiday', effect: 'take' }, [
    ['PS9025-0001', REFUSES, {}, { leaveType: 'VAC' }],
  ]);
  cases('tax-years/2026', {}, [
    ['PAYR-0018', REFUSES, { brackets: [{ table: 'standard', status: 'single', atLeast: '0', base: '0', rate: '0' }] }],
  ]);
  cases('users', { username: 'pat.sample@example.edu', role: 'clerk', password: '123456789012' }, [
    ['PAYR-0040', REFUSES, { username: 'pat sample' }],
    ['PAYR-0041', REFUSES, { password: '12345678901' }],
  ]);

  test('PAYR-0042 keeps the last administrator, and lets another go', async () => {
    const [admin] = await payr.list('users', { username: 'admin' });
    expect(codesOf((await payr.send('PUT', `users/${admin.id}`, { ...admin, role: 'clerk' })).body)).toEqual([
      'PAYR-0042',
    ]);
    const second = await payr.add('users', { username: 'second', role: 'admin' });
    expect((await payr.change('users', second.id, { role: 'clerk' })).role).toBe('clerk');
  });

  test('a college can lower an edit to a warning, and raise a warning to a refusal', async () => {
    const job = { employeeId: ACTIVE, ...salaryJob('2000') };
    await payr.change('messages', 'PS0003-0017', { severity: 2 });
    await payr.change('messages', 'PS0003-0016', { severity: 4 });
    await expectEdit(payr, 'PS0003-0017', WARNS, 'employee-jobs', { ...job, employeeId: SEPARATED }, job);
    await expectEdit(payr, 'PS0003-0016', REFUSES, 'employee-jobs', { ...job, payRate: '1' }, job);
  });

  test('a tax year is copied as provisional, and generating a year twice adds its periods once', async () => {
    expect(await payr.ok('POST', 'tax-years/2026/copy', { year: 2028 })).toMatchObject({
      id: '2028',
      status: 'provisional',
      wageBase: '184500.00',
    });
    const generate = async () => (await payr.ok('POST', 'pay-periods/generate', { payCycle: 'S2', year: 2027 })).added;
    expect([await generate(), await generate()]).toEqual([24, 0]);
  });
});
