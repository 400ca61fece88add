import { message } from '../../declare/edit.ts';
import {
  choice,
  code,
  decimal,
  flag,
  instant,
  integer,
  required,
  reworded,
  signed,
  text,
} from '../../declare/field.ts';
import { type Action, type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import type { Money } from '../../values/decimal.ts';
import { employeeFields, employeeRecord } from '../shared-fields.ts';
import { run } from './payments.ts';

const count = (label: string, help: string) => required(integer(0, 99_999_999, { label, help }));
const total = (label: string, help: string) => required(signed(decimal<Money>([13, 2], { label, help })));
const user = (label: string, help: string) => text(60, { label, help });

export const runTotalFields = {
  employees: count('Employees', 'People with an entry.'),
  checks: count('Checks', 'Payments by check.'),
  advices: count('Advices', 'Payments by deposit, or of zero.'),
  corrections: count(
    'Corrections',
    'Cancellations, overpayments, handdrawn checks, transfers, adjustments and opening balances.',
  ),
  totalGross: total('Gross', 'Gross of the checks and advices.'),
  netPay: total('Net', 'Net of the checks and advices.'),
  employerCost: total('Employer cost', "The college's contributions on them."),
};

const fields = {
  schedule: required(reworded(element.schedule, { refersTo: undefined })),
  state: required(
    choice(
      {
        calculating: 'Calculating',
        previewed: 'Previewed',
        superseded: 'Replaced by a later preview',
        posted: 'Posted',
      },
      { label: 'State', help: 'Only a previewed run can be posted.' },
    ),
  ),
  job: required(text(26, { label: 'Job', help: 'The job that calculated it.' })),
  previewedAt: required(instant({ label: 'Previewed', help: 'When the calculation began.' })),
  previewedBy: required(user('Previewed by', 'Who asked for the preview.')),
  postedAt: instant({ label: 'Posted', help: 'When it became history.' }),
  postedBy: user('Posted by', 'Who asked for the post.'),
  ...runTotalFields,
  fatalFindings: count('Fatal findings', 'Each stops the post, or holds its employee.'),
  warnings: count('Warnings', 'Findings that do not stop the post.'),
  held: count('Held', 'Employees left out of the post because of a fatal finding.'),
  carriedTo: reworded(element.schedule, {
    label: 'Carried to',
    help: 'The schedule that took what was held.',
    element: undefined,
  }),
};
export type Run = DocumentOf<typeof fields>;

export const CARRIED_ONCE = message(
  'PAYR-0036',
  'locked',
  'What a posted run held is carried to an open schedule once.',
);

const carryParams = {
  schedule: required(reworded(element.schedule, { help: 'The open schedule that is to pay it.' })),
  evenIfPaid: flag({
    label: 'Even if paid since',
    help: 'Carries pay for days that a handdrawn check or another schedule has paid. You then take that off the PS1003 lines.',
  }),
};
export const carryHeld: Action<typeof carryParams> = {
  name: 'carry',
  label: 'Carry what was held',
  help: "Copies the held employees' missed pay and transactions to an open schedule.",
  on: 'record',
  right: 'manage',
  params: carryParams,
};

export const runs = defineScreen({
  resource: 'runs',
  title: 'Runs',
  noun: 'run',
  help: 'Each preview of a payroll, and the one that was posted.',
  section: 'payroll',
  kind: 'history',
  key: [],
  columns: [
    'schedule',
    'state',
    'previewedAt',
    'employees',
    'totalGross',
    'netPay',
    'employerCost',
    'fatalFindings',
    'warnings',
  ],
  order: ['-previewedAt'],
  filters: ['schedule', 'state'],
  fields,
  actions: [carryHeld],
  messages: [CARRIED_ONCE],
});

const findingFields = {
  code: required(code(11, { label: 'Edit', help: "The edit's number on ZX0010.", pattern: /^[A-Z0-9-]+$/ })),
  severity: required(integer(0, 9, { label: 'Severity', help: '4 or more is fatal.' })),
  employeeId: reworded(element.employeeId, { refersTo: undefined }),
  name: employeeFields.name,
  employeeRecord,
  message: required(text(500, { label: 'Finding', help: 'What is wrong, and what to do.' })),
  resource: text(40, { label: 'Screen', help: 'The resource of the record to fix.' }),
  record: text(26, { label: 'Record', help: 'The id of the record to fix.' }),
  path: text(80, { label: 'Field', help: 'The field at fault.' }),
};

const findingList = {
  kind: 'history',
  key: [],
  columns: ['severity', 'code', 'name', 'message'],
  order: ['-severity', 'name'],
} as const;

export const runFindings = defineScreen({
  ...findingList,
  resource: 'run-findings',
  title: 'Preview findings',
  noun: 'finding',
  help: 'What a preview found. After a post, the employees with a fatal finding are those that were held.',
  section: null,
  filters: ['run', 'severity', 'code'],
  fields: { run: required(run), ...findingFields },
});

export const editFindings = defineScreen({
  ...findingList,
  resource: 'edit-findings',
  numbers: ['PS1115A'],
  title: 'Edit report',
  noun: 'finding',
  help: "What the latest edit report found in a schedule's transactions.",
  section: 'payroll',
  filters: ['schedule', 'severity', 'code'],
  fields: { schedule: fields.schedule, ...findingFields },
});

export const editReports = defineScreen({
  resource: 'edit-reports',
  title: 'Edit report totals',
  noun: 'edit report',
  help: "When each schedule's edit report last ran, and what it counted. The id is the schedule.",
  section: null,
  kind: 'history',
  key: ['schedule'],
  columns: ['schedule', 'reportedAt', 'records', 'fatalFindings', 'warnings'],
  fields: {
    schedule: fields.schedule,
    reportedAt: required(instant({ label: 'Reported', help: 'When the report ran.' })),
    records: count('Records', 'Transactions checked.'),
    fatalFindings: fields.fatalFindings,
    warnings: fields.warnings,
  },
});
