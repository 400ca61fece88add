// The sample college is paid for all of 2026. Expected sums come from history's own entries, not from a report.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { foundCollege, openPayroll } from '../../server/cli/sample/college.ts';
import { openCollege } from '../support/college.ts';
import {
  cents,
  content,
  correctionFromAudit,
  csvRows,
  filesOf,
  readNacha,
  reportRows,
  total,
} from '../support/money.ts';
import { pagesOf } from '../support/pdf.ts';
import { salaryJob } from '../support/records.ts';

const ACCOUNT = '0010825B10AA0000';
/** Paid 12,000.00 a period by check: 288,000.00 in the year, less one cancelled check. */
const PRESIDENT = '900900001';
/** Paid 2,000.00 a period by check, and one handdrawn check of 500.00. Repays 100.00 of 2025. */
const CLERK = '900900002';
const MONTHS = Array.from({ length: 12 }, (_, at) => String(at + 1).padStart(2, '0'));
const SCHEDULES = [
  [2025, '12A'],
  [2025, '12B'],
  ...MONTHS.flatMap((month) => [
    [2026, `${month}A`],
    [2026, `${month}B`],
  ]).slice(0, -1),
];

let college, history, yearEnd;
const runs = new Map();

const byHand = (gross, oasi, medicare, periodEndDate) => ({
  employeeId: CLERK,
  paymentType: 'C',
  periodEndDate,
  totalGross: gross,
  deductions: [
    ['020', oasi],
    ['021', oasi],
    ['030', medicare],
    ['031', medicare],
  ].map(([code, amount]) => ({ code, amount })),
  distributions: [{ account: ACCOUNT, jobNumber: '01', earningsType: 'STP', gross, periodEndDate }],
});

async function cancel(schedule, paidOn, filter) {
  const [payment] = await college.list('payments', { schedule: paidOn, transactionType: 'CUR', ...filter });
  await college.add(
    'check-corrections',
    await correctionFromAudit(college, runs.get(paidOn), payment.id, { schedule }),
  );
}

const EVENTS = {
  async '2026-02A'(schedule) {
    const [{ number, checkDate }] = await college.list('payments', { schedule: '2025-12A', employeeId: CLERK });
    await college.add('check-corrections', {
      ...byHand('100', '6.20', '1.45', '2025-12-15'),
      schedule,
      kind: 'O',
      number,
      checkDate,
      netPay: '92.35',
    });
  },
  '2026-04A': (schedule) => cancel(schedule, '2026-03A', { employeeId: PRESIDENT }),
  '2026-05B': (schedule) =>
    college.add('check-corrections', {
      ...byHand('500', '31', '7.25', '2026-05-15'),
      schedule,
      kind: 'H',
      number: '900',
      checkDate: '2026-05-28',
      netPay: '461.75',
    }),
  '2026-08B': (schedule) => cancel(schedule, '2026-08A', { paymentType: 'A', employeeType: 'C' }),
};

beforeAll(async () => {
  college = await openCollege({ bare: true });
  const people = await foundCollege(college.store, 30);
  for (const [employeeId, name, amount] of [
    [PRESIDENT, 'Sequoia, Condor', '12000'],
    [CLERK, 'Violet, Sparrow', '2000'],
  ]) {
    const accounts = [{ account: ACCOUNT, amount, earningsType: 'REG', beginDate: '2025-01-01', percent: '100' }];
    await college.hire({ ...salaryJob(amount, { accounts }), employeeId }, { employeeId, name });
  }
  for (const [year, code] of SCHEDULES) {
    const schedule = await openPayroll(college.store, code, people, year);
    await EVENTS[schedule]?.(schedule);
    runs.set(schedule, await college.pay(schedule));
  }
  history = await college.list('payments');
}, 600_000);
afterAll(() => college?.close());

