// One college is paid by PAYR all year. Its twin switches on 1 July, with the first's half year as opening balances.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { cents, csvRows, filesOf, reportRows } from '../support/money.ts';
import { office } from '../support/office.ts';
import { codesOf, hourlyJob, STATE, salaryJob } from '../support/records.ts';

const MONTHS = Array.from({ length: 12 }, (_, at) => String(at + 1).padStart(2, '0'));
const PAYDAYS = [27, 24, 24, 28, 26, 23, 28, 25, 22, 27, 24, 22];
const [PRESIDENT, HOURLY, TEACHER, LEAVER] = ['900000001', '900000002', '900000003', '900000004'];
const GROSSES = ['total', 'fwt', 'flatRate', 'oasi', 'medicare', 'retirement', 'paidLeave'].map((one) => `${one}Gross`);
const monthly = { payCycle: 'M1' };

const periodOf = (month) => ({
  ...monthly,
  beginDate: `2026-${month}-01`,
  endDate: new Date(Date.UTC(2026, Number(month), 0)).toISOString().slice(0, 10),
  checkDate: `2026-${month}-${PAYDAYS[month - 1]}`,
});

async function found() {
  const college = await openCollege();
  for (const month of MONTHS) await college.add('pay-periods', periodOf(month));
  await college.add('deduction-codes', { code: '420', title: 'Dues', type: 'D', shortfall: 'suspend' });
  // Passes the 403(b) limit in September, the wage base in August and 200,000 in September.
  await college.hire(salaryJob('24000', monthly), {
    name: 'President, Pat',
    birthDate: '1985-05-01',
    retirementPlan: 'SB',
    deductions: [
      { code: '130', amount: '3000' },
      { code: '120', amount: '150' },
      { code: '121', amount: '900' },
    ],
    bonds: [{ bondNumber: 1, amount: '20', price: '50' }],
  });
  await college.hire(hourlyJob('21.37', monthly), { name: 'Hourly, Hal', deductions: [{ code: '420', amount: '90' }] });
  const beginDate = '2026-04-01';
  await college.hire(
    salaryJob('1666.66', {
      ...{ ...monthly, beginDate, rateCode: 'C', fullTimeRate: '10000', paymentTerm: 6 },
      accounts: [{ account: STATE, amount: '1666.66', earningsType: 'CON', beginDate, percent: '100' }],
    }),
    { name: 'Teacher, Tam' },
  );
  const endDate = '2026-03-31';
  await college.hire(salaryJob('3000', { ...monthly, endDate }), { name: 'Leaver, Lee' });
  return college;
}

async function open(college, month) {
  const { beginDate, endDate, checkDate } = periodOf(month);
  const cycles = [{ ...monthly, periodBeginDate: beginDate }];
  const { id } = await college.add('schedules', { code: `${month}A`, checkDate, periodEndDate: endDate, cycles });
  // June's two hours cannot cover the dues, which are suspended and then collected in July.
  const hours = month === '06' ? { HRY: '2' } : { HRY: '120', OVT: '3.25' };
  const earnings = Object.entries(hours).map(([earningsType, some]) => ({ earningsType, hours: some }));
  await college.add('time-transactions', { schedule: id, employeeId: HOURLY, jobNumber: '01', lines: [{ earnings }] });
  return id;
}

const total = (rows, name) => (rows.reduce((all, row) => all + cents(row[name]), 0) / 100).toFixed(2);
const totalsBy = (rows, key, names) =>
  [...new Set(rows.map((row) => row[key]))].map((value) => {
    const alike = rows.filter((row) => row[key] === value);
    return { [key]: value, ...Object.fromEntries(names.map((name) => [name, total(alike, name)])) };
  });

/** What the old system would print at the switch. */
async function extract(old, employeeId, quarter) {
  const all = await old.list('payments', { employeeId });
  const checks = all.filter((check) => Math.ceil(check.checkDate.slice(5, 7) / 3) === quarter);
  if (checks.length === 0) return [];
  const taken = checks.flatMap((check) => check.deductions).filter((line) => line.source !== 'SD');
  const earnings = checks.flatMap((check) => check.earnings);
  const standing = quarter === 2 ? await old.list('balances', { employeeId, asOf: '2026-06-30' }) : [];
  const of = (kind) => standing.filter((row) => row.kind === kind);
  return {
    ...{ employeeId, year: 2026, quarter },
    ...Object.fromEntries([...GROSSES, 'netPay'].map((name) => [name, total(checks, name)])),
    deductions: totalsBy(taken, 'code', ['amount']),
    earnings: totalsBy(earnings, 'earningsType', ['gross', 'hours', 'staffMonths', 'overtimePremium']).map((line) => ({
      ...line,
      jobNumber: '01',
    })),
    arrears: of('deduction')
      .filter((row) => row.balanceType === 'S')
      .map(({ code, balanceType, amount }) => ({ code, balanceType, amount })),
    leave: of('leave').map((row) => ({ leaveType: row.code, hours: row.amount })),
    bonds: of('bond').map((row) => ({ bondNumber: Number(row.code), amount: row.amount })),
  };
}

let steady, switched, july;

