// Scheduled jobs. Each has a BullMQ Job Scheduler, whose tick asks the database what is due. A tick can be missed,
// and Redis can lose its schedulers, so a sweep asks too, and puts the schedulers right.
import { Queue, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { SYSTEM } from '../server/domain/access.ts';
import { cronOf } from '../server/domain/desk/timing.ts';
import { requestDue, upcomingJobs } from '../server/store/desk/due-jobs.ts';
import { FORGET, type Queues } from '../server/store/queues.ts';
import type { Runner } from './attempt.ts';
import { every } from './every.ts';
import { withLease } from './lease.ts';

export const CLOCK_QUEUE = 'clock';
const MINUTE = 60_000;

/** Returns the way to stop. */
export function startClock(
  { store, leaseSeconds }: Runner,
  queues: Queues,
  connection: Redis,
  sweepMs: number,
): () => Promise<void> {
  const { prefix, redis } = queues;
  const options = { connection: redis, prefix, skipWaitingForReady: true, skipVersionCheck: true };
  const clock = new Queue(CLOCK_QUEUE, options).on('error', () => undefined);

  async function tick(): Promise<void> {
    for (const { entry, nextRunAt } of await upcomingJobs(store)) {
      if (Date.parse(nextRunAt) > Date.now()) continue;
      await store.transact(SYSTEM, (work) => withLease(work, leaseSeconds, () => requestDue(work, entry.id)));
    }
  }

  async function keepSchedulers(): Promise<void> {
    const stale = new Map((await clock.getJobSchedulers()).map((scheduler) => [scheduler.key, scheduler]));
    for (const { entry, nextRunAt, timeZone } of await upcomingJobs(store)) {
      const key = `${entry.id}-${entry.version}`;
      const isKept = stale.get(key)?.tz === timeZone;
      stale.delete(key);
      if (isKept) continue;
      // A pattern names no year, so a single run far ahead starts just before its time.
      const start = Date.parse(nextRunAt) - MINUTE;
      const repeat = { pattern: cronOf(entry), tz: timeZone, ...(start > Date.now() && { startDate: start }) };
      await clock.upsertJobScheduler(key, repeat, { name: 'tick', opts: FORGET });
    }
    for (const key of stale.keys()) await clock.removeJobScheduler(key);
  }

  const worker = new Worker(CLOCK_QUEUE, tick, { connection, prefix }).on('error', () => undefined);
  const stopSweep = every(sweepMs, 'The sweep of scheduled jobs', async () => {
    await tick();
    if (await queues.answers()) await keepSchedulers();
  });
  return async () => {
    await stopSweep();
    await Promise.allSettled([worker.close(), clock.close()]);
  };
}
