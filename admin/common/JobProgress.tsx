import { LinearProgress } from '@mui/material';
import type { ReactElement } from 'react';
import { findJobType } from '../../server/domain/registry.ts';
import { Failure } from './Findings.tsx';
import type { FollowedJob } from './use-job.ts';

/** A bar while a job runs, and the reason if it fails. Give it what `useJob` returns. */
export function JobProgress({ job, busy, error }: Pick<FollowedJob, 'job' | 'busy' | 'error'>): ReactElement {
  if (!busy) return <Failure error={error} />;
  const title = (job && findJobType(job.type)?.title) ?? 'Job';
  return (
    <div className="progress" role="status">
      <strong>{title}</strong>
      <LinearProgress aria-label={title} variant="determinate" value={job?.progress ?? 0} />
      <span className="muted">
        {job?.state === 'running' ? `${job.progress}%` : (job?.notice ?? 'Waiting for a worker')}
      </span>
    </div>
  );
}
