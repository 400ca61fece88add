// A job's row is the truth. The queue only delivers it, so losing Redis loses nothing.
import { finding, Refusal } from '../domain/declare/edit.ts';
import type { Fields, ValuesOf } from '../domain/declare/field.ts';
import { WELL_FORMED } from '../domain/declare/general-edits.ts';
import type { JobType } from '../domain/declare/job-type.ts';
import { encode, parse } from '../domain/declare/schema.ts';
import { type Job, jobs } from '../domain/screens/system/jobs.ts';
import { audit } from './audit.ts';
import { insertDocuments } from './insert.ts';
import { newId, type Work } from './store.ts';

/** Reads the parameters of a job or an action, or refuses them. */
export function readParams<Params extends Fields>(fields: Params, input: unknown): ValuesOf<Params> {
  const { values, problems } = parse(fields, input ?? {});
  if (problems) throw new Refusal(problems.map(({ path, message }) => finding(WELL_FORMED, path, message)));
  return values;
}

/** The caller has checked that the actor has the job type's right. */
export async function requestJob(work: Work, type: JobType, input: unknown): Promise<Job> {
  const params = encode(type.params, readParams(type.params, input));
  const run =
    typeof params.run === 'string' ? await work.db('runs').where('id', params.run).first('schedule') : undefined;
  const job: Omit<Job, 'version' | 'title' | 'queue' | 'notice' | 'remedy'> = {
    id: newId(),
    type: type.type,
    state: 'queued',
    progress: 0,
    schedule: (params.schedule as string | undefined) ?? run?.schedule ?? null,
    requestedBy: work.actor.username,
    requestedAt: new Date().toISOString(),
    startedAt: null,
    finishedAt: null,
    params,
    result: null,
    error: null,
    errorCode: null,
    attempts: 0,
    retries: 0,
    children: 0,
    childrenDone: 0,
  };
  await insertDocuments(work.db, jobs.table, jobs.fields, [job]);
  await work.db('job_turns').insert({ job_id: job.id });
  await audit(work, {
    action: 'request',
    resource: jobs.resource,
    record: job.id,
    schedule: job.schedule,
    after: { type: job.type, params },
  });
  work.afterCommit(() => work.store.onJobRequested(job.id, job.type));
  return job as Job;
}
