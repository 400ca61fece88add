import { Button } from '@mui/material';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { DeskView, LiveWorker, QueueView } from '../../server/domain/desk/views.ts';
import { refresh } from '../api/records.ts';
import { call } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { Badge, Failure, Notice } from '../common/Findings.tsx';
import { capitalized, instantText } from '../common/format.ts';
import { Loading, Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';

export const DESK_MS = 2000;

const WORKER_COLUMNS: Column<LiveWorker>[] = [
  { label: 'Worker', wraps: true, cell: (worker) => worker.name },
  { label: 'Up since', cell: (worker) => instantText(worker.startedAt) },
  { label: 'Steps in hand', numeric: true, cell: (worker) => worker.steps },
];

/** The queues, the workers that are alive, and what is wrong with either. */
export function Machinery(): ReactElement {
  const { may } = useRole();
  const { data: desk, error } = useQuery({
    queryKey: ['desk'],
    queryFn: () => call<DeskView>('GET', 'desk'),
    refetchInterval: DESK_MS,
  });
  const control = useMutation({ mutationFn: (path: string) => call('POST', `queues/${path}`), onSettled: refresh });
  if (!desk) return error ? <Failure error={error} /> : <Loading />;
  const columns: Column<QueueView>[] = [
    { label: 'Queue', cell: (queue) => <strong>{capitalized(queue.name)}</strong> },
    { label: 'Queued', numeric: true, cell: (queue) => queue.queued },
    { label: 'Running', numeric: true, cell: (queue) => queue.running },
    { label: 'Children left', numeric: true, cell: (queue) => queue.childrenLeft },
    {
      label: 'State',
      cell: ({ pausedBy }) =>
        pausedBy ? <Badge tone="warn">Paused by {pausedBy}</Badge> : <Badge tone="good">Open</Badge>,
    },
  ];
  if (may('runDesk'))
    columns.push({
      label: 'Control',
      numeric: true,
      cell: ({ name, pausedBy }) => (
        <Button
          className="in-row"
          aria-label={`${pausedBy ? 'Resume' : 'Pause'} the ${name} queue`}
          onClick={() => control.mutate(`${name}/${pausedBy ? 'resume' : 'pause'}`)}
        >
          {pausedBy ? 'Resume' : 'Pause'}
        </Button>
      ),
    });
  return (
    <>
      <Failure error={error ?? control.error} />
      {!desk.redisAnswers && (
        <Notice tone="bad">
          <strong>Redis does not answer.</strong> Jobs can still be asked for, and none is lost. They start once it is
          back.
        </Notice>
      )}
      <div className="columns even">
        <Panel flush>
          <Table label="Queues" columns={columns} rows={desk.queues} />
        </Panel>
        {desk.workers.length > 0 ? (
          <Panel flush>
            <Table label="Workers" columns={WORKER_COLUMNS} rows={desk.workers} />
          </Panel>
        ) : (
          <Notice tone="bad">
            <strong>No worker is running.</strong> Jobs wait, and none is lost. Start one with <kbd>payr worker</kbd>.
          </Notice>
        )}
      </div>
    </>
  );
}
