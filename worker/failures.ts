// What becomes of a job when one of its steps throws.
import { FATAL, Refusal } from '../server/domain/declare/edit.ts';
import { WELL_FORMED } from '../server/domain/declare/general-edits.ts';
import { errorOf, JOB_MESSAGES } from '../server/domain/desk/explain.ts';
import type { Job, JobError } from '../server/domain/screens/system/jobs.ts';
import type { Database } from '../server/store/database.ts';
import { countEvents, failJob, type StepName, writeLog } from '../server/store/desk/job-log.ts';
import { BadRequest, Conflict, errnoOf, Forbidden, loggable, NotFound } from '../server/store/errors.ts';
import { log } from '../server/store/log.ts';

const MOST_ERRORS = 3;

/** The job ended, by a cancellation or another step's failure, while this step was in hand. */
export class JobEnded extends Error {}

/** Ends the job at once. */
export class GiveUp extends Error {
  constructor(readonly reason: JobError) {
    super(reason.message);
  }
}

function reasonToEnd(error: unknown): JobError | null {
  if (error instanceof GiveUp) return error.reason;
  if ([NotFound, BadRequest, Conflict, Forbidden].some((kind) => error instanceof kind))
    return { code: WELL_FORMED.code, message: (error as Error).message };
  if (!(error instanceof Refusal)) return null;
  const first = error.findings.find((one) => one.severity >= FATAL) ?? error.findings[0];
  return { code: first?.code ?? WELL_FORMED.code, message: first?.message ?? error.message };
}

/** A shutdown, a lock wait, a deadlock, an interrupted query, and a connection that was killed or timed out. */
const PASSING = [1053, 1205, 1213, 1317, 1927, 4031];
const isPassing = (error: unknown): boolean =>
  PASSING.includes(errnoOf(error) ?? 0) ||
  (error as { fatal?: boolean } | null)?.fatal === true ||
  (error instanceof Error && error.name === 'KnexTimeoutError');

/** An error's own text may quote the data, so only its kind is told. */
function kindOf(error: unknown): string {
  const { name, code } = loggable(error);
  if (isPassing(error)) return `The database was busy or out of reach (${code ?? name}).`;
  if ((error as { sqlState?: string } | null)?.sqlState)
    return `The database refused a statement (${code ?? errnoOf(error)}).`;
  return `The program met a fault (${code ?? name}). The worker's own log has the place.`;
}

/** A refusal ends the job. After any other error the sweep delivers the step again, a few times. */
export async function recordFailure(
  db: Database,
  job: Pick<Job, 'id' | 'retries'>,
  step: StepName,
  who: string,
  error: unknown,
): Promise<void> {
  if (error instanceof JobEnded) return;
  const reason = reasonToEnd(error);
  if (reason) return failJob(db, job, reason, { step, who });
  const [event, detail] = [isPassing(error) ? 'interrupted' : 'error', kindOf(error)] as const;
  log.error({ job: job.id, step, error: loggable(error) }, 'A step of a job failed');
  await writeLog(db, job, { event, step, who, detail });
  if ((await countEvents(db, job, step, 'error')) >= MOST_ERRORS)
    await failJob(db, job, errorOf(JOB_MESSAGES.fault, detail), { step, who });
}
