import { choice, integer, lines, required } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { employerCosts } from '../../dictionary/pay.ts';
import { type Scaled, show, sum } from '../../values/decimal.ts';
import { transactionFields } from '../shared-fields.ts';

/** What a transfer can move. */
export const transferAmounts = { staffMonths: element.staffMonths, gross: element.gross, ...employerCosts };
export const transferNumber = integer(1, 99, {
  label: 'Transfer',
  help: "Tells apart an employee's transfers on one schedule.",
  element: 'ET-TRNSFR-NUM',
});
export const direction = choice(
  { T: 'To', F: 'From' },
  { label: 'To or from', help: 'Whether the cost goes to this account or comes off it.', element: 'TO-FROM-IND' },
);

const fields = {
  ...transactionFields,
  transferNumber: required(transferNumber),
  periodEndDate: required(element.periodEndDate),
  jobClass: required(element.jobClass),
  lines: lines(
    { label: 'Accounts', help: 'In each column, To must equal From.', table: 'expense_transfer_lines' },
    { direction: required(direction), account: required(element.account), ...transferAmounts },
  ),
};
export type ExpenseTransfer = DocumentOf<typeof fields>;

const COLUMNS = Object.keys(transferAmounts) as (keyof typeof transferAmounts)[];

const sidesOf = ({ lines }: ExpenseTransfer, name: (typeof COLUMNS)[number]): [to: Scaled, from: Scaled] => {
  const total = (side: 'T' | 'F'): Scaled =>
    sum(lines, (line): Scaled | null => (line.direction === side ? line[name] : null));
  return [total('T'), total('F')];
};

export const expenseTransfers = defineScreen({
  resource: 'expense-transfers',
  numbers: ['PS1011'],
  title: 'Expense transfers',
  noun: 'expense transfer',
  help: 'Moves the cost of pay already made from one account to another. To change an earnings type, use PS1003.',
  section: 'adjustments',
  kind: 'transaction',
  dataSets: { '': 'EXP-TRNSFR-M', lines: 'EXP-TRNSFR-D' },
  key: ['schedule', 'employeeId', 'transferNumber'],
  columns: ['schedule', 'name', 'transferNumber', 'periodEndDate', 'jobClass', 'highestSeverity'],
  order: ['name', 'transferNumber'],
  fields,
  tallies: {
    of: (transfer) =>
      COLUMNS.flatMap((name) => {
        const [To, From] = sidesOf(transfer, name);
        return To || From || name === 'gross'
          ? [{ label: transferAmounts[name].label, figures: { To, From }, difference: To - From }]
          : [];
      }),
  },
  edits: (edit) => [
    edit('PS1011-0001', 'locked', 'To equals From, in gross, staff months and each cost.', (transfer, { report }) => {
      for (const name of COLUMNS) {
        const [to, from] = sidesOf(transfer, name);
        if (to !== from)
          report(
            `lines.${transfer.lines.length - 1}.${name}`,
            `${transferAmounts[name].label}: To is ${show(to)}, but From is ${show(from)}.`,
          );
      }
    }),
    edit('PS1011-0002', 'locked', 'There is a To line and a From line.', ({ lines }, { report }) => {
      if (new Set(lines.map((line) => line.direction)).size < 2)
        report('lines', 'Enter at least one From line and one To line.');
    }),
  ],
});
