// Federal income tax withholding: IRS Publication 15-T, Worksheet 1A, and the flat rates on supplemental wages.
import type { Employee } from '../../screens/people/employees.ts';
import type { TaxYear } from '../../screens/tables/tax-years.ts';
import { known } from '../../values/collections.ts';
import { add, type Money, ratio, show, showPercent, showRate, subtract, WHOLE, ZERO } from '../../values/decimal.ts';
import { underLimit } from '../grosses.ts';

type W4 = Employee['w4'];

/** An amount, and the arithmetic that gave it. Taxes are refigured often, so the words are made only when asked for. */
export interface Figured {
  amount: Money;
  explain(): string;
}

export interface Frequency {
  periodsPerYear: number;
  /** With n payments at once, the tax is n times the tax on one nth. */
  payments: number;
}

function annualAdjustments(w4: W4, status: W4['status'], taxYear: TaxYear): [amount: number, name: string][] {
  if (w4.form === '2019') return [[-w4.allowances * taxYear.allowance, `${w4.allowances} allowances`]];
  const standard = w4.multipleJobs ? 0 : status === 'married' ? taxYear.marriedDeduction : taxYear.otherDeduction;
  return [
    [w4.otherIncome, 'Step 4(a)'],
    [-w4.deductions, 'Step 4(b)'],
    [-standard, 'line 1g'],
  ];
}

export function alienAddition(w4: W4, periodsPerYear: number, taxYear: TaxYear): Money | undefined {
  if (!w4.nonresidentAlien) return ZERO;
  return taxYear.alienAdditions.find((row) => row.periodsPerYear === periodsPerYear)?.[
    w4.form === '2019' ? 'form2019' : 'form2020'
  ];
}

const isExempt = (w4: W4): boolean => w4.exempt && !w4.nonresidentAlien;

/** Annual figures are kept multiplied by the count of payments, so that nothing is rounded before the end. */
export function worksheet1A(wages: Money, w4: W4, { periodsPerYear, payments }: Frequency, taxYear: TaxYear): Figured {
  if (wages <= 0 || isExempt(w4)) return { amount: ZERO, explain: () => '' };
  const isOld = w4.form === '2019';
  const status = w4.nonresidentAlien || (isOld && w4.status === 'head') ? 'single' : w4.status;
  const table = w4.multipleJobs && !isOld ? 'checkbox' : 'standard';
  const addition = alienAddition(w4, periodsPerYear, taxYear) ?? ZERO;
  const annual = (wages + addition * payments) * periodsPerYear;
  const adjustments = annualAdjustments(w4, status, taxYear).filter(([amount]) => amount !== 0);
  const adjusted = Math.max(
    0,
    adjustments.reduce((total, [amount]) => total + amount * payments, annual),
  );
  let found: TaxYear['brackets'][number] | undefined;
  for (const row of taxYear.brackets) {
    if (
      row.table === table &&
      row.status === status &&
      row.atLeast * payments <= adjusted &&
      row.atLeast >= (found?.atLeast ?? 0)
    )
      found = row;
  }
  const bracket = known(found, 'withholding table row');
  // In ten-thousandths of a cent.
  const tax = bracket.base * 1000 * payments + (adjusted - bracket.atLeast * payments) * bracket.rate;
  const credits = isOld ? 0 : w4.credits;
  const amount = (ratio<Money>([Math.max(0, tax - credits * WHOLE * payments)], [periodsPerYear, WHOLE]) +
    w4.extra * payments) as Money;

  const explain = (): string => {
    const yearly = (value: number, scale = 1): string => show(ratio([value], [payments, scale]));
    const perPeriod = payments > 1 ? `${show(wages)} ÷ ${payments} payments` : show(wages);
    const yearTax = yearly(tax, WHOLE);
    const afterCredits = credits ? `(${yearTax} − ${show(credits)} Step 3, not below zero)` : yearTax;
    const period = `${afterCredits} ÷ ${periodsPerYear}${w4.extra ? ` + ${show(w4.extra)} Step 4(c)` : ''}`;
    return (
      `Annual wages: ${addition ? `(${perPeriod} + ${show(addition)} for a nonresident alien)` : perPeriod} × ${periodsPerYear} = ${yearly(annual)}\n` +
      (adjustments.length > 0
        ? `Adjusted: ${adjustments.map(([value, name]) => `${value < 0 ? '−' : '+'} ${show(Math.abs(value))} ${name}`).join(' ')} = ${yearly(adjusted)}\n`
        : '') +
      `${taxYear.year} ${table === 'checkbox' ? 'Step 2' : 'standard'} table, ${status}: ${showRate(bracket.base)} + ${showPercent(bracket.rate)} over ${show(bracket.atLeast)} = ${yearTax}\n` +
      `This period: ${payments > 1 ? `(${period}) × ${payments} payments` : period} = ${show(amount)}`
    );
  };
  return { amount, explain };
}

/** The high rate is mandatory, even for an employee who claims exemption. */
export function flatRateTax(gross: Money, yearSoFar: Money, w4: W4, taxYear: TaxYear): Figured {
  if (gross <= 0) return { amount: ZERO, explain: () => '' };
  const under = underLimit(gross, yearSoFar, taxYear.highFlatThreshold);
  const [low, high] = [isExempt(w4) ? ZERO : under, subtract(gross, under)];
  const amount = ratio<Money>([low * taxYear.flatRate + high * taxYear.highFlatRate], [WHOLE]);
  const parts = () =>
    [
      low && `${showPercent(taxYear.flatRate)} of ${show(low)}`,
      high && `${showPercent(taxYear.highFlatRate)} of ${show(high)}`,
    ].filter(Boolean);
  return { amount, explain: () => `Flat-rate pay: ${parts().join(' + ')} = ${show(amount)}` };
}

export function both(a: Figured, b: Figured): Figured {
  if (a.amount === 0 || b.amount === 0) return b.amount === 0 ? a : b;
  const amount = add(a.amount, b.amount);
  return { amount, explain: () => `${a.explain()}\n${b.explain()}\nTogether: ${show(amount)}` };
}
