// Data elements of a check: tax status, deductions, grosses and employer costs.
import { choice, code, flag, group, initially, integer, signed, text } from '../declare/field.ts';
import { ZERO } from '../values/decimal.ts';
import { money } from './general.ts';

export const employeeType = code(1, {
  label: 'Employee type',
  help: 'The personnel category, such as classified or student.',
  refersTo: 'employee-types',
});
export const employeeStatus = choice(
  { A: 'Active', S: 'Separated' },
  { label: 'Status', help: 'Job and account dates, not this status, decide automatic pay.' },
);
export const retirementPlan = code(2, {
  label: 'Retirement plan',
  help: 'The plan that the employee belongs to, if any.',
  refersTo: 'retirement-plans',
});
export const riskClass = code(6, {
  label: 'Risk class',
  help: 'The L&I class that sets the hourly premiums. With none, no premium is figured.',
  refersTo: 'risk-classes',
  punctuated: true,
});
export const ficaExempt = flag({
  label: 'FICA exempt',
  help: 'Pay bears no Social Security or Medicare tax, as for most enrolled students.',
});
export const waCaresExempt = flag({ label: 'WA Cares exempt', help: 'The employee has an approved exemption.' });
export const filingStatus = choice(
  { single: 'Single, or married filing separately', married: 'Married filing jointly', head: 'Head of household' },
  { label: 'Filing status', help: 'Step 1(c) of Form W-4.' },
);

export const w4 = group(
  { label: 'Form W-4', help: 'How federal income tax is withheld.' },
  {
    form: initially(
      '2020',
      choice(
        { '2020': '2020 or later', '2019': '2019 or earlier' },
        { label: 'W-4 edition', help: 'The edition of the form on file.' },
      ),
    ),
    status: initially('single', filingStatus),
    multipleJobs: flag({ label: 'Multiple jobs', help: 'The box in Step 2 is ticked.' }),
    credits: initially(ZERO, money('Credits', 'Step 3: credits for the year.')),
    otherIncome: initially(ZERO, money('Other income', 'Step 4(a): other income for the year.')),
    deductions: initially(ZERO, money('W-4 deductions', 'Step 4(b): deductions for the year.')),
    extra: initially(ZERO, money('Extra withholding', 'Step 4(c): more tax to take each period.')),
    allowances: initially(0, integer(0, 99, { label: 'Allowances', help: 'Claimed on a form from 2019 or earlier.' })),
    exempt: flag({ label: 'Exempt', help: 'The employee claims exemption from withholding.' }),
    nonresidentAlien: flag({
      label: 'Nonresident alien',
      help: 'Withheld as single, with the IRS addition to wages; cannot be exempt.',
    }),
  },
);

export const deductionType = choice(
  { C: 'Employer contribution', D: 'Deduction', R: 'Reduction' },
  { label: 'Type', help: 'A contribution is paid by the college. A reduction is taken before some taxes.' },
);
export const deductionAmount = money('Amount', 'The amount of the deduction.', 'PAYR-DED-AMT');
export const caseNumber = text(30, {
  label: 'Case number',
  help: 'The reference on a support order, garnishment or levy.',
});

export const deductionSource = choice(
  {
    DP: 'Paid from the prepaid balance',
    DR: 'Advance repaid to the college',
    DS: 'Suspended balance collected',
    ND: 'Not taken',
    PE: 'Prepayment entered',
    PG: 'Prepayment generated',
    RD: 'Advanced by the college',
    SD: 'Suspended',
  },
  {
    label: 'Source',
    help: 'Where the money came from and went. Blank is from the employee to the vendor.',
    element: 'DED-SRC',
  },
);

export const adjustmentType = choice(
  {
    'O+': 'One more, to the vendor',
    OP: 'One more, to the prepaid balance',
    OR: 'Instead of the usual amount',
    PE: 'Refund from the prepaid balance',
    PP: 'Prepaid by personal check',
    VE: 'Refund from the vendor',
    VP: 'Refund from the vendor to the prepaid balance',
  },
  {
    label: 'Adjustment type',
    help: 'What a one-time deduction does. Blank takes it once more.',
    element: 'PAYR-DED-TYP',
  },
);

export const PERIODS = { M: 'Month', Q: 'Quarter', Y: 'Calendar year', F: 'Fiscal year', E: 'Employment' } as const;
export const deductionBalanceType = choice(
  { ...PERIODS, D: 'Declining', S: 'Suspended', R: 'Receivable', P: 'Prepaid' },
  { label: 'Balance type', help: "Which of the deduction's balances.", element: 'DED-BAL-TYP' },
);

export const HOUR_CLASSES = {
  regular: 'Regular',
  overtime: 'Overtime',
  unpaid: 'Unpaid leave',
  volunteer: 'Volunteer',
} as const;
export const hourClass = choice(HOUR_CLASSES, {
  label: 'Hours count as',
  help: 'Which hour balances the time goes to.',
});

const amount = (label: string, help: string, element?: string) => signed(money(label, help, element));

export const totalGross = amount('Total gross', 'All pay, before deductions.', 'TOT-GROSS');
export const netPay = amount('Net pay', 'Total gross less what was taken from the employee.', 'NET-PAY');

export const taxableGrosses = {
  fwtGross: amount('FWT gross', 'Pay that bears income tax by the tables.', 'FED-TAX-GROSS'),
  flatRateGross: amount('Flat-rate gross', 'Pay that bears income tax at the flat rate.'),
  supplementalRetirementGross: amount(
    'Supplemental retirement gross',
    'Supplemental retirement pay that bears income tax.',
  ),
  oasiGross: amount('OASI gross', 'Pay that bears Social Security tax, up to the wage base.', 'OASI-GROSS'),
  medicareGross: amount('Medicare gross', 'Pay that bears Medicare tax.', 'MEDICARE-GROSS'),
  retirementGross: amount('Retirement gross', 'Pay that bears retirement contributions, up to the pay cap.'),
  paidLeaveGross: amount('Paid leave gross', 'Pay that bears Paid Leave and WA Cares premiums, before the cap.'),
};

export const employerCosts = {
  oasi: amount('OASI', "The college's Social Security and Medicare cost.", 'OASI-AMT'),
  retirement: amount('Retirement', "The college's retirement cost.", 'RETIRE-AMT'),
  health: amount('Health', "The college's health insurance cost.", 'HEALTH-AMT'),
  medicalAid: amount('Medical aid', "The college's medical aid premium.", 'MEDAID-AMT'),
  industrialInsurance: amount('Industrial insurance', "The college's industrial insurance premium.", 'INDUST-AMT'),
  other: amount('Other cost', "The rest of the college's contributions, such as Paid Leave."),
};
export type CostKind = keyof typeof employerCosts;
export const COST_KINDS = Object.keys(employerCosts) as CostKind[];
