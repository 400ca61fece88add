import { code, initially, lines, required, reworded, signed } from '../../declare/field.ts';
import { type Action, type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import * as pay from '../../dictionary/pay.ts';
import { employeeRecord } from '../shared-fields.ts';

const fields = {
  schedule: required(element.schedule),
  // Someone whom the old system pays and PAYR does not know is a difference to show, not a row to refuse.
  employeeId: required(reworded(element.employeeId, { refersTo: undefined })),
  name: element.employeeName,
  employeeRecord,
  checkNumber: initially(
    '1',
    code(12, {
      label: 'Check number',
      help: 'Needed only where an employee has several checks, which are added together.',
      element: 'CT-CHK-ADV-NUM',
      punctuated: true,
    }),
  ),
  totalGross: required(pay.totalGross),
  netPay: required(pay.netPay),
  deductions: lines(
    {
      label: 'Deductions',
      help: "What was taken, and the college's contributions, under PAYR's codes.",
      table: 'old_register_deductions',
      most: 200,
      across: { by: 'code', value: 'amount' },
    },
    { code: required(element.deductionCode), amount: required(signed(pay.deductionAmount)) },
  ),
};
export type OldCheck = DocumentOf<typeof fields>;

const clearParams = { schedule: required(element.schedule) };
export const clearRegister: Action<typeof clearParams> = {
  name: 'clear',
  label: 'Clear the register',
  help: "Removes the old system's register for a schedule, so that another can be uploaded.",
  on: 'list',
  right: 'keep',
  params: clearParams,
};

export const oldRegister = defineScreen({
  resource: 'old-register',
  title: "Old system's register",
  noun: 'old check',
  help: 'What the old system figured for a schedule, to compare with the preview in a parallel run. It pays no one.',
  section: null,
  kind: 'transaction',
  payNeutral: true,
  key: ['schedule', 'employeeId', 'checkNumber'],
  columns: ['schedule', 'name', 'employeeId', 'checkNumber', 'totalGross', 'netPay'],
  order: ['name'],
  fields,
  actions: [clearRegister],
});
