// The steps of a job: plan, children, finish. Row locks decide who does each, whatever the queue delivers.
import { SYSTEM } from '../server/domain/access.ts';
import type { Fields } from '../server/domain/declare/field.ts';
import { exportsWith } from '../server/domain/registry.ts';
import { jobs } from '../server/domain/screens/system/jobs.ts';
import { known } from '../server/domain/values/collections.ts';
import type { Row } from '../server/store/columns.ts';
import { type Database, datetimeNow } from '../server/store/database.ts';
import { type LogEntry, writeLog } from '../server/store/desk/job-log.ts';
import { insertRows } from '../server/store/insert.ts';
import { readParams } from '../server/store/jobs.ts';
import { loadOne } from '../server/store/load.ts';
import type { Delivery } from '../server/store/queues.ts';
import type { Work } from '../server/store/store.ts';
import { attempt, type JobInHand, type Runner, unfinishedJob, updateWanted, WORKER_NAME } from './attempt.ts';
import type { Handler, Step } from './handler.ts';
import { withLease } from './lease.ts';

const HANDLERS = exportsWith<Handler>('jobType', import.meta.glob('./jobs/*.ts', { eager: true }));

const findHandler = (job: JobInHand): Handler | undefined => HANDLERS.find((one) => one.jobType.type === job.type);

/** Parameters never change, and each of a job's thousand children would otherwise read them all again. */
const recentParams = new Map<string, Step<Fields>['params']>();
const MOST_REMEMBERED = 20;

async function prepare(work: Work, job: JobInHand): Promise<[Handler, Step<Fields>]> {
  const handler = known(findHandler(job), `a handler for ${job.type}`);
  const params =
    recentParams.get(job.id) ?? readParams(handler.jobType.params, (await loadOne(work.db, jobs, job.id)).params);
  if (recentParams.size >= MOST_REMEMBERED) recentParams.clear();
  recentParams.set(job.id, params);
  return [handler, { ...work, actor: { ...SYSTEM, username: job.requestedBy }, job: job.id, params }];
}

const tasksOf = (db: Database, id: string) => db('job_tasks').where({ job_id: id });
const isPlanned = async (db: Database, id: string): Promise<boolean> =>
  Boolean((await db('jobs').where({ id }).first('planned')).planned);

/** Plans the job if that is still to do. Returns the children that are not done, or nothing if it cannot go on now. */
export async function start(runner: Runner, id: string): Promise<Delivery[] | undefined> {
  const { db } = runner.store;
  const waiting = await unfinishedJob(db, id);
  if (!waiting) return undefined;
  if (!findHandler(waiting)?.plan) return [];
  const isReady =
    (await isPlanned(db, id)) ||
    (await attempt(runner, id, {
      step: 'plan',
      isDue: async (trx) => !(await isPlanned(trx, id)),
      async perform(work, job) {
        const [handler, step] = await prepare(work, job);
        const inputs = (await handler.plan?.(step)) ?? [];
        await updateWanted(work.db, job, { planned: true, children: inputs.length });
        const rows = inputs.map((input, number) => [id, number, JSON.stringify(input)]);
        await insertRows(work.db, 'job_tasks', ['job_id', 'number', 'input'], rows);
      },
    }));
  if (!isReady) return undefined;
  const tasks: number[] = await tasksOf(db, id).whereNull('finished_at').orderBy('number').pluck('number');
  return tasks.map((task) => ({ job: id, task, shares: findHandler(waiting)?.children !== undefined }));
}

async function performChildren(work: Work, job: JobInHand, tasks: readonly Row[]): Promise<void> {
  const { db } = work;
  const [handler, step] = await prepare(work, job);
  const inputs = tasks.map((task) => JSON.parse(task.input as string));
  const outputs = (await handler.children?.(step, inputs)) ?? [
    await handler.child?.(step, inputs[0], tasks[0]?.number as number),
  ];
  const byNumber = tasks.flatMap((task, at) => [task.number as number, JSON.stringify(outputs[at] ?? null)]);
  await tasksOf(db, job.id)
    .whereIn(
      'number',
      tasks.map((task) => task.number as number),
    )
    .update({
      output: db.raw(`CASE number ${'WHEN ? THEN ? '.repeat(tasks.length)}END`, byNumber),
      finished_at: datetimeNow(),
    });
  await updateWanted(db, job, {
    progress: db.raw('100 * (children_done + ?) DIV (children + 1)', [tasks.length]),
    children_done: db.raw('children_done + ?', [tasks.length]),
  });
}

/** Only a child's first try is shared, so that a fault is found, counted and reported against its own child. */
function runTogether({ store, leaseSeconds }: Runner, id: string, numbers: readonly number[]): Promise<unknown[]> {
  const body = async (work: Work): Promise<unknown[]> => {
    const job = await unfinishedJob(work.db, id);
    if (job?.state !== 'running') return [];
    const tried = await work.db('job_log').where({ job_id: id }).whereIn('step', numbers.map(String)).pluck('step');
    const fresh = numbers.filter((number) => !tried.includes(String(number)));
    const tasks: Row[] = await tasksOf(work.db, id)
      .whereIn('number', fresh)
      .whereNull('finished_at')
      .forUpdate()
      .skipLocked();
    if (tasks.length === 0) return [];
    const begun = tasks.map(({ number }): LogEntry => ({ event: 'began', step: number as number, who: WORKER_NAME }));
    await writeLog(store.db, job, ...begun);
    await performChildren(work, job, tasks);
    return tasks.map((task) => task.number);
  };
  return store.transact(SYSTEM, (work) => withLease(work, leaseSeconds, () => body(work)));
}

/** Several are given only for a handler that has `children`. */
export async function runChildren(runner: Runner, id: string, numbers: readonly number[]): Promise<void> {
  const done = numbers.length > 1 ? await runTogether(runner, id, numbers).catch((): unknown[] => []) : [];
  for (const number of numbers.filter((one) => !done.includes(one))) {
    await attempt(runner, id, {
      step: number,
      isDue: async (_db, task) => !task.finished_at,
      perform: (work, job, task) => performChildren(work, job, [task]),
    });
  }
}

/** Does nothing while a child is unfinished; the sweep delivers that child again. */
export async function finish(runner: Runner, id: string): Promise<void> {
  await attempt(runner, id, {
    step: 'finish',
    isDue: async (db) => !(await tasksOf(db, id).whereNull('finished_at').first('number')),
    async perform(work, job) {
      const [handler, step] = await prepare(work, job);
      const outputs: string[] = await tasksOf(work.db, id).orderBy('number').pluck('output');
      const result = await handler.finish(
        step,
        outputs.map((output) => JSON.parse(output)),
      );
      await updateWanted(work.db, job, {
        state: 'succeeded',
        progress: 100,
        result: JSON.stringify(result),
        finished_at: datetimeNow(),
      });
      await writeLog(work.db, job, { event: 'succeeded', who: WORKER_NAME });
    },
  });
}
