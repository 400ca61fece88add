// The job desk. Nothing here gives pay, a name or an employee ID.
import { QUEUES } from '../../domain/declare/job-type.ts';
import type { DeskView } from '../../domain/desk/views.ts';
import { jobs } from '../../domain/screens/system/jobs.ts';
import { cancelJob, retryJob, setPaused } from '../../store/desk/controls.ts';
import { queueViews, stepsOf } from '../../store/desk/views.ts';
import { NotFound } from '../../store/errors.ts';
import { loadOne } from '../../store/load.ts';
import { present } from '../../store/present.ts';
import { liveWorkers } from '../../store/workers.ts';
import { type Call, idOf, type Route } from '../route.ts';

const deskOf = async ({ store, queues }: Call): Promise<DeskView> => ({
  redisAnswers: await queues.answers(),
  workers: await liveWorkers(store.db),
  queues: await queueViews(store.db),
});

const jobControl = (name: string, control: typeof retryJob, summary: string): Route => ({
  method: 'post',
  path: `/jobs/:id/${name}`,
  right: 'readJobs',
  summary,
  async handle(call: Call) {
    const job = await call.store.transact(call.user, (work) => control(work, idOf(call)));
    return (await present(call.store, jobs, [job], call.user.role))[0];
  },
});

const queueControl = (name: 'pause' | 'resume', summary: string): Route => ({
  method: 'post',
  path: `/queues/:id/${name}`,
  right: 'runDesk',
  summary,
  async handle(call: Call) {
    const queue = QUEUES.find((one) => one === idOf(call));
    if (!queue) throw new NotFound(`The queues are ${QUEUES.join(' and ')}.`);
    await call.store.transact(call.user, (work) => setPaused(work, queue, name === 'pause'));
    return deskOf(call);
  },
});

export const routes: Route[] = [
  {
    method: 'get',
    path: '/desk',
    right: 'readJobs',
    summary: 'The workers that are alive, the depth of each queue, and whether Redis answers.',
    handle: deskOf,
  },
  {
    method: 'get',
    path: '/jobs/:id/steps',
    right: 'readJobs',
    summary: "A job's children and its log.",
    handle: async (call: Call) => stepsOf(call.store.db, await loadOne(call.store.db, jobs, idOf(call))),
  },
  jobControl('retry', retryJob, 'Take up a failed or cancelled job from where it stopped.'),
  jobControl('cancel', cancelJob, 'Stop a job, undoing the steps in hand, or withdraw one that failed.'),
  queueControl('pause', 'Let the steps in hand finish, and begin no more from this queue.'),
  queueControl('resume', 'Let a paused queue go on.'),
];
