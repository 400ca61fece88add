// The edits of the entry screens. Each fires, and its near miss passes.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { expectEdit, LATER, REFUSES, WARNS } from '../support/edits.ts';
import { codesOf, GRANT, hourlyJob, STATE, salaryJob, timeEntry } from '../support/records.ts';

let payr;
const [HOURLY, SALARIED, SEPARATED, MONTHLY, RETRO, LATE] = [1, 2, 3, 4, 5, 6].map((number) => `90000000${number}`);
const [PAID, schedule, OTHER, YEAR_END, XX] = ['2026-08B', '2026-09A', '2026-09B', '2026-12Z', '2026-09S'];
const distribution = {
  account: STATE,
  jobNumber: '01',
  earningsType: 'HRY',
  gross: '100',
  periodEndDate: '2026-08-31',
};
const handdrawn = {
  schedule,
  employeeId: HOURLY,
  kind: 'H',
  paymentType: 'C',
  number: '777',
  checkDate: '2026-09-02',
  periodEndDate: '2026-08-31',
  totalGross: '100',
  netPay: '100',
  distributions: [distribution],
};

beforeAll(async () => {
  payr = await openCollege();
  await payr.add('deduction-codes', { code: '410', title: 'Parking', type: 'D' });
  await payr.hire(hourlyJob('20'), {
    bonds: [{ bondNumber: 1, amount: '5', price: '25' }],
    deductions: [{ code: '410', amount: '10', remaining: '100' }],
  });
  await payr.hire(salaryJob('2000'));
  await payr.hire(hourlyJob('20'));
  await payr.change('employees', (await payr.list('employees', { employeeId: SEPARATED }))[0].id, { status: 'S' });
  await payr.hire(hourlyJob('20', { payCycle: 'M1' }));
  await payr.hire(hourlyJob('20'));
  await payr.hire(hourlyJob('20', { beginDate: '2026-09-01' }));
  for (const code of ['08B', '09A', '09B']) await payr.schedule(code);
  for (const code of ['12Z', '09S'])
    await payr.add('schedules', {
      code,
      year: 2026,
      checkDate: '2026-12-30',
      periodEndDate: '2026-09-15',
      cycles: [{ payCycle: 'XX' }],
    });
  await payr.add('time-transactions', timeEntry(PAID, HOURLY, 'HRY', '10'));
  await payr.add('deduction-adjustments', {
    schedule: PAID,
    employeeId: HOURLY,
    hashTotal: '30',
    lines: [
      { code: '410', amount: '30', adjustmentType: 'PP' },
      { code: '130', amount: '0', adjustmentType: 'OR' },
    ],
  });
  await payr.add('check-corrections', { ...handdrawn, schedule: PAID, number: '555' });
  await payr.pay(PAID);
  await payr.add('batches', { schedule, batchNumber: 7, origin: 'ABC' });
  await payr.add('retro-adjustments', {
    schedule,
    employeeId: RETRO,
    hashTotal: '100',
    lines: [{ ...distribution, separateCheck: 'A' }],
  });
  await payr.add('leave-postings', {
    schedule,
    screen: 'PS1018',
    lines: [{ employeeId: HOURLY, leaveCode: 'VAA', hours: '10' }],
  });
});
afterAll(() => payr?.close());

const cases = (path, record, list) =>
  test.each(list)('%s %s', (code, how, bad, good = {}) =>
    expectEdit(payr, code, how, path, { ...record, ...bad }, { ...record, ...good }),
  );

describe('PS1001', () => {
  cases('batches', { schedule, origin: 'ABC' }, [
    ['PS1001-0001', REFUSES, { batchNumber: 900 }, { batchNumber: 899 }],
    ['PS1001-0001', REFUSES, { origin: 'SYS' }],
    ['PS1001-0002', WARNS, { countInput: 1 }, { countInput: 0, timeHashInput: '0' }],
  ]);

  test('a blank number takes the next free one, and totals count lines, rates and all hours', async () => {
    const { id, batchNumber } = await payr.add('batches', {
      schedule: OTHER,
      origin: 'ABC',
      countInput: 2,
      rateHashInput: '45.125',
      timeHashInput: '11',
    });
    const lines = [
      {
        batchNumber,
        earnings: [
          { earningsType: 'HRY', hours: '8' },
          { earningsType: 'OVT', hours: '1.5' },
        ],
      },
      { batchNumber, rate: '25.125', earnings: [{ earningsType: 'HRY', hours: '2' }] },
    ];
    await payr.add('time-transactions', { schedule: OTHER, employeeId: HOURLY, jobNumber: '01', lines });
    expect(await payr.get('batches', id)).toMatchObject({
      batchNumber: 1,
      countDifference: 0,
      rateHashDifference: '0.000',
      timeHashComputed: '11.500',
      timeHashDifference: '0.500',
    });
    expect(codesOf((await payr.send('DELETE', `batches/${id}`)).body)).toEqual(['PAYR-0011']);
  });
});

