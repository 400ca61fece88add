import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { cancelChecks } from '../../server/domain/jobs/cancel-checks.ts';
import { editReport } from '../../server/domain/jobs/payroll.ts';
import { buildTimeReport } from '../../server/domain/jobs/time-report.ts';
import { verifyHistory } from '../../server/domain/jobs/upkeep.ts';
import type { Job, StoredFile } from '../../server/domain/screens/system/jobs.ts';
import type { Discrepancy, Verification } from '../../server/domain/verify/problem.ts';
import { pathOf, useSearch } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { FileTable } from '../money/FileTable.tsx';

const PROBLEM_COLUMNS: Column<Discrepancy>[] = [{ label: 'Problem', wraps: true, cell: (one) => one.message }];
const recordOf = ({ resource, record }: Discrepancy): string | undefined =>
  resource && record ? pathOf(resource, record) : undefined;

/** The pages that show the chosen schedule's result of a job. */
const PAGES: Record<string, [to: string, title: string]> = {
  [editReport.type]: ['/edit-findings', 'Open the edit report'],
  [buildTimeReport.type]: ['/time-report-pages', 'Open the time report'],
};

/** What a job made, for the payroll office. Support staff are not shown this. */
export function JobOutcome({ job }: { job: Job }): ReactElement {
  const [{ choose }, { may }] = [useSchedule(), useRole()];
  const files = useSearch<StoredFile>('files', { filter: { job: job.id, kind_ne: 'stub' } }).data?.data ?? [];
  const { run } = { ...job.params, ...job.result } as { run?: string };
  const problems = job.type === verifyHistory.type ? ((job.result as Verification | null)?.problems ?? []) : [];
  const [to, title] = (job.state === 'succeeded' && PAGES[job.type]) || [];
  return (
    <>
      {run && <Link to={pathOf('runs', run)}>Open the run</Link>}
      {to && (
        <Link to={to} onClick={() => job.schedule && choose(job.schedule)}>
          {title}
        </Link>
      )}
      {job.type === cancelChecks.type && may(cancelChecks.right) && (
        <Link to={`/cancel-checks?job=${job.id}`}>See what came of each check</Link>
      )}
      {problems.length > 0 && (
        <Panel title="What does not add up" flush>
          <Table label="Problems" columns={PROBLEM_COLUMNS} rows={problems} linkOf={recordOf} />
        </Panel>
      )}
      {files.length > 0 && (
        <Panel title="Files" flush>
          <FileTable files={files} />
        </Panel>
      )}
    </>
  );
}
