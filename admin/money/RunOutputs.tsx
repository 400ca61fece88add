import { Button } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { Link } from 'react-router';
import { makeRunFiles } from '../../server/domain/jobs/money-out.ts';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import type { Job, StoredFile } from '../../server/domain/screens/system/jobs.ts';
import type { ReportSummary } from '../../server/domain/values/report-page.ts';
import { refresh, search, useAnswer, type Wire } from '../api/records.ts';
import { call } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { Failure } from '../common/Findings.tsx';
import { JobProgress } from '../common/JobProgress.tsx';
import { Panel } from '../common/Page.tsx';
import { isActive } from '../common/use-job.ts';
import { FormDialog } from '../form/FieldsForm.tsx';
import { FileTable } from './FileTable.tsx';

const POLL_MS = 500;
const REMAKE_FIELDS = { replaceBankFile: makeRunFiles.params.replaceBankFile };

/** The job is read first, so that once it has ended the files are all there. */
async function outputsOf(run: Wire<Run>): Promise<{ job: Job | undefined; files: StoredFile[]; notes: string[] }> {
  const filter = { type: makeRunFiles.type, schedule: run.schedule };
  const [job] = (await search<Job>('jobs', { filter, sort: ['requestedAt', 'DESC'], range: [0, 0] })).data;
  const { data } = await search<StoredFile>('files', { filter: { run: run.id } });
  const notes = (job?.result as { notes?: string[] } | null)?.notes ?? [];
  return { job, notes, files: data.filter((file) => file.kind !== 'stub') };
}

function RunFiles({ run }: { run: Wire<Run> }): ReactElement {
  const [asking, setAsking] = useState(false);
  const { may } = useRole();
  const { data, error } = useQuery({
    queryKey: ['run-outputs', run.id],
    queryFn: () => outputsOf(run),
    refetchInterval: (query) => isActive(query.state.data?.job) && POLL_MS,
  });
  const { job, files = [], notes = [] } = data ?? {};
  const again = may('manage') && (
    <Button size="small" disabled={isActive(job)} onClick={() => setAsking(true)}>
      Make files again
    </Button>
  );
  return (
    <Panel title="Files" help="Made from posted history, and kept with the run." actions={again} flush>
      {(isActive(job) || job?.error || error || notes.length > 0) && (
        <div className="panel-body stack">
          <JobProgress job={job} busy={isActive(job)} error={error ?? job?.error} />
          {notes.map((note) => (
            <p key={note} className="notice warn">
              {note}
            </p>
          ))}
        </div>
      )}
      {files.length > 0 && <FileTable files={files} />}
      {asking && (
        <FormDialog
          title="Make the files again"
          help="Makes any file that is missing, and prints with the check offset as it is now. The bank file stays the same to the byte, unless you replace it."
          fields={files.some((file) => file.kind === 'ach') ? REMAKE_FIELDS : undefined}
          submitLabel="Make files"
          onSubmit={(values) =>
            call('POST', 'jobs', { type: makeRunFiles.type, params: { ...values, run: run.id } }).then(refresh)
          }
          onClose={() => setAsking(false)}
        />
      )}
    </Panel>
  );
}

/** A run's files, and the way to its reports. */
export function RunOutputs({ run }: { run: Wire<Run> | undefined }): ReactElement | null {
  const { data: reports = [], error } = useAnswer<ReportSummary[]>('reports');
  if (!run) return null;
  const covers = run.schedule.endsWith('Z') ? 'year' : 'run';
  return (
    <>
      {run.state === 'posted' && <RunFiles run={run} />}
      <Panel>
        <Failure error={error} />
        <div className="row" style={{ flexWrap: 'wrap', gap: '4px 18px' }}>
          <h2>{run.state === 'posted' ? 'Reports' : 'Preview reports'}</h2>
          {reports
            .filter((report) => report.covers === covers)
            .map(({ name, title, help }) => (
              <Link key={name} to={`/reports/${name}?run=${run.id}`} title={help}>
                {title}
              </Link>
            ))}
        </div>
      </Panel>
    </>
  );
}
