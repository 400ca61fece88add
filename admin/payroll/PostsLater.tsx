import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { postPayroll } from '../../server/domain/jobs/payroll.ts';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import type { Job } from '../../server/domain/screens/system/jobs.ts';
import type { ScheduledJob } from '../../server/domain/screens/system/scheduled-jobs.ts';
import { pathOf, useRecord, useSearch, type Wire } from '../api/records.ts';
import { Notice } from '../common/Findings.tsx';
import { instantText } from '../common/format.ts';

interface Previewed {
  run: Wire<Run>;
  stale: boolean | undefined;
}

function PostLater({ entry, run, stale }: Previewed & { entry: ScheduledJob }): ReactElement | null {
  const target = useRecord<Wire<Run>>('runs', String(entry.params?.run)).data;
  const [next] = entry.nextRuns;
  const tried = useRecord<Job>('jobs', target?.id === run.id && !next ? entry.lastJob : null).data;
  if (tried?.state === 'failed')
    return (
      <Notice tone="bad">
        <strong>The post set for {instantText(entry.lastRunAt)} did not go through.</strong> {tried.notice}{' '}
        <Link to={pathOf('jobs', tried.id)}>See the job</Link>
      </Notice>
    );
  if (!next || target?.schedule !== run.schedule) return null;
  const isDoomed = stale || target.id !== run.id;
  return (
    <Notice tone={isDoomed ? 'warn' : 'info'}>
      <strong>Set to post on {next}</strong>, by {entry.setBy}.{' '}
      {isDoomed
        ? 'It will be refused, because the preview that it names is out of date.'
        : 'It is refused if anything changes before then.'}{' '}
      <Link to={pathOf('scheduled-jobs', entry.id)}>Change or delete it</Link>
    </Notice>
  );
}

/** Tells of the posts that are set for later on a previewed run's schedule. */
export function PostsLater(previewed: Previewed): ReactElement {
  const { data } = useSearch<ScheduledJob>('scheduled-jobs', {
    filter: { type: postPayroll.type, enabled: true },
    sort: ['date', 'DESC'],
    range: [0, 9],
  });
  return (
    <>
      {data?.data.map((entry) => (
        <PostLater key={entry.id} entry={entry} {...previewed} />
      ))}
    </>
  );
}