test('on every run, register net = checks + deposits = journal cash', async () => {
  expect(runs.size).toBe(25);
  for (const [schedule, run] of runs) {
    const files = await filesOf(college, run);
    const net = total(
      history.filter((entry) => entry.schedule === schedule && entry.transactionType === 'CUR'),
      'netPay',
    );
    const checks = pagesOf(files.checks.bytes).map((page) => ({ amount: page.match(/\$\**([\d,.]+)/)[1] }));
    const { batches, file } = readNacha(files.ach.bytes);
    const deposits = total(batches[0].entries, 'amount');
    const journal = csvRows(files.ledger.bytes);
    expect(Math.min(checks.length, deposits)).toBeGreaterThan(0);
    expect({
      schedule,
      register: total(await reportRows(college, 'register', { run }), 'net'),
      paid: total(checks, 'amount') + deposits,
      cash: total(
        journal.filter((row) => row.Category === 'Cash'),
        'Credit',
      ),
    }).toEqual({ schedule, register: net, paid: net, cash: net });
    expect(file.footer.totalCredit).toBe(deposits);
    expect(total(journal, 'Debit')).toBe(total(journal, 'Credit'));
    const liabilities = journal.filter((row) => row.Category === 'Liability');
    expect(total(await reportRows(college, 'remittances', { run }), 'amount')).toBe(
      total(liabilities, 'Credit') - total(liabilities, 'Debit'),
    );
  }
}, 300_000);

test('each correction is in its journal, and the checks among them in positive pay', async () => {
  const [overpaid, cancelled, handdrawn] = await Promise.all(
    ['2026-02A', '2026-04A', '2026-05B'].map((id) => filesOf(college, runs.get(id))),
  );
  const rowsOf = (files, category) => csvRows(files.ledger.bytes).filter((row) => row.Category === category);
  expect(rowsOf(overpaid, 'Receivable')).toContainEqual(
    expect.objectContaining({ Entry: 'Overpayment', Debit: '92.35' }),
  );
  expect(rowsOf(handdrawn, 'Payback')).toMatchObject([{ Entry: 'Handdrawn check', Credit: '461.75' }]);
  expect(csvRows(handdrawn['positive-pay'].bytes)[0]).toMatchObject({
    'Check number': '00000900',
    Amount: '461.75',
    Status: 'ISSUE',
  });
  const voids = csvRows(cancelled['positive-pay'].bytes).filter((row) => row.Status === 'VOID');
  expect(voids).toMatchObject([{ Payee: 'Sequoia, Condor', Amount: rowsOf(cancelled, 'Cancelled pay')[0].Debit }]);
  const deposit = await reportRows(college, 'remittances', { run: runs.get('2026-02A'), section: 2 });
  expect(deposit[1]).toMatchObject({ quarter: '2025 Q4', total: '-15.30', due: null });
});

test('a 12Z lists a difference until both balances are adjusted, and makes the two W-2 reports alone', async () => {
  const cycles = [{ payCycle: 'XX' }];
  const schedule = (
    await college.add('schedules', {
      code: '12Z',
      year: 2026,
      checkDate: '2027-01-15',
      periodEndDate: '2026-12-31',
      cycles,
    })
  ).id;
  const line = (balanceNumber) => ({ balanceNumber, amount: '250' });
  const { id } = await college.add('dollar-balance-adjustments', {
    schedule,
    employeeId: CLERK,
    hashTotal: '250',
    lines: [line('02')],
  });
  expect(
    await reportRows(college, 'w2-reconciliation', { run: await college.preview(schedule), section: 1 }),
  ).toMatchObject([{ employeeId: CLERK, box: '1 Wages', form941: '48500.00', w2: '48750.00', difference: '250.00' }]);
  await college.change('dollar-balance-adjustments', id, { hashTotal: '500', lines: [line('02'), line('22')] });
  yearEnd = await college.pay(schedule);
  const files = await filesOf(college, yearEnd);
  expect(Object.keys(files).sort()).toEqual(['w2-confirmation', 'w2-reconciliation']);
  expect(pagesOf(files['w2-reconciliation'].bytes).join()).toContain('Why | None.');
  expect((await college.job('make-report', { report: 'register', run: yearEnd })).error.code).toBe('PAYR-0506');
});

const of2026 = () => history.filter((entry) => entry.postingDate.startsWith('2026'));
const deducted = (entries, ...codes) =>
  total(
    entries.flatMap((entry) => entry.deductions).filter((line) => codes.includes(line.code) && !line.source),
    'amount',
  );

