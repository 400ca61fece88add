import type { ReactElement } from 'react';
import type { ReportSummary } from '../../server/domain/values/report-page.ts';
import { useAnswer } from '../api/records.ts';
import { Failure } from '../common/Findings.tsx';
import { Page, Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';

const GROUPS = { run: 'For a payroll', quarter: 'For a quarter', year: 'For a year' };
const COLUMNS: Column<ReportSummary>[] = [
  { label: 'Report', cell: (report) => report.title },
  { label: 'What it shows', cell: (report) => report.help, wraps: true },
  { label: 'Number', cell: (report) => report.number },
];

export function ReportsPage(): ReactElement {
  const { data: reports = [], error } = useAnswer<ReportSummary[]>('reports');
  return (
    <Page title="Reports" help="Each opens on screen, and downloads as a PDF or a spreadsheet.">
      <Failure error={error} />
      {Object.entries(GROUPS).map(([covers, title]) => (
        <Panel key={covers} title={title} flush>
          <Table
            label={title}
            columns={COLUMNS}
            rows={reports.filter((report) => report.covers === covers)}
            linkOf={(report) => `/reports/${report.name}`}
          />
        </Panel>
      ))}
    </Page>
  );
}
