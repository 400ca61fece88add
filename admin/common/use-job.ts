import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { Job } from '../../server/domain/screens/system/jobs.ts';
import { pathOf, refresh } from '../api/records.ts';
import { call } from '../api/request.ts';

const POLL_MS = 300;

export const isActive = (job: Job | undefined): boolean => job?.state === 'queued' || job?.state === 'running';

export interface FollowedJob {
  /** The job as it now stands. */
  job: Job | undefined;
  busy: boolean;
  /** Why it was refused, or failed. */
  error: unknown;
  /** Asks for a job. Gives it once it has succeeded; otherwise gives undefined and sets `error`. */
  start(type: string, params: object): Promise<Job | undefined>;
  /** The same, for a job that was asked for in another way. */
  follow(asked: Job | Promise<Job>): Promise<Job | undefined>;
}

/** Follows a job's progress. When it ends, all that is on the page is read again. */
export function useJob(): FollowedJob {
  const [state, setState] = useState<{ job?: Job; busy: boolean; error?: unknown }>({ busy: false });
  async function follow(asked: Job | Promise<Job>): Promise<Job | undefined> {
    setState({ busy: true });
    try {
      let job = await asked;
      while (isActive(job)) {
        setState({ job, busy: true });
        await new Promise((resume) => setTimeout(resume, POLL_MS));
        job = await call<Job>('GET', `jobs/${job.id}`);
      }
      await refresh();
      const error = job.state === 'succeeded' ? undefined : (job.error ?? new Error('The job was cancelled.'));
      setState({ job, busy: false, error });
      return error ? undefined : job;
    } catch (error) {
      setState({ busy: false, error });
      return undefined;
    }
  }
  const { job, busy, error } = state;
  return { job, busy, error, follow, start: (type, params) => follow(call<Job>('POST', 'jobs', { type, params })) };
}

const WATCH_MS = 500;

/** A job by its id, kept up to date until it ends. Then all that is on the page is read again. */
export function useWatchedJob(id: string | null): UseQueryResult<Job> {
  const query = useQuery({
    queryKey: ['jobs', 'watched', id],
    queryFn: () => call<Job>('GET', pathOf('jobs', id ?? '').slice(1)),
    enabled: id !== null,
    refetchInterval: ({ state }) => isActive(state.data) && WATCH_MS,
  });
  const active = isActive(query.data);
  useEffect(() => (active ? () => void refresh() : undefined), [active]);
  return query;
}
