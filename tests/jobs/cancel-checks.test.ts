import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { codesOf, STATE, salaryJob, timeEntry } from '../support/records.ts';

let college;
let [paidOn, schedule] = [];
const staff = {};
const ONE_PERIOD = { beginDate: '2026-09-01', endDate: '2026-09-15' };

beforeAll(async () => {
  college = await openCollege();
  await college.add('deduction-codes', { code: '430', title: 'Loan', type: 'D' });
  await college.add('deduction-codes', { code: '440', title: 'Too much', type: 'D' });
  await college.add('deduction-codes', { code: '450', title: 'Suspended', type: 'D', shortfall: 'suspend' });
  const people = {
    plain: {},
    other: {},
    repeated: {},
    twoChecks: {},
    leave: {},
    advice: { deposits: [{ routingNumber: '123456780', accountNumber: '7701', accountType: 'checking' }] },
    busy: {
      retirementPlan: 'P2',
      deductions: [
        { code: '130', amount: '50' },
        { code: '430', amount: '100', remaining: '300' },
        { code: '440', amount: '9000' },
        { code: '450', amount: '8000' },
      ],
      bonds: [{ bondNumber: 1, amount: '25', price: '50' }],
    },
  };
  for (const [name, employee] of Object.entries(people))
    staff[name] = await college.hire(salaryJob('2200', ONE_PERIOD), employee);
  paidOn = await college.schedule('09A');
  await college.add('time-transactions', timeEntry(paidOn, staff.busy, 'LWO', '8'));
  await college.add('deduction-adjustments', {
    schedule: paidOn,
    employeeId: staff.busy,
    hashTotal: '40',
    lines: [{ code: '120', amount: '40', adjustmentType: 'PP' }],
  });
  const bonus = {
    account: STATE,
    jobNumber: '01',
    earningsType: 'BON',
    gross: '100',
    periodEndDate: '2026-09-15',
    separateCheck: 'A',
  };
  await college.add('retro-adjustments', {
    schedule: paidOn,
    employeeId: staff.twoChecks,
    hashTotal: '100',
    lines: [bonus],
  });
  for (const line of [
    { leaveCode: 'VAA', hours: '16' },
    { leaveCode: 'VBO', hours: '10', jobNumber: '01', post: true },
  ])
    await college.add('leave-postings', {
      schedule: paidOn,
      screen: 'PS1018',
      lines: [{ employeeId: staff.leave, ...line }],
    });
  await college.pay(paidOn);
  schedule = await college.schedule('09B');
});
afterAll(() => college.close());

const paymentOf = async (name) =>
  (await college.list('payments', { employeeId: staff[name], schedule: paidOn })).find((one) => !one.separateCheck);
async function checkOf(name) {
  const { checkDate, employeeId, paymentType, number } = await paymentOf(name);
  return { checkDate, employeeId, paymentType, number };
}
const cancel = async (checks, on = schedule) =>
  (await college.result('cancel-checks', { schedule: on, checks })).checks;
const verdicts = async (...asked) =>
  (await cancel(...asked)).map((outcome) => [outcome.cancelled, ...codesOf(outcome)]);

test('PS1005-0001, 0002, 0004 and 0005 each refuse their own row, and the good row goes through', async () => {
  const check = await checkOf('plain');
  expect(
    await verdicts([
      { ...check, number: '99999999' },
      { ...check, checkDate: '2026-09-24' },
      { ...check, checkDate: null },
      { number: check.number },
      { ...check, employeeId: staff.other },
      { ...check, checkDate: 'Friday' },
      { ...check, paymentType: 'c', number: String(Number(check.number)) },
    ]),
  ).toEqual([
    [false, 'PS1005-0001'],
    [false, 'PS1005-0002'],
    [false, 'PS1005-0004'],
    [false, 'PS1005-0004', 'PS1005-0004', 'PS1005-0004'],
    [false, 'PS1005-0005'],
    [false, 'PAYR-0001'],
    [true],
  ]);
  expect(await college.list('check-corrections', { employeeId: staff.plain })).toHaveLength(1);
});

