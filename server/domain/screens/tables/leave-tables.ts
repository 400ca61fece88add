import { choice, code, required, reworded } from '../../declare/field.ts';
import { defineCodeTable } from '../../declare/screen.ts';
import { earningsType, title } from '../../dictionary/general.ts';

export const leaveType = code(3, {
  label: 'Leave type',
  help: 'The leave balance, such as vacation.',
  refersTo: 'leave-types',
});
export const leaveCode = code(3, {
  label: 'Leave code',
  help: 'What happens to the leave: earned, taken, bought out or unpaid.',
  element: 'LEAVE-TRNS-CD',
  refersTo: 'leave-codes',
});

export const leaveTypes = defineCodeTable({
  resource: 'leave-types',
  numbers: ['PS9020'],
  title: 'Leave types',
  noun: 'leave type',
  help: 'The leave balances that an employee can have.',
  key: 'code',
  payNeutral: true,
  fields: { code: required(leaveType), title: required(title) },
});

export const leaveCodes = defineCodeTable({
  resource: 'leave-codes',
  numbers: ['PS9025'],
  title: 'Leave codes',
  noun: 'leave code',
  help: 'What each leave transaction does to a balance and to pay.',
  key: 'code',
  payNeutral: true,
  fields: {
    code: required(leaveCode),
    title: required(title),
    effect: required(
      choice(
        { add: 'Adds to the balance', take: 'Takes from the balance', unpaid: 'Leave without pay' },
        { label: 'Effect', help: 'What the hours do.' },
      ),
    ),
    leaveType,
    earningsType: reworded(earningsType, { help: 'The pay or docking that it makes when posted to payroll.' }),
  },
  edits: (edit) => [
    edit('PS9025-0001', 'locked', 'A code has a leave type unless it is leave without pay.', (row, { report }) => {
      if ((row.effect === 'unpaid') !== (row.leaveType === null))
        report('leaveType', 'Name the balance that the code moves. Leave without pay has none.');
    }),
  ],
});
