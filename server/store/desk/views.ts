import { QUEUES } from '../../domain/declare/job-type.ts';
import type { ChildView, JobSteps, LogLine, QueueView } from '../../domain/desk/views.ts';
import { findJobType } from '../../domain/registry.ts';
import { type Job, UNFINISHED } from '../../domain/screens/system/jobs.ts';
import { groupBy } from '../../domain/values/collections.ts';
import { type Database, fromDatetime } from '../database.ts';
import type { JobEvent } from './job-log.ts';

export async function queueViews(db: Database): Promise<QueueView[]> {
  const paused = new Map((await db('job_queues')).map((row) => [row.name, row.paused_by]));
  const unfinished = await db('jobs').whereIn('state', UNFINISHED).select('type', 'state', 'children', 'children_done');
  return QUEUES.map((name) => {
    const own = unfinished.filter((job) => findJobType(job.type)?.queue === name);
    const queued = own.filter((job) => job.state === 'queued').length;
    const childrenLeft = own.reduce((left, job) => left + job.children - job.children_done, 0);
    return { name, pausedBy: paused.get(name) ?? null, queued, running: own.length - queued, childrenLeft };
  });
}

interface LogRow {
  retry: number;
  at: string;
  step: string | null;
  event: JobEvent;
  who: string;
  detail: string | null;
}

const STEP_NAMES: Record<string, string> = { plan: 'Planning', finish: 'The final step' };

function sentenceOf({ step, event, detail }: LogRow): string {
  const name = STEP_NAMES[step ?? ''] ?? `Child ${Number(step) + 1}`;
  return {
    began: `${name} began${detail ? ` again (attempt ${detail})` : ''}.`,
    error: `${name} met an error, and was undone. ${detail}`,
    interrupted: `${name} was cut off, and undone. ${detail}`,
    succeeded: 'The job succeeded.',
    failed: `The job failed with ${detail}.`,
    cancelled: 'The job was cancelled.',
    retried: 'The job was retried.',
  }[event];
}

function stateOfChild(job: Job, last: LogRow | undefined): ChildView['state'] {
  if (UNFINISHED.includes(job.state))
    return last?.event === 'began' && last.retry === job.retries ? 'running' : 'waiting';
  return last?.event === 'failed' || last?.event === 'error' ? 'failed' : 'stopped';
}

export async function stepsOf(db: Database, job: Job): Promise<JobSteps> {
  const rows: LogRow[] = await db('job_log').where({ job_id: job.id }).orderBy('id');
  const byStep = groupBy(rows, (row) => row.step);
  const tasks = await db('job_tasks').where({ job_id: job.id }).orderBy('number').select('number', 'finished_at');
  const children = tasks.map(({ number, finished_at }): ChildView => {
    const events = byStep.get(String(number)) ?? [];
    const begun = events.filter((row) => row.event === 'began');
    return {
      number: number + 1,
      state: finished_at ? 'done' : stateOfChild(job, events.at(-1)),
      attempts: begun.length,
      worker: begun.at(-1)?.who ?? null,
      finishedAt: finished_at && fromDatetime(finished_at),
    };
  });
  // A child's first start shows among the children. In the log it would bury the rest.
  const told = rows.filter((row) => row.event !== 'began' || row.detail !== null || (row.step ?? '') in STEP_NAMES);
  const log = told.map((row): LogLine => ({ at: fromDatetime(row.at), who: row.who, text: sentenceOf(row) }));
  return { children, log: [{ at: job.requestedAt, who: job.requestedBy, text: 'The job was asked for.' }, ...log] };
}
