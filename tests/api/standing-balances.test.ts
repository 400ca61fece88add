import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { reportRows } from '../support/money.ts';
import { office } from '../support/office.ts';
import { hourlyJob, salaryJob } from '../support/records.ts';

let payr, run;
const who = {};
beforeAll(async () => {
  payr = await openCollege();
  const desk = office(payr);
  const [first, second] = [await payr.schedule('08B'), await payr.schedule('09A')];
  const orders = (...cases) => ({ deductions: cases.map((caseNumber) => ({ code: '160', amount: '9', caseNumber })) });
  const bonds = (price) => ({ bonds: [{ bondNumber: 1, amount: '50', price }] });
  const people = {
    twoOrders: orders('S-1', 'S-2'),
    oneOrder: orders('S-1'),
    bought: bonds('50'),
    saving: bonds('500'),
  };
  for (const [name, employee] of Object.entries(people)) who[name] = await payr.hire(salaryJob('2000'), employee);
  who.retiree = await payr.hire(hourlyJob('20'), { employeeType: 'R' });
  await payr.pay(first);
  for (const one of [who.twoOrders, who.oneOrder])
    await desk.deductionBalance(second, one, { code: '160', balanceType: 'S', amount: '30' });
  for (const one of [who.bought, who.saving])
    await desk.adjust(
      second,
      one,
      { code: '150', amount: '0', adjustmentType: 'OR' },
      { code: '150', amount: '50', adjustmentType: 'VE' },
    );
  await desk.retro(second, who.retiree, { earningsType: 'SRP', gross: '900' });
  run = await payr.pay(second);
});
afterAll(() => payr?.close());

const warnedOf = async (code) => (await payr.list('run-findings', { run, code })).map((one) => one.employeeId);

test('PAYR-0043 warns when a suspended balance could belong to either of two orders, and not for one', async () => {
  expect(await warnedOf('PAYR-0043')).toEqual([who.twoOrders]);
});

test('PAYR-0035 warns of a refund of money that has bought a bond, and not of money still being saved', async () => {
  expect(await warnedOf('PAYR-0035')).toEqual([who.bought]);
});

test("Form 941's head count leaves out someone paid only supplemental retirement", async () => {
  expect(await payr.list('payments', { run })).toHaveLength(5);
  expect((await reportRows(payr, 'form-941', { year: 2026, quarter: 3 }))[0]).toMatchObject({
    line: '1',
    employees: 4,
  });
});
