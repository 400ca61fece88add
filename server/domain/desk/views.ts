// What the job desk is told, beyond the jobs themselves.
import type { QueueName } from '../declare/job-type.ts';

export interface LiveWorker {
  id: string;
  /** Its host and process id. */
  name: string;
  /** How many steps it has in hand. */
  steps: number;
  startedAt: string;
  seenAt: string;
}

export interface QueueView {
  name: QueueName;
  pausedBy: string | null;
  queued: number;
  running: number;
  /** The unfinished children of its running jobs. */
  childrenLeft: number;
}

export interface DeskView {
  redisAnswers: boolean;
  workers: LiveWorker[];
  queues: QueueView[];
}

export interface ChildView {
  /** From 1. */
  number: number;
  state: 'waiting' | 'running' | 'done' | 'failed' | 'stopped';
  attempts: number;
  worker: string | null;
  finishedAt: string | null;
}

export interface LogLine {
  at: string;
  who: string;
  text: string;
}

export interface JobSteps {
  children: ChildView[];
  log: LogLine[];
}
