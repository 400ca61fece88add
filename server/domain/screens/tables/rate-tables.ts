import { date, decimal, initially, integer, lines, required, reworded } from '../../declare/field.ts';
import { type DocumentOf, defineCodeTable } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { retirementPlan, riskClass } from '../../dictionary/pay.ts';
import type { CalendarDate } from '../../values/calendar.ts';
import { repeats } from '../../values/collections.ts';
import type { Premium } from '../../values/decimal.ts';
import { deductionCodes } from './deduction-codes.ts';

const beginDate = date({
  label: 'From',
  help: 'The first period end date that the rate applies to. Blank is from the start.',
});

/** The lines with the latest begin date that is not after a day. */
export function ratesOn<Line extends { beginDate: CalendarDate | null }>(
  rates: readonly Line[],
  day: CalendarDate,
): Line[] {
  let latest = '';
  for (const rate of rates)
    if (rate.beginDate && rate.beginDate <= day && rate.beginDate > latest) latest = rate.beginDate;
  return rates.filter((rate) => (rate.beginDate ?? '') === latest);
}

const planFields = {
  code: required(retirementPlan),
  title: required(element.title),
  memberCode: required(
    reworded(element.deductionCode, { label: 'Member code', help: "The deduction code of the member's contribution." }),
  ),
  employerCode: required(
    reworded(element.deductionCode, {
      label: 'Employer code',
      help: "The deduction code of the college's contribution.",
    }),
  ),
  rates: lines(
    {
      label: 'Rates',
      help: 'For a change, add a line with its date for every age band.',
      table: 'retirement_rates',
      key: ['beginDate', 'fromAge'],
      required: true,
    },
    {
      beginDate,
      fromAge: initially(0, integer(0, 120, { label: 'From age', help: 'The youngest age of the band.' })),
      memberRate: required(element.percent('Member %', "The member's share of retirement gross.")),
      employerRate: required(element.percent('Employer %', "The college's share of retirement gross.")),
    },
  ),
};
export type RetirementPlan = DocumentOf<typeof planFields>;

export const retirementPlans = defineCodeTable({
  resource: 'retirement-plans',
  numbers: ['PS9041'],
  title: 'Retirement plans',
  noun: 'retirement plan',
  help: 'Each plan with its contribution rates, by date and age.',
  key: 'code',
  columns: ['code', 'title', 'memberCode', 'employerCode'],
  fields: planFields,
  edits: (edit) => [
    edit('PS9041-0001', 'locked', 'A plan has one rate for each date and age.', (plan, { report }) => {
      for (const at of repeats(plan.rates, (rate) => `${rate.beginDate} ${rate.fromAge}`))
        report(`rates.${at}.beginDate`, 'Another line has this date and age.');
    }),
    edit(
      'PS9041-0002',
      'locked',
      "The member's code is taken from pay, and the employer's is a contribution.",
      (plan, { facts, report }) => {
        const typeOf = (code: string) => facts.tables.find(deductionCodes, code)?.type;
        if (typeOf(plan.memberCode) === 'C') report('memberCode', 'Choose a code of type R or D.');
        if ((typeOf(plan.employerCode) ?? 'C') !== 'C') report('employerCode', 'Choose a code of type C.');
      },
    ),
  ],
});

const premium = (label: string, help: string) => required(decimal<Premium>([2, 5], { label, help }));

export const riskClasses = defineCodeTable({
  resource: 'risk-classes',
  title: 'L&I risk classes',
  noun: 'risk class',
  help: "Workers' compensation premiums for each hour worked, from the college's L&I rate notice.",
  key: 'code',
  columns: ['code', 'title'],
  fields: {
    code: required(riskClass),
    title: required(element.title),
    rates: lines(
      {
        label: 'Rates',
        help: 'Add a line for each new rate notice.',
        table: 'risk_class_rates',
        key: ['beginDate'],
        required: true,
      },
      {
        beginDate,
        employeeRate: premium('Medical aid, employee', "The employee's premium for an hour."),
        employerRate: premium('Medical aid, employer', "The college's medical aid premium for an hour."),
        industrialRate: premium('Industrial insurance', "The college's industrial insurance premium for an hour."),
      },
    ),
  },
  edits: (edit) => [
    edit('PAYR-0017', 'locked', 'A risk class has one rate for each date.', (row, { report }) => {
      for (const at of repeats(row.rates, (rate) => rate.beginDate ?? ''))
        report(`rates.${at}.beginDate`, 'Another line has this date.');
    }),
  ],
});
