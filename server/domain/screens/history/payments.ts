// A history entry: a payment, a correction, a transfer or balance adjustments. A preview stores the same shape.
import {
  choice,
  code,
  date,
  type Field,
  type Fields,
  flag,
  integer,
  lines,
  required,
  reworded,
  signed,
  text,
  type ValuesOf,
} from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import * as pay from '../../dictionary/pay.ts';
import { employeeRecord } from '../shared-fields.ts';
import { direction, transferAmounts, transferNumber } from '../transactions/expense-transfers.ts';

type AllRequired<Declared extends Fields> = { [Name in keyof Declared]: Field<NonNullable<ValuesOf<Declared>[Name]>> };
export const allRequired = <Declared extends Fields>(fields: Declared): AllRequired<Declared> =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, required(field)])) as AllRequired<Declared>;

export const run = code(9, {
  label: 'Run',
  help: 'The preview or posted payroll.',
  pattern: /^[1-9]\d*$/,
  expects: "a run's id",
});
export const scheduleYear = reworded(element.year, { help: "The schedule's year." });
const explanation = required(
  text(2000, { label: 'How it was figured', help: 'The arithmetic, one step on each line.' }),
);
const signedMoney = (label: string, help: string) => required(signed(element.money(label, help)));

export const adjustmentFields = {
  kind: required(
    choice(
      { dollar: 'Dollar', hour: 'Hour', deduction: 'Deduction', leave: 'Leave' },
      { label: 'Kind', help: 'The kind of balance.' },
    ),
  ),
  code: required(code(3, { label: 'Code', help: 'The balance number, deduction code or leave type.' })),
  balanceType: pay.deductionBalanceType,
  title: required(element.title),
  amount: signedMoney('Amount', 'In dollars or hours.'),
};

export const bondFields = {
  bondNumber: required(element.bondNumber),
  amount: required(signed(pay.deductionAmount)),
  bondsPurchased: required(
    integer(-99_999_999, 99_999_999, {
      label: 'Bonds bought',
      help: "How many times the bond's balance reached its price.",
    }),
  ),
  spent: signedMoney('Spent', 'The price of the bonds bought.'),
};

