// The pay rules, through the API and the worker. Every expected figure was worked out by hand.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { office, taken } from '../support/office.ts';
import { GRANT, hourlyJob, STATE, salaryJob } from '../support/records.ts';

let payr, desk;
// 09A, 09B and 10A each have 11 working days, and 88 hours.
const [FIRST, SECOND, THIRD] = ['2026-09A', '2026-09B', '2026-10A'];
const setUps = [];

/** Each rule has its own employee. All are paid together, on three payrolls, before any is checked. */
function rule(name, setUp, check) {
  let employeeId;
  setUps.push(async () => {
    employeeId = await setUp();
  });
  test(name, async () =>
    check(await Promise.all([FIRST, SECOND, THIRD].map((schedule) => desk.entry(schedule, employeeId))), employeeId),
  );
}
const hire = async (job, employee, enter) => {
  const employeeId = await payr.hire(job, employee);
  await enter?.(employeeId);
  return employeeId;
};
const earned = (check) => check.earnings.map((line) => [line.earningsType, line.gross, line.hours, line.staffMonths]);
const EXEMPT = { ficaExempt: true, waCaresExempt: true, w4: { exempt: true } };

beforeAll(async () => {
  payr = await openCollege();
  desk = office(payr);
  await payr.add('risk-classes', {
    code: '4906',
    title: 'Staff',
    rates: [{ employeeRate: '0.12345', employerRate: '0.2', industrialRate: '0.3' }],
  });
  for (const [code, more] of Object.entries({
    410: {},
    420: { shortfall: 'suspend' },
    430: { shortfall: 'advance' },
    440: {},
    450: {},
  }))
    await payr.add('deduction-codes', { code, title: 'Own', type: 'D', ...more });
  await payr.add('deduction-codes', { code: '460', title: 'Pre-tax', type: 'R', reduces: ['fwt'] });
  await payr.schedule('09A', { multiplePaymentCodes: [2] });
  for (const code of ['09B', '10A']) await payr.schedule(code);
  await payr.add('deduction-calendar', { schedule: FIRST, payCycle: 'S1', code: '440', action: 'prepay', periods: 2 });
  await payr.add('deduction-calendar', { schedule: SECOND, payCycle: 'S1', code: '450', action: 'skip' });
  await payr.add('schedules', {
    code: '12Z',
    year: 2025,
    checkDate: '2026-01-15',
    periodEndDate: '2025-12-31',
    cycles: [{ payCycle: 'XX' }],
  });
  for (const setUp of setUps) await setUp();
  for (const schedule of ['2025-12Z', FIRST, SECOND, THIRD]) await payr.pay(schedule);
});
afterAll(() => payr?.close());

