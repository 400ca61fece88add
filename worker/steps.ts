// Runs the steps of a job. Row locks decide who does each, whatever the queue delivers.
import { SYSTEM } from '../server/domain/access.ts';
import { FATAL, Refusal } from '../server/domain/declare/edit.ts';
import type { Fields } from '../server/domain/declare/field.ts';
import { exportsWith } from '../server/domain/registry.ts';
import { type Job, type JobError, jobs } from '../server/domain/screens/system/jobs.ts';
import { known } from '../server/domain/values/collections.ts';
import { datetimeNow } from '../server/store/database.ts';
import { loggable, NotFound } from '../server/store/errors.ts';
import { insertRows } from '../server/store/insert.ts';
import { readParams } from '../server/store/jobs.ts';
import { loadDocuments } from '../server/store/load.ts';
import { log } from '../server/store/log.ts';
import type { Store, Work } from '../server/store/store.ts';
import type { Handler, Step } from './handler.ts';

const HANDLERS = exportsWith<Handler>('jobType', import.meta.glob('./jobs/*.ts', { eager: true }));
const MOST_ATTEMPTS = 3;
export const UNFINISHED = ['queued', 'running'];

/** Runs `body` in a transaction, unless the job has ended. */
function step<Result>(
  store: Store,
  id: string,
  locking: boolean,
  body: (step: Step<Fields>, handler: Handler, job: Job) => Promise<Result>,
): Promise<Result | undefined> {
  return store.transact(SYSTEM, async (work: Work) => {
    const [job] = await loadDocuments(work.db, jobs, (query) =>
      locking ? query.where({ id }).forUpdate() : query.where({ id }),
    );
    if (!job || !UNFINISHED.includes(job.state)) return undefined;
    const handler = known(
      HANDLERS.find((one) => one.jobType.type === job.type),
      `a handler for ${job.type}`,
    );
    const actor = { ...SYSTEM, username: job.requestedBy };
    return body({ ...work, actor, job: id, params: readParams(handler.jobType.params, job.params) }, handler, job);
  });
}

/** Plans the job if that is still to do. Returns the numbers of the children that are not done. */
export async function start(store: Store, id: string): Promise<number[] | undefined> {
  await store
    .db('jobs')
    .where({ id, state: 'queued' })
    .update({ state: 'running', started_at: store.db.raw('COALESCE(started_at, ?)', [datetimeNow()]) });
  return step(store, id, true, async (current, handler) => {
    const { db } = current;
    if (handler.plan && !(await db('jobs').where({ id }).first('planned')).planned) {
      const inputs = await handler.plan(current);
      await insertRows(
        db,
        'job_tasks',
        ['job_id', 'number', 'input'],
        inputs.map((input, number) => [id, number, JSON.stringify(input)]),
      );
      await db('jobs').where({ id }).update({ planned: true });
    }
    return db('job_tasks').where({ job_id: id, finished_at: null }).orderBy('number').pluck('number');
  });
}

export async function runChild(store: Store, id: string, number: number): Promise<void> {
  await step(store, id, false, async (current, handler) => {
    const task = () => current.db('job_tasks').where({ job_id: id, number });
    const row = await task().forUpdate().first();
    if (!row || row.finished_at) return;
    const output = await handler.child?.(current, JSON.parse(row.input), number);
    await task().update({ output: JSON.stringify(output ?? null), finished_at: datetimeNow() });
  });
  const counts = await store
    .db('job_tasks')
    .where({ job_id: id })
    .first(store.db.raw('COUNT(*) AS total, COUNT(finished_at) AS done'));
  const progress = Math.floor((100 * Number(counts.done)) / (Number(counts.total) + 1));
  await store.db('jobs').where({ id, state: 'running' }).where('progress', '<', progress).update({ progress });
}

/** Does nothing while a child is unfinished; the sweep delivers that child again. */
export async function finish(store: Store, id: string): Promise<void> {
  await step(store, id, true, async (current, handler) => {
    const tasks: { output: string | null }[] = await current
      .db('job_tasks')
      .where({ job_id: id })
      .orderBy('number')
      .select('output');
    if (tasks.some((task) => task.output === null)) return;
    const result = await handler.finish(
      current,
      tasks.map((task) => JSON.parse(task.output as string)),
    );
    await current
      .db('jobs')
      .where({ id })
      .update({ state: 'succeeded', progress: 100, result: JSON.stringify(result), finished_at: datetimeNow() });
  });
}

function expected(error: unknown): JobError | null {
  if (error instanceof NotFound) return { code: 'PAYR-0001', message: error.message };
  const first = error instanceof Refusal ? error.findings.find((one) => one.severity >= FATAL) : undefined;
  return first ? { code: first.code, message: first.message } : null;
}

/** A refusal ends the job at once. Any other error leaves it for the sweep, up to a few attempts. */
export async function recordFailure({ db }: Store, id: string, error: unknown): Promise<void> {
  const job = () => db('jobs').where({ id }).whereIn('state', UNFINISHED);
  const fail = (reason: JobError) => ({ state: 'failed', error: JSON.stringify(reason), finished_at: datetimeNow() });
  const refused = expected(error);
  if (refused) return void (await job().update(fail(refused)));
  log.error({ job: id, error: loggable(error) }, 'A step of a job failed');
  await job().increment('failures');
  await job()
    .where('failures', '>=', MOST_ATTEMPTS)
    .update(
      fail({
        code: 'FAILED',
        message: "The job met an error that it could not get past. Retry it; if it fails again, see the worker's log.",
      }),
    );
}
