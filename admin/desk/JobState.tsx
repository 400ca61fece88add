import type { ReactElement } from 'react';
import type { Field } from '../../server/domain/declare/field.ts';
import { type Job, jobs } from '../../server/domain/screens/system/jobs.ts';
import { Value } from '../common/Value.tsx';

export const JobState = ({ job }: { job: Job }): ReactElement => (
  <span>
    <Value name="state" field={jobs.fields.state as Field} value={job.state} />{' '}
    {job.state === 'running' && `${job.progress}%`}
  </span>
);
