// Approving time: from the pages of PS1004 to PS1002, once.

import { type Finding, Refusal, refusal } from '../../domain/declare/edit.ts';
import { jobOf } from '../../domain/screens/people/employee-jobs.ts';
import { TIME_REPORT_BATCH } from '../../domain/screens/transactions/batches.ts';
import type { Schedule } from '../../domain/screens/transactions/schedules.ts';
import {
  discardPages,
  hasTime,
  isUnposted,
  postAllPages,
  postPage,
  RATE_STANDS,
  TIME_KEPT,
  type TimeReportPage,
  timeReportPages,
} from '../../domain/screens/transactions/time-report-pages.ts';
import { activeAccounts } from '../../domain/time-report/lay-out.ts';
import { asTimeLine, type UnpostedTime } from '../../domain/time-report/unposted.ts';
import { showRate } from '../../domain/values/decimal.ts';
import { Conflict } from '../errors.ts';
import { loadFacts, subjectsOf } from '../facts.ts';
import { deleteFiles } from '../files.ts';
import { defineActionBody } from '../hooks.ts';
import { loadOne } from '../load.ts';
import { payingSchedule } from '../paying-schedule.ts';
import { present } from '../present.ts';
import { passGate, type Work } from '../store.ts';
import { addSystemTime, TimeRefused } from '../system-time.ts';
import { pagesOf, printedReports } from '../time-report/pages.ts';
import { writeChanges } from '../write.ts';

interface Waiting extends UnpostedTime {
  /** Such as `Page 2, line C`. */
  place: string;
  path: string;
}

/** A rate that changed on the job after the report was built must not be paid unseen. */
async function checkRates(work: Work, schedule: Schedule, waiting: readonly Waiting[]): Promise<void> {
  const facts = await loadFacts(
    work,
    ['jobs'],
    subjectsOf(timeReportPages, [{ lines: waiting.map((one) => one.line) }]),
  );
  for (const { line, place, path } of waiting) {
    const job = jobOf(facts, line.employeeId, line.jobNumber);
    const rates = (job ? activeAccounts(job, schedule) : [])
      .filter((one) => one.account === line.account && one.earningsType === line.earningsType)
      .map((one) => one.amount);
    if (rates.length > 0 && !rates.includes(line.rate))
      throw refusal(
        RATE_STANDS,
        path,
        `${place}: the job now pays ${rates.map(showRate).join(' and ')}, not ${showRate(line.rate)}. Rebuild the report, and see that the hours are on the line with the right rate.`,
      );
  }
}

/** The caller has passed the gate alone. */
async function approve(work: Work, scheduleId: string, pages: readonly TimeReportPage[]) {
  const schedule = await payingSchedule(work, scheduleId);
  const waiting = pages.flatMap((page) =>
    page.lines.flatMap((line, at): Waiting[] =>
      isUnposted(line)
        ? [{ page, line, place: `Page ${page.page}, line ${line.line}`, path: `lines.${at}.hours` }]
        : [],
    ),
  );
  await checkRates(work, schedule, waiting);
  const byJob = new Map(waiting.toReversed().map((one) => [one.line.employeeId + one.line.jobNumber, one]));
  const placed = (findings: Finding[], job: { employeeId: string; jobNumber: string } | undefined): Finding[] => {
    const { place, path = '' } = (job && byJob.get(job.employeeId + job.jobNumber)) ?? {};
    return findings.map((one) => ({ ...one, path, message: `${place}: ${one.message}` }));
  };
  const time = waiting.map((one) => ({
    employeeId: one.line.employeeId,
    jobNumber: one.line.jobNumber,
    line: asTimeLine(one),
  }));
  const saved = await addSystemTime(work, scheduleId, TIME_REPORT_BATCH, time).catch((error: unknown) => {
    throw error instanceof TimeRefused ? new Refusal(placed(error.findings, error.time)) : error;
  });
  const changes = pages
    .filter((page) => page.lines.some(isUnposted))
    .map((page) => ({
      before: page,
      after: {
        ...page,
        version: page.version + 1,
        lines: page.lines.map((line) => ({ ...line, posted: hasTime(line) })),
      },
    }));
  await writeChanges(work, timeReportPages, changes, 'approve');
  return {
    approved: waiting.length,
    findings: saved.flatMap(({ document, findings }) => placed(findings, document)),
    message:
      waiting.length === 0
        ? 'No time was waiting for approval.'
        : `${waiting.length === 1 ? '1 line is' : `${waiting.length} lines are`} posted to batch ${TIME_REPORT_BATCH}.`,
  };
}

export const post = defineActionBody(postPage, async (work, id, { version }) => {
  await passGate(work, 'alone');
  const page = await loadOne(work.db, timeReportPages, id);
  if (page.version !== version)
    throw new Conflict('This page has changed since you opened it. Read it again, then approve it.');
  const outcome = await approve(work, page.schedule, [page]);
  const [record] = await present(work, timeReportPages, [await loadOne(work.db, timeReportPages, id)], work.actor.role);
  return { ...record, findings: outcome.findings };
});

export const postAll = defineActionBody(postAllPages, async (work, _id, { schedule }) => {
  await passGate(work, 'alone');
  return approve(work, schedule, await pagesOf(work.db, schedule));
});

export const discard = defineActionBody(discardPages, async (work, _id, { schedule }) => {
  await passGate(work, 'alone');
  await payingSchedule(work, schedule);
  const pages = await pagesOf(work.db, schedule);
  const used = pages.find((page) => page.lines.some(hasTime));
  if (used) throw refusal(TIME_KEPT, 'schedule', `Page ${used.page} holds time, so the report is kept.`);
  await writeChanges(
    work,
    timeReportPages,
    pages.map((before) => ({ before, after: null })),
  );
  await deleteFiles(work, await printedReports(work.db, schedule));
  return { message: 'The time report is discarded.' };
});
