import { code, digits, flag, initially, integer, required, reworded, text } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import type { Tables } from '../../declare/tables.ts';
import * as element from '../../dictionary/general.ts';
import { routingEdit } from '../shared-edits.ts';

const offset = (label: string, way: string) =>
  initially(0, integer(-36, 36, { label, help: `Moves the printing on checks ${way}, in points (72 to the inch).` }));
const ledgerAccount = (label: string, help: string) => text(30, { label, help: `The journal's account for ${help}.` });

const fields = {
  name: required(text(60, { label: 'Name', help: "The college's legal name." })),
  ein: digits(9, { label: 'EIN', help: 'The federal employer identification number.', punctuated: true }),
  address: element.address,
  timeZone: initially(
    'America/Los_Angeles',
    text(40, {
      label: 'Time zone',
      help: "The zone of the college's dates and scheduled jobs, such as America/Los_Angeles.",
    }),
  ),
  bankName: text(40, { label: 'Bank', help: 'The bank that holds the payroll account.' }),
  routingNumber: element.routingNumber,
  accountNumber: reworded(element.bankAccount, {
    help: 'The payroll account. It is stored encrypted and shown masked.',
  }),
  companyId: code(10, {
    label: 'Company ID',
    help: 'The identifier that the bank gave the college for its deposit files.',
  }),
  secondPersonPosts: flag({
    label: 'A second person posts',
    help: 'Whoever previews a payroll cannot be the one who posts it.',
  }),
  firstCheckNumber: initially(
    1,
    integer(1, 99_999_999, {
      label: 'First check number',
      help: 'Where the series of checks starts. It has no effect once a check is posted.',
    }),
  ),
  firstAdviceNumber: initially(
    1,
    integer(1, 99_999_999, {
      label: 'First advice number',
      help: 'Where the series of advices starts. It has no effect once an advice is posted.',
    }),
  ),
  checkOffsetRight: offset('Check offset right', 'to the right'),
  checkOffsetDown: offset('Check offset down', 'down'),
  cashAccount: ledgerAccount('Cash account', 'net pay'),
  liabilityAccount: ledgerAccount('Liability account', 'what vendors are owed, where a deduction code names none'),
  prepaidAccount: ledgerAccount('Prepayment account', 'deductions that employees have paid ahead'),
  receivableAccount: ledgerAccount('Receivable account', 'advances and overpayments that employees owe'),
};
export type Institution = DocumentOf<typeof fields>;

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en-US', { timeZone }));
  } catch {
    return false;
  }
}

export const institution = defineScreen({
  resource: 'institution',
  title: 'Institution',
  noun: 'institution',
  help: "The college's name, tax number and bank.",
  section: 'tables',
  kind: 'table',
  operations: ['change'],
  payNeutral: true,
  key: [],
  columns: ['name', 'ein', 'bankName'],
  fields,
  idOf: () => '1',
  edits: (edit) => [
    routingEdit((college: Institution) => [['routingNumber', college.routingNumber]]),
    edit('PAYR-0016', 'locked', 'The time zone is a known one.', (college, { report }) => {
      if (!isTimeZone(college.timeZone))
        report('timeZone', 'Enter a time zone by its region and city, such as America/Los_Angeles.');
    }),
  ],
});

export const collegeOf = (tables: Tables): Institution => tables.get(institution, 1);
