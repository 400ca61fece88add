import { Button } from '@mui/material';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import type { Screen } from '../../server/domain/declare/screen.ts';
import type { ChildView, JobSteps, LogLine } from '../../server/domain/desk/views.ts';
import { findJobType } from '../../server/domain/registry.ts';
import type { Job } from '../../server/domain/screens/system/jobs.ts';
import { refresh } from '../api/records.ts';
import { call } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { Badge, Failure, Notice, type Tone } from '../common/Findings.tsx';
import { capitalized, counted, instantText } from '../common/format.ts';
import { JobProgress } from '../common/JobProgress.tsx';
import { Page, Panel, Stat } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { isActive, useWatchedJob } from '../common/use-job.ts';
import { FormDialog } from '../form/FieldsForm.tsx';
import { Pending } from '../generic/RecordPage.tsx';
import { JobOutcome } from './JobOutcome.tsx';
import { JobState } from './JobState.tsx';
import { DESK_MS } from './Machinery.tsx';
import { exactText, ranText, waitedText } from './times.ts';

const MOST_CHILDREN = 50;
/** In the order in which they are listed: what needs a look comes first. */
const CHILD_TONES: Record<ChildView['state'], Tone> = {
  failed: 'bad',
  running: 'info',
  stopped: 'warn',
  waiting: 'plain',
  done: 'good',
};
const placeOf = (child: ChildView): number => Object.keys(CHILD_TONES).indexOf(child.state);

const CHILD_COLUMNS: Column<ChildView>[] = [
  { label: 'Child', cell: (child) => child.number },
  { label: 'State', cell: ({ state }) => <Badge tone={CHILD_TONES[state]}>{capitalized(state)}</Badge> },
  { label: 'Attempts', numeric: true, cell: (child) => child.attempts },
  { label: 'Worker', cell: (child) => child.worker },
  { label: 'Finished', cell: (child) => child.finishedAt && exactText(child.finishedAt) },
];
const LOG_COLUMNS: Column<LogLine>[] = [
  { label: 'When', cell: (line) => exactText(line.at) },
  { label: 'Who', cell: (line) => line.who },
  { label: 'What', wraps: true, cell: (line) => line.text },
];

function Steps({ job }: { job: Job }): ReactElement {
  const [all, setAll] = useState(false);
  const { data, error } = useQuery({
    queryKey: ['steps', job.id, job.state],
    queryFn: () => call<JobSteps>('GET', `jobs/${job.id}/steps`),
    refetchInterval: isActive(job) && DESK_MS,
    placeholderData: keepPreviousData,
  });
  const children = data?.children.toSorted((a, b) => placeOf(a) - placeOf(b)) ?? [];
  const more = !all && children.length > MOST_CHILDREN && (
    <Button onClick={() => setAll(true)}>Show all {children.length}</Button>
  );
  return (
    <>
      <Failure error={error} />
      <Panel title="Log" flush>
        <Table label="Log" columns={LOG_COLUMNS} rows={data?.log ?? []} />
      </Panel>
      {children.length > 0 && (
        <Panel title="Children" help="Each is saved whole or not at all, and is never done twice." actions={more} flush>
          <Table label="Children" columns={CHILD_COLUMNS} rows={all ? children : children.slice(0, MOST_CHILDREN)} />
        </Panel>
      )}
    </>
  );
}

function Words({ job: { state, notice, remedy, error, errorCode } }: { job: Job }): ReactElement | null {
  if (!notice) return null;
  return (
    <Notice tone={state === 'failed' ? 'bad' : remedy ? 'warn' : 'info'}>
      <p>
        {notice} <small>{errorCode}</small>
      </p>
      {error && !error.message.startsWith(notice) && <p>{error.message}</p>}
      {remedy && (
        <p>
          <strong>What to do:</strong> {remedy}
        </p>
      )}
    </Notice>
  );
}

export function JobPage({ screen, id }: { screen: Screen; id: string }): ReactElement {
  const [{ data: job, error }, { may, username }] = [useWatchedJob(id), useRole()];
  const [cancelling, setCancelling] = useState(false);
  const retry = useMutation({ mutationFn: () => call('POST', `jobs/${id}/retry`), onSettled: refresh });
  if (!job) return <Pending screen={screen} error={error} />;
  const [type, isFailed] = [findJobType(job.type), job.state === 'failed'];
  const mayControl = may('runDesk') || job.requestedBy === username;
  const mayRetry = isFailed || (job.state === 'cancelled' && type !== undefined && may(type.right));
  const stop = isFailed ? 'Withdraw' : 'Cancel the job';
  const actions = mayControl && (
    <>
      {(isActive(job) || isFailed) && (
        <Button color="error" onClick={() => setCancelling(true)}>
          {stop}
        </Button>
      )}
      {mayRetry && (
        <Button variant="contained" aria-disabled={retry.isPending} onClick={() => retry.isPending || retry.mutate()}>
          Retry
        </Button>
      )}
    </>
  );
  return (
    <Page
      title={[job.title, job.schedule].filter(Boolean).join(' · ')}
      back={{ to: '/jobs', title: 'Job desk' }}
      badge={<JobState job={job} />}
      help={type?.help}
      actions={actions}
    >
      <Failure error={error ?? retry.error} />
      <Words job={job} />
      {job.state === 'running' && <JobProgress job={job} busy error={null} />}
      <section className="stats" aria-label="Figures">
        <Stat label="Asked by" note={instantText(job.requestedAt)}>
          {job.requestedBy}
        </Stat>
        <Stat label="Waited" note={`On the ${job.queue} queue`}>
          {waitedText(job)}
        </Stat>
        <Stat label="Ran" note={job.finishedAt && `Ended ${instantText(job.finishedAt)}`}>
          {ranText(job) || 'Not yet'}
        </Stat>
        <Stat label="Attempts" note={job.retries > 0 && counted(job.retries, 'retry', 'retries')}>
          {job.attempts}
        </Stat>
        <Stat label="Children done">{job.children > 0 ? `${job.childrenDone} of ${job.children}` : 'None'}</Stat>
      </section>
      {may('read') && !isActive(job) && <JobOutcome job={job} />}
      <Steps job={job} />
      {cancelling && (
        <FormDialog
          destructive
          title={isFailed ? 'Withdraw this job?' : 'Cancel this job?'}
          help="The steps in hand are undone, and finished ones stand. Only someone who may ask for this job can then retry it."
          submitLabel={stop}
          cancelLabel="Leave it"
          onSubmit={() => call('POST', `jobs/${id}/cancel`).then(refresh)}
          onClose={() => setCancelling(false)}
        />
      )}
    </Page>
  );
}
