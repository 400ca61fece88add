// What corrections, transfers, balance adjustments and leave do to history and balances.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { office, taken, typedFrom } from '../support/office.ts';
import { codesOf, GRANT, hourlyJob, STATE, salaryJob } from '../support/records.ts';

let payr, desk;
let month = 0;
beforeAll(async () => {
  payr = await openCollege();
  desk = office(payr);
});
afterAll(() => payr?.close());

/** A new supplemental schedule, paid on 20 October 2026. */
const supplemental = async () => {
  month += 1;
  return (
    await payr.add('schedules', {
      code: `${String((month % 12) + 1).padStart(2, '0')}${month < 12 ? 'S' : 'H'}`,
      year: 2026,
      checkDate: '2026-10-20',
      periodEndDate: '2026-10-15',
      cycles: [{ payCycle: 'XX' }],
    })
  ).id;
};
async function post(enter) {
  const schedule = await supplemental();
  await enter(schedule);
  return { schedule, findings: await payr.list('run-findings', { run: await payr.pay(schedule) }) };
}
const correct = (record) => post((schedule) => payr.add('check-corrections', { ...record, schedule }));
const typed = (employeeId, kind, number, checkDate, more = {}) => ({
  employeeId,
  kind,
  number,
  checkDate,
  paymentType: 'C',
  periodEndDate: '2025-12-15',
  totalGross: '1000',
  netPay: '838',
  deductions: [
    { code: '020', amount: '62' },
    { code: '021', amount: '62' },
    { code: '130', amount: '100' },
  ],
  distributions: [
    { account: STATE, jobNumber: '01', earningsType: 'HRY', gross: '1000', hours: '50', periodEndDate: '2025-12-15' },
  ],
  ...more,
});

test('a handdrawn check posts as typed to its own quarter, with grosses worked out, and is never numbered anew', async () => {
  const employeeId = await payr.hire(hourlyJob('20'));
  const { schedule } = await correct(typed(employeeId, 'H', '901', '2026-10-05', { quarter: 2 }));
  expect(await desk.entry(schedule, employeeId, 'HND')).toMatchObject({
    number: '00000901',
    postingDate: '2026-06-30',
    fwtGross: '900.00',
    oasiGross: '1000.00',
    medicalAidHours: '50.00',
    employerCosts: [{ account: STATE, oasi: '62.00' }],
  });
  expect(await desk.balances(employeeId, '2026-06-01')).toMatchObject({
    'dollar-21': '1000.00',
    'dollar-41': '1000.00',
    'deduction-130-M': '100.00',
  });
  expect((await desk.balances(employeeId, '2026-10-05'))['dollar-21']).toBeUndefined();
});

test('the override replaces only the grosses that are typed', async () => {
  const employeeId = await payr.hire(hourlyJob('20'));
  const { schedule } = await correct(
    typed(employeeId, 'H', '902', '2026-10-05', { grossOverride: true, oasiGross: '0', medicalAidHours: '7' }),
  );
  expect(await desk.entry(schedule, employeeId, 'HND')).toMatchObject({
    fwtGross: '900.00',
    oasiGross: '0.00',
    medicareGross: '1000.00',
    medicalAidHours: '7.00',
  });
});

test("PAYR-0037: last year's overpayment lowers FICA wages but not income-tax wages, and asks for a corrected W-2", async () => {
  const employeeId = await payr.hire(hourlyJob('20'));
  const thisYear = await correct(typed(employeeId, 'O', '903', '2026-01-09'));
  const lastYear = await correct(typed(employeeId, 'O', '904', '2025-12-24'));
  expect([thisYear, lastYear].map((one) => codesOf(one).includes('PAYR-0037'))).toEqual([false, true]);
  expect(await desk.entry(thisYear.schedule, employeeId, 'OVP')).toMatchObject({
    fwtGross: '-900.00',
    netPay: '-838.00',
  });
  expect(await desk.entry(lastYear.schedule, employeeId, 'OVP')).toMatchObject({
    fwtGross: '0.00',
    oasiGross: '-1000.00',
  });
});

test('a cancellation on the same schedule frees the wage base for the new check', async () => {
  const employeeId = await payr.hire(hourlyJob('20'));
  const bonus = (schedule, rate) => desk.time(schedule, employeeId, 'BON', null, { rate });
  const first = await post((schedule) => bonus(schedule, '200000'));
  const check = await desk.entry(first.schedule, employeeId);
  const { schedule } = await post(async (on) => [
    await payr.add('check-corrections', typedFrom(check, { schedule: on })),
    await bonus(on, '1000'),
  ]);
  expect([
    (await desk.entry(schedule, employeeId, 'CAN')).oasiGross,
    taken(await desk.entry(schedule, employeeId))['020'],
  ]).toEqual(['-184500.00', '62.00']);
});

