import { completed, flag, lines, required, reworded, signed } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import type { Tables } from '../../declare/tables.ts';
import * as element from '../../dictionary/general.ts';
import { accountFor, defaultRate, periodOf } from '../../pay/rates.ts';
import { distinct } from '../../values/collections.ts';
import { sum } from '../../values/decimal.ts';
import { type EmployeeJob, jobOf } from '../people/employee-jobs.ts';
import { transactionFields } from '../shared-fields.ts';
import { earningsTypes } from '../tables/earnings-types.ts';
import { type Schedule, schedules } from './schedules.ts';
import { timeEdits } from './time-transaction-edits.ts';

const fields = {
  ...transactionFields,
  jobNumber: required(element.jobNumber),
  overrideAutomaticPay: flag({
    label: 'Override automatic pay',
    help: "Pay only these lines, and not the job's salary or contract payment.",
    element: 'AUTO-OVERRIDE',
  }),
  lines: lines(
    {
      label: 'Time',
      help: 'Blank accounts, rates and dates come from the job and the schedule.',
      table: 'time_lines',
      key: ['earningsType', 'account', 'periodEndDate', 'batchNumber'],
    },
    {
      earnings: lines(
        { label: 'Earnings', help: 'Up to three kinds of hours at the same rate.', most: 3, required: true },
        {
          earningsType: required(reworded(element.earningsType, { element: 'EARN-ARRAY' })),
          hours: reworded(element.hours, { element: 'TIME-ARRAY' }),
        },
      ),
      account: completed(element.account),
      jobClass: completed(element.jobClass),
      rate: completed(
        signed(
          element.payRate(
            'Rate',
            'The rate for an hour or, for an amount such as a stipend, the gross.',
            'TRNS-RATE-AMT',
          ),
        ),
      ),
      periodEndDate: completed(element.periodEndDate),
      batchNumber: element.batchNumber,
    },
  ),
};
export type TimeTransaction = DocumentOf<typeof fields>;
export type TimeLine = TimeTransaction['lines'][number];

function completeLine(line: TimeLine, job: EmployeeJob, schedule: Schedule, tables: Tables): void {
  line.periodEndDate ??= schedule.periodEndDate;
  line.jobClass ??= job.jobClass;
  if (line.account !== null && line.rate !== null) return;
  const period = periodOf(job, schedule, line.periodEndDate, tables);
  const account = accountFor(job, line.account, line.earnings[0]?.earningsType, period);
  if (account) line.account ??= account.account;
  const [rate, ...others] = distinct(
    line.earnings.map(({ earningsType }) => {
      const type = tables.find(earningsTypes, earningsType);
      return type ? defaultRate(job, account, type, period, tables) : null;
    }),
  );
  if (rate !== null && rate !== undefined && others.length === 0) line.rate ??= rate;
}

export const timeTransactions = defineScreen({
  resource: 'time-transactions',
  numbers: ['PS1002'],
  title: 'Time entries',
  noun: 'time entry',
  help: "Hours, overtime, docking and one-time amounts for one of an employee's jobs.",
  section: 'time',
  kind: 'transaction',
  dataSets: { '': 'TIME-TRNS-M', lines: 'TIME-TRNS-D' },
  key: ['schedule', 'employeeId', 'jobNumber'],
  columns: ['schedule', 'name', 'jobNumber', 'lines', 'overrideAutomaticPay', 'highestSeverity'],
  order: ['name'],
  fields,
  needs: ['jobs', 'batches', 'retroAdjustment'],
  complete(entry, facts) {
    const job = jobOf(facts, entry.employeeId, entry.jobNumber);
    const schedule = facts.tables.find(schedules, entry.schedule);
    if (job && schedule) for (const line of entry.lines) completeLine(line, job, schedule, facts.tables);
  },
  tallies: {
    of: ({ lines }) => [
      {
        figures: {
          Hours: sum(
            lines.flatMap((line) => line.earnings),
            (one) => one.hours,
          ),
        },
      },
    ],
  },
  edits: timeEdits,
});
