import type { Fields, ValuesOf } from '../server/domain/declare/field.ts';
import type { JobType } from '../server/domain/declare/job-type.ts';
import type { Work } from '../server/store/store.ts';

/** One step of a job. `actor` is whoever asked for the job. */
export interface Step<Params extends Fields> extends Work {
  job: string;
  params: ValuesOf<Params>;
}

/**
 * What a job does. Each step runs in one transaction with the note that it is done, so a step that BullMQ delivers
 * twice, or that a crash interrupts, takes effect once. Throw a `Refusal` to fail the job with its code.
 * Inputs and outputs are stored as JSON.
 */
export interface Handler<Params extends Fields = Fields, Input = unknown, Output = unknown> {
  jobType: JobType<Params>;
  /** Splits the job into children, which any worker can take. */
  plan?(step: Step<Params>): Promise<Input[]>;
  /** `number` counts the children from 0. */
  child?(step: Step<Params>, input: Input, number: number): Promise<Output>;
  /**
   * In place of `child`, for children so small that their queries are most of their cost. Those that reach a worker
   * together then share one transaction. Returns an output for each input.
   */
  children?(step: Step<Params>, inputs: Input[]): Promise<Output[]>;
  /** Returns the job's result. */
  finish(step: Step<Params>, outputs: Output[]): Promise<object>;
}

export const defineHandler = <Params extends Fields, Input = never, Output = never>(
  jobType: JobType<Params>,
  steps: Omit<Handler<Params, Input, Output>, 'jobType'>,
): Handler<Params, Input, Output> => ({ jobType, ...steps });