test('PAYR-0035 and PS1005-0008: cancelling a prepayment that was since refunded, and a check that had a sibling', async () => {
  const employeeId = await payr.hire(hourlyJob('20'));
  const first = await post(async (on) => [
    await desk.retro(on, employeeId, { gross: '500' }, { gross: '9', separateCheck: 'A' }),
    await desk.adjust(on, employeeId, { code: '120', amount: '40', adjustmentType: 'OP' }),
  ]);
  const second = await post((on) => desk.adjust(on, employeeId, { code: '120', amount: '40', adjustmentType: 'PE' }));
  const codes = async (from) =>
    codesOf(await correct(typedFrom(await desk.entry(from.schedule, employeeId)))).filter((code) =>
      ['PAYR-0035', 'PS1005-0008'].includes(code),
    );
  expect((await codes(first)).sort()).toEqual(['PAYR-0035', 'PS1005-0008']);
  expect(await codes(second)).toEqual([]);
});

test('an expense transfer moves cost and no balance; each adjustment moves only the balance that it names', async () => {
  const employeeId = await payr.hire(hourlyJob('20'), {
    deductions: [{ code: '200', amount: '10', remaining: '100' }],
  });
  const from = { direction: 'F', account: STATE, gross: '100', staffMonths: '0.25', other: '1' };
  const { schedule } = await post(async (on) => {
    await payr.add('expense-transfers', {
      schedule: on,
      employeeId,
      transferNumber: 1,
      periodEndDate: '2026-08-31',
      jobClass: '100J',
      lines: [from, { ...from, direction: 'T', account: GRANT }],
    });
    await desk.hours(on, employeeId, { balanceNumber: '02', hours: '3' });
    await desk.dollars(on, employeeId, { balanceNumber: '23', amount: '-5' });
    await desk.deductionBalance(
      on,
      employeeId,
      { code: '130', balanceType: 'Q', amount: '7' },
      { code: '200', balanceType: 'D', amount: '-30' },
      { code: '120', balanceType: 'R', amount: '9' },
    );
  });
  expect(await desk.balances(employeeId, '2026-10-20')).toEqual({
    'dollar-23': '-5.00',
    'hour-02': '3.00',
    'deduction-130-Q': '7.00',
    'deduction-200-D': '70.00',
    'deduction-120-R': '9.00',
  });
  const rows = async (resource, ...names) =>
    (await payr.list(resource, { schedule })).map((row) => names.map((name) => row[name]));
  expect((await rows('payments', 'transactionType', 'adjustType', 'transactionCount')).sort()).toEqual([
    [null, 'D$H', 2],
    ['EXP', 'D$H', 2],
  ]);
  expect(await rows('expense-transfer-history', 'direction', 'account', 'gross', 'other')).toEqual([
    ['F', STATE, '-100.00', '-1.00'],
    ['T', GRANT, '100.00', '1.00'],
  ]);
  expect(await rows('hour-balance-history', 'balanceNumber', 'title', 'hours')).toEqual([
    ['02', 'Overtime, year', '3.00'],
  ]);
  expect(await rows('deduction-balance-history', 'code', 'balanceType')).toEqual([
    ['120', 'R'],
    ['130', 'Q'],
    ['200', 'D'],
  ]);
});

test('XX pays only what is entered, and takes percents but no flat amounts', async () => {
  const employeeId = await payr.hire(salaryJob('2000'), {
    deductions: [
      { code: '120', amount: '50' },
      { code: '130', percent: '10' },
    ],
  });
  const { schedule } = await post((on) => desk.time(on, employeeId, 'OVT', '17.4', { rate: '10' }));
  const check = await desk.entry(schedule, employeeId);
  expect([check.totalGross, check.earnings[0].staffMonths, taken(check, /^1/)]).toEqual([
    '261.00',
    '0.10',
    { 130: '26.10' },
  ]);
});

test('PS1019 docks what passes the balance, across the accounts; PS1018-0005: a reversal undoes it once', async () => {
  const line = { earningsType: 'REG', beginDate: '2025-01-01' };
  const employeeId = await payr.hire(
    salaryJob('1760', {
      accounts: [
        { ...line, account: STATE, amount: '1320', percent: '75' },
        { ...line, account: GRANT, amount: '440', percent: '25' },
      ],
    }),
  );
  const schedule = await payr.schedule('09A');
  const leave = (more) => ({ schedule, screen: 'PS1019', lines: [{ employeeId, jobNumber: '01', ...more }] });
  const vacation = async () => (await desk.balances(employeeId, '2026-09-25'))['leave-VAC'];
  await payr.add('leave-postings', leave({ leaveCode: 'VAA', hours: '6' }));
  const posting = await payr.add('leave-postings', leave({ leaveCode: 'VAT', hours: '10', dockExcess: true }));
  expect([posting.lines.map((one) => [one.name, one.leaveCode, one.hours]), await vacation()]).toEqual([
    [
      ['Sample, Pat', 'VAT', '6.00'],
      ['Sample, Pat', 'LWO', '4.00'],
    ],
    undefined,
  ]);
  const [entry] = await payr.list('time-transactions', { schedule, employeeId });
  expect(entry.lines.map((one) => [one.batchNumber, one.account, one.earnings[0].hours, one.rate])).toEqual([
    [900, STATE, '3.00', '20.000'],
    [900, GRANT, '1.00', '20.000'],
  ]);

  await payr.ok('POST', `leave-postings/${posting.id}/reverse`);
  expect([await vacation(), await payr.list('time-transactions', { schedule, employeeId })]).toEqual(['6.00', []]);
  expect(codesOf((await payr.send('POST', `leave-postings/${posting.id}/reverse`)).body)).toEqual(['PS1018-0005']);
});
