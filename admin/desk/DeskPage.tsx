import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { Link, useSearchParams } from 'react-router';
import { choice } from '../../server/domain/declare/field.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { JOB_TYPES } from '../../server/domain/registry.ts';
import type { Job } from '../../server/domain/screens/system/jobs.ts';
import type { Row } from '../api/records.ts';
import { instantText } from '../common/format.ts';
import { Empty, Page } from '../common/Page.tsx';
import type { Column } from '../common/Table.tsx';
import { ListPanel } from '../generic/ListPanel.tsx';
import { useListing } from '../generic/use-listing.ts';
import { JobState } from './JobState.tsx';
import { DESK_MS, Machinery } from './Machinery.tsx';
import { ranText, waitedText } from './times.ts';

const TYPE = choice(Object.fromEntries(JOB_TYPES.map(({ type, title }) => [type, title])), {
  label: 'Job',
  help: 'What was asked for.',
});

const COLUMNS: Column<Job & Row>[] = [
  { label: 'Job', sortBy: 'type', cell: (job) => job.title },
  { label: 'Schedule', sortBy: 'schedule', cell: (job) => job.schedule },
  { label: 'State', sortBy: 'state', cell: (job) => <JobState job={job} /> },
  { label: 'Asked by', sortBy: 'requestedBy', cell: (job) => job.requestedBy },
  { label: 'Asked', sortBy: 'requestedAt', cell: (job) => instantText(job.requestedAt) },
  { label: 'Waited', numeric: true, cell: waitedText },
  { label: 'Ran', numeric: true, cell: ranText },
  { label: 'Attempts', numeric: true, sortBy: 'attempts', cell: (job) => job.attempts },
  { label: 'Notice', wraps: true, cell: (job) => <span className="muted">{job.notice}</span> },
];

export function DeskPage({ screen }: { screen: Screen }): ReactElement {
  const filtered = {
    ...screen,
    fields: { ...screen.fields, type: TYPE },
    filters: ['type', 'state', 'schedule', 'requestedBy'],
  };
  const listing = useListing(filtered, {}, Object.fromEntries(useSearchParams()[0]), DESK_MS);
  return (
    <Page
      title="Job desk"
      help="Every job, the queues that deliver them, and the workers that do them. It keeps itself up to date."
      actions={
        <Button component={Link} to="/jobs/ask" variant="contained">
          Run a job
        </Button>
      }
    >
      <Machinery />
      <ListPanel
        listing={listing}
        columns={COLUMNS}
        empty={<Empty title="No job has been asked for yet">Previews, posts, reports and imports appear here.</Empty>}
      />
    </Page>
  );
}
