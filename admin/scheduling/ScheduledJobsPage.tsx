import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import type { ScheduledJob } from '../../server/domain/screens/system/scheduled-jobs.ts';
import { pathOf, useSearch } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Badge, Failure } from '../common/Findings.tsx';
import { instantText } from '../common/format.ts';
import { Empty, Loading, Page, Panel } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { AddButton } from '../generic/ListPage.tsx';

export function ScheduledState({ entry }: { entry: ScheduledJob }): ReactElement {
  if (!entry.enabled) return <Badge>Off</Badge>;
  return entry.nextRuns.length > 0 ? <Badge tone="good">On</Badge> : <Badge>Done</Badge>;
}

export function LastRun({ entry: { lastJob, lastRunAt } }: { entry: ScheduledJob }): ReactElement {
  if (!lastJob) return <span className="muted">{instantText(lastRunAt) || 'Never'}</span>;
  return <Link to={pathOf('jobs', lastJob)}>{instantText(lastRunAt)}</Link>;
}

const COLUMNS: Column<ScheduledJob>[] = [
  { label: 'Job', wraps: true, cell: (entry) => entry.title },
  { label: 'State', cell: (entry) => <ScheduledState entry={entry} /> },
  { label: 'Works on', cell: (entry) => entry.worksOn },
  { label: 'When', wraps: true, cell: (entry) => entry.timing },
  { label: 'Next runs', cell: (entry) => entry.nextRuns.map((run) => <p key={run}>{run}</p>) },
  { label: 'Last run', cell: (entry) => <LastRun entry={entry} /> },
  { label: 'Set by', cell: (entry) => entry.setBy },
];

export function ScheduledJobsPage({ screen }: { screen: Screen }): ReactElement {
  const [{ data, error }, { may }] = [useSearch<ScheduledJob>(screen.resource, {}), useRole()];
  const rows = data?.data.toSorted((a, b) => Math.sign(b.nextRuns.length) - Math.sign(a.nextRuns.length)) ?? [];
  return (
    <Page
      title={screen.title}
      help={rows[0] ? screen.help.replace(/\.$/, `, ${rows[0].timeZone}.`) : screen.help}
      actions={
        <>
          <Slot name="listActions" props={{ screen, filter: {}, sort: undefined }} />
          {may(screen.access.write) && <AddButton screen={screen} to={`/${screen.resource}/create`} />}
        </>
      }
    >
      <Failure error={error} />
      <Panel flush>
        {!data && !error && <Loading />}
        {data?.total === 0 && <Empty title="Nothing is scheduled">Any job can be set for a time, or to repeat.</Empty>}
        {rows.length > 0 && (
          <Table
            label={screen.title}
            columns={COLUMNS}
            rows={rows}
            linkOf={(entry) => pathOf(screen.resource, entry.id)}
          />
        )}
      </Panel>
    </Page>
  );
}
