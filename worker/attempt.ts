// One attempt at one step of a job: a transaction that holds the step's row, and commits only if the job is still wanted.
import { hostname } from 'node:os';
import { SYSTEM } from '../server/domain/access.ts';
import { errorOf, JOB_MESSAGES } from '../server/domain/desk/explain.ts';
import { type Job, UNFINISHED } from '../server/domain/screens/system/jobs.ts';
import type { Row } from '../server/store/columns.ts';
import { type Database, datetimeNow } from '../server/store/database.ts';
import { countEvents, type StepName, writeLog } from '../server/store/desk/job-log.ts';
import type { Store, Work } from '../server/store/store.ts';
import { GiveUp, JobEnded, recordFailure } from './failures.ts';
import { renewFor, withLease } from './lease.ts';

const MOST_ATTEMPTS = 6;
const LONGEST_STEP_MS = 3_600_000;

export const WORKER_NAME = `${hostname().slice(0, 80)}:${process.pid}`;

export interface Runner {
  store: Store;
  leaseSeconds: number;
}

/** A job's parameters and result can be large, so its steps go by this much of it. */
export type JobInHand = Pick<Job, 'id' | 'type' | 'state' | 'retries' | 'requestedBy'>;

export interface Attempt {
  step: StepName;
  /** Whether the step is still to do. It is asked once the step's row is held. */
  isDue(db: Database, held: Row): Promise<boolean>;
  perform(work: Work, job: JobInHand, held: Row): Promise<void>;
}

export const unfinishedJob = (db: Database, id: string): Promise<JobInHand | undefined> =>
  db('jobs')
    .where({ id })
    .whereIn('state', UNFINISHED)
    .first('id', 'type', 'state', 'retries', 'requested_by as requestedBy');

/** The job's own row is left free, so that the desk can cancel it at once. A step that another holds is skipped. */
async function claim(db: Database, id: string, step: StepName): Promise<Row | undefined> {
  const row = typeof step === 'number' ? db('job_tasks').where({ number: step }) : db('job_turns');
  return (await row.where({ job_id: id }).forUpdate().skipLocked())[0];
}

/** Written outside the step's transaction, so that a step that kills its worker is counted too. */
async function noteBegun(db: Database, job: JobInHand, step: StepName): Promise<number> {
  const number = (await countEvents(db, job, step, 'began')) + 1;
  if (number > MOST_ATTEMPTS) throw new GiveUp(errorOf(JOB_MESSAGES.interrupted));
  await writeLog(db, job, { event: 'began', step, who: WORKER_NAME, detail: number > 1 ? String(number) : undefined });
  if (job.state === 'queued' || number > 1)
    await db('jobs')
      .where({ id: job.id })
      .whereIn('state', UNFINISHED)
      .update({
        state: 'running',
        started_at: db.raw('COALESCE(started_at, ?)', [datetimeNow()]),
        attempts: db.raw(number > 1 ? 'attempts + 1' : 'GREATEST(attempts, 1)'),
      });
  return number;
}

/** Throws unless the job is still wanted, and keeps it so until the transaction ends. Call it last in a step. */
export async function updateWanted(db: Database, { id, retries }: JobInHand, changes: Row): Promise<void> {
  if (!(await db('jobs').where({ id, retries }).whereIn('state', UNFINISHED).update(changes))) throw new JobEnded();
}

/** Returns whether this call did the step. */
export async function attempt(
  { store, leaseSeconds }: Runner,
  id: string,
  { step, isDue, perform }: Attempt,
): Promise<boolean> {
  let job: JobInHand | undefined;
  let number: number | undefined;
  let objected: Error | null = null;
  const deadline = Date.now() + LONGEST_STEP_MS;
  const objection = async (): Promise<Error | null> => {
    if (Date.now() > deadline) objected = new GiveUp(errorOf(JOB_MESSAGES.tooLong));
    else if (!(await unfinishedJob(store.db, id))) objected = new JobEnded();
    return objected;
  };
  const body = async (work: Work): Promise<boolean> => {
    const held = await claim(work.db, id, step);
    if (!held) return false;
    job = await unfinishedJob(work.db, id);
    if (!job || !(await isDue(work.db, held))) return false;
    number ??= await noteBegun(store.db, job, step);
    // The last attempt may have lost its lease by calculating for too long without a pause, so the next gets longer.
    if (number > 1) await renewFor(work.db, leaseSeconds * number);
    await perform(work, job, held);
    return true;
  };
  try {
    return await store.transact(SYSTEM, (work) => withLease(work, leaseSeconds, () => body(work), objection));
  } catch (error) {
    if (!job) throw error;
    // A step that was stopped fails on its closed connection, which is not the reason.
    await recordFailure(store.db, job, step, WORKER_NAME, objected ?? error);
    return false;
  }
}
