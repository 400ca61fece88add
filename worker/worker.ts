// Takes deliveries from BullMQ, fans jobs out as flows, and sweeps up what was never delivered.
import { FlowProducer, type Job as QueueJob, Worker } from 'bullmq';
import { QUEUES, type QueueName } from '../server/domain/declare/job-type.ts';
import { UNFINISHED } from '../server/domain/screens/system/jobs.ts';
import { loggable } from '../server/store/errors.ts';
import { log } from '../server/store/log.ts';
import { connectRedis, type Delivery, FORGET, type Queues } from '../server/store/queues.ts';
import { newId, type Store } from '../server/store/store.ts';
import { noteAlive, noteGone, pausedQueues } from '../server/store/workers.ts';
import { type Runner, WORKER_NAME } from './attempt.ts';
import { startClock } from './clock.ts';
import { every } from './every.ts';
import { LEASE_SECONDS } from './lease.ts';
import { finish, runChildren, start } from './steps.ts';
import { takeTurns } from './turns.ts';

/** More than one, so that one slice is calculated while another waits for the database. */
const STEPS_AT_ONCE: Record<QueueName, number> = { long: 4, short: 4 };
/** Beyond its steps, a queue holds small children that wait to share a turn. */
const DELIVERIES_HELD: Record<QueueName, number> = { long: 4, short: 100 };
const LOWEST_PRIORITY = 2 ** 20;

export interface RunningWorker {
  /** Finishes the steps in hand, and takes no more. */
  stop(): Promise<void>;
}

/** Every other interval follows from the lease. */
export function startWorker(store: Store, queues: Queues, leaseSeconds: number = LEASE_SECONDS): RunningWorker {
  const runner: Runner = { store, leaseSeconds };
  const sweepMs = Math.min(3000, leaseSeconds * 75);
  const self = { id: newId(), name: WORKER_NAME, steps: 0 };
  const connection = connectRedis(queues.address, { maxRetriesPerRequest: null });
  const { prefix } = queues;
  let isStopping = false;
  const flows = new FlowProducer({ connection, prefix }).on('error', () => undefined);

  async function begin(queueName: QueueName, job: string): Promise<void> {
    const parent = `finish-${job}`;
    if (await queues.named(queueName).getJob(parent)) return;
    const tasks = await start(runner, job);
    if (!tasks) return;
    if (tasks.length === 0) return finish(runner, job);
    // Each job's first child goes before any job's second, so a job with many children holds up no other.
    const children = tasks.map((data, place) => ({
      name: 'child',
      queueName,
      data,
      opts: {
        jobId: `child-${job}-${data.task}`,
        priority: Math.min(place + 1, LOWEST_PRIORITY),
        removeDependencyOnFailure: true,
        ...FORGET,
      },
    }));
    await flows.add({ name: 'finish', queueName, data: { job }, opts: { jobId: parent, ...FORGET }, children });
  }

  /** A delivery that comes to nothing is dropped. The job's row still says what is to do, and the sweep reads it. */
  async function take(deliveries: [QueueJob<Delivery>, ...QueueJob<Delivery>[]]): Promise<void> {
    const [
      {
        name,
        queueName,
        data: { job },
      },
    ] = deliveries;
    if (isStopping) return;
    self.steps += 1;
    try {
      if ((await pausedQueues(store.db)).includes(queueName)) return;
      if (name === 'start') await begin(queueName as QueueName, job);
      else if (name === 'child')
        await runChildren(
          runner,
          job,
          deliveries.map(({ data }) => data.task ?? 0),
        );
      else await finish(runner, job);
    } catch (error) {
      log.warn({ job, error: loggable(error) }, 'A delivery could not be taken');
    } finally {
      self.steps -= 1;
    }
  }

  async function sweep(): Promise<void> {
    if (!(await queues.answers())) return;
    for (const { id, type } of await store.db('jobs').whereIn('state', UNFINISHED).orderBy('id').select('id', 'type'))
      await queues.deliver(id, type);
  }

  // A delivery that is wrongly taken for stalled costs nothing, since its step's row is held. So the lock is short.
  const stalling = { lockDuration: leaseSeconds * 250, stalledInterval: sweepMs, maxStalledCount: 1000 };
  const workers = QUEUES.map((name) => {
    const turn = takeTurns(STEPS_AT_ONCE[name], take);
    const hold = (delivery: QueueJob<Delivery>): Promise<void> =>
      turn(delivery, delivery.data.shares ? delivery.data.job : undefined);
    const options = { connection, prefix, concurrency: DELIVERIES_HELD[name], ...stalling };
    return new Worker<Delivery>(name, hold, options).on('error', () => undefined);
  });
  const stopHeartbeat = every(sweepMs, 'The heartbeat', () => noteAlive(store.db, self));
  const stopSweep = every(sweepMs, 'The sweep', sweep);
  const stopClock = startClock(runner, queues, connection, sweepMs);

  return {
    async stop() {
      isStopping = true;
      await Promise.allSettled([stopSweep(), stopClock(), ...workers.map((worker) => worker.close())]);
      await stopHeartbeat();
      await noteGone(store.db, self.id).catch(() => undefined);
      await flows.close();
      connection.disconnect();
    },
  };
}