test('the W-2s agree with the four 941s, and both with history', async () => {
  const w2s = await reportRows(college, 'w2-confirmation', { year: 2026 });
  const forms = [];
  for (const quarter of [1, 2, 3, 4]) {
    const form = Object.fromEntries(
      (await reportRows(college, 'form-941', { year: 2026, quarter })).map((row) => [row.line, row]),
    );
    const paydays = await reportRows(college, 'form-941', { year: 2026, quarter, section: 1 });
    expect(total(paydays, 'amount')).toBe(cents(form[12].amount));
    expect(paydays).toHaveLength(quarter === 2 ? 7 : 6);
    // Each of some 200 checks rounds four taxes by at most half a cent.
    expect(Math.abs(cents(form[7].amount))).toBeLessThan(400);
    forms.push(form);
  }
  const filed = (line, column) =>
    total(
      forms.map((form) => form[line]),
      column,
    );
  const entries = of2026();
  const boxes = {
    box1: total(entries, 'fwtGross') + total(entries, 'flatRateGross') + 250_00,
    box2: deducted(entries, '010'),
    box3: total(entries, 'oasiGross'),
    box5: total(entries, 'medicareGross'),
  };
  expect(Object.fromEntries(Object.keys(boxes).map((box) => [box, total(w2s, box)]))).toEqual(boxes);
  expect({
    box1: filed(2, 'wages'),
    box2: filed(3, 'amount'),
    box3: filed('5a', 'wages'),
    box5: filed('5c', 'wages'),
  }).toEqual(boxes);
  expect(filed(12, 'amount')).toBe(
    boxes.box2 + total(w2s, 'box4') + total(w2s, 'box6') + deducted(entries, '021', '031'),
  );
  expect(forms.map((form) => form['5d'].wages)).toEqual(['0.00', '0.00', '4000.00', '72000.00']);
  const paidOn = (schedule) =>
    history.filter(
      (entry) => entry.schedule === schedule && entry.transactionType === 'CUR' && cents(entry.totalGross) > 0,
    ).length;
  expect(forms.map((form) => form[1].employees)).toEqual([
    paidOn('2026-03A') - 1,
    paidOn('2026-06A'),
    paidOn('2026-09A'),
    paidOn('2026-12A'),
  ]);
  // 276,000 × 1.45% + 76,000 × 0.9%
  expect(w2s.find((row) => row.name === 'Sequoia, Condor')).toMatchObject({
    box1: '276000.00',
    box3: '184500.00',
    box4: '11439.00',
    box6: '4686.00',
    problems: 'No SSN; No address',
  });
  expect((await reportRows(college, 'w2-reconciliation', { year: 2026 })).map((row) => row.difference)).toEqual(
    Array(6).fill('0.00'),
  );
});

test('boxes 12 and 14 add up their deductions', async () => {
  const [coded, entries] = [await reportRows(college, 'w2-confirmation', { year: 2026, section: 1 }), of2026()];
  const expected = {
    E: deducted(entries, '130'),
    DD: deducted(entries, '120', '121'),
    TT: total(
      entries.flatMap((entry) => entry.earnings),
      'overtimePremium',
    ),
    pension: deducted(entries, '100', '102', '104', '106', '110'),
  };
  expect(Math.min(...Object.values(expected))).toBeGreaterThan(0);
  expect(Object.fromEntries(Object.keys(expected).map((box) => [box, total(coded, box)]))).toEqual(expected);
  expect(coded.find((row) => row.employeeId === CLERK).retirementPlan).toBe('No');
});

test("an overpayment of the year before lowers that year's FICA wages, and not its income-tax wages", async () => {
  expect(await reportRows(college, 'w2-confirmation', { year: 2025, find: 'Violet' })).toMatchObject([
    { box1: '2000.00', box3: '1900.00', box4: '117.80' },
  ]);
});

test('the Washington worksheet caps Paid Leave wages, and not those of WA Cares', async () => {
  const asked = { year: 2026, quarter: 3 };
  // 132,000 was paid by the end of June, which leaves 52,500 of the cap. The six periods have 66 working days.
  expect(await reportRows(college, 'washington', { ...asked, find: PRESIDENT })).toMatchObject([
    { hours: '528.00', wages: '72000.00', cappedWages: '52500.00', waCaresWages: '72000.00', waCaresPremium: '417.60' },
  ]);
  const entries = of2026().filter((entry) => /^2026-0[789]/.test(entry.postingDate));
  const classes = await reportRows(college, 'washington', { ...asked, section: 1 });
  expect([total(classes, 'hours'), total(classes, 'total')]).toEqual([
    total(entries, 'medicalAidHours'),
    deducted(entries, '040', '041', '042'),
  ]);
});

test('every report prints', async () => {
  const scopes = { run: { run: runs.get('2026-08B') }, quarter: { year: 2026, quarter: 2 }, year: { run: yearEnd } };
  for (const { name, title, covers } of await college.ok('GET', 'reports')) {
    const { file } = await college.result('make-report', { report: name, ...scopes[covers] });
    expect(pagesOf(await content(college, file))[0]).toContain(title);
  }
});
