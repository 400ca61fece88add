import { type Edit, edit } from '../../declare/edit.ts';
import type { Facts } from '../../declare/facts.ts';
import { periodOf } from '../../pay/rates.ts';
import { overlaps, showDate } from '../../values/calendar.ts';
import { show } from '../../values/decimal.ts';
import { type EmployeeJob, jobOf } from '../people/employee-jobs.ts';
import { earningsTypes } from '../tables/earnings-types.ts';
import { FIRST_SYSTEM_BATCH, TIME_REPORT_BATCH } from './batches.ts';
import { cycleOf, isSupplemental, type Schedule, schedules } from './schedules.ts';
import type { TimeLine, TimeTransaction } from './time-transactions.ts';

/** Null when either is missing, which the general edits report. */
function settingOf(entry: TimeTransaction, facts: Facts): { job: EmployeeJob; schedule: Schedule } | null {
  const job = jobOf(facts, entry.employeeId, entry.jobNumber);
  const schedule = facts.tables.find(schedules, entry.schedule);
  return job && schedule ? { job, schedule } : null;
}

const countIn = (lines: readonly TimeLine[], batchNumber: number): number =>
  lines.filter((line) => line.batchNumber === batchNumber).length;

export const timeEdits: Edit<TimeTransaction>[] = [
  edit(
    'PS1002-0001',
    'locked',
    'The batch is on PS1001. Users put no new line in a system batch.',
    (entry, { facts, previous, bySystem, report }) => {
      for (const [at, { batchNumber }] of entry.lines.entries()) {
        if (batchNumber === null) continue;
        const path = `lines.${at}.batchNumber`;
        if (
          batchNumber >= FIRST_SYSTEM_BATCH &&
          !bySystem &&
          countIn(entry.lines.slice(0, at + 1), batchNumber) > countIn(previous?.lines ?? [], batchNumber)
        ) {
          report(path, `Only PAYR adds lines to batch ${batchNumber}. Use one of your own, or none.`);
        } else if (!facts.batches(entry.schedule).some((batch) => batch.batchNumber === batchNumber)) {
          report(path, `Schedule ${entry.schedule} has no batch ${batchNumber}. Add it on PS1001 first.`);
        }
      }
    },
  ),
  edit(
    'PS1002-0002',
    'locked',
    'An hours type has hours. An amount type stands alone, with the gross in the rate field.',
    (entry, { facts, report }) => {
      if (entry.lines.length === 0 && !entry.overrideAutomaticPay)
        report('lines', 'Enter at least one line, or override the automatic pay.');
      for (const [at, line] of entry.lines.entries()) {
        for (const [slot, { earningsType, hours }] of line.earnings.entries()) {
          const basis = facts.tables.find(earningsTypes, earningsType)?.basis;
          const path = `lines.${at}.earnings.${slot}`;
          if (basis === 'hours' && !hours) report(`${path}.hours`, `Enter the hours of ${earningsType}.`);
          if (basis !== 'amount') continue;
          if (line.earnings.length > 1)
            report(`${path}.earningsType`, `${earningsType} is an amount, so it needs a line of its own.`);
          else if (hours)
            report(`${path}.hours`, `${earningsType} is an amount, and has no hours. Put the gross in the rate field.`);
          else if (!line.rate || line.rate % 10 !== 0)
            report(`lines.${at}.rate`, `Put the gross of ${earningsType} here, in dollars and cents.`);
        }
      }
    },
  ),
  edit(
    'PS1002-0003',
    'locked',
    'The line has a rate and an account, typed or from the job.',
    (entry, { facts, report }) => {
      if (!settingOf(entry, facts)) return;
      for (const [at, line] of entry.lines.entries()) {
        if (line.account === null) report(`lines.${at}.account`, 'The job has no account to charge. Enter one.');
        if (
          !line.earnings.every(({ earningsType }) => facts.tables.find(earningsTypes, earningsType)?.basis === 'hours')
        )
          continue;
        if (line.rate === null)
          report(
            `lines.${at}.rate`,
            'The job gives no single rate for these earnings. Enter a rate, or put each on its own line.',
          );
        else if (line.rate < 0)
          report(
            `lines.${at}.rate`,
            'An hourly rate cannot be negative. To take pay back, put the minus sign on the hours.',
          );
      }
    },
  ),
  edit(
    'PS1002-0004',
    'warning',
    "The job's cycle is on this schedule, or the schedule is XX.",
    (entry, { facts, report }) => {
      const { job, schedule } = settingOf(entry, facts) ?? {};
      if (job && schedule && !isSupplemental(schedule) && !cycleOf(schedule, job.payCycle))
        report(
          'jobNumber',
          `The job is on cycle ${job.payCycle}, which this schedule does not pay. The time will be paid all the same.`,
        );
    },
  ),
  edit('PS1002-0005', 'warning', 'The employee is not separated.', (entry, { facts, report }) => {
    if (facts.employee(entry.employeeId)?.status === 'S')
      report('employeeId', 'The employee is separated. Make sure that this time is owed.');
  }),
  edit('PS1002-0006', 'warning', 'The job is active in the period.', (entry, { facts, report }) => {
    const { job, schedule } = settingOf(entry, facts) ?? {};
    if (!job || !schedule) return;
    for (const [at, { periodEndDate }] of entry.lines.entries()) {
      const period = periodOf(job, schedule, periodEndDate, facts.tables);
      if (!overlaps(job, period.beginDate, period.endDate))
        report(
          `lines.${at}.periodEndDate`,
          `Job ${job.jobNumber} is not active in the period that ends ${showDate(periodEndDate)}.`,
        );
    }
  }),
  edit('PS1002-0007', 'warning', 'The employee has no PS1003 entry on this schedule.', (entry, { facts, report }) => {
    if (facts.retroAdjustment(entry.schedule, entry.employeeId))
      report(
        'employeeId',
        'The employee also has a retroactive adjustment on this schedule. Make sure that it is not the same pay twice.',
      );
  }),
  edit(
    'PS1002-0008',
    'warning',
    'Regular hours on a job with automatic pay come with the override.',
    (entry, { facts, report }) => {
      const { job, schedule } = settingOf(entry, facts) ?? {};
      if (entry.overrideAutomaticPay || job?.timeReportingCode !== 'E' || !schedule || !cycleOf(schedule, job.payCycle))
        return;
      if (
        entry.lines.some((line) =>
          line.earnings.some(
            ({ earningsType }) => facts.tables.find(earningsTypes, earningsType)?.hourClass === 'regular',
          ),
        )
      ) {
        report(
          'overrideAutomaticPay',
          'This job is paid automatically, and these hours will be paid on top. To pay them instead, override the automatic pay.',
        );
      }
    },
  ),
  edit(
    'PS1002-0009',
    'warning',
    'The same time is not both typed here and posted from PS1004.',
    ({ lines }, { report }) => {
      const reported = lines.filter((line) => line.batchNumber === TIME_REPORT_BATCH).flatMap((line) => line.earnings);
      for (const [at, line] of lines.entries()) {
        const twice =
          line.batchNumber !== TIME_REPORT_BATCH &&
          line.earnings.find((typed) =>
            reported.some((one) => one.earningsType === typed.earningsType && one.hours === typed.hours),
          );
        if (twice)
          report(
            `lines.${at}.earnings.0.hours`,
            `${show(twice.hours ?? 0)} hours of ${twice.earningsType} also came from the time report. Make sure that they are not paid twice.`,
          );
      }
    },
  ),
];
