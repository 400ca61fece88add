import type { Facts } from '../../declare/facts.ts';
import { completed, lines, required, type ValuesOf } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import { hashTally } from '../../declare/tally.ts';
import * as element from '../../dictionary/general.ts';
import { jobOf } from '../people/employee-jobs.ts';
import { hashTotalEdit, notAllZeroEdit } from '../shared-edits.ts';
import { transactionFields } from '../shared-fields.ts';

/** Pay typed by hand, here and on PS1007. */
export const distributionFields = {
  account: required(element.account),
  jobNumber: required(element.jobNumber),
  jobClass: completed(element.jobClass),
  earningsType: required(element.earningsType),
  gross: element.gross,
  hours: element.hours,
  staffMonths: element.staffMonths,
  periodEndDate: required(element.periodEndDate),
};
export type Distribution = ValuesOf<typeof distributionFields>;

export function completeDistributions(distributions: readonly Distribution[], employeeId: string, facts: Facts): void {
  for (const line of distributions) {
    const job = jobOf(facts, employeeId, line.jobNumber);
    if (job) line.jobClass ??= job.jobClass;
  }
}

const fields = {
  ...transactionFields,
  hashTotal: element.hashTotal,
  lines: lines(
    {
      label: 'Adjustments',
      help: 'Each line names the period that it corrects.',
      table: 'retro_lines',
      required: true,
    },
    { ...distributionFields, separateCheck: element.separateCheck },
  ),
};
export type RetroAdjustment = DocumentOf<typeof fields>;

export const retroAdjustments = defineScreen({
  resource: 'retro-adjustments',
  numbers: ['PS1003'],
  title: 'Retroactive adjustments',
  noun: 'retroactive adjustment',
  help: 'Pays or takes back gross, hours or staff months for an earlier period.',
  section: 'adjustments',
  kind: 'transaction',
  dataSets: { lines: 'RETRO-ADJ-D' },
  key: ['schedule', 'employeeId'],
  columns: ['schedule', 'name', 'lines', 'highestSeverity'],
  order: ['name'],
  fields,
  needs: ['jobs'],
  complete: (entry, facts) => completeDistributions(entry.lines, entry.employeeId, facts),
  tallies: hashTally('gross'),
  edits: [
    notAllZeroEdit('PS1003-0001', 'lines'),
    hashTotalEdit<RetroAdjustment['lines'][number]>('PS1003-0003', (line) => line.gross),
  ],
});
