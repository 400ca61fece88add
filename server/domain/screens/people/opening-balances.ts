import { choice, date, initially, integer, lines, required, reworded, signed, system } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import * as pay from '../../dictionary/pay.ts';
import { ZERO } from '../../values/decimal.ts';
import { employeeFields } from '../shared-fields.ts';
import { leaveType } from '../tables/leave-tables.ts';
import { alreadyPosted, OPENING_MESSAGES, openingEdits } from './opening-balance-edits.ts';

const fields = {
  ...employeeFields,
  year: required(element.year),
  quarter: required(element.quarter),
  part: initially(
    1,
    integer(1, 99, {
      label: 'Part',
      help: 'The parts of a quarter add up. To correct one that is posted, enter the difference as the next.',
    }),
  ),
  paidOn: date({
    label: 'Paid on',
    help: "The day that it counts on. Blank is the quarter's last day, or its first if the quarter is not over.",
  }),
  postedWith: system(
    reworded(element.schedule, {
      label: 'Posted with',
      help: 'The payroll that made it history. Until then it can be changed.',
      element: undefined,
    }),
  ),
  totalGross: initially(ZERO, pay.totalGross),
  ...pay.taxableGrosses,
  netPay: reworded(pay.netPay, { help: 'If given, it must equal total gross less the deductions.' }),
  medicalAidHours: signed(element.hourCount('Medical aid hours', 'The insured hours, if not those of the earnings.')),
  deductions: lines(
    {
      label: 'Deductions',
      help: "The quarter's taxes, deductions and employer contributions.",
      table: 'opening_deductions',
      most: 200,
      across: { by: 'code', value: 'amount' },
    },
    { code: required(element.deductionCode), amount: required(signed(pay.deductionAmount)) },
  ),
  earnings: lines(
    {
      label: 'Earnings',
      help: 'Total gross by earnings type. It gives the hours, the overtime premium and contract totals.',
      table: 'opening_earnings',
      most: 200,
    },
    {
      earningsType: required(element.earningsType),
      gross: initially(ZERO, element.gross),
      hours: initially(ZERO, element.hours),
      staffMonths: initially(ZERO, element.staffMonths),
      overtimePremium: signed(
        element.money('Overtime premium', 'For box 12 of the W-2. Blank works it out from the gross.'),
      ),
      jobNumber: reworded(element.jobNumber, {
        help: "Name the job to add this to its present contract's totals, or to its cumulative hours.",
      }),
    },
  ),
  arrears: lines(
    {
      label: 'Arrears',
      help: 'As they stand at the switch. Give them on one quarter only.',
      table: 'opening_arrears',
      most: 99,
    },
    {
      code: required(element.deductionCode),
      balanceType: required(
        choice(
          { S: 'Suspended', R: 'Receivable', P: 'Prepaid' },
          { label: 'Balance type', help: 'Owed to the vendor, owed to the college, or paid ahead.' },
        ),
      ),
      amount: required(signed(element.money('Amount', 'The balance.'))),
    },
  ),
  leave: lines(
    {
      label: 'Leave',
      help: 'As it stands at the switch. Give it on one quarter only. It can be taken at once.',
      table: 'opening_leave',
      most: 99,
      across: { by: 'leaveType', value: 'hours' },
    },
    {
      leaveType: required(leaveType),
      hours: required(signed(element.hourCount('Hours', 'The balance, in hours and hundredths.'))),
    },
  ),
  bonds: lines(
    {
      label: 'Bonds',
      help: 'Saved toward each bond at the switch. Give it on one quarter only.',
      table: 'opening_bonds',
      most: 9,
    },
    { bondNumber: required(element.bondNumber), amount: required(signed(element.money('Amount', 'The balance.'))) },
  ),
};
export type OpeningBalance = DocumentOf<typeof fields>;

export const openingBalances = defineScreen({
  resource: 'opening-balances',
  title: 'Opening balances',
  noun: 'opening balance',
  help: 'What the old system paid each employee, by quarter. The next payroll that you post makes it history, and pays none of it again.',
  section: 'people',
  kind: 'person',
  key: ['employeeId', 'year', 'quarter', 'part'],
  columns: ['name', 'year', 'quarter', 'totalGross', 'fwtGross', 'oasiGross', 'medicareGross', 'postedWith'],
  order: ['name', 'year', 'quarter', 'part'],
  filters: ['employeeId', 'year', 'quarter'],
  fields,
  needs: ['jobs'],
  messages: Object.values(OPENING_MESSAGES),
  permanent: (opening) => alreadyPosted(opening.postedWith),
  edits: openingEdits(),
});