describe('gross', () => {
  rule(
    'a salary is prorated by working days, and says so',
    () => hire(salaryJob('2200', { beginDate: '2026-09-09' })),
    ([check]) => {
      expect(earned(check)).toEqual([['REG', '1000.00', '40.00', '0.23']]);
      expect(check.earnings[0].explanation).toContain('2,200.00 × 5 of 11 working days = 1,000.00');
    },
  );

  rule(
    'a contract that starts mid-period gets a whole payment, and its last settles cents and staff months',
    () =>
      hire(
        salaryJob('333.33', {
          rateCode: 'C',
          fullTimeRate: '1000',
          paymentTerm: 3,
          percentFullTime: '33',
          beginDate: '2026-09-14',
        }),
      ),
    async (checks, employeeId) => {
      expect(checks.map((check) => [check.totalGross, check.earnings[0].staffMonths])).toEqual([
        ['333.33', '0.17'],
        ['333.33', '0.17'],
        ['333.34', '0.16'],
      ]);
      expect((await payr.list('employee-jobs', { employeeId }))[0]).toMatchObject({
        cumulativeGross: '1000.00',
        cumulativeStaffMonths: '0.50',
        version: 4,
      });
    },
  );

  rule(
    'retroactive pay on a contract counts toward its amount',
    () =>
      hire(salaryJob('1000', { rateCode: 'C', fullTimeRate: '2000' }), {}, (id) =>
        desk.retro(SECOND, id, { gross: '600' }),
      ),
    (checks) => {
      expect(checks.map((check) => check?.totalGross)).toEqual(['1000.00', '1000.00', undefined]);
    },
  );

  rule(
    'multiple payments multiply pay, and are taxed as that many periods',
    () => hire(salaryJob('2000', { multiplePaymentCode: 2 })),
    ([double, single]) => {
      expect([double.totalGross, taken(double)['010'], single.totalGross, taken(single)['010']]).toEqual([
        '4000.00',
        '298.33',
        '2000.00',
        '149.17',
      ]);
    },
  );

  rule(
    "a salary's shift differential is split over its accounts by percent",
    () => {
      const line = { earningsType: 'REG', beginDate: '2025-01-01' };
      return hire(
        salaryJob('3000', {
          shiftDifferential: '50.01',
          accounts: [
            { ...line, account: STATE, amount: '2100', percent: '70' },
            { ...line, account: GRANT, amount: '900', percent: '30' },
          ],
        }),
      );
    },
    ([check]) => {
      expect(
        check.earnings.filter((line) => line.transactionCode === 'AS').map((line) => [line.account, line.gross]),
      ).toEqual([
        [STATE, '35.01'],
        [GRANT, '15.00'],
      ]);
      // 6.2% and 1.45% of 3,050.01 are 189.10 and 44.23.
      expect(check.employerCosts.map((row) => row.oasi)).toEqual(['163.33', '70.00']);
    },
  );

  rule(
    'hourly shift differential follows the multiplier, and FLSA overtime keeps its premium',
    () => hire(hourlyJob('20', { shiftDifferential: '1' }), {}, (id) => desk.time(FIRST, id, 'OVT', '4')),
    async ([check], employeeId) => {
      expect(check.earnings.map((line) => [line.earningsType, line.gross, line.overtimePremium])).toEqual([
        ['OVT', '120.00', '40.00'],
        ['SHF', '6.00', '2.00'],
      ]);
      expect((await payr.list('employee-jobs', { employeeId }))[0].cumulativeHours).toBe('4.00');
    },
  );

  rule(
    "overtime on a salary uses standard hours, and docking the period's",
    () =>
      hire(salaryJob('2000'), {}, async (id) => [
        await desk.time(FIRST, id, 'OVT', '10'),
        await desk.time(SECOND, id, 'LWO', '8'),
      ]),
    async ([overtime, docked], employeeId) => {
      expect([overtime.earnings[1].rate, earned(overtime)[1]]).toEqual(['22.989', ['OVT', '344.84', '10.00', '0.06']]);
      expect([docked.earnings[1].rate, earned(docked)[1]]).toEqual(['22.727', ['LWO', '-181.82', '-8.00', '-0.05']]);
      expect(await desk.balances(employeeId, '2026-10-31')).toMatchObject({
        'hour-02': '10.00',
        'hour-06': '8.00',
        'hour-13': '168.00',
      });
    },
  );

  rule(
    'docking every hour docks exactly the salary',
    () => hire(salaryJob('2000'), {}, (id) => desk.time(FIRST, id, 'LWO', '88')),
    ([check]) => {
      expect([check.totalGross, check.netPay, check.paymentType, check.deposits]).toEqual(['0.00', '0.00', 'A', []]);
    },
  );

  rule(
    'an override pays the lines instead of the salary',
    () =>
      hire(salaryJob('2000'), {}, (employeeId) =>
        payr.add('time-transactions', {
          schedule: FIRST,
          employeeId,
          jobNumber: '01',
          overrideAutomaticPay: true,
          lines: [{ earnings: [{ earningsType: 'STP' }], rate: '75' }],
        }),
      ),
    ([check]) => {
      expect(earned(check)).toEqual([['STP', '75.00', '0.00', '0.00']]);
    },
  );
});

