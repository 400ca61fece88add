import type { Facts } from '../../declare/facts.ts';
import {
  choice,
  code,
  completed,
  date,
  decimal,
  flag,
  initially,
  integer,
  lines,
  required,
  reworded,
  shown,
  signed,
} from '../../declare/field.ts';
import { type Action, type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { multiplePaymentCode, payRange, payStep } from '../../dictionary/job.ts';
import { type Hours, type Rate, type StaffMonths, ZERO } from '../../values/decimal.ts';
import { employeeFields } from '../shared-fields.ts';
import { jobClasses } from '../tables/simple-tables.ts';
import { jobEdits } from './employee-job-edits.ts';

const MOST_ACCOUNTS = 9;

const fields = {
  ...employeeFields,
  jobNumber: required(element.jobNumber),
  jobClass: required(element.jobClass),
  jobTitle: shown(
    reworded(element.title, { label: 'Job title', help: 'The title of the job class.', element: 'JOB-CLASS-TITLE' }),
  ),
  personnelAction: required(
    code(4, {
      label: 'Personnel action',
      help: 'Why the job is being added or changed.',
      element: 'PERSL-ACTN',
      refersTo: 'personnel-actions',
    }),
  ),
  personnelActionDate: date({
    label: 'Action date',
    help: 'The day on which the action takes effect.',
    element: 'PERSL-ACTN-DATE',
  }),
  jobType: code(2, {
    label: 'Job type',
    help: 'The kind of appointment.',
    element: 'EMP-JOB-TYP',
    refersTo: 'job-types',
  }),
  payRange,
  payStep,
  beginDate: required(date({ label: 'Job begins', help: 'The first day of the job.', element: 'JOB-BEG' })),
  endDate: date({ label: 'Job ends', help: 'The last day of the job. Blank is no end.', element: 'JOB-END' }),
  payCycle: required(element.payCycle),
  rateCode: required(
    choice(
      { S: 'Salary', H: 'Hourly', C: 'Contract' },
      { label: 'Rate code', help: 'How the job is paid.', element: 'PAY-RATE-CD' },
    ),
  ),
  timeReportingCode: required(
    choice(
      { E: 'Exception: paid automatically', P: 'Positive: paid for time entered' },
      { label: 'Time reporting', help: 'Whether pay needs a time entry.', element: 'TIME-RPT-CD' },
    ),
  ),
  payRate: element.payRate('Pay rate', 'The pay for one period; for an hourly job, one hour.', 'JOB-PAY-RATE'),
  fullTimeRate: element.payRate(
    'Full-time rate or contract amount',
    "A salary's monthly full-time rate, or the whole amount of a contract.",
    'FULL-TIME-RATE',
  ),
  percentFullTime: element.percent('% full time', 'How much of a full-time job this is.', 'JOB-PCT-FULL'),
  paymentTerm: integer(1, 99, { label: 'Payment term', help: 'How many payments the job has.', element: 'PYMT-TERM' }),
  shiftDifferential: decimal<Rate>([4, 3], {
    label: 'Shift differential',
    help: 'More pay for each period or, on an hourly job, each hour.',
    element: 'SHIFT-DIF-AMT',
  }),
  multiplePaymentCode,
  contractUnits: integer(0, 999, {
    label: 'Contract units',
    help: 'The days or hours of work that the contract calls for.',
    element: 'CON-UNIT',
  }),
  timeReportExcluded: flag({
    label: 'Leave off the time report',
    help: 'The job gets no line on PS1004.',
    element: 'TIME-EXCLUSN',
  }),
  cumulativeGross: initially(
    ZERO,
    signed(
      element.money('Cumulative gross', 'Paid on the contract so far. Change it only to correct it.', 'CUM-JOB-GROSS'),
    ),
  ),
  cumulativeHours: initially(
    ZERO,
    signed(
      decimal<Hours>([7, 2], {
        label: 'Cumulative hours',
        help: 'Worked on the hourly job so far.',
        element: 'CUM-JOB-HR',
        unit: 'hours',
      }),
    ),
  ),
  cumulativeStaffMonths: initially(
    ZERO,
    signed(
      decimal<StaffMonths>([7, 2], {
        label: 'Cumulative staff months',
        help: 'Earned on the contract so far.',
        element: 'CUM-JOB-STFMO',
      }),
    ),
  ),
  accounts: lines(
    { label: 'Accounts', help: 'What each account pays, and when.', table: 'job_accounts', most: 99 },
    {
      sequence: completed(
        integer(1, 99, {
          label: 'No.',
          help: "The line's number. Blank takes the next; Resequence closes gaps.",
          element: 'JOB-ACCT-NUM',
        }),
      ),
      account: required(element.account),
      amount: required(
        element.payRate('Amount', 'What this account pays each period; for an hourly job, each hour.', 'JOB-ACCT-AMT'),
      ),
      earningsType: required(element.earningsType),
      beginDate: required(
        date({ label: 'Account begins', help: 'The first day that this account pays for.', element: 'ACCT-BEG-DATE' }),
      ),
      endDate: date({
        label: 'Account ends',
        help: "The last day that it pays for. Blank is the job's last day.",
        element: 'ACCT-END-DATE',
      }),
      percent: element.percent('Account %', 'The part of full time that this account pays for.', 'ACCT-PCT-FULL'),
      supervisionPercent: element.percent('Supervision %', 'The part spent supervising.', 'SUPER-PCT'),
      researchPercent: element.percent('Research %', 'The part spent on research and development.', 'RESEARCH-PCT'),
    },
  ),
};
export type EmployeeJob = DocumentOf<typeof fields>;
export type JobAccount = EmployeeJob['accounts'][number];

export const jobOf = (facts: Facts, employeeId: string, jobNumber: string | null): EmployeeJob | undefined =>
  facts.jobs(employeeId).find((job) => job.jobNumber === jobNumber);

/** A new term starts its totals again, unless a new figure was typed with it. */
function resetCumulatives(job: EmployeeJob, previous: EmployeeJob): void {
  if (previous.endDate && job.beginDate > previous.endDate) {
    if (job.cumulativeGross === previous.cumulativeGross) job.cumulativeGross = ZERO;
    if (job.cumulativeStaffMonths === previous.cumulativeStaffMonths) job.cumulativeStaffMonths = ZERO;
  }
  if (job.jobClass !== previous.jobClass && job.cumulativeHours === previous.cumulativeHours)
    job.cumulativeHours = ZERO;
}

function numberAccounts(accounts: JobAccount[]): void {
  const taken = new Set<number>();
  const unnumbered = accounts.filter((line) => !line.sequence || taken.has(line.sequence) || !taken.add(line.sequence));
  for (const line of unnumbered) {
    line.sequence = Math.max(0, ...taken) + 1;
    if (line.sequence > MOST_ACCOUNTS) for (line.sequence = 1; taken.has(line.sequence); ) line.sequence += 1;
    taken.add(line.sequence);
  }
}

export const resequence: Action = {
  name: 'resequence',
  label: 'Resequence',
  help: 'Numbers the account lines from 1, without gaps.',
  on: 'record',
  right: 'keep',
  params: {},
};

export const employeeJobs = defineScreen({
  resource: 'employee-jobs',
  numbers: ['PS0003', 'PS0002'],
  title: 'Jobs and accounts',
  noun: 'job',
  help: 'Each job that an employee holds: its dates, its pay and the accounts that it is charged to.',
  section: 'people',
  kind: 'person',
  dataSets: { '': 'EMP-JOB-D', accounts: 'JOB-ACCT-D' },
  key: ['employeeId', 'jobNumber'],
  columns: ['name', 'jobNumber', 'jobTitle', 'rateCode', 'payRate', 'payCycle', 'beginDate', 'endDate'],
  order: ['name', 'jobNumber'],
  filters: ['employeeId', 'rateCode', 'jobClass', 'payCycle'],
  fields,
  actions: [resequence],
  complete(job, { tables }, previous) {
    if (previous) resetCumulatives(job, previous);
    job.payRange ??= tables.find(jobClasses, job.jobClass)?.payRange ?? null;
    numberAccounts(job.accounts);
  },
  present(job, { tables }) {
    job.jobTitle = tables.find(jobClasses, job.jobClass)?.title ?? null;
  },
  edits: jobEdits(MOST_ACCOUNTS),
});
