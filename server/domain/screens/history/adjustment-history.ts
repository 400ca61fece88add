// PS1034 to PS1038: lines of history, listed across payments.
import { choice, digits, type Fields, instant, required, reworded, signed, text } from '../../declare/field.ts';
import { defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { deductionBalanceType } from '../../dictionary/pay.ts';
import { employeeFields, employeeRecord } from '../shared-fields.ts';
import { direction, transferAmounts, transferNumber } from '../transactions/expense-transfers.ts';
import { adjustmentFields, allRequired, bondFields, scheduleYear } from './payments.ts';

const entry = {
  ...allRequired({
    payment: text(20, { label: 'History entry', help: 'The id of the entry on PS1030.' }),
    schedule: element.schedule,
    year: scheduleYear,
    employeeId: element.employeeId,
    name: element.employeeName,
    periodEndDate: element.periodEndDate,
  }),
  employeeRecord,
};

/** `selector` is the screen's Key2. */
const lineHistory = (resource: string, number: string, title: string, help: string, selector: string, own: Fields) =>
  defineScreen<Fields>({
    resource,
    numbers: [number],
    title,
    noun: 'history line',
    help,
    section: 'history',
    kind: 'history',
    posted: true,
    key: [],
    columns: ['name', ...Object.keys(own), 'periodEndDate', 'schedule'],
    order: ['name', '-schedule', selector],
    filters: ['employeeId', 'schedule', selector],
    fields: { ...entry, ...own },
  });

const { title, amount } = adjustmentFields;
const balanceNumber = (refersTo: string) =>
  required(digits(2, { label: 'Balance', help: 'The number of the balance.', refersTo }));

export const deductionBalanceHistory = lineHistory(
  'deduction-balance-history',
  'PS1034',
  'Deduction balance history',
  'Posted adjustments from PS1013.',
  'code',
  { code: required(element.deductionCode), title, balanceType: required(deductionBalanceType), amount },
);
export const hourBalanceHistory = lineHistory(
  'hour-balance-history',
  'PS1035',
  'Hour balance history',
  'Posted adjustments from PS1009.',
  'balanceNumber',
  {
    balanceNumber: balanceNumber('hour-balances'),
    title,
    hours: reworded(amount, { label: 'Hours', help: 'Added to the balance.' }),
  },
);
export const dollarBalanceHistory = lineHistory(
  'dollar-balance-history',
  'PS1036',
  'Dollar balance history',
  'Posted adjustments from PS1012.',
  'balanceNumber',
  { balanceNumber: balanceNumber('dollar-balances'), title, amount },
);
export const expenseTransferHistory = lineHistory(
  'expense-transfer-history',
  'PS1037',
  'Expense transfer history',
  'Posted transfers from PS1011. Amounts taken off an account are negative.',
  'transferNumber',
  allRequired({ transferNumber, jobClass: element.jobClass, direction, account: element.account, ...transferAmounts }),
);
export const bondHistory = lineHistory(
  'bond-history',
  'PS1038',
  'Bond history',
  'Savings bond deductions, and the bonds that they bought.',
  'bondNumber',
  { bondNumber: bondFields.bondNumber, bondsPurchased: bondFields.bondsPurchased, amount: bondFields.amount },
);

export const typedAdjustments = defineScreen({
  resource: 'typed-adjustments',
  title: 'Typed-over totals',
  noun: 'typed adjustment',
  help: "Each time that someone typed over a declining balance or a job's cumulative figure, or a new term reset one.",
  section: 'history',
  kind: 'history',
  key: [],
  columns: ['at', 'name', 'figure', 'code', 'before', 'after', 'username'],
  order: ['-at'],
  filters: ['employeeId'],
  fields: {
    ...employeeFields,
    at: required(instant({ label: 'When', help: 'When the record was saved.' })),
    username: required(text(60, { label: 'By', help: 'Who saved it.' })),
    figure: required(
      choice(
        {
          remaining: 'Declining balance',
          cumulativeGross: 'Cumulative gross',
          cumulativeHours: 'Cumulative hours',
          cumulativeStaffMonths: 'Cumulative staff months',
        },
        { label: 'Figure', help: 'What changed.' },
      ),
    ),
    code: required(
      reworded(adjustmentFields.code, { label: 'Deduction or job', help: 'The deduction code, or the job number.' }),
    ),
    before: signed(element.money('Before', 'The figure as it stood.')),
    after: signed(element.money('After', 'The new figure.')),
  },
});
