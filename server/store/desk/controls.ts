// What the job desk can do: retry and cancel a job, and pause and resume a queue.
import { may, SYSTEM } from '../../domain/access.ts';
import { refusal } from '../../domain/declare/edit.ts';
import type { JobType, QueueName } from '../../domain/declare/job-type.ts';
import { JOB_MESSAGES } from '../../domain/desk/explain.ts';
import { findJobType } from '../../domain/registry.ts';
import { type Job, jobs, UNFINISHED } from '../../domain/screens/system/jobs.ts';
import { audit } from '../audit.ts';
import { type Database, datetimeNow } from '../database.ts';
import { Forbidden } from '../errors.ts';
import { loadOne } from '../load.ts';
import type { Work } from '../store.ts';
import { writeLog } from './job-log.ts';

/** Whether a user may, today, ask for a job of this type. */
export async function mayAsk(db: Database, username: string, type: JobType): Promise<boolean> {
  if (username === SYSTEM.username) return true;
  const user = await db('users').where({ username, disabled: false }).first('role');
  return user !== undefined && may(user.role, type.right);
}

/** The desk's staff may act on any job, and other users on their own. */
async function takeJob({ db, actor }: Work, id: string): Promise<Job> {
  await loadOne(db, jobs, id);
  await db('jobs').where({ id }).forUpdate().first('id');
  const job = await loadOne(db, jobs, id);
  if (!may(actor.role, 'runDesk') && job.requestedBy !== actor.username)
    throw new Forbidden('Your role may retry or cancel only the jobs that you asked for.');
  return job;
}

async function record(work: Work, job: Job, action: 'retry' | 'cancel', was: string): Promise<Job> {
  await writeLog(work.db, job, { event: action === 'retry' ? 'retried' : 'cancelled', who: work.actor.username });
  const now = await loadOne(work.db, jobs, job.id);
  await audit(work, {
    action,
    resource: jobs.resource,
    record: job.id,
    schedule: job.schedule,
    before: { type: job.type, state: was },
    after: { type: job.type, state: now.state },
  });
  return now;
}

/** A step commits only while its job is unfinished, so whatever is in hand is undone. A failed job is withdrawn. */
export async function cancelJob(work: Work, id: string): Promise<Job> {
  const job = await takeJob(work, id);
  if (job.state === 'succeeded' || job.state === 'cancelled')
    throw refusal(
      JOB_MESSAGES.wrongState,
      '',
      `This job has already ${job.state === 'cancelled' ? 'been cancelled' : 'succeeded'}.`,
    );
  await work.db('jobs').where({ id }).update({ state: 'cancelled', finished_at: datetimeNow() });
  return record(work, job, 'cancel', job.state);
}

/**
 * The job goes on with the parameters that it was given, from its first unfinished step. Without the job's own right,
 * a user can only renew a request that still stands: one that nobody cancelled, from someone who may still make it.
 */
export async function retryJob(work: Work, id: string): Promise<Job> {
  const job = await takeJob(work, id);
  const type = findJobType(job.type);
  if (!type || job.state === 'succeeded' || UNFINISHED.includes(job.state))
    throw refusal(JOB_MESSAGES.wrongState, '', 'Only a job that failed or was cancelled can be retried.');
  if (type.askedAt && job.state === 'cancelled' && job.requestedBy !== work.actor.username)
    throw new Forbidden(`This job was cancelled. Only ${job.requestedBy}, who asked for it, can retry it.`);
  if (!may(work.actor.role, type.right)) {
    const others = `Only someone who may ask for "${type.title}" can retry it.`;
    if (job.state === 'cancelled') throw new Forbidden(`This job was cancelled. ${others}`);
    if (!(await mayAsk(work.db, job.requestedBy, type)))
      throw new Forbidden(`${job.requestedBy} may no longer ask for this job. ${others}`);
  }
  const retries = job.retries + 1;
  const attempts = job.attempts && job.attempts + 1;
  await work
    .db('jobs')
    .where({ id })
    .update({ state: 'queued', retries, attempts, error: null, error_code: null, finished_at: null });
  work.afterCommit(() => work.store.onJobRequested(id, job.type));
  return record(work, { ...job, retries }, 'retry', job.state);
}

/** Steps in hand finish. No other step of the queue begins until it is resumed. */
export async function setPaused(work: Work, name: QueueName, paused: boolean): Promise<void> {
  await work
    .db('job_queues')
    .where({ name })
    .update({ paused_by: paused ? work.actor.username : null });
  await audit(work, { action: paused ? 'pause' : 'resume', resource: 'queues', record: name });
  if (paused) return;
  for (const { id, type } of await work.db('jobs').whereIn('state', UNFINISHED).select('id', 'type'))
    work.afterCommit(() => work.store.onJobRequested(id, type));
}
