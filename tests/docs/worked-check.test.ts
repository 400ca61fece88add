import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { taken } from '../support/office.ts';
import { salaryJob } from '../support/records.ts';

test('the check that the pay rules work through is the one that PAYR pays', async () => {
  const rows = readFileSync('docs/pay-rules.md', 'utf8').matchAll(/^\| (\d{3}|Gross|Net)\b.*\| ([\d,]+\.\d\d) \|$/gm);
  const printed = Object.fromEntries([...rows].map(([, line, amount]) => [line, amount.replace(',', '')]));
  const payr = await openCollege();
  onTestFinished(payr.close);
  await payr.hire(salaryJob('2500'), { retirementPlan: 'P2', deductions: [{ code: '120', amount: '72' }] });
  await payr.pay(await payr.schedule('06A'));
  const [check] = await payr.list('payments');
  const deductions = check.deductions.filter((line) => line.type !== 'C');
  expect({ Gross: check.totalGross, ...taken({ deductions }), Net: check.netPay }).toEqual(printed);
});