const postingFields = {
  schedule: required(element.schedule),
  year: required(scheduleYear),
  employeeId: required(element.employeeId),
  name: required(element.employeeName),
  transactionNumber: required(
    integer(1, 9999, { label: 'Transaction', help: "Its place among the employee's entries on the schedule." }),
  ),
  transactionCount: required(
    integer(1, 9999, { label: 'Transactions', help: 'How many entries the employee has on the schedule.' }),
  ),
  transactionType: choice(
    {
      CUR: 'Current payment',
      CAN: 'Cancellation',
      HND: 'Handdrawn check',
      OVP: 'Overpayment',
      EXP: 'Expense transfer',
      OPN: 'Opening balance',
    },
    { label: 'Type', help: 'Blank is balance adjustments alone.' },
  ),
  reverse: flag({ label: 'Reverse', help: 'It undid an earlier correction.' }),
  adjustType: choice(
    {
      DOL: 'Dollar',
      HRS: 'Hour',
      DED: 'Deduction',
      $H: 'Dollar and hour',
      $D: 'Dollar and deduction',
      HD: 'Hour and deduction',
      D$H: 'All three',
    },
    { label: 'Adjust type', help: 'The balances that were adjusted for the employee on the schedule.' },
  ),
  separateCheck: element.separateCheck,
  paymentType: element.paymentType,
  number: element.checkNumber,
  checkDate: required(element.checkDate),
  periodEndDate: required(element.periodEndDate),
  postingDate: required(
    date({ label: 'Counts on', help: 'The day that decides the month, quarter and tax year of its balances.' }),
  ),
  payCycle: element.payCycle,
  ...allRequired({ totalGross: pay.totalGross, netPay: pay.netPay, ...pay.taxableGrosses }),
  medicalAidHours: required(
    reworded(element.hours, {
      label: 'Medical aid hours',
      help: 'The hours that bear L&I premiums.',
      element: undefined,
    }),
  ),
  employerCost: signedMoney('Employer cost', "The college's contributions."),
  transferNumber,
  jobClass: reworded(element.jobClass, { help: 'The job class of an expense transfer.' }),
  address: element.address,
  employeeType: required(pay.employeeType),
  employeeStatus: required(pay.employeeStatus),
  retirementPlan: pay.retirementPlan,
  riskClass: pay.riskClass,
  ficaExempt: pay.ficaExempt,
  waCaresExempt: pay.waCaresExempt,
  w4: pay.w4,
  earnings: lines(
    { label: 'Earnings', help: 'Pay by account.', table: 'payment_earnings', screen: 'PS1031' },
    {
      ...allRequired({
        earningsType: element.earningsType,
        gross: element.gross,
        hours: element.hours,
        staffMonths: element.staffMonths,
        account: element.account,
        jobNumber: element.jobNumber,
        jobClass: element.jobClass,
        periodEndDate: element.periodEndDate,
      }),
      transactionCode: choice(
        { AU: 'Automatic pay', AS: 'Automatic shift differential', RA: 'Retroactive', TI: 'Time' },
        { label: 'Origin', help: 'Where the line came from. Blank is a correction.' },
      ),
      rate: element.payRate('Rate', 'The rate for an hour.'),
      atJobRate: flag({
        label: "At the job's rate",
        help: 'The rate was the one that the job gave, so back pay follows a change to it.',
      }),
      hourClass: pay.hourClass,
      overtimePremium: signed(element.money('Overtime premium', 'The part of FLSA overtime above the regular rate.')),
      explanation,
    },
  ),
  deductions: lines(
    {
      label: 'Deductions',
      help: 'Contributions first, then deductions, each by code.',
      table: 'payment_deductions',
      screen: 'PS1032',
    },
    {
      ...allRequired({
        type: pay.deductionType,
        code: element.deductionCode,
        title: element.title,
        amount: signed(pay.deductionAmount),
      }),
      source: pay.deductionSource,
      adjustmentType: pay.adjustmentType,
      quarter: required(element.quarter),
      year: required(element.year),
      vendor: element.vendor,
      caseNumber: pay.caseNumber,
      declined: signed(element.money('Declined', 'How much the line lowered a declining balance.')),
      byPersonalCheck: signed(
        element.money(
          'By personal check',
          'How the line moved the part of the prepaid balance that came by personal check.',
        ),
      ),
      explanation,
    },
  ),
  employerCosts: lines(
    { label: 'Cost by account', help: 'Gross and employer costs, as charged.', table: 'payment_costs' },
    { ...allRequired({ account: element.account, ...transferAmounts }), direction },
  ),
  bonds: lines(
    { label: 'Bonds', help: 'The bond deduction, by bond.', table: 'payment_bonds', screen: 'PS1038' },
    bondFields,
  ),
  deposits: lines(
    { label: 'Deposits', help: 'Where the net pay was sent.', table: 'payment_deposits' },
    allRequired({
      routingNumber: element.routingNumber,
      accountNumber: element.bankAccount,
      accountType: element.bankAccountType,
      amount: element.money('Amount', 'Sent to this account.'),
    }),
  ),
  adjustments: lines(
    {
      label: 'Balance adjustments',
      help: 'From PS1009, PS1012, PS1013 and opening balances.',
      table: 'payment_adjustments',
    },
    adjustmentFields,
  ),
};

/** What the calculation returns. */
export type Posting = ValuesOf<typeof postingFields>;
export type EarningsLine = Posting['earnings'][number];
export type DeductionLine = Posting['deductions'][number];
export type CostLine = Posting['employerCosts'][number];

const fields = {
  run: required(run),
  ...postingFields,
  employeeRecord,
};
export type Payment = DocumentOf<typeof fields>;

export const payments = defineScreen({
  resource: 'payments',
  numbers: ['PS1030', 'PS1031', 'PS1032', 'PS1033'],
  title: 'Payroll activity',
  noun: 'history entry',
  help: 'Every posted check, correction, transfer and adjustment. History never changes.',
  section: 'history',
  kind: 'history',
  table: 'history',
  posted: true,
  searched: ['number'],
  key: ['schedule', 'employeeId', 'transactionNumber'],
  columns: [
    'schedule',
    'name',
    'checkDate',
    'periodEndDate',
    'paymentType',
    'number',
    'transactionType',
    'totalGross',
    'netPay',
    'adjustType',
  ],
  order: ['-schedule', '-periodEndDate', '-checkDate'],
  filters: ['employeeId', 'schedule', 'transactionType', 'number'],
  fields,
});

export const runPayments = defineScreen({
  resource: 'run-payments',
  title: 'Previewed payments',
  noun: 'previewed payment',
  help: 'What a run would post. Checks and advices have no numbers yet.',
  section: null,
  kind: 'history',
  table: 'payments',
  searched: [],
  key: ['run', 'employeeId', 'transactionNumber'],
  columns: ['name', 'transactionType', 'separateCheck', 'paymentType', 'totalGross', 'netPay', 'employerCost'],
  order: ['name', 'transactionNumber'],
  filters: ['run', 'employeeId', 'transactionType'],
  fields,
});