test('PS1005-0003 and 0006: a check is cancelled once, and again only after its entry is deleted', async () => {
  const check = await checkOf('repeated');
  const later = await college.schedule('10A');
  expect(await verdicts([check, check])).toEqual([[true], [false, 'PS1005-0003']]);
  const [again] = await cancel([check]);
  expect(codesOf(again)).toEqual(['PS1005-0003']);
  expect(await verdicts([check], later)).toEqual([[false, 'PS1005-0006']]);
  await college.ok('DELETE', `check-corrections/${again.correction}`);
  expect(await verdicts([check], later)).toEqual([[true]]);
});

test('PS1005-0007 warns of an advice, and PS1005-0008 of a second check', async () => {
  expect(await verdicts([await checkOf('advice'), await checkOf('twoChecks')])).toEqual([
    [true, 'PS1005-0007'],
    [true, 'PS1005-0008'],
  ]);
});

test('a check that paid out leave offers the reversal, until that is done', async () => {
  const [outcome, plain] = await cancel([await checkOf('leave'), await checkOf('other')]);
  expect([outcome.leavePostings.length, plain.leavePostings]).toEqual([1, []]);
  const reversal = await college.ok('POST', `leave-postings/${outcome.leavePostings[0]}/reverse`, {
    schedule,
    employeeId: staff.leave,
  });
  expect(reversal.lines).toMatchObject([{ leaveCode: 'VBO', change: '10.00' }]);
  await college.ok('DELETE', `check-corrections/${outcome.correction}`);
  expect((await cancel([await checkOf('leave')]))[0].leavePostings).toEqual([]);
});

test('the schedule must be open, and not a Z schedule', async () => {
  const yearEnd = await college.add('schedules', {
    code: '12Z',
    year: 2026,
    checkDate: '2027-01-11',
    periodEndDate: '2026-12-31',
    cycles: [{ payCycle: 'XX' }],
  });
  const checks = [await checkOf('plain')];
  const codeOn = async (on) => (await college.job('cancel-checks', { schedule: on, checks })).error.code;
  expect([await codeOn('2026-11A'), await codeOn(paidOn), await codeOn(yearEnd.id)]).toEqual([
    'PAYR-0002',
    'PAYR-0003',
    'PAYR-0004',
  ]);
});

test('the copy is typed as a clerk would type it, and posting it undoes the check', async () => {
  const paid = await paymentOf('busy');
  expect(
    paid.deductions.filter((line) => line.source === 'ND' || line.adjustmentType === 'PP').map((line) => line.code),
  ).toEqual(['120', '440']);
  const [{ correction }] = await cancel([await checkOf('busy')]);
  const copy = await college.get('check-corrections', correction);
  // Eight of 88 hours dock 200.00 of 2,200.00.
  expect(copy).toMatchObject({
    kind: 'C',
    totalGross: '2000.00',
    grossOverride: false,
    quarter: 3,
    year: 2026,
    bonds: [{ bondNumber: 1, amount: '25.00' }],
  });
  expect(copy.distributions.map((line) => [line.earningsType, line.gross, line.hours])).toEqual([
    ['REG', '2200.00', '88.00'],
    ['LWO', '200.00', '8.00'],
  ]);
  expect(copy.deductions.map((line) => line.code).filter((code) => code >= '120')).toEqual([
    '130',
    '150',
    '430',
    '450',
  ]);

  await college.pay(schedule);
  const [undone] = await college.list('payments', { employeeId: staff.busy, transactionType: 'CAN' });
  for (const name of [
    'totalGross',
    'netPay',
    'fwtGross',
    'oasiGross',
    'retirementGross',
    'medicalAidHours',
    'employerCost',
  ])
    expect([name, undone[name]]).toEqual([name, `-${paid[name]}`]);
  expect((await college.list('employees', { employeeId: staff.busy }))[0].deductions[1].remaining).toBe('300.00');
  expect(await college.result('verify', {})).toMatchObject({ ok: true, problems: [] });
  expect(await verdicts([await checkOf('busy')], await college.schedule('10B'))).toEqual([[false, 'PS1005-0006']]);
});
