import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { editReport } from '../../server/domain/jobs/payroll.ts';
import { type Batch, batches } from '../../server/domain/screens/transactions/batches.ts';
import { pathOf, useSearch, type Wire } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Badge } from '../common/Findings.tsx';
import { instantText } from '../common/format.ts';
import { JobProgress } from '../common/JobProgress.tsx';
import { Empty, Page, Panel, Stat } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { type Column, columnsOf, Table } from '../common/Table.tsx';
import { useJob } from '../common/use-job.ts';
import { useSchedule } from '../common/use-schedule.ts';
import { PrintButton } from '../generic/Actions.tsx';
import { Processed } from '../generic/Processed.tsx';
import { FindingsPanel } from './FindingsPanel.tsx';
import { type EditReport, isUnbalanced } from './use-standing.ts';

const BATCH_COLUMNS: Column<Wire<Batch>>[] = [
  ...columnsOf(batches.fields, [
    'batchNumber',
    'origin',
    'countInput',
    'countComputed',
    'rateHashInput',
    'rateHashComputed',
    'timeHashInput',
    'timeHashComputed',
  ]),
  {
    label: 'Totals',
    cell: (batch) =>
      isUnbalanced(batch) ? <Badge tone="warn">Out of balance</Badge> : <Badge tone="good">Balanced</Badge>,
  },
];

export function EditReportPage({ screen }: { screen: Screen }): ReactElement {
  const [{ schedule, processed }, job, { may }] = [useSchedule(), useJob(), useRole()];
  const filter = { schedule: schedule?.id };
  const report = useSearch<EditReport>('edit-reports', schedule ? { filter } : null).data?.data[0];
  const summary = useSearch<Wire<Batch>>('batches', schedule ? { filter } : null).data?.data ?? [];
  const actions = (
    <>
      {report && <Slot name="listActions" props={{ screen, filter, sort: undefined }} />}
      <PrintButton />
      {schedule && !processed && may(editReport.right) && (
        <Button
          variant="contained"
          aria-disabled={job.busy}
          onClick={() => job.busy || job.start(editReport.type, filter)}
        >
          Run edit report
        </Button>
      )}
    </>
  );
  return (
    <Page title={screen.title} number={screen.numbers[0]} help={editReport.help} actions={actions}>
      <Processed schedule={schedule?.id} />
      <JobProgress {...job} />
      {report ? (
        <>
          <div className="stats">
            <Stat label="Schedule" note={`As of ${instantText(report.reportedAt)}`}>
              {schedule?.id}
            </Stat>
            <Stat label="Transactions checked">{report.records}</Stat>
            <Stat label="Fatal findings">
              <span className={report.fatalFindings > 0 ? 'bad' : 'good'}>{report.fatalFindings}</span>
            </Stat>
            <Stat label="Warnings">{report.warnings}</Stat>
          </div>
          <FindingsPanel screen={screen} fixed={filter} />
        </>
      ) : (
        <Panel>
          <Empty title="The report has not been run for this schedule">
            Run it once the entries are in. It changes nothing.
          </Empty>
        </Panel>
      )}
      <Panel title="Batch summary" help="PS1115B" flush>
        {summary.length > 0 ? (
          <Table
            label="Batch summary"
            columns={BATCH_COLUMNS}
            rows={summary}
            linkOf={(batch) => pathOf('batches', batch.id)}
          />
        ) : (
          <Empty title="No batches">To prove time against your own totals, add a batch on PS1001.</Empty>
        )}
      </Panel>
    </Page>
  );
}
