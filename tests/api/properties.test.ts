// What must hold for any college. The colleges are random, from fixed seeds, and are paid by the real jobs.
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { office, typedFrom } from '../support/office.ts';
import { GRANT, hourlyJob, STATE, salaryJob } from '../support/records.ts';

const cents = (text) => Math.round(Number(text ?? 0) * 100);
const total = (rows, name) => rows.reduce((all, row) => all + cents(row[name]), 0);
const money = (most) => fc.integer({ min: 1, max: most * 100 }).map((value) => (value / 100).toFixed(2));
const maybe = (values) => fc.option(values, { freq: 2 });
const CODES = ['120', '121', '130', '136', '160', '161', '163', '410', '420', '430'];
const COSTS = ['oasi', 'retirement', 'health', 'medicalAid', 'industrialInsurance', 'other'];

const period = fc.record({
  time: maybe(fc.tuple(fc.constantFrom('HRY', 'OVT', 'LWO', 'VBO'), money(30))),
  retro: maybe(
    fc.record({
      gross: money(3000),
      earningsType: fc.constantFrom('REG', 'BON', 'SRP'),
      separateCheck: fc.constantFrom(null, 'A'),
      account: fc.constantFrom(STATE, GRANT),
    }),
  ),
  adjustment: maybe(
    fc.record({
      code: fc.constantFrom('120', '130', '420', '430'),
      amount: money(200),
      adjustmentType: fc.constantFrom('O+', 'OP', 'OR', 'VE', 'VP'),
      year: fc.constantFrom(null, null, 2025),
    }),
  ),
});
const person = fc.record({
  kind: fc.constantFrom('S', 'C', 'H'),
  pay: fc.oneof(money(300), money(5000), money(120_000)),
  share: fc.integer({ min: 1, max: 99 }),
  employee: fc.record({
    retirementPlan: fc.constantFrom(null, 'P2', 'SB'),
    birthDate: fc.constantFrom('1965-03-01', '1991-09-20'),
    riskClass: fc.constantFrom(null, '4906'),
    ficaExempt: fc.boolean(),
    w4: fc.record({
      status: fc.constantFrom('single', 'married'),
      extra: maybe(money(100)),
      nonresidentAlien: fc.boolean(),
    }),
    deductions: fc.uniqueArray(
      fc.record({ code: fc.constantFrom(...CODES), amount: money(400), remaining: maybe(money(600)) }),
      { selector: (line) => line.code, maxLength: 5 },
    ),
    bonds: fc.constantFrom(
      [],
      [
        { bondNumber: 1, amount: '30', price: '50' },
        { bondNumber: 2, amount: '7', price: '25' },
      ],
    ),
    deposits: fc.constantFrom(
      [],
      [null, '100'].map((amount) => ({
        routingNumber: '125000024',
        accountNumber: '1234',
        accountType: 'savings',
        amount,
      })),
    ),
  }),
  periods: fc.tuple(period, period),
});

function jobOf({ kind, pay, share }) {
  if (kind === 'H') return hourlyJob((18 + share / 7).toFixed(3), { shiftDifferential: '0.655' });
  const part = (account, percent) => ({
    account,
    percent: String(percent),
    amount: ((Number(pay) * percent) / 100).toFixed(3),
    earningsType: 'REG',
    beginDate: '2025-01-01',
  });
  return salaryJob(pay, {
    rateCode: kind,
    fullTimeRate: (Number(pay) * 1.7).toFixed(2),
    paymentTerm: 2,
    accounts: [part(STATE, share), part(GRANT, 100 - share)],
  });
}