describe('taxes and premiums', () => {
  rule(
    'the state publishes 16.14 of Paid Leave on 2,000.00',
    () => hire(salaryJob('2000')),
    ([check]) => expect(taken(check, /050/)).toEqual({ '050': '16.14' }),
  );
  rule(
    'and 80.72, with 58.00 of WA Cares, on 10,000.00',
    () => hire(salaryJob('10000')),
    ([check]) => expect(taken(check, /0[56]0/)).toEqual({ '050': '80.72', '060': '58.00' }),
  );

  rule(
    'OASI and Paid Leave stop at the wage base; Medicare and WA Cares do not',
    () => hire(salaryJob('100000')),
    (checks) => {
      expect(checks.map((check) => [check.oasiGross, check.paidLeaveGross, taken(check, /0[2356]0|032/)])).toEqual([
        ['100000.00', '100000.00', { '020': '6200.00', '030': '1450.00', '050': '807.16', '060': '580.00' }],
        ['84500.00', '100000.00', { '020': '5239.00', '030': '1450.00', '050': '682.05', '060': '580.00' }],
        ['0.00', '100000.00', { '030': '1450.00', '032': '900.00', '060': '580.00' }],
      ]);
    },
  );

  rule(
    'retirement stops at the pay cap',
    () => hire(salaryJob('150000'), { retirementPlan: 'P2' }),
    (checks) => {
      expect(checks.map((check) => [check.retirementGross, taken(check)[100]])).toEqual([
        ['150000.00', '8070.00'],
        ['150000.00', '8070.00'],
        ['60000.00', '3228.00'],
      ]);
    },
  );

  rule(
    "retirement follows each line's own period, and age on that day",
    () =>
      hire(salaryJob('1000'), { retirementPlan: 'SB', birthDate: '1991-09-16' }, (id) =>
        desk.retro(SECOND, id, { gross: '200' }),
      ),
    ([at34, at35]) => {
      expect([taken(at34, /11/), taken(at35, /11/)]).toEqual([
        { 110: '50.00', 111: '50.00' },
        { 110: '85.00', 111: '85.00' },
      ]);
    },
  );

  rule(
    'one-time pay bears the flat rate, less the reductions that FWT gross cannot absorb',
    () =>
      hire(hourlyJob('20'), { deductions: [{ code: '130', amount: '100' }] }, (id) =>
        desk.time(FIRST, id, 'BON', null, { rate: '1000' }),
      ),
    ([check]) => {
      expect([check.fwtGross, check.flatRateGross, taken(check)['010']]).toEqual(['0.00', '900.00', '198.00']);
    },
  );

  rule(
    'supplemental retirement bears income tax alone',
    () => hire(hourlyJob('20'), { employeeType: 'R' }, (id) => desk.time(FIRST, id, 'SRP', null, { rate: '2000' })),
    ([check]) => {
      expect([check.supplementalRetirementGross, taken(check)]).toEqual(['2000.00', { '010': '149.17' }]);
    },
  );

  rule(
    'L&I goes by the hour',
    () => hire(salaryJob('2000'), { riskClass: '4906' }),
    ([check]) => expect(taken(check, /04/)).toEqual({ '040': '10.86', '041': '17.60', '042': '26.40' }),
  );

  rule(
    "the college pays a volunteer's premiums outright",
    () => hire(hourlyJob('0'), { employeeType: 'V', riskClass: '4906' }, (id) => desk.time(FIRST, id, 'VOL', '10')),
    ([check]) => {
      expect([check.netPay, taken(check), check.employerCosts[0].medicalAid]).toEqual([
        '0.00',
        { '041': '3.23', '042': '3.00' },
        '3.23',
      ]);
    },
  );

  rule(
    'when mandatory deductions pass pay, income tax gives way',
    () => hire(hourlyJob('20'), { w4: { extra: '500' } }, (id) => desk.time(FIRST, id, 'HRY', '5')),
    ([check]) => {
      expect([check.netPay, taken(check, /010/)]).toEqual(['0.00', { '010': '90.96', '010 ND': '409.04' }]);
    },
  );

  rule(
    'and the college advances the rest',
    () =>
      hire(hourlyJob('0.01'), { ...EXEMPT, riskClass: '4906' }, async (id) => [
        await desk.time(FIRST, id, 'HRY', '10'),
        await desk.time(SECOND, id, 'STP', null, { rate: '50' }),
      ]),
    ([short, next]) => {
      expect([taken(short, /040/), taken(next, /040/)]).toEqual([
        { '040': '0.10', '040 RD': '1.13' },
        { '040 DR': '1.13' },
      ]);
    },
  );
});

