// The worksheet against the tables as the migrations ship them.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { blankOf } from '../../server/domain/declare/schema.ts';
import { w4 } from '../../server/domain/dictionary/pay.ts';
import { flatRateTax, worksheet1A } from '../../server/domain/pay/deductions/income-tax.ts';
import { taxYears } from '../../server/domain/screens/tables/tax-years.ts';
import { openCollege } from '../support/college.ts';

let payr, year2026;
beforeAll(async () => {
  payr = await openCollege({ bare: true, worker: false });
  year2026 = (await payr.store.tables()).get(taxYears, 2026);
});
afterAll(() => payr?.close());

const tax = (wages, form = {}, payments = 1) =>
  worksheet1A(wages, { ...blankOf(w4), ...form }, { periodsPerYear: 24, payments }, year2026);

test('withholding agrees with all 930 cells of the IRS wage-bracket table', () => {
  const [header, ...rows] = readFileSync('tests/fixtures/irs-wage-bracket-2026-semimonthly.csv', 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const cells = rows.flatMap(([atLeast, lessThan, ...printed]) =>
    printed.map((dollars, at) => {
      const column = header[at + 2];
      const { amount } = tax((Number(atLeast) + Number(lessThan)) * 50, {
        status: column.replace('Checkbox', ''),
        multipleJobs: column.endsWith('Checkbox'),
      });
      return { atLeast, column, printed: Number(dollars), ours: Math.floor((amount + 50) / 100) };
    }),
  );
  expect(cells).toHaveLength(930);
  expect(cells.filter((cell) => cell.ours !== cell.printed)).toEqual([]);
});

// 2,000.00 semimonthly is 48,000 a year; less 8,600 is 39,400; 1,240 + 12% of 19,500 is 3,580.
test.each([
  ['single', {}, 149_17],
  ['Step 3 comes off before Step 4(c) is added', { credits: 5000_00, extra: 20_00 }, 20_00],
  ['Steps 4(a) and 4(b): 39,400 + 3,000 − 1,000 gives 3,820', { otherIncome: 3000_00, deductions: 1000_00 }, 159_17],
  [
    'an older form, married with 3 allowances: 10% of 35,100 − 19,300',
    { form: '2019', status: 'married', allowances: 3 },
    65_83,
  ],
  [
    'an older form ignores the Step 2 box and has no head of household',
    { form: '2019', status: 'head', multipleJobs: true, allowances: 2 },
    149_17,
  ],
  ['exempt', { exempt: true, extra: 20_00 }, 0],
  [
    'a nonresident alien is single and never exempt: 2,670.80 × 24 − 8,600 gives 5,511.904',
    { nonresidentAlien: true, status: 'married', exempt: true },
    229_66,
  ],
])('%s', (_name, form, cents) => expect(tax(2000_00, form).amount).toBe(cents));

test('no wages, no Step 4(c)', () => expect(tax(0, { extra: 20_00 }).amount).toBe(0));

test('three payments at once bear three times the tax on one', () => expect(tax(6000_00, {}, 3).amount).toBe(447_50));

test('the flat rate is 22%, and 37% past a million even for the exempt', () => {
  const flat = (form) => flatRateTax(30_000_00, 990_000_00, { ...blankOf(w4), ...form }, year2026).amount;
  expect([flat({}), flat({ exempt: true })]).toEqual([2200_00 + 7400_00, 7400_00]);
});

test('the explanation shows each step with the real figures', () => {
  expect(tax(2000_00).explain().split('\n')).toEqual([
    'Annual wages: 2,000.00 × 24 = 48,000.00',
    'Adjusted: − 8,600.00 line 1g = 39,400.00',
    '2026 standard table, single: 1,240.00 + 12% over 19,900.00 = 3,580.00',
    'This period: 3,580.00 ÷ 24 = 149.17',
  ]);
});
