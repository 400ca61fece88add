// PG611R: which lines a time report has, and on which pages.
import type { EmployeeJob, JobAccount } from '../screens/people/employee-jobs.ts';
import { cycleOf, type Schedule } from '../screens/transactions/schedules.ts';
import {
  hasTime,
  LINE_LETTERS,
  type TimeReportLine,
  type TimeReportPage,
  timeOf,
} from '../screens/transactions/time-report-pages.ts';
import { overlaps } from '../values/calendar.ts';
import { chunks, compareText, groupBy } from '../values/collections.ts';

export type PageContent = Omit<TimeReportPage, 'id' | 'version'>;
/** A line before it has a page. */
type Row = TimeReportLine & { payCycle: string };

/** The accounts of a job that are active in the schedule's period. None, if it does not pay the job's cycle. */
export function activeAccounts(job: EmployeeJob, schedule: Schedule): JobAccount[] {
  const begins = cycleOf(schedule, job.payCycle)?.periodBeginDate;
  if (!begins || !overlaps(job, begins, schedule.periodEndDate)) return [];
  return job.accounts.filter((account) => overlaps(account, begins, schedule.periodEndDate));
}

const rowsOf = (job: EmployeeJob, schedule: Schedule): Row[] =>
  activeAccounts(job, schedule).map(({ account, amount, earningsType }) => ({
    payCycle: job.payCycle,
    line: '',
    employeeId: job.employeeId,
    name: null,
    employeeRecord: null,
    jobNumber: job.jobNumber,
    jobClass: job.jobClass,
    account,
    rate: amount,
    earningsType,
    hours: null,
    secondEarningsType: null,
    secondHours: null,
    posted: false,
  }));

const keyOf = (row: Row): string => [row.employeeId, row.jobNumber, row.account, row.earningsType].join(' ');

/**
 * Puts each entered line in the place of its new one. An account can have two lines in a period, as after a raise, so
 * those with the same rate pair off first. Time whose line is gone keeps the old line; a posted line stays as posted.
 */
function keepTime(fresh: Row[], entered: readonly Row[]): Row[] {
  const free = groupBy(fresh, keyOf);
  const place = (old: Row, fits: (row: Row) => boolean): boolean => {
    const rows = free.get(keyOf(old)) ?? [];
    const at = rows.findIndex(fits);
    const [row] = at < 0 ? [] : rows.splice(at, 1);
    if (row) Object.assign(row, old.posted ? old : timeOf(old));
    return row !== undefined;
  };
  const orphans = entered
    .filter((old) => !place(old, (row) => row.rate === old.rate))
    .filter((old) => !place(old, () => true));
  return [...fresh, ...orphans];
}

const NAME_ORDER = new Intl.Collator('en');

/** `jobs` are those of active employees. Pages are numbered through the report, and each cycle starts a new one. */
export function layOut(
  schedule: Schedule,
  jobs: readonly EmployeeJob[],
  stored: readonly TimeReportPage[],
  nameOf: (employeeId: string) => string,
): PageContent[] {
  const fresh = jobs
    .filter((job) => job.timeReportingCode === 'P' && !job.timeReportExcluded)
    .flatMap((job) => rowsOf(job, schedule));
  const entered = stored.flatMap(({ payCycle, lines }) => lines.filter(hasTime).map((line) => ({ ...line, payCycle })));
  const rows = keepTime(fresh, entered).sort(
    (a, b) =>
      compareText(a.payCycle, b.payCycle) ||
      NAME_ORDER.compare(nameOf(a.employeeId), nameOf(b.employeeId)) ||
      compareText(keyOf(a), keyOf(b)),
  );
  return [...groupBy(rows, (row) => row.payCycle)]
    .flatMap(([payCycle, own]) => chunks(own, LINE_LETTERS.length).map((some) => ({ payCycle, some })))
    .map(({ payCycle, some }, at) => ({
      schedule: schedule.id,
      payCycle,
      page: at + 1,
      periodEndDate: schedule.periodEndDate,
      lines: some.map(({ payCycle: _cycle, ...line }, place) => ({ ...line, line: LINE_LETTERS.charAt(place) })),
    }));
}