describe('orders', () => {
  // With EXEMPT, 1,000.00 bears 8.07 of Paid Leave alone, so disposable pay is 991.93.
  const ordered =
    (pay, ...deductions) =>
    () =>
      hire(salaryJob(pay), { ...EXEMPT, deductions });
  rule(
    'support takes half of disposable pay at most, shared between orders',
    ordered('1000', { code: '160', amount: '600', caseNumber: 'A' }, { code: '160', amount: '200', caseNumber: 'B' }),
    ([check]) => {
      expect(
        check.deductions
          .filter((line) => line.code === '160')
          .map((line) => [line.caseNumber, line.source, line.amount]),
      ).toEqual([
        ['A', null, '371.98'],
        ['A', 'ND', '228.02'],
        ['B', null, '123.99'],
        ['B', 'ND', '76.01'],
      ]);
    },
  );
  rule(
    'a garnishment takes 25% less support',
    ordered('1000', { code: '161', amount: '500' }, { code: '160', amount: '100' }),
    ([check]) => expect(taken(check, /16/)).toEqual({ 160: '100.00', 161: '147.98', '161 ND': '352.02' }),
  );
  rule('and leaves 35 hours of federal minimum wage a week, 549.79', ordered('600', { code: '161' }), ([check]) =>
    expect([taken(check, /16/), check.netPay]).toEqual([{ 161: '45.37' }, '549.79']),
  );
  rule(
    'a consumer debt leaves 35 hours of state minimum wage, 1,299.03',
    ordered('1400', { code: '162', remaining: '100' }),
    (checks) => {
      expect(checks.map((check) => taken(check, /16/))).toEqual([{ 162: '89.67' }, { 162: '10.33' }, {}]);
    },
  );
  rule('a levy leaves the exempt amount', ordered('1000', { code: '163', exemptAmount: '650' }), ([check]) =>
    expect(check.netPay).toBe('650.00'),
  );
});

