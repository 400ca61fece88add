import { Button, Chip, Tab, Tabs } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { useParams, useSearchParams } from 'react-router';
import { makeReport } from '../../server/domain/jobs/money-out.ts';
import type { ReportPage as Answer, ReportSummary } from '../../server/domain/values/report-page.ts';
import { useAnswer } from '../api/records.ts';
import { call } from '../api/request.ts';
import { Badge, Failure } from '../common/Findings.tsx';
import { JobProgress } from '../common/JobProgress.tsx';
import { Empty, Loading, Page, Panel } from '../common/Page.tsx';
import { useJob } from '../common/use-job.ts';
import { useSettled } from '../common/use-settled.ts';
import { makeAndDownload } from './files.ts';
import { ReportRows } from './ReportRows.tsx';
import { useReportScope } from './use-report-scope.tsx';

const ROWS = 200;
const FORMATS = { pdf: 'PDF', xlsx: 'Spreadsheet' };

export function ReportPage(): ReactElement {
  const { name } = useParams();
  const [address, setAddress] = useSearchParams();
  const reports = useAnswer<ReportSummary[]>('reports');
  const report = reports.data?.find((one) => one.name === name);
  const { scope, hasNoRun, pickers } = useReportScope(report);
  const job = useJob();
  // What is typed here may be an employee ID, so it stays out of the address.
  const [typed, setTyped] = useState('');
  const find = useSettled(typed, 300);
  const { section = '0', column, value, ...period } = Object.fromEntries(address);
  const asked = { ...scope, section: Number(section), column, value, find, limit: ROWS };
  const view = JSON.stringify([name, asked]);
  const [turned, turnTo] = useState({ view, offset: 0 });
  const offset = turned.view === view ? turned.offset : 0;
  const { data, error, isPlaceholderData } = useQuery<Answer>({
    queryKey: ['report', view, offset],
    queryFn: () => call<Answer>('POST', `reports/${name}`, { ...asked, offset }),
    enabled: scope !== null,
    placeholderData: (previous) => (previous?.name === name ? previous : undefined),
    refetchOnWindowFocus: false,
  });
  const page = scope ? data : undefined;
  if (reports.data && !report) return <Page title="No such report" back={{ to: '/reports', title: 'Reports' }} />;

  const downloads = Object.entries(FORMATS).map(([format, label]) => (
    <Button
      key={format}
      variant="outlined"
      disabled={!page || job.busy}
      onClick={() => makeAndDownload(job, makeReport.type, { ...scope, report: name, format, only: value })}
    >
      {label}
    </Button>
  ));
  const detailOf = (section: number, column: string, value: unknown): string =>
    `?${new URLSearchParams({ ...period, section: String(section), column, value: String(value) })}`;
  return (
    <Page
      title={report?.title ?? 'Report'}
      number={report?.number}
      back={{ to: '/reports', title: 'Reports' }}
      help={page?.subtitle ?? report?.help}
      badge={page?.preview && <Badge tone="warn">Preview</Badge>}
      actions={
        <>
          {pickers}
          {downloads}
        </>
      }
    >
      <Failure error={error ?? reports.error} />
      <JobProgress {...job} />
      {hasNoRun && <Empty title="The chosen schedule has no run yet">Preview it, or choose another schedule.</Empty>}
      {!page && !error && !hasNoRun && <Loading />}
      {page && (
        <>
          <div className="row">
            <Tabs value={Number(section)} onChange={(_, to) => setAddress({ ...period, section: to })}>
              {page.sections.map((title) => (
                <Tab key={title} label={title} />
              ))}
            </Tabs>
            {value && <Chip size="small" label={`Only ${value}`} onDelete={() => setAddress({ ...period, section })} />}
            <input
              className="select actions"
              type="search"
              aria-label="Find in the report"
              placeholder="Find a name or number"
              maxLength={60}
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
            />
          </div>
          {page.notes.map((note) => (
            <p key={note} className="muted">
              {note}
            </p>
          ))}
          <Panel flush>{isPlaceholderData ? <Loading /> : <ReportRows page={page} detailOf={detailOf} />}</Panel>
          {(page.more || offset > 0) && (
            <div className="actions">
              <span className="muted">
                Rows {offset + 1} to {offset + page.rows.length}.{page.totals && ' The total covers every page.'}
              </span>
              <Button disabled={offset === 0} onClick={() => turnTo({ view, offset: offset - ROWS })}>
                Previous
              </Button>
              <Button disabled={!page.more} onClick={() => turnTo({ view, offset: offset + ROWS })}>
                Next
              </Button>
            </div>
          )}
        </>
      )}
    </Page>
  );
}