describe('PS1002', () => {
  const line = (changes, ...earnings) => ({
    lines: [
      {
        earnings: (earnings.length ? earnings : [['HRY', '8']]).map(([earningsType, hours]) => ({
          earningsType,
          hours,
        })),
        ...changes,
      },
    ],
  });
  cases('time-transactions', timeEntry(schedule, HOURLY, 'HRY', '8'), [
    ['PAYR-0002', REFUSES, { schedule: '2026-10A' }],
    ['PAYR-0003', REFUSES, { schedule: PAID, employeeId: LATE }],
    ['PAYR-0004', REFUSES, { schedule: YEAR_END }, { schedule: XX }],
    ['PAYR-0007', REFUSES, line({ periodEndDate: '2026-09-16' }), line({ periodEndDate: '2026-09-15' })],
    ['PAYR-0009', REFUSES, { jobNumber: '02' }, { jobNumber: '1' }],
    ['PS1002-0001', REFUSES, line({ batchNumber: 8 }), line({ batchNumber: 7 })],
    ['PS1002-0001', REFUSES, line({ batchNumber: 902 })],
    ['PS1002-0002', REFUSES, line({}, ['HRY', '0']), line({}, ['HRY', '-0.01'])],
    ['PS1002-0002', REFUSES, line({ rate: '50' }, ['STP'], ['HRY', '1']), line({ rate: '50' }, ['STP'])],
    ['PS1002-0002', REFUSES, line({ rate: '50.005' }, ['STP'])],
    [
      'PS1002-0003',
      REFUSES,
      { employeeId: SALARIED, ...line({}, ['OVT', '1'], ['LWO', '1']) },
      { employeeId: SALARIED, ...line({ rate: '23' }, ['OVT', '1'], ['LWO', '1']) },
    ],
    ['PS1002-0004', WARNS, { employeeId: MONTHLY }, { employeeId: MONTHLY, schedule: XX }],
    ['PS1002-0005', WARNS, { employeeId: SEPARATED }],
    ['PS1002-0006', WARNS, { employeeId: LATE, ...line({ periodEndDate: '2026-08-31' }) }, { employeeId: LATE }],
    ['PS1002-0007', WARNS, { employeeId: RETRO }, { employeeId: RETRO, schedule: OTHER }],
    ['PS1002-0008', WARNS, { employeeId: SALARIED }, { employeeId: SALARIED, overrideAutomaticPay: true }],
  ]);

  test('PAYR-0003 also stops a change or a delete on a processed schedule, and of the schedule itself', async () => {
    const [entry] = await payr.list('time-transactions', { schedule: PAID });
    for (const [path, record] of [
      [`time-transactions/${entry.id}`, entry],
      [`schedules/${PAID}`, await payr.get('schedules', PAID)],
    ]) {
      for (const method of ['PUT', 'DELETE'])
        expect(codesOf((await payr.send(method, path, record)).body)).toEqual(['PAYR-0003']);
    }
  });
});

describe('PS1003', () => {
  const line = (changes, hashTotal = '100') => ({ hashTotal, lines: [{ ...distribution, ...changes }] });
  cases('retro-adjustments', { schedule, employeeId: HOURLY, ...line({}) }, [
    ['PS1003-0001', REFUSES, line({ gross: '0' }, null), line({ gross: '0', staffMonths: '0.01' }, null)],
    ['PS1003-0003', REFUSES, line({}, '100.01')],
  ]);
});