describe('other deductions', () => {
  const deferring = (birthDate, before) => () =>
    hire(
      salaryJob('40000'),
      {
        birthDate,
        deductions: [
          { code: '130', amount: '20000' },
          { code: '131', amount: '1000' },
        ],
      },
      before,
    );
  const deferred = (checks) => checks.slice(0, 2).map((check) => taken(check, /13/));
  rule('a 403(b) and its Roth form share the limit of 24,500', deferring('1977-01-01'), (checks) =>
    expect(deferred(checks)[1]).toEqual({ 130: '3500.00' }),
  );
  rule('from the year of turning 50 it is 8,000 more', deferring('1976-12-31'), (checks) =>
    expect(deferred(checks)[1]).toEqual({ 130: '11500.00' }),
  );
  rule('and from 60 to 63, 11,250 more', deferring('1963-01-01'), (checks) =>
    expect(deferred(checks)[1]).toEqual({ 130: '14750.00' }),
  );
  rule(
    "a high earner's catch-up is not taken before tax",
    deferring('1970-01-01', (id) => desk.dollars('2025-12Z', id, { balanceNumber: '03', amount: '150000.01' })),
    (checks) => expect(deferred(checks)[1]).toEqual({ 130: '4500.00', 131: '1000.00' }),
  );

  rule(
    'a declining balance stops at zero',
    () => hire(salaryJob('2000'), { deductions: [{ code: '410', amount: '60', remaining: '100' }] }),
    async (checks, employeeId) => {
      expect(checks.map((check) => taken(check)[410])).toEqual(['60.00', '40.00', undefined]);
      expect((await payr.list('employees', { employeeId }))[0]).toMatchObject({
        version: 3,
        deductions: [{ remaining: '0.00' }],
      });
    },
  );

  rule(
    'a reduction is taken whole if it fits once taxes are refigured',
    () => hire(salaryJob('100'), { deductions: [{ code: '120', amount: '98' }] }),
    ([check]) => {
      expect([check.oasiGross, check.netPay]).toEqual(['2.00', '0.46']);
    },
  );

  rule(
    'what does not fit is skipped, suspended or advanced, and later pay collects what it can',
    () =>
      hire(
        hourlyJob('20'),
        { ...EXEMPT, deductions: ['410', '420', '430'].map((code) => ({ code, amount: '50', endDate: '2026-09-15' })) },
        async (id) => [await desk.time(FIRST, id, 'HRY', '1'), await desk.time(SECOND, id, 'HRY', '4')],
      ),
    async ([short, next], employeeId) => {
      expect([taken(short, /4../), taken(next, /4../), next.netPay]).toEqual([
        { '410 ND': '50.00', '420 SD': '50.00', '430 RD': '50.00' },
        { '420 DS': '50.00', '430 DR': '29.35' },
        '0.00',
      ]);
      expect(short.deductions.find((line) => line.source === 'ND').explanation).toContain('Only 19.84 of pay is left');
      expect(await desk.balances(employeeId, '2026-10-09')).toMatchObject({
        'deduction-430-R': '20.65',
        'deduction-430-Y': '29.35',
      });
    },
  );

  rule(
    'the calendar prepays, and the prepaid balance pays in periods without pay',
    () => hire(salaryJob('2000', { endDate: '2026-09-15' }), { deductions: [{ code: '440', amount: '30' }] }),
    (checks) => {
      expect(checks.map((check) => [check.totalGross, taken(check, /440/)])).toEqual([
        ['2000.00', { 440: '30.00', '440 PG': '60.00' }],
        ['0.00', { '440 DP': '30.00' }],
        ['0.00', { '440 DP': '30.00' }],
      ]);
    },
  );
  rule(
    'or skips',
    () => hire(salaryJob('2000'), { deductions: [{ code: '450', amount: '30' }] }),
    (checks) => expect(checks.map((check) => taken(check)[450])).toEqual(['30.00', undefined, '30.00']),
  );

  rule(
    'a bond is bought each time its balance reaches its price',
    () =>
      hire(salaryJob('2000'), {
        bonds: [
          { bondNumber: 1, amount: '30', price: '50' },
          { bondNumber: 2, amount: '60', price: '25' },
        ],
      }),
    async ([check], employeeId) => {
      expect(taken(check)[150]).toBe('90.00');
      expect(
        (await payr.list('bond-history', { employeeId })).map((row) => [
          row.schedule,
          row.bondNumber,
          row.bondsPurchased,
        ]),
      ).toEqual([
        [THIRD, 1, 0],
        [THIRD, 2, 3],
        [SECOND, 1, 1],
        [SECOND, 2, 2],
        [FIRST, 1, 0],
        [FIRST, 2, 2],
      ]);
    },
  );

  rule(
    'deposits take fixed amounts in order, then the rest',
    () => {
      const to = (accountNumber, amount) => ({
        routingNumber: '125000024',
        accountType: 'checking',
        accountNumber,
        amount,
      });
      return hire(salaryJob('1000'), {
        ...EXEMPT,
        deposits: [to('00001111'), to('00002222', '900'), to('00003333', '50')],
      });
    },
    ([check]) =>
      expect([check.paymentType, check.deposits.map((line) => [line.accountNumber, line.amount])]).toEqual([
        'A',
        [
          ['*****2222', '900.00'],
          ['*****3333', '50.00'],
          ['*****1111', '41.93'],
        ],
      ]),
  );
});

