import { expect, onTestFinished, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { STATE, salaryJob } from '../support/records.ts';

test('rounded staff months are not shown as a change of rate', async () => {
  const payr = await openCollege();
  onTestFinished(payr.close);
  const hire = (name, job) => payr.hire(job, { name, w4: { exempt: true } });
  // Five of eleven days, and then all eleven: 1,000.00 and 2,200.00.
  await hire('Joiner, Jo', salaryJob('2200', { beginDate: '2026-09-09' }));
  // 1,000.00 and then 1,000.01, with 0.17 and then 0.16 staff months.
  const term = { beginDate: '2026-09-01', endDate: '2026-09-30' };
  const accounts = [{ account: STATE, amount: '1000', earningsType: 'CON', percent: '33', ...term }];
  const contract = { rateCode: 'C', fullTimeRate: '2000.01', percentFullTime: '33', paymentTerm: 2, accounts, ...term };
  await hire('Term, Tam', salaryJob('1000', contract));
  await payr.pay(await payr.schedule('09A'));
  const { employees } = await payr.get('runs', `${await payr.preview(await payr.schedule('09B'))}/review`);
  expect(employees.map(({ name, reasons }) => [name, reasons.hours, reasons.rate])).toEqual([
    ['Joiner, Jo', '1200.00', undefined],
    ['Term, Tam', undefined, '0.01'],
  ]);
});
