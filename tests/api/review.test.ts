import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { office } from '../support/office.ts';
import { codesOf, GRANT, hourlyJob, STATE, salaryJob, timeEntry } from '../support/records.ts';

let payr, desk, people, schedule;
const EXEMPT = { ficaExempt: true, waCaresExempt: true, w4: { exempt: true } };
const bank = (accountNumber) => [{ routingNumber: '125000024', accountNumber, accountType: 'checking' }];
const record = async (resource, employeeId) => (await payr.list(resource, { employeeId }))[0];
const changeOf = async (resource, employeeId, changes) =>
  payr.change(resource, (await record(resource, employeeId)).id, changes);

async function raise(employeeId, payRate, from, before, account = STATE) {
  const [line] = (await record('employee-jobs', employeeId)).accounts;
  await changeOf('employee-jobs', employeeId, {
    payRate,
    accounts: [
      { ...line, endDate: before },
      { ...line, sequence: null, amount: payRate, beginDate: from, account },
    ],
  });
}

beforeAll(async () => {
  payr = await openCollege();
  desk = office(payr);
  const hire = (name, job, more) => payr.hire(job, { name: `${name}, Pat`, ...EXEMPT, ...more });
  people = {
    steady: await hire('Steady', salaryJob('1000'), { deposits: bank('11116789') }),
    raised: await hire('Raised', salaryJob('2200')),
    hourly: await hire('Hourly', hourlyJob('20')),
    gone: await hire('Gone', salaryJob('500', { endDate: '2026-10-31' })),
    joined: await hire('Joined', salaryJob('3000', { beginDate: '2026-11-01' })),
  };
  for (const code of ['10A', '10B']) {
    const id = await payr.schedule(code);
    await desk.time(id, people.hourly, 'HRY', '10', code === '10A' ? { rate: '30' } : {});
    await payr.pay(id);
  }
  schedule = await payr.schedule('11A');
});
afterAll(() => payr?.close());

test('the review gives each change its reason, largest first, and the reasons add up', async () => {
  await raise(people.raised, '2420', '2026-10-09', '2026-10-08', GRANT);
  await raise(people.hourly, '21', '2026-10-01', '2026-09-30');
  await desk.time(schedule, people.hourly, 'HRY', '15');
  await desk.adjust(schedule, people.hourly, { code: '200', amount: '7' });
  await changeOf('employees', people.steady, { deposits: bank('22226789') });
  const run = await payr.preview(schedule);
  const review = await payr.ok('GET', `runs/${run}/review`);
  // The only tax here is Paid Leave, at 0.807159%.
  expect(review.employees.map((one) => [one.name, one.change, one.reasons])).toEqual([
    ['Joined, Pat', '2975.79', { new: '2975.79' }],
    ['Gone, Pat', '-495.96', { gone: '-495.96' }],
    ['Raised, Pat', '218.23', { rate: '220.00', tax: '-1.77' }],
    ['Hourly, Pat', '107.07', { hours: '100.00', rate: '15.00', tax: '-0.93', deduction: '-7.00' }],
  ]);
  expect(review).toMatchObject({
    comparedWith: { schedule: '2026-10B' },
    change: '2805.13',
    reasons: { new: '2975.79', gone: '-495.96', rate: '235.00', hours: '100.00', tax: '-2.70', deduction: '-7.00' },
  });
  expect(review.bankChanges).toMatchObject([{ name: 'Steady, Pat', after: ['125000024 *****6789'] }]);
  expect((await payr.ok('GET', `runs/${run}/costs`)).map((row) => [row.account, row.gross])).toEqual([
    [STATE, '4315.00'],
    [GRANT, '2420.00'],
  ]);
});

test('what-if shows the check with an unsaved record, and leaves no trace', async () => {
  const run = await payr.preview(schedule);
  const ask = (hours) =>
    payr.ok('POST', 'what-if', {
      schedule,
      employeeId: people.steady,
      resource: 'time-transactions',
      record: timeEntry(schedule, people.steady, 'LWO', hours),
    });
  const { before, after } = await ask('8');
  expect([before[0].totalGross, after[0].totalGross]).toEqual(['1000.00', '900.00']);
  const refused = await ask('0');
  expect([refused.after, codesOf(refused)]).toEqual([null, ['PS1002-0002']]);
  expect(await payr.list('time-transactions', { employeeId: people.steady })).toEqual([]);
  expect((await payr.ok('GET', `runs/${run}/staleness`)).stale).toBe(false);
});

test('back pay brings posted periods into line with a back-dated change, and asking again offers nothing', async () => {
  const ask = (employeeId) => payr.ok('POST', 'back-pay', { employeeId });
  const offered = await ask(people.raised);
  // 9 to 15 October is 5 of that period's 11 working days.
  expect(offered.lines.map((line) => [line.periodEndDate, line.account, line.gross, line.hours])).toEqual([
    ['2026-10-15', STATE, '-1000.00', '-40.00'],
    ['2026-10-15', GRANT, '1100.00', '40.00'],
    ['2026-10-31', GRANT, '2420.00', '88.00'],
    ['2026-10-31', STATE, '-2200.00', '-88.00'],
  ]);
  // The hours that were paid at a typed rate stay as they are.
  expect((await ask(people.hourly)).lines.map((line) => [line.periodEndDate, line.gross])).toEqual([
    ['2026-10-31', '10.00'],
  ]);
  expect([(await ask(people.steady)).lines, (await ask(people.gone)).lines]).toEqual([[], []]);

  await payr.add('retro-adjustments', {
    schedule,
    employeeId: people.raised,
    hashTotal: offered.hashTotal,
    lines: offered.lines,
  });
  expect((await ask(people.raised)).lines).toEqual([]);
  await payr.pay(schedule);
  expect((await ask(people.raised)).lines).toEqual([]);
});
