// Turns scheduled jobs that have come due into jobs, once, however many workers ask.
import { SYSTEM } from '../../domain/access.ts';
import { errorOf, JOB_MESSAGES } from '../../domain/desk/explain.ts';
import { runsAfter } from '../../domain/desk/timing.ts';
import { findJobType } from '../../domain/registry.ts';
import { isForOpenSchedules, type ScheduledJob, scheduledJobs } from '../../domain/screens/system/scheduled-jobs.ts';
import { collegeOf } from '../../domain/screens/tables/institution.ts';
import { isYearEnd, schedules } from '../../domain/screens/transactions/schedules.ts';
import { datetimeNow } from '../database.ts';
import { requestJob } from '../jobs.ts';
import { loadDocuments } from '../load.ts';
import type { Reader, Work } from '../store.ts';
import { mayAsk } from './controls.ts';
import { failJob } from './job-log.ts';

export interface Upcoming {
  entry: ScheduledJob;
  /** In the past if it is due. */
  nextRunAt: string;
  timeZone: string;
}

export async function upcomingJobs({ store, db }: Reader): Promise<Upcoming[]> {
  const { timeZone } = collegeOf(await store.tables(db));
  const entries = await loadDocuments(db, scheduledJobs, (query) => query.where({ enabled: true }));
  return entries
    .filter((entry) => findJobType(entry.type))
    .flatMap((entry) =>
      runsAfter(entry, entry.dueAfter, timeZone, 1).map((nextRunAt) => ({ entry, nextRunAt, timeZone })),
    );
}

/** Runs that were missed while no worker was up are made good by one. */
export async function requestDue(work: Work, id: string): Promise<void> {
  const { db } = work;
  await db(scheduledJobs.table).where({ id }).forUpdate().first('id');
  const { entry } =
    (await upcomingJobs(work)).find((one) => one.entry.id === id && Date.parse(one.nextRunAt) <= Date.now()) ?? {};
  const type = entry && findJobType(entry.type);
  if (!entry || !type) return;
  const open = (await work.store.tables(db))
    .all(schedules)
    .filter((schedule) => schedule.runDate === null && !(type.skipsYearEnd && isYearEnd(schedule)));
  const inputs = isForOpenSchedules(entry, type)
    ? open.map((schedule) => ({ ...entry.params, schedule: schedule.id }))
    : [entry.params];
  const actor = { ...SYSTEM, username: entry.setBy ?? SYSTEM.username };
  const isAllowed = await mayAsk(db, actor.username, type);
  let lastJob = entry.lastJob;
  for (const input of inputs) {
    const job = await requestJob({ ...work, actor }, type, input);
    if (!isAllowed) await failJob(db, job, errorOf(JOB_MESSAGES.notAllowed), { who: SYSTEM.username });
    lastJob = job.id;
  }
  const now = datetimeNow();
  await db(scheduledJobs.table).where({ id }).update({ due_after: now, last_run_at: now, last_job: lastJob });
}