describe('PS1006 to PS1008', () => {
  const deduct = (netPay, ...deductions) => ({ netPay, deductions });
  const bonded = (...bonds) => ({ ...deduct('95', { code: '150', amount: '5' }), bonds });
  const bond = { bondNumber: 1, amount: '5' };
  const lastYear = { kind: 'O', checkDate: '2025-12-24', ...deduct('90', { code: '010', amount: '10' }) };
  const salary = { kind: 'C', number: '2', employeeId: SALARIED, checkDate: '2026-09-10' };
  cases('check-corrections', handdrawn, [
    [
      'PS1006-0001',
      REFUSES,
      deduct('90', { code: '021', amount: '10' }),
      deduct(
        '90',
        { code: '020', amount: '10' },
        { code: '021', amount: '10' },
        { code: '410', amount: '3', source: 'SD' },
      ),
    ],
    [
      'PS1006-0002',
      REFUSES,
      { totalGross: '0', netPay: '0' },
      { totalGross: '0', distributions: [], ...deduct('5', { code: '410', amount: '-5', adjustmentType: 'VE' }) },
    ],
    ['PS1006-0003', REFUSES, { oasiGross: '0' }, { oasiGross: '0', grossOverride: true }],
    ['PS1006-0004', REFUSES, { quarter: 4 }, { quarter: 4, year: 2025 }],
    [
      'PS1006-0005',
      REFUSES,
      { quarter: 2, ...deduct('99', { code: '410', amount: '1', quarter: 3 }) },
      { quarter: 2, ...deduct('99', { code: '410', amount: '1', quarter: 2 }) },
    ],
    ['PS1006-0006', REFUSES, deduct('100', { code: '410' })],
    ['PS1006-0007', REFUSES, lastYear, { ...lastYear, checkDate: '2026-01-09' }],
    ['PS1006-0008', REFUSES, { number: '555' }, { number: '555', reverse: true }],
    ['PS1006-0009', WARNS, { reverse: true }, { number: '555', reverse: true }],
    ['PS1005-0005', REFUSES, { ...salary, employeeId: LATE }, salary],
    ['PS1005-0007', WARNS, { kind: 'C', paymentType: 'A' }, { kind: 'O', paymentType: 'A' }],
    [
      'PS1007-0001',
      REFUSES,
      { distributions: [distribution, { ...distribution, gross: null }] },
      { distributions: [distribution, { ...distribution, gross: null, hours: '1' }] },
    ],
    [
      'PS1007-0002',
      LATER,
      { distributions: [] },
      {
        distributions: [
          { ...distribution, gross: '120' },
          { ...distribution, earningsType: 'LWO', gross: '20' },
        ],
      },
    ],
    ['PS1008-0001', REFUSES, bonded({ ...bond, bondNumber: 2 }), bonded(bond)],
    ['PS1008-0002', REFUSES, bonded({ ...bond, amount: '2' }, { ...bond, amount: '3' }), bonded(bond)],
    ['PS1008-0003', REFUSES, { bonds: [{ bondNumber: 1 }] }, bonded(bond)],
    ['PS1008-0004', REFUSES, bonded({ ...bond, amount: '4.99' }), bonded(bond)],
    ['PS1008-0005', LATER, bonded(), bonded(bond)],
  ]);

  test('PS1005-0006 and PS1006-0008 count entries that wait on another schedule', async () => {
    await payr.add('check-corrections', { ...handdrawn, ...salary, schedule: OTHER });
    await expectEdit(
      payr,
      'PS1005-0006',
      REFUSES,
      'check-corrections',
      { ...handdrawn, ...salary },
      { ...handdrawn, ...salary, number: '3' },
    );
    await payr.add('check-corrections', { ...handdrawn, number: '555', reverse: true, schedule: OTHER });
    await expectEdit(
      payr,
      'PS1006-0008',
      REFUSES,
      'check-corrections',
      { ...handdrawn, number: '555', reverse: true },
      handdrawn,
    );
  });
});

describe('PS1010', () => {
  const typed = (...lines) => ({
    hashTotal: String(lines.reduce((total, line) => total + Number(line.amount ?? 0), 0)),
    lines: lines.map((line) => ({ code: '410', ...line })),
  });
  const replaced = { amount: '0', adjustmentType: 'OR' };
  cases('deduction-adjustments', { schedule, employeeId: HOURLY, ...typed({ amount: '5' }) }, [
    ['PS1010-0001', REFUSES, typed({ amount: '0' }), typed(replaced)],
    [
      'PS1010-0001',
      REFUSES,
      typed({ amount: '-5', adjustmentType: 'VE' }),
      typed({ amount: '5', adjustmentType: 'VE' }),
    ],
    [
      'PS1010-0002',
      REFUSES,
      typed({ code: '121', amount: '5', adjustmentType: 'PP' }),
      typed({ code: '120', amount: '5', adjustmentType: 'PP' }),
    ],
    ['PS1010-0003', REFUSES, { hashTotal: null }],
    ['PS1010-0004', REFUSES, typed({ amount: '5', quarter: 4 }), typed({ amount: '5', quarter: 3, year: 2026 })],
    [
      'PS1010-0005',
      LATER,
      typed({ amount: '5', separateCheck: 'A' }),
      { employeeId: RETRO, ...typed({ amount: '5', separateCheck: 'A' }) },
    ],
    ['PS1010-0006', REFUSES, typed(replaced, replaced), typed(replaced, { amount: '5' })],
    // 30.00 was prepaid by personal check, and that period's 10.00 was drawn from it.
    [
      'PS1010-0007',
      LATER,
      typed({ amount: '20.01', adjustmentType: 'PE' }),
      typed({ amount: '20', adjustmentType: 'PE' }),
    ],
    [
      'PS1010-0008',
      WARNS,
      typed({ code: '020', amount: '12.41', adjustmentType: 'VE' }),
      typed({ code: '020', amount: '12.4', adjustmentType: 'VE' }),
    ],
  ]);
});

