import type { Right } from '../access.ts';
import type { Message } from './edit.ts';
import type { Fields } from './field.ts';

/** Payroll runs have a queue of their own, so that they do not hold up short jobs. */
export const QUEUES = ['long', 'short'] as const;
export type QueueName = (typeof QUEUES)[number];

/** What can be asked of the worker. Its handler is in `worker/jobs`. */
export interface JobType<Params extends Fields = Fields> {
  type: string;
  title: string;
  help: string;
  /** The PPMS job group or screen that it replaces. */
  number?: string;
  queue: QueueName;
  /** Who may ask for it. */
  right: Right;
  /** The route that asks for it, if it cannot be asked for as other jobs are, nor scheduled. */
  askedAt?: string;
  params: Params;
  messages?: readonly Message[];
  /** A Z schedule has nothing for it, so "the open schedules" leaves those out. */
  skipsYearEnd?: boolean;
  /** A sentence about its result for the job desk. Support staff read it, so it holds no pay, name or employee ID. */
  summarize?(result: never): string;
}

export const defineJobType = <Params extends Fields>(type: JobType<Params>): JobType<Params> => type;