beforeAll(async () => {
  [steady, switched] = await Promise.all([found(), found()]);
  for (const month of MONTHS.slice(0, 6)) {
    const schedule = await open(steady, month);
    const lines = [{ employeeId: PRESIDENT, leaveCode: 'VAA', hours: '10' }];
    await steady.add('leave-postings', { schedule, screen: 'PS1018', lines });
    await steady.pay(schedule);
  }
  for (const employeeId of [PRESIDENT, HOURLY, TEACHER, LEAVER])
    for (const quarter of [1, 2])
      for (const opening of [await extract(steady, employeeId, quarter)].flat())
        await switched.add('opening-balances', opening);
  for (const month of MONTHS.slice(6)) {
    const runs = await Promise.all([steady, switched].map(async (college) => college.pay(await open(college, month))));
    july ??= runs;
  }
}, 180_000);
afterAll(() => Promise.all([steady.close(), switched.close()]));

const both = (read) => Promise.all([steady, switched].map(read));

test('a college that switches on 1 July ends the year with the same W-2s', async () => {
  for (const section of [0, 1]) {
    const [expected, got] = await both((college) => reportRows(college, 'w2-confirmation', { year: 2026, section }));
    expect(got).toEqual(expected);
    expect(got).toHaveLength(4);
  }
  const [, , president] = await reportRows(switched, 'w2-confirmation', { year: 2026, section: 0 });
  // The 2026 wage base and 6.2% of it; twelve months of 24,000.00 less the 150.00 premium.
  expect([president.box3, president.box4, president.box5]).toEqual(['184500.00', '11439.00', '286200.00']);
});

test('the quarterly returns have the same wages and taxes', async () => {
  for (const quarter of [1, 2, 3, 4]) {
    const asked = { year: 2026, quarter };
    const [expected, got] = await both((college) => reportRows(college, 'form-941', asked));
    // Line 1 counts heads in one pay period, which a quarter's totals cannot tell.
    expect(got.slice(1)).toEqual(expected.slice(1));
    expect(cents(got[1].wages)).toBeGreaterThan(0);
    const [state, ours] = await both((college) => reportRows(college, 'washington', asked));
    expect(ours).toEqual(state);
  }
});

test('arrears, leave, bonds and contracts carry on where the old system left them', async () => {
  for (const employeeId of [PRESIDENT, HOURLY, TEACHER, LEAVER]) {
    const [expected, got] = await both((college) => office(college).balances(employeeId, '2026-12-31'));
    expect(got).toEqual(expected);
  }
  expect(await office(switched).balances(PRESIDENT, '2026-12-31')).toMatchObject({ 'leave-VAC': '60.00' });
  expect((await office(switched).entry('2026-07A', HOURLY)).deductions).toContainEqual(
    expect.objectContaining({ code: '420', source: 'DS', amount: '90.00' }),
  );
  const paid = await switched.list('payments', { employeeId: TEACHER, transactionType: 'CUR' });
  expect(paid.map((check) => check.totalGross)).toEqual(['1666.70', '1666.66', '1666.66']);
});

test('opening balances are history of their own type, post once, and move no money', async () => {
  const entries = await switched.list('payments', { transactionType: 'OPN' });
  expect(entries.map((entry) => entry.schedule)).toEqual(Array(6).fill('2026-07A'));
  expect(await switched.result('verify', {})).toMatchObject({ ok: true });
  const [expected, got] = await both(async (college, at) => ({
    journal: csvRows((await filesOf(college, july[at])).ledger.bytes),
    owed: await reportRows(college, 'remittances', { run: july[at] }),
  }));
  expect(got).toEqual(expected);
});

test('a posted opening balance can be neither changed nor deleted', async () => {
  const [opening] = await switched.list('opening-balances');
  const changed = await switched.send('PUT', `opening-balances/${opening.id}`, opening);
  expect(codesOf(changed.body)).toContain('PAYR-0610');
  expect((await switched.send('DELETE', `opening-balances/${opening.id}`)).status).toBe(422);
});

test.each([
  ['PAYR-0611', { paidOn: '2026-04-01' }],
  ['PAYR-0612', { totalGross: '100' }],
  ['PAYR-0613', { netPay: '1' }],
  ['PAYR-0614', { earnings: [{ earningsType: 'REG', gross: '1' }] }],
  ['PAYR-0615', { leave: Array(2).fill({ leaveType: 'VAC', hours: '1' }) }],
  ['PAYR-0616', { oasiGross: '100' }],
  ['PAYR-0617', { employeeId: TEACHER, earnings: [{ earningsType: 'CON', jobNumber: '01' }] }],
])('edit %s', async (code, changes) => {
  const opening = { employeeId: LEAVER, year: 2026, quarter: 1, part: 2, ...changes };
  expect(codesOf((await switched.send('POST', 'opening-balances?dryRun=true', opening)).body)).toContain(code);
});

test('doubtful opening balances hold their employee and go on waiting; a new one makes a preview stale', async () => {
  const schedule = await office(switched).supplemental('12S', '2026-12-29', '2026-12-31');
  const early = await switched.preview(schedule);
  const common = { employeeId: PRESIDENT, year: 2026, part: 2, leave: [{ leaveType: 'CSL', hours: '8' }] };
  await switched.add('opening-balances', { ...common, quarter: 1, oasiGross: '1' });
  await switched.add('opening-balances', { ...common, quarter: 4, paidOn: '2026-12-31' });
  expect((await switched.job('post-payroll', { run: early })).error.code).toBe('PAYR-0020');
  const run = await switched.preview(schedule);
  const found = (await switched.list('run-findings', { run, severity: 4 })).map((finding) => finding.code);
  expect(found.sort()).toEqual(['PAYR-0620', 'PAYR-0621', 'PAYR-0622']);
  await switched.result('post-payroll', { run, skipFatal: true });
  expect(await switched.list('opening-balances', { postedWith: null })).toHaveLength(2);
});