describe('PS1011', () => {
  const from = { direction: 'F', account: STATE, gross: '100', health: '9' };
  const to = { ...from, direction: 'T', account: GRANT };
  cases(
    'expense-transfers',
    {
      schedule,
      employeeId: HOURLY,
      transferNumber: 1,
      periodEndDate: '2026-08-31',
      jobClass: '100J',
      lines: [from, to],
    },
    [
      [
        'PS1011-0001',
        REFUSES,
        { lines: [from, { ...to, health: '8.99' }] },
        { lines: [from, { ...to, health: '8.99' }, { ...to, gross: null, health: '0.01' }] },
      ],
      ['PS1011-0002', REFUSES, { lines: [from, { ...from, gross: '-100', health: '-9' }] }],
    ],
  );
});

describe('balance adjustments', () => {
  const on = { schedule: YEAR_END, employeeId: HOURLY, hashTotal: '-1' };
  const declining = { code: '410', balanceType: 'D', amount: '-1' };
  cases('hour-balance-adjustments', { ...on, lines: [{ balanceNumber: '01', hours: '-1' }] }, [
    ['PS1009-0001', REFUSES, { hashTotal: '0', lines: [{ balanceNumber: '01', hours: '0' }] }],
    ['PS1009-0003', REFUSES, { hashTotal: '1' }],
  ]);
  cases('dollar-balance-adjustments', { ...on, lines: [{ balanceNumber: '01', amount: '-1' }] }, [
    ['PS1012-0001', REFUSES, { hashTotal: '0', lines: [{ balanceNumber: '01', amount: '0' }] }],
    ['PS1012-0003', REFUSES, { hashTotal: '1' }],
  ]);
  cases('deduction-balance-adjustments', { ...on, lines: [declining] }, [
    ['PS1013-0001', REFUSES, { hashTotal: '0', lines: [{ ...declining, amount: '0' }] }],
    ['PS1013-0002', LATER, { employeeId: SALARIED }],
    ['PS1013-0003', REFUSES, { hashTotal: '1' }],
  ]);
});

describe('PS1018 and PS1019', () => {
  const leave = (...lines) => ({
    lines: lines.map((line) => ({ employeeId: HOURLY, leaveCode: 'VAT', hours: '5', ...line })),
  });
  const buyout = { leaveCode: 'VBO', post: true, jobNumber: '01' };
  cases('leave-postings', { schedule, screen: 'PS1018', ...leave({}) }, [
    ['PAYR-0004', REFUSES, { schedule: YEAR_END, ...leave(buyout) }, { schedule: YEAR_END }],
    ['PS1018-0001', REFUSES, leave({ leaveCode: 'LWO' }), { screen: 'PS1019', ...leave({ leaveCode: 'LWO' }) }],
    ['PS1018-0002', REFUSES, leave({}, { hours: '5.01' }), leave({}, {})],
    ['PS1018-0003', REFUSES, leave({ ...buyout, jobNumber: null }), leave(buyout)],
    ['PS1018-0004', REFUSES, leave({ ...buyout, leaveCode: 'VAT' }), leave(buyout)],
    ['PS1018-0006', REFUSES, leave({ hours: '0' }), leave({ hours: '0.01' })],
  ]);
});

test('PAYR-0010 warns, once the accounts table has rows', async () => {
  const entry = (account) => timeEntry(schedule, HOURLY, 'HRY', '1', { account });
  expect(codesOf(await payr.ok('POST', 'time-transactions?dryRun=true', entry(GRANT)))).toEqual([]);
  await payr.add('accounts', { code: STATE, title: 'State' });
  await expectEdit(payr, 'PAYR-0010', WARNS, 'time-transactions', entry(GRANT), entry('001-011-4A01-AA-00-00'));
});
