// The BullMQ queues that deliver jobs. Payloads hold ids only.
import { Queue } from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import { QUEUES, type QueueName } from '../domain/declare/job-type.ts';
import { findJobType } from '../domain/registry.ts';
import { loggable, SetupError } from './errors.ts';
import { log } from './log.ts';
import type { Store } from './store.ts';

export interface Delivery {
  job: string;
  /** The number of a child. */
  task?: number;
  /** The child may share a transaction with others of its job. */
  shares?: boolean;
}

/** The database decides what is done, so BullMQ keeps nothing, and an id is free again as soon as its delivery ends. */
export const FORGET = { removeOnComplete: true, removeOnFail: true } as const;

export function connectRedis(address: string, options: RedisOptions): Redis {
  if (!/^(rediss?:\/\/|unix:)/.test(address))
    throw new SetupError('REDIS_URL must look like redis://host:6379, rediss://host:6379 or unix:/path/to/socket.');
  const settings = { retryStrategy: (tries: number) => Math.min(tries * 100, 1000), ...options };
  const redis = address.startsWith('unix:')
    ? new Redis({ path: address.slice('unix:'.length), ...settings })
    : new Redis(address, settings);
  // It reconnects by itself; readiness checks and the sweep report and repair the gap.
  return redis.on('error', () => undefined);
}

export class Queues {
  readonly prefix: string;
  /** Fails at once while Redis is down, so that a request never hangs on it. */
  readonly redis: Redis;
  readonly #queues: Record<QueueName, Queue<Delivery>>;

  constructor(
    store: Store,
    readonly address: string,
  ) {
    this.prefix = `payr-${store.installation}`;
    this.redis = connectRedis(address, { enableOfflineQueue: false, commandTimeout: 5000 });
    const options = { connection: this.redis, prefix: this.prefix, skipWaitingForReady: true, skipVersionCheck: true };
    const open = (name: QueueName) => new Queue<Delivery>(name, options).on('error', () => undefined);
    this.#queues = Object.fromEntries(QUEUES.map((name) => [name, open(name)])) as Record<QueueName, Queue<Delivery>>;
    store.onJobRequested = (id, type) => void this.deliver(id, type);
  }

  named(name: QueueName): Queue<Delivery> {
    return this.#queues[name];
  }

  /** Safe to repeat. If Redis is down, the worker's sweep delivers the job later. */
  async deliver(id: string, type: string): Promise<void> {
    try {
      await this.named(findJobType(type)?.queue ?? 'short').add(
        'start',
        { job: id },
        { jobId: `start-${id}`, ...FORGET },
      );
    } catch (error) {
      log.warn({ job: id, error: loggable(error) }, 'The job could not be queued yet');
    }
  }

  /** Waits a little for a first answer from Redis. */
  async answers(withinMs = 0): Promise<boolean> {
    for (const deadline = Date.now() + withinMs; ; ) {
      if (
        await this.redis.ping().then(
          () => true,
          () => false,
        )
      )
        return true;
      if (Date.now() >= deadline) return false;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }

  async close(): Promise<void> {
    await Promise.allSettled(Object.values(this.#queues).map((queue) => queue.close()));
    this.redis.disconnect();
  }
}
