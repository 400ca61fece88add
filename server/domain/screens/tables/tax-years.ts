import { choice, initially, integer, lines, required, reworded } from '../../declare/field.ts';
import { type Action, type DocumentOf, defineCodeTable } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { filingStatus } from '../../dictionary/pay.ts';
import { repeats } from '../../values/collections.ts';

const amount = (label: string, help: string) => required(element.money(label, help));
const rate = (label: string, help: string) => required(element.percent(label, help));
const age = (label: string, help: string) => required(integer(0, 120, { label, help }));

const fields = {
  year: required(reworded(element.year, { help: 'The year of the check dates that these figures apply to.' })),
  status: initially(
    'provisional',
    choice(
      { final: 'Final', provisional: 'Provisional' },
      { label: 'Status', help: 'Every run on provisional figures gets a warning.' },
    ),
  ),
  marriedDeduction: amount(
    'Worksheet 1g, married',
    'Taken off annual wages for married filing jointly, unless Step 2 is ticked.',
  ),
  otherDeduction: amount(
    'Worksheet 1g, others',
    'Taken off annual wages for the other statuses, unless Step 2 is ticked.',
  ),
  allowance: amount('Allowance', 'Taken off annual wages for each allowance on an older W-4.'),
  flatRate: rate('Flat rate %', 'Income tax on flat-rate gross.'),
  highFlatRate: rate('High flat rate %', 'Income tax on flat-rate gross past the threshold.'),
  highFlatThreshold: amount('High flat rate from', "The year's flat-rate gross past which the high rate applies."),
  oasiRate: rate('OASI %', 'Paid by the employee, and again by the college.'),
  wageBase: amount('Wage base', "The most of a year's pay that bears OASI tax and Paid Leave premiums."),
  medicareRate: rate('Medicare %', 'Paid by the employee, and again by the college.'),
  additionalMedicareRate: rate('Additional Medicare %', 'Paid by the employee alone, past the threshold.'),
  additionalMedicareThreshold: amount(
    'Additional Medicare from',
    "The year's Medicare gross past which the additional tax applies.",
  ),
  deferralLimit: amount('Deferral limit', 'The limit for a 403(b), and again for a 457(b).'),
  catchUp: amount('Catch-up', 'Added to the limit from the catch-up age.'),
  catchUpAge: age('Catch-up age', 'Reached by the end of the year.'),
  higherCatchUp: amount('Higher catch-up', 'Added instead, between the two ages that follow.'),
  higherCatchUpFromAge: age('Higher catch-up from age', 'Reached by the end of the year.'),
  higherCatchUpToAge: age('Higher catch-up to age', 'The last age that has it.'),
  rothCatchUpWages: element.money(
    'Roth catch-up wages',
    "If last year's OASI wages passed this, a catch-up must be Roth. Blank is no such rule.",
  ),
  retirementPayCap: amount('Retirement pay cap', "The most of a year's pay that bears retirement contributions."),
  paidLeaveRate: rate('Paid Leave %', 'The whole premium.'),
  paidLeaveEmployeeShare: rate("Employee's share %", 'The part of the Paid Leave premium that the employee pays.'),
  waCaresRate: rate('WA Cares %', 'Paid by the employee.'),
  minimumWage: amount('State minimum wage', 'For an hour.'),
  federalMinimumWage: amount('Federal minimum wage', 'For an hour.'),
  protectedHours: required(
    integer(0, 168, { label: 'Protected hours', help: 'A garnishment leaves this many hours of minimum wage a week.' }),
  ),
  supportLimit: rate('Support limit %', 'The most of disposable pay that child support takes.'),
  garnishmentLimit: rate('Garnishment limit %', 'The most of disposable pay for general debts, support included.'),
  consumerDebtLimit: rate('Consumer debt limit %', 'The most of disposable pay for consumer debts, support included.'),
  brackets: lines(
    {
      label: 'Withholding tables',
      help: 'The annual percentage method tables of IRS Publication 15-T.',
      table: 'tax_brackets',
      key: ['table', 'status', 'atLeast'],
      required: true,
    },
    {
      table: required(
        choice(
          { standard: 'Standard', checkbox: 'Step 2 ticked' },
          { label: 'Table', help: 'Which half of the published page.' },
        ),
      ),
      status: required(filingStatus),
      atLeast: amount('At least', 'The adjusted annual wage at which the row starts.'),
      base: required(element.payRate('Base tax', 'The tax at the start of the row.')),
      rate: rate('Rate %', 'The tax on wages past the start of the row.'),
    },
  ),
  alienAdditions: lines(
    {
      label: 'Nonresident alien additions',
      help: "Added to a period's wages before the tables are used.",
      table: 'tax_alien_additions',
    },
    {
      periodsPerYear: required(integer(1, 366, { label: 'Periods a year', help: 'The pay frequency.' })),
      form2019: amount('W-4 of 2019 or earlier', 'The addition for an older form.'),
      form2020: amount('W-4 of 2020 or later', 'The addition for a newer form.'),
    },
  ),
};
export type TaxYear = DocumentOf<typeof fields>;

const copyParams = { year: required(reworded(element.year, { help: 'The year to add.' })) };
export const copyTaxYear: Action<typeof copyParams> = {
  name: 'copy',
  label: 'Copy to another year',
  help: 'Starts a new year from these figures, marked provisional until you have entered the published ones.',
  on: 'record',
  right: 'manage',
  params: copyParams,
};

export const taxYears = defineCodeTable({
  resource: 'tax-years',
  title: 'Tax years',
  noun: 'tax year',
  help: 'Federal and Washington rates, limits and withholding tables. A year without them cannot be paid.',
  key: 'year',
  columns: ['year', 'status', 'wageBase', 'paidLeaveRate', 'minimumWage'],
  fields,
  actions: [copyTaxYear],
  edits: (edit) => [
    edit(
      'PAYR-0018',
      'locked',
      'Each of the six withholding tables starts at zero and repeats no row.',
      ({ brackets }, { report }) => {
        const starts = new Set(brackets.filter((row) => row.atLeast === 0).map((row) => row.table + row.status));
        if (starts.size < 6)
          report('brackets', 'Both tables need a row that starts at 0.00 for each of the three filing statuses.');
        for (const at of repeats(brackets, (row) => `${row.table} ${row.status} ${row.atLeast}`))
          report(`brackets.${at}.atLeast`, 'Another row of this table starts at the same wage.');
      },
    ),
  ],
});
