// `npm run fixture`: stores a small college as this version keeps it, beside all that the API then said of it.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { foundCollege, openPayroll } from '../../server/cli/sample/college.ts';
import { secretsIn } from '../../server/domain/declare/secrets.ts';
import { SCREENS } from '../../server/domain/registry.ts';
import { backUp } from '../../server/store/backup/back-up.ts';
import { PASSWORD } from '../support/client.ts';
import { openCollege } from '../support/college.ts';
import { filesOf } from '../support/money.ts';
import { office } from '../support/office.ts';
import { GRANT, hourlyJob, STATE, salaryJob } from '../support/records.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const FOLDER = `tests/fixtures/stored/${version}`;

/** A later version may correct the shipped tables, so only those that this college filled in are held to. */
const OWN_TABLES = ['institution', 'job-classes', 'accounts', 'vendors'];

async function addPeople(college) {
  const sample = await foundCollege(college.store, 6);
  const person = {
    name: 'Núñez, Zoë',
    ssn: '000774321',
    retirementPlan: 'P2',
    deductions: [{ code: '130', amount: '100', remaining: '450' }],
    bonds: [{ bondNumber: 1, amount: '30', price: '50' }],
    deposits: [{ routingNumber: '123456780', accountNumber: '55501239876', accountType: 'savings' }],
  };
  const hire = async (employeeId, employee, job) => {
    await college.add('employees', { employeeId, employeeType: 'C', ...employee });
    await college.add('employee-jobs', { employeeId, ...job });
    return employeeId;
  };
  const salaried = await hire('999000001', person, salaryJob('2500'));
  return { sample, salaried, hourly: await hire('999000002', { name: 'Example, Robin' }, hourlyJob('20')) };
}

async function adjust(college, schedule, employeeId) {
  const desk = office(college);
  const from = { direction: 'F', account: STATE, gross: '100' };
  const transfer = {
    transferNumber: 1,
    periodEndDate: '2026-06-15',
    jobClass: '100J',
    lines: [from, { ...from, direction: 'T', account: GRANT }],
  };
  await college.add('expense-transfers', { schedule, employeeId, ...transfer });
  await college.add('leave-postings', {
    schedule,
    screen: 'PS1018',
    lines: [{ employeeId, leaveCode: 'VAA', hours: '16' }],
  });
  await desk.retro(schedule, employeeId, { gross: '75.25' });
  await desk.adjust(schedule, employeeId, { code: '130', amount: '5' });
  await desk.hours(schedule, employeeId, { balanceNumber: '02', hours: '3' });
  await desk.dollars(schedule, employeeId, { balanceNumber: '23', amount: '5' });
  await desk.deductionBalance(schedule, employeeId, { code: '130', balanceType: 'Q', amount: '7' });
}

/** Two payrolls posted, the second with a cancelled check and every kind of adjustment, and a third previewed. */
async function runCollege(college) {
  const { sample, salaried, hourly } = await addPeople(college);
  const before = {
    year: 2026,
    quarter: 1,
    totalGross: '5000',
    fwtGross: '5000',
    oasiGross: '5000',
    medicareGross: '5000',
    retirementGross: '0',
    paidLeaveGross: '0',
  };
  await college.add('opening-balances', {
    employeeId: salaried,
    ...before,
    earnings: [{ earningsType: 'REG', gross: '5000' }],
  });
  const first = await openPayroll(college.store, '06A', sample, 2026);
  await office(college).time(first, hourly, 'HRY', '40');
  await filesOf(college, await college.pay(first));

  const second = await openPayroll(college.store, '06B', sample, 2026);
  const [{ checkDate, paymentType, number }] = await college.list('payments', { employeeId: hourly });
  const checks = [{ checkDate, paymentType, number, employeeId: hourly }];
  expect(await college.result('cancel-checks', { schedule: second, checks })).toMatchObject({
    checks: [{ cancelled: true }],
  });
  await adjust(college, second, salaried);
  await filesOf(college, await college.pay(second));

  const open = await openPayroll(college.store, '07A', [], 2026);
  await college.result('build-time-report', { schedule: open });
  await office(college).retro(open, salaried, { gross: '10' });
  await college.add('old-register', {
    schedule: open,
    employeeId: salaried,
    name: 'Núñez, Zoë',
    totalGross: '2510',
    netPay: '1800',
  });
  await college.preview(open);
  for (const { id } of await college.list('jobs')) await college.ended(id);
  return open;
}

/** Shown fields are worked out on reading, and their wording may change. */
async function recordsOf(college) {
  const [records, secrets] = [{}, []];
  for (const screen of SCREENS.filter((one) => one.kind !== 'table' || OWN_TABLES.includes(one.resource))) {
    const isKept = ([name]) => screen.fields[name]?.origin !== 'shown';
    const filter = screen.resource === 'audit-entries' ? { resource: ['employees', 'runs', 'users'] } : {};
    const rows = await college.list(screen.resource, filter);
    records[screen.resource] = rows.map((row) => Object.fromEntries(Object.entries(row).filter(isKept)));
    for (const row of screen.resource === 'run-payments' ? [] : rows)
      for (const { path } of secretsIn(screen, row)) {
        const record = `${screen.resource}/${row.id}`;
        secrets.push({ record, ...(await college.ok('POST', `${record}/reveal`, { path })) });
      }
  }
  return { records, secrets };
}

test(`store the database of version ${version}`, async () => {
  const college = await openCollege({ bare: true });
  onTestFinished(() => college.close());
  const open = await runCollege(college);
  await college.add('users', { username: 'feed', role: 'clerk' });
  const { secret: token } = await college.add('tokens', { purpose: 'A script', username: 'feed' });
  const [asOf, balances] = ['2026-07-31', {}];
  for (const { employeeId } of await college.list('employees'))
    balances[employeeId] = await college.list('balances', { employeeId, asOf });
  const expected = {
    key: college.env.PAYR_KEY,
    password: PASSWORD,
    token,
    open,
    asOf,
    balances,
    ...(await recordsOf(college)),
  };

  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  await backUp(college.store.db, join(FOLDER, 'college.backup'));
  writeFileSync(join(FOLDER, 'expected.json'), `${JSON.stringify(expected).replace(/\{"(id|record)":/g, '\n$&')}\n`);
});
