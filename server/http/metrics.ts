// Prometheus metrics. Requests are this process's own. Queues and jobs are read from the database, so workers need no port.
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { jobTallies } from '../store/desk/tallies.ts';
import { queueViews } from '../store/desk/views.ts';
import { liveWorkers } from '../store/workers.ts';
import type { Services } from './route.ts';

const ownProcess = new Registry();
collectDefaultMetrics({ register: ownProcess });

const requests = new Histogram({
  name: 'payr_http_request_duration_seconds',
  help: 'The time taken to answer requests.',
  labelNames: ['method', 'route', 'status'],
  buckets: [0.01, 0.05, 0.25, 1, 5, 30],
  registers: [ownProcess],
});

/** `route` is a pattern, never an address. */
export const noteRequest = (labels: { method: string; route: string; status: number }, seconds: number): void =>
  requests.observe(labels, seconds);

type Sample = [value: number, labels?: Record<string, string>];

export async function readMetrics({ store: { db }, queues }: Services): Promise<Registry> {
  const shared = new Registry();
  const gauge = (name: string, help: string, samples: Sample[]): void => {
    const labelNames = Object.keys(samples[0]?.[1] ?? {});
    const made = new Gauge({ name: `payr_${name}`, help, labelNames, registers: [shared] });
    if (samples.length === 0) made.remove();
    for (const [value, labels = {}] of samples) made.set(labels, value);
  };
  const [views, tallies] = [await queueViews(db), await jobTallies(db)];
  const byQueue = (read: (view: (typeof views)[number]) => number): Sample[] =>
    views.map((view) => [read(view), { queue: view.name }]);
  const byJob = (read: 'count' | 'seconds' | 'oldestSeconds', some = tallies): Sample[] =>
    some.map((tally) => [tally[read], { type: tally.type, state: tally.state }]);
  const [ended, unfinished] = [tallies.filter((one) => one.isEnded), tallies.filter((one) => !one.isEnded)];

  gauge('redis_up', 'Whether Redis answers.', [[Number(await queues.answers())]]);
  gauge('workers', 'The workers that are alive.', [[(await liveWorkers(db)).length]]);
  gauge(
    'queue_waiting_jobs',
    'Jobs that no worker has begun.',
    byQueue((view) => view.queued),
  );
  gauge(
    'queue_running_jobs',
    'Jobs that are begun and not finished.',
    byQueue((view) => view.running),
  );
  gauge(
    'queue_children_left',
    'The parts of running jobs still to do.',
    byQueue((view) => view.childrenLeft),
  );
  gauge(
    'queue_paused',
    'Whether the queue is paused.',
    byQueue((view) => Number(view.pausedBy !== null)),
  );
  gauge('jobs', 'All jobs, by type and state.', byJob('count'));
  gauge(
    'job_run_seconds',
    'The time from start to end, summed over the jobs that have ended.',
    byJob('seconds', ended),
  );
  gauge(
    'job_oldest_seconds',
    'How long ago the oldest unfinished job was asked for.',
    byJob('oldestSeconds', unfinished),
  );
  return Registry.merge([ownProcess, shared]);
}