describe.each([11, 12])('college %i', (seed) => {
  let payr, desk, ids, checks, afterFirst;
  const pay = async (schedule) => payr.result('post-payroll', { run: await payr.preview(schedule), skipFatal: true });
  const state = async () => ({
    balances: await Promise.all(
      ids.flatMap((id) => ['2025-12-31', '2026-09-25', '2026-10-09'].map((day) => desk.balances(id, day))),
    ),
    jobs: (await payr.list('employee-jobs')).map((job) => [
      job.cumulativeGross,
      job.cumulativeHours,
      job.cumulativeStaffMonths,
    ]),
  });

  beforeAll(async () => {
    payr = await openCollege();
    desk = office(payr);
    await payr.add('risk-classes', {
      code: '4906',
      title: 'Staff',
      rates: [{ employeeRate: '0.12345', employerRate: '0.2', industrialRate: '0.3' }],
    });
    for (const [code, shortfall] of [
      ['410', 'skip'],
      ['420', 'suspend'],
      ['430', 'advance'],
    ])
      await payr.add('deduction-codes', { code, title: 'Own', type: 'D', shortfall });
    const people = fc.sample(person, { seed, numRuns: 40, unbiased: true });
    ids = [];
    for (const one of people) ids.push(await payr.hire(jobOf(one), one.employee));
    for (const [at, code] of ['09A', '09B'].entries()) {
      const schedule = await payr.schedule(code);
      for (const [who, { periods }] of people.entries()) {
        const { time, retro, adjustment } = periods[at];
        if (time) await desk.time(schedule, ids[who], ...time);
        if (retro) await desk.retro(schedule, ids[who], retro);
        if (adjustment) await desk.adjust(schedule, ids[who], adjustment);
      }
      await pay(schedule);
      afterFirst ??= await state();
    }
    checks = await payr.list('payments', { transactionType: 'CUR' });
    expect(checks.length).toBeGreaterThan(60);
  });
  afterAll(() => payr?.close());

  const fromPay = (line) =>
    line.type !== 'C' && [null, 'DS', 'DR', 'PG', 'PE'].includes(line.source) && line.adjustmentType !== 'PP';

  test('gross less deductions is net, and net is never negative', () => {
    for (const check of checks) {
      expect(cents(check.totalGross) - total(check.deductions.filter(fromPay), 'amount')).toBe(cents(check.netPay));
      expect(cents(check.netPay)).toBeGreaterThanOrEqual(0);
    }
  });

  test('split amounts add up, and every line is explained', () => {
    for (const check of checks) {
      expect([total(check.earnings, 'gross'), total(check.employerCosts, 'gross')]).toEqual([
        cents(check.totalGross),
        cents(check.totalGross),
      ]);
      expect(COSTS.reduce((all, kind) => all + total(check.employerCosts, kind), 0)).toBe(
        total(
          check.deductions.filter((line) => line.type === 'C'),
          'amount',
        ),
      );
      expect(total(check.deposits, 'amount')).toBe(check.paymentType === 'A' ? cents(check.netPay) : 0);
      expect(total(check.bonds, 'amount')).toBe(
        total(
          check.deductions.filter((line) => line.code === '150' && fromPay(line)),
          'amount',
        ),
      );
      for (const line of [...check.earnings, ...check.deductions]) expect(line.explanation).toMatch(/\d\.\d\d/);
    }
  });

  test('balances equal the sum of history', async () => {
    for (const employeeId of ids) {
      const own = checks.filter((check) => check.employeeId === employeeId);
      const balances = await desk.balances(employeeId, '2026-10-09');
      expect(['01', '02', '03', '09'].map((number) => cents(balances[`dollar-${number}`]))).toEqual(
        ['totalGross', 'fwtGross', 'oasiGross', 'netPay'].map((name) => total(own, name)),
      );
      expect(cents(balances['dollar-03'])).toBeLessThanOrEqual(184_500_00);
      for (const code of CODES) {
        const sum = (wanted) =>
          total(
            own.flatMap((check) => check.deductions).filter((line) => line.code === code && wanted(line)),
            'amount',
          );
        const from = (...sources) => sum((line) => sources.includes(line.source));
        expect(['Y', 'S', 'R', 'P'].map((type) => cents(balances[`deduction-${code}-${type}`]))).toEqual([
          sum((line) => line.year === 2026 && (fromPay(line) || line.type === 'C')),
          from('SD') - from('DS'),
          from('RD') - from('DR'),
          from('PG', 'PE') - from('DP'),
        ]);
      }
    }
  });

  test('a correction and its reverse leave every balance as it was', async () => {
    const before = await state();
    const latest = checks.filter(
      (check) => check.schedule === '2026-09B' && (cents(check.totalGross) > 0 || cents(check.netPay) > 0),
    );
    const enter = async (code, changes) => {
      const schedule = await desk.supplemental(code, '2026-10-20', '2026-09-30');
      for (const [at, check] of latest.entries())
        await payr.add('check-corrections', typedFrom(check, { schedule, ...changes(at) }));
      await payr.pay(schedule);
      return state();
    };
    // Cancelling the second payroll returns each employee whose every check was cancelled to where the first left them.
    const cancelled = await enter('09S', () => ({}));
    for (const [at, id] of ids.entries()) {
      if (checks.some((check) => check.employeeId === id && check.schedule === '2026-09B' && !latest.includes(check)))
        continue;
      expect(cancelled.balances.slice(at * 3, at * 3 + 3)).toEqual(afterFirst.balances.slice(at * 3, at * 3 + 3));
    }
    expect(await enter('10S', () => ({ reverse: true }))).toEqual(before);

    const others = (at) => (at % 2 ? { kind: 'O' } : { kind: 'H', number: String(7000 + at) });
    expect(await enter('11S', others)).not.toEqual(before);
    expect(await enter('12S', (at) => ({ ...others(at), reverse: true }))).toEqual(before);
  });
});
