// PS1009, PS1012 and PS1013. Each changes only the balance that it names, and pays no one.

import { type Edit, edit } from '../../declare/edit.ts';
import { decimal, digits, lines, required, signed } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import { hashTally } from '../../declare/tally.ts';
import * as element from '../../dictionary/general.ts';
import { deductionBalanceType } from '../../dictionary/pay.ts';
import type { Hours, Scaled } from '../../values/decimal.ts';
import { hashTotalEdit } from '../shared-edits.ts';
import { transactionFields } from '../shared-fields.ts';

const common = {
  section: 'adjustments',
  kind: 'transaction',
  key: ['schedule', 'employeeId'],
  columns: ['schedule', 'name', 'lines', 'highestSeverity'],
  order: ['name'],
  movesPay: () => false,
} as const;

const header = { ...transactionFields, hashTotal: element.hashTotal };
const about = (table: string) => ({
  label: 'Adjustments',
  help: 'A minus sign lowers the balance.',
  table,
  required: true,
});
const balanceNumber = (refersTo: string, name: string) =>
  required(digits(2, { label: 'Balance', help: 'The number of the balance.', element: name, refersTo }));
const amount = (name: string) => required(signed(element.money('Amount', 'How much to add to the balance.', name)));

function adjustmentEdits<Name extends string>(
  screen: string,
  name: Name,
): Edit<{ hashTotal: Scaled | null; lines: Record<Name, Scaled>[] }>[] {
  return [
    edit(`${screen}-0001`, 'locked', 'An adjustment is not zero.', (entry, { report }) => {
      for (const [at, line] of entry.lines.entries())
        if (line[name] === 0)
          report(`lines.${at}.${name}`, 'An adjustment of zero changes nothing. Enter one, or remove the line.');
    }),
    hashTotalEdit(`${screen}-0003`, (line) => line[name]),
  ];
}

const hourFields = {
  ...header,
  lines: lines(about('hour_balance_lines'), {
    balanceNumber: balanceNumber('hour-balances', 'HR-BAL-NUM'),
    hours: required(
      signed(
        decimal<Hours>([8, 2], {
          label: 'Hours',
          help: 'How many hours to add to the balance.',
          element: 'HR-BAL-ADJ',
          unit: 'hours',
        }),
      ),
    ),
  }),
};
export type HourBalanceAdjustment = DocumentOf<typeof hourFields>;

export const hourBalanceAdjustments = defineScreen({
  ...common,
  resource: 'hour-balance-adjustments',
  numbers: ['PS1009'],
  title: 'Hour balance adjustments',
  noun: 'hour balance adjustment',
  help: "Corrects an employee's totals of hours.",
  dataSets: { lines: 'HR-BAL-ADJ-D' },
  fields: hourFields,
  tallies: hashTally('hours'),
  edits: adjustmentEdits('PS1009', 'hours'),
});

const dollarFields = {
  ...header,
  lines: lines(about('dollar_balance_lines'), {
    balanceNumber: balanceNumber('dollar-balances', 'DOLLAR-BAL-NUM'),
    amount: amount('DOLLAR-BAL-ADJ'),
  }),
};
export type DollarBalanceAdjustment = DocumentOf<typeof dollarFields>;

export const dollarBalanceAdjustments = defineScreen({
  ...common,
  resource: 'dollar-balance-adjustments',
  numbers: ['PS1012'],
  title: 'Dollar balance adjustments',
  noun: 'dollar balance adjustment',
  help: "Corrects an employee's totals of gross and net pay.",
  dataSets: { lines: 'DOLLAR-BAL-ADJ-D' },
  fields: dollarFields,
  tallies: hashTally('amount'),
  edits: adjustmentEdits('PS1012', 'amount'),
});

const deductionFields = {
  ...header,
  lines: lines(about('deduction_balance_lines'), {
    code: required(element.deductionCode),
    balanceType: required(deductionBalanceType),
    amount: amount('DED-BAL-ADJ'),
  }),
};
export type DeductionBalanceAdjustment = DocumentOf<typeof deductionFields>;

export const deductionBalanceAdjustments = defineScreen({
  ...common,
  resource: 'deduction-balance-adjustments',
  numbers: ['PS1013'],
  title: 'Deduction balance adjustments',
  noun: 'deduction balance adjustment',
  help: "Corrects an employee's deduction totals, arrears, prepayments and declining balances.",
  dataSets: { lines: 'DED-BAL-ADJ-D' },
  fields: deductionFields,
  tallies: hashTally('amount'),
  edits: (edit) => [
    ...adjustmentEdits('PS1013', 'amount'),
    edit(
      'PS1013-0002',
      'lockedLater',
      'A declining balance is adjusted only where the employee has one.',
      (entry: DeductionBalanceAdjustment, { facts, report }) => {
        const deductions = facts.employee(entry.employeeId)?.deductions;
        for (const [at, { code, balanceType }] of entry.lines.entries()) {
          if (balanceType === 'D' && deductions?.every((line) => line.code !== code || line.remaining === null))
            report(
              `lines.${at}.balanceType`,
              `The employee's deduction ${code} has no declining balance. Enter one on the employee first.`,
            );
        }
      },
    ),
  ],
});