describe('PS1010', () => {
  const adjusted =
    (deductions, ...bySchedule) =>
    () =>
      hire(salaryJob('1000'), { ...EXEMPT, deductions }, async (id) => {
        for (const [at, lines] of bySchedule.entries())
          await desk.adjust(
            [FIRST, SECOND, THIRD][at],
            id,
            ...lines.map(([adjustmentType, amount, more]) => ({ code: '460', adjustmentType, amount, ...more })),
          );
      });
  const result = (check) => [taken(check, /460/), check.fwtGross, check.netPay];

  rule(
    'O+ adds, OR replaces, and an OR of zero skips',
    adjusted(
      [{ code: '460', amount: '40' }],
      [
        ['O+', '5'],
        [null, '1'],
      ],
      [['OR', '7']],
      [['OR', '0']],
    ),
    (checks) => {
      expect(checks.map((check) => taken(check)[460])).toEqual(['46.00', '7.00', undefined]);
    },
  );
  rule(
    'OR replaces a tax too',
    () =>
      hire(salaryJob('2000'), {}, (id) => desk.adjust(FIRST, id, { code: '010', adjustmentType: 'OR', amount: '25' })),
    ([check]) => expect(taken(check)['010']).toBe('25.00'),
  );
  rule(
    'VE refunds a reduction, which raises taxable gross',
    adjusted([], [['O+', '40']], [['VE', '40']]),
    ([, check]) => expect(result(check)).toEqual([{ 460: '-40.00' }, '1040.00', '1031.93']),
  );
  rule('OP prepays from pay, and PE gives it back taxable', adjusted([], [['OP', '40']], [['PE', '40']]), (checks) => {
    expect(checks.slice(0, 2).map(result)).toEqual([
      [{ '460 PE': '40.00' }, '960.00', '951.93'],
      [{ '460 PE': '-40.00' }, '1040.00', '1031.93'],
    ]);
  });
  rule(
    'PP prepays by personal check, so neither it nor its refund moves a gross',
    adjusted([], [['PP', '40']], [['PE', '40']]),
    (checks) => {
      expect(checks.slice(0, 2).map(result)).toEqual([
        [{ 460: '40.00' }, '1000.00', '991.93'],
        [{ '460 PE': '-40.00' }, '1000.00', '1031.93'],
      ]);
    },
  );
  rule(
    'VP refunds to the prepaid balance',
    adjusted([], [['O+', '40']], [['VP', '15']]),
    async ([, check], employeeId) => {
      expect([result(check), (await desk.balances(employeeId, '2026-10-09'))['deduction-460-P']]).toEqual([
        [{ '460 DP': '-15.00' }, '1000.00', '991.93'],
        '15.00',
      ]);
    },
  );
  rule(
    "a refund for last year corrects last year's balances, and no tax",
    adjusted([], [['VE', '40', { quarter: 4, year: 2025 }]]),
    async ([check], employeeId) => {
      expect([check.fwtGross, check.netPay]).toEqual(['1000.00', '1031.93']);
      expect(await desk.balances(employeeId, '2025-12-31')).toMatchObject({
        'dollar-02': '40.00',
        'deduction-460-Y': '-40.00',
      });
    },
  );

  rule(
    'taxes that the regular check cannot cover come from the separate checks, in code order',
    () =>
      hire(hourlyJob('20'), { w4: { exempt: true }, waCaresExempt: true }, async (id) => [
        await desk.time(FIRST, id, 'HRY', '1'),
        await desk.retro(FIRST, id, { gross: '930', separateCheck: 'B' }, { gross: '50', separateCheck: 'A' }),
      ]),
    async (_checks, employeeId) => {
      // 62.00 + 14.50 + 8.07 on 1,000.00 in all.
      const checks = (await payr.list('payments', { employeeId })).sort(
        (a, b) => a.transactionNumber - b.transactionNumber,
      );
      expect(checks.map((check) => [check.separateCheck, check.oasiGross, check.netPay])).toEqual([
        [null, '20.00', '0.00'],
        ['A', '50.00', '0.00'],
        ['B', '930.00', '915.43'],
      ]);
    },
  );
});
