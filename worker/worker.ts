// Takes deliveries from BullMQ, fans jobs out as flows, and sweeps up what was never delivered.
import { FlowProducer, type Job as QueueJob, Worker } from 'bullmq';
import { QUEUES, type QueueName } from '../server/domain/declare/job-type.ts';
import { loggable } from '../server/store/errors.ts';
import { log } from '../server/store/log.ts';
import { connectRedis, type Delivery, FORGET, type Queues } from '../server/store/queues.ts';
import type { Store } from '../server/store/store.ts';
import { finish, recordFailure, runChild, start, UNFINISHED } from './steps.ts';

const SWEEP_MS = 3000;
/** More than one, so that one slice is calculated while another waits for the database. */
const CONCURRENCY: Record<QueueName, number> = { long: 3, short: 4 };

export interface RunningWorker {
  /** Finishes the steps in hand, and takes no more. */
  stop(): Promise<void>;
}

export function startWorker(store: Store, queues: Queues): RunningWorker {
  const connection = connectRedis(queues.address, { maxRetriesPerRequest: null });
  const { prefix } = queues;
  const flows = new FlowProducer({ connection, prefix }).on('error', () => undefined);

  async function begin(queueName: QueueName, job: string): Promise<void> {
    const parent = `finish-${job}`;
    if (await queues.named(queueName).getJob(parent)) return;
    const tasks = await start(store, job);
    if (!tasks) return;
    if (tasks.length === 0) return finish(store, job);
    const children = tasks.map((task) => ({
      name: 'child',
      queueName,
      data: { job, task },
      opts: { jobId: `child-${job}-${task}`, removeDependencyOnFailure: true, ...FORGET },
    }));
    await flows.add({ name: 'finish', queueName, data: { job }, opts: { jobId: parent, ...FORGET }, children });
  }

  async function take({ name, queueName, data: { job, task = 0 } }: QueueJob<Delivery>): Promise<void> {
    try {
      if (name === 'start') await begin(queueName as QueueName, job);
      else if (name === 'child') await runChild(store, job, task);
      else await finish(store, job);
    } catch (error) {
      await recordFailure(store, job, error);
    }
  }

  async function sweep(): Promise<void> {
    for (const { id, type } of await store.db('jobs').whereIn('state', UNFINISHED).select('id', 'type'))
      await queues.deliver(id, type);
  }

  const workers = QUEUES.map((name) =>
    new Worker<Delivery>(name, take, { connection, prefix, concurrency: CONCURRENCY[name], maxStalledCount: 1000 }).on(
      'error',
      () => undefined,
    ),
  );
  const sweepSafely = (): void =>
    void sweep().catch((error) => log.warn({ error: loggable(error) }, 'The sweep could not run'));
  const timer = setInterval(sweepSafely, SWEEP_MS);
  sweepSafely();

  return {
    async stop() {
      clearInterval(timer);
      await Promise.allSettled(workers.map((worker) => worker.close()));
      await flows.close();
      connection.disconnect();
    },
  };
}
