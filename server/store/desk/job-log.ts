// What happened to each job. Support staff read it, so an entry holds no data from the job.
import type { JobError } from '../../domain/screens/system/jobs.ts';
import { UNFINISHED } from '../../domain/screens/system/jobs.ts';
import { type Database, datetimeNow } from '../database.ts';

/** `plan`, `finish`, or the number of a child. */
export type StepName = 'plan' | 'finish' | number;
export type JobEvent = 'began' | 'error' | 'interrupted' | 'succeeded' | 'failed' | 'cancelled' | 'retried';

export interface LogEntry {
  event: JobEvent;
  /** A worker or a user. */
  who: string;
  step?: StepName;
  detail?: string;
}

export async function writeLog(
  db: Database,
  job: { id: string; retries: number },
  ...entries: LogEntry[]
): Promise<void> {
  await db('job_log').insert(
    entries.map(({ event, who, step, detail }) => ({
      job_id: job.id,
      retry: job.retries,
      at: datetimeNow(),
      step: step === undefined ? null : String(step),
      event,
      who,
      detail: detail?.slice(0, 300) ?? null,
    })),
  );
}

/** How often something has happened to a step since the job was last retried. */
export async function countEvents(
  db: Database,
  job: { id: string; retries: number },
  step: StepName,
  event: JobEvent,
): Promise<number> {
  const [row] = await db('job_log')
    .where({ job_id: job.id, step: String(step), retry: job.retries, event })
    .count({ total: '*' });
  return Number(row?.total);
}

/** Does nothing if the job has ended, or was retried, since it was read. */
export async function failJob(
  db: Database,
  job: { id: string; retries: number },
  error: JobError,
  entry: Omit<LogEntry, 'event' | 'detail'>,
): Promise<void> {
  const failed = await db('jobs')
    .where({ id: job.id, retries: job.retries })
    .whereIn('state', UNFINISHED)
    .update({ state: 'failed', error: JSON.stringify(error), error_code: error.code, finished_at: datetimeNow() });
  if (failed) await writeLog(db, job, { ...entry, event: 'failed', detail: error.code });
}
