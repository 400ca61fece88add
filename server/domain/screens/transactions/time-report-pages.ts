import { message } from '../../declare/edit.ts';
import { code, completed, type Field, flag, integer, lines, required, reworded, system } from '../../declare/field.ts';
import { WELL_FORMED } from '../../declare/general-edits.ts';
import { type Action, type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { daysBetween } from '../../values/calendar.ts';
import { repeats } from '../../values/collections.ts';
import { show } from '../../values/decimal.ts';
import { employeeFields } from '../shared-fields.ts';
import { earningsTypes } from '../tables/earnings-types.ts';
import { cycleOf, schedules } from './schedules.ts';

export const LINE_LETTERS = 'ABCDEFGHIJKLM';
const HUNDREDTHS_A_DAY = 2400;

/** Set by the job that builds the report, and only displayed here. */
const built = <Value>(field: Field<Value>) => system(completed(field));

const fields = {
  schedule: built(element.schedule),
  payCycle: built(element.payCycle),
  page: built(integer(1, 999_999, { label: 'Page', help: 'The page of the printed time report.', element: 'TP-PAGE' })),
  periodEndDate: built(element.periodEndDate),
  lines: lines(
    {
      label: 'Time',
      help: 'One line for each account of each job that is paid for time entered.',
      table: 'time_report_lines',
      most: LINE_LETTERS.length,
    },
    {
      line: required(code(1, { label: 'Line', help: 'The letter on the printed report.', element: 'TIME-RPT-LN' })),
      ...employeeFields,
      employeeId: built(element.employeeId),
      jobNumber: built(element.jobNumber),
      jobClass: built(element.jobClass),
      account: built(element.account),
      rate: built(element.payRate('Rate', 'The pay for an hour.', 'JOB-PAY-RATE')),
      earningsType: built(reworded(element.earningsType, { element: 'EARN-ARRAY' })),
      hours: reworded(element.hours, { element: 'TIME-ARRAY' }),
      secondEarningsType: reworded(element.earningsType, {
        label: 'Second type',
        help: 'Another kind of hours at the same rate, such as overtime.',
      }),
      secondHours: reworded(element.hours, { label: 'Second hours', element: 'TRNS-TIME' }),
      posted: system(flag({ label: 'Posted', help: 'The time is on PS1002, in batch 902.', element: 'TIME-LN-STAT' })),
    },
  ),
};
export type TimeReportPage = DocumentOf<typeof fields>;
export type TimeReportLine = TimeReportPage['lines'][number];
export type EnteredTime = Pick<TimeReportLine, 'hours' | 'secondEarningsType' | 'secondHours'>;

export const timeOf = ({ hours, secondEarningsType, secondHours }: EnteredTime): EnteredTime => ({
  hours,
  secondEarningsType,
  secondHours,
});
export const hasTime = (line: EnteredTime): boolean => Boolean(line.hours || line.secondHours);
export const isUnposted = (line: TimeReportLine): boolean => hasTime(line) && !line.posted;

/** The line's hours as PS1002 takes them. */
export const earningsOf = (line: TimeReportLine) =>
  [
    { earningsType: line.earningsType, hours: line.hours },
    { earningsType: line.secondEarningsType ?? '', hours: line.secondHours },
  ].filter((one) => one.hours);

export const RATE_STANDS = message(
  'PS1004-0005',
  'locked',
  "Time is approved at the rate that the job's account has now.",
);
export const TIME_KEPT = message('PS1004-0006', 'locked', 'A time report that holds time is not discarded.');

const postParams = {
  version: required(integer(1, 2 ** 31 - 1, { label: 'Version', help: 'The version of the page that you checked.' })),
};
export const postPage: Action<typeof postParams> = {
  name: 'post',
  label: 'Approve page',
  help: 'Posts the lines that have time to PS1002, as batch 902. The rest can be filled and posted later.',
  on: 'record',
  right: 'keep',
  params: postParams,
};

const scheduleParams = { schedule: required(element.schedule) };
export const postAllPages: Action<typeof scheduleParams> = {
  name: 'post-all',
  label: 'Approve all pages',
  help: "Posts every line of the schedule's time report that has time, all or none.",
  on: 'list',
  right: 'keep',
  params: scheduleParams,
};
export const discardPages: Action<typeof scheduleParams> = {
  name: 'discard',
  label: 'Discard the report',
  help: "Removes a schedule's time report if it holds no time, so that the schedule can be deleted.",
  on: 'list',
  right: 'keep',
  params: scheduleParams,
};

export const timeReportPages = defineScreen({
  resource: 'time-report-pages',
  numbers: ['PS1004'],
  title: 'Time report',
  noun: 'time report page',
  help: 'Hours for hourly jobs, page by page as on the printed report. They are paid once they are approved.',
  section: 'time',
  kind: 'transaction',
  dataSets: { '': 'TIME-RPT-A', lines: 'TIME-RPT-D' },
  access: { read: 'readTime', write: 'enterTime' },
  operations: ['change'],
  key: ['schedule', 'page'],
  columns: ['schedule', 'payCycle', 'page', 'lines'],
  filters: ['payCycle', 'page'],
  fields,
  actions: [postPage, postAllPages, discardPages],
  messages: [RATE_STANDS, TIME_KEPT],
  // Time goes to the line with its letter, so that lines sent in part or out of order cannot pay the wrong person.
  complete(page, _facts, previous) {
    const stored = previous?.lines ?? [];
    const strays = page.lines.filter(
      (line, at) =>
        !stored.some((one) => one.line === line.line) || page.lines.findIndex((one) => one.line === line.line) < at,
    );
    const merged = stored.map((line) => ({
      ...line,
      ...timeOf(page.lines.find((one) => one.line === line.line) ?? line),
    }));
    page.lines = [...merged, ...strays];
  },
  edits: (edit) => [
    {
      ...WELL_FORMED,
      check({ lines }, { report }) {
        const twice = repeats(lines, (line) => line.line);
        for (const [at, { line, employeeId }] of lines.entries())
          if (!employeeId)
            report(
              `lines.${at}.line`,
              twice.includes(at) ? `Line ${line} is given twice.` : `This page has no line ${line}.`,
            );
      },
    },
    edit(
      'PS1004-0001',
      'locked',
      'A second earnings type has a second time, and the reverse.',
      ({ lines }, { report }) => {
        for (const [at, { line, secondEarningsType, secondHours }] of lines.entries()) {
          if (secondEarningsType && !secondHours)
            report(
              `lines.${at}.secondHours`,
              `Enter line ${line}'s hours of ${secondEarningsType}, or clear the type.`,
            );
          else if (secondHours && !secondEarningsType)
            report(
              `lines.${at}.secondEarningsType`,
              `Say what kind of hours line ${line}'s second time is, such as OVT.`,
            );
        }
      },
    ),
    edit('PS1004-0002', 'locked', 'A posted line changes only on PS1002.', ({ lines }, { previous, report }) => {
      for (const [at, line] of lines.entries()) {
        const stored = previous?.lines[at];
        for (const name of ['hours', 'secondEarningsType', 'secondHours'] as const)
          if (stored?.posted && line[name] !== stored[name])
            report(`lines.${at}.${name}`, `Line ${line.line} is posted. Change its time on PS1002.`);
      }
    }),
    edit(
      'PS1004-0003',
      'locked',
      'Time is of an earnings type that is paid by the hour.',
      ({ lines }, { facts, report }) => {
        const isAmount = (type: string | null): boolean => facts.tables.find(earningsTypes, type)?.basis === 'amount';
        const advice = 'is an amount, and has no hours. Enter it on PS1002.';
        for (const [at, line] of lines.entries()) {
          if (line.posted) continue;
          if (line.hours && isAmount(line.earningsType)) report(`lines.${at}.hours`, `${line.earningsType} ${advice}`);
          if (isAmount(line.secondEarningsType))
            report(`lines.${at}.secondEarningsType`, `${line.secondEarningsType} ${advice}`);
        }
      },
    ),
    edit('PS1004-0004', 'warning', 'A line has no more hours than the period has.', (page, { facts, report }) => {
      const schedule = facts.tables.find(schedules, page.schedule);
      const begins = schedule && cycleOf(schedule, page.payCycle)?.periodBeginDate;
      const most = begins ? (daysBetween(begins, page.periodEndDate) + 1) * HUNDREDTHS_A_DAY : Number.POSITIVE_INFINITY;
      for (const [at, line] of page.lines.entries()) {
        const total = (line.hours ?? 0) + (line.secondHours ?? 0);
        if (!line.posted && total > most)
          report(
            `lines.${at}.hours`,
            `Line ${line.line} has ${show(total)} hours, but the whole period has only ${show(most)}. Check the decimal point.`,
          );
      }
    }),
  ],
});
