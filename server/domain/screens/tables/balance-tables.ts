import { choice, digits, initially, required } from '../../declare/field.ts';
import { defineCodeTable } from '../../declare/screen.ts';
import { title } from '../../dictionary/general.ts';
import { HOUR_CLASSES, PERIODS } from '../../dictionary/pay.ts';
import { standardRowEdit } from '../shared-edits.ts';

const common = {
  number: required(digits(2, { label: 'Number', help: "The balance's two digits." })),
  title: required(title),
  period: required(choice(PERIODS, { label: 'Period', help: 'The balance reads zero at the start of each one.' })),
  follows: initially(
    'C',
    choice(
      { C: 'The check date', P: 'The period end date' },
      { label: 'Follows', help: 'The date that decides which period an amount counts in.' },
    ),
  ),
};

export const DOLLAR_MEASURES = {
  totalGross: 'Total gross',
  fwtGross: 'FWT gross',
  oasiGross: 'OASI gross',
  medicareGross: 'Medicare gross',
  retirementGross: 'Retirement gross',
  flatRateGross: 'Flat-rate gross',
  supplementalRetirementGross: 'Supplemental retirement gross',
  paidLeaveGross: 'Paid leave gross',
  netPay: 'Net pay',
} as const;
export type DollarMeasure = keyof typeof DOLLAR_MEASURES;

/** Balances 01 to 09 are the calendar year's totals of the measures above, in order. Wage bases and W-2s read them. */
export const yearMeasureOf = (number: string): DollarMeasure | undefined =>
  (Object.keys(DOLLAR_MEASURES) as DollarMeasure[])[Number(number) - 1];

const counts = { label: 'Counts', help: 'The figure of each payment that is added up.' };

export const dollarBalances = defineCodeTable({
  resource: 'dollar-balances',
  numbers: ['PS9029'],
  title: 'Dollar balances',
  noun: 'dollar balance',
  help: 'The running totals of pay that are kept for each employee.',
  key: 'number',
  fields: { ...common, measure: required(choice(DOLLAR_MEASURES, counts)) },
  permanent: (row) => (yearMeasureOf(row.number) ? 'Wage bases and W-2s read balances 01 to 09.' : null),
  edits: [
    standardRowEdit(
      (row: Record<'number' | 'period' | 'follows' | 'measure', string>) => yearMeasureOf(row.number) !== undefined,
      ['period', 'follows', 'measure'],
    ),
  ],
});

export const hourBalances = defineCodeTable({
  resource: 'hour-balances',
  numbers: ['PS9034'],
  title: 'Hour balances',
  noun: 'hour balance',
  help: 'The running totals of hours that are kept for each employee.',
  key: 'number',
  fields: {
    ...common,
    measure: required(choice({ ...HOUR_CLASSES, medicalAid: 'Medical aid', worked: 'Worked' }, counts)),
  },
});
