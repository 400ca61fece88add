import { Button } from '@mui/material';
import { type KeyboardEvent, type ReactElement, useState } from 'react';
import { useNotify } from 'react-admin';
import { useNavigate } from 'react-router';
import type { Finding } from '../../server/domain/declare/edit.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { buildTimeReport } from '../../server/domain/jobs/time-report.ts';
import { discardPages, postAllPages } from '../../server/domain/screens/transactions/time-report-pages.ts';
import type { PageSummary } from '../../server/domain/time-report/summary.ts';
import { pathOf, refresh } from '../api/records.ts';
import { call, findingsOf } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { Badge, Failure, Findings } from '../common/Findings.tsx';
import { amountText, counted } from '../common/format.ts';
import { JobProgress } from '../common/JobProgress.tsx';
import { Empty, Loading, Page, Panel, Stat } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { useJob } from '../common/use-job.ts';
import { useSchedule } from '../common/use-schedule.ts';
import { FormDialog } from '../form/FieldsForm.tsx';
import { toFirstRow } from '../generic/Filters.tsx';
import { Processed } from '../generic/Processed.tsx';
import { countLines, type LineCounts, pagesFor, useTimeReport } from './summary.ts';

const COUNTS: Record<keyof LineCounts, string> = {
  lines: 'Lines',
  blank: 'No time yet',
  unposted: 'To approve',
  posted: 'Approved',
};
const NAMES = Object.keys(COUNTS) as (keyof LineCounts)[];

function Standing({ page }: { page: PageSummary }): ReactElement {
  if (page.unposted > 0) return <Badge tone="warn">To approve</Badge>;
  if (page.posted === 0) return <Badge>Not started</Badge>;
  return page.posted === page.lines ? <Badge tone="good">Approved</Badge> : <Badge tone="info">Part approved</Badge>;
}

const COLUMNS: Column<PageSummary>[] = [
  { label: 'Page', cell: (page) => `Page ${page.page}` },
  { label: 'Pay cycle', cell: (page) => page.payCycle },
  { label: 'From', cell: (page) => page.firstName },
  { label: 'To', cell: (page) => page.lastName },
  ...NAMES.map((name) => ({
    label: COUNTS[name],
    numeric: true,
    cell: (page: PageSummary) => countLines([page])[name],
  })),
  { label: 'State', cell: (page) => <Standing page={page} /> },
];
const addressOf = (page: PageSummary): string => pathOf('time-report-pages', page.id);

function Pages({ pages }: { pages: PageSummary[] }): ReactElement {
  const [[typed, setTyped], navigate] = [useState(''), useNavigate()];
  const [found, counts] = [pagesFor(pages, typed), countLines(pages)];
  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const page = (typed.trim() ? undefined : found.find((one) => countLines([one]).blank > 0)) ?? found[0];
    if (event.key === 'Enter' && page) navigate(addressOf(page));
    else toFirstRow(event);
  }
  return (
    <>
      <section className="stats" aria-label="Totals">
        {NAMES.map((name) => (
          <Stat key={name} label={COUNTS[name]}>
            {amountText(String(counts[name]))}
          </Stat>
        ))}
      </section>
      <Panel flush>
        <search className="toolbar">
          <span className="control wide">
            <input
              // biome-ignore lint/a11y/noAutofocus: a timekeeper starts here, and starts typing
              autoFocus
              type="search"
              aria-label="Page number or last name"
              placeholder="Page number or last name"
              autoComplete="off"
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
              onKeyDown={onKeyDown}
            />
          </span>
          <div className="muted">
            <kbd>Enter</kbd> opens {typed.trim() ? 'the page' : 'the first page with a blank line'}.
          </div>
        </search>
        {found.length > 0 ? (
          <Table label="Pages" columns={COLUMNS} rows={found} linkOf={addressOf} />
        ) : (
          <Empty title="No page has that">If someone is missing, a clerk can rebuild the report.</Empty>
        )}
      </Panel>
    </>
  );
}

export function PagesPage({ screen }: { screen: Screen }): ReactElement {
  const [{ schedule, processed }, { may }, job, notify] = [useSchedule(), useRole(), useJob(), useNotify()];
  const { data: report, error, isLoading } = useTimeReport(schedule?.id);
  const [asked, setAsked] = useState<typeof postAllPages>();
  const [findings, setFindings] = useState<Finding[]>([]);
  const pages = report?.pages ?? [];
  const { unposted, posted } = countLines(pages);
  const mayKeep = schedule !== undefined && !processed && may(buildTimeReport.right);

  async function perform(name: string): Promise<void> {
    type Outcome = { message: string; findings?: Finding[] };
    try {
      const outcome = await call<Outcome>('POST', `${screen.resource}/${name}`, { schedule: schedule?.id });
      notify(outcome.message);
      setFindings(outcome.findings ?? []);
    } catch (refused) {
      setFindings(findingsOf(refused));
    }
    await refresh();
  }
  async function build(): Promise<void> {
    const done = await job.start(buildTimeReport.type, { schedule: schedule?.id });
    if (done) notify(`The report is built. ${done.notice}`);
  }
  const actions = (
    <>
      {pages.length > 0 && (
        <Slot name="listActions" props={{ screen, filter: { schedule: schedule?.id }, sort: undefined }} />
      )}
      {report?.file && (
        <Button href={`api/files/${report.file}/content`} download>
          Download PS1710A
        </Button>
      )}
      {mayKeep && pages.length > 0 && unposted + posted === 0 && (
        <Button color="error" onClick={() => setAsked(discardPages)}>
          Discard
        </Button>
      )}
      {mayKeep && report && (
        <Button
          variant={pages.length > 0 ? 'outlined' : 'contained'}
          title={buildTimeReport.help}
          aria-disabled={job.busy}
          onClick={() => job.busy || build()}
        >
          {pages.length > 0 ? 'Rebuild' : 'Build the report'}
        </Button>
      )}
      {mayKeep && pages.length > 0 && (
        <Button variant="contained" disabled={unposted === 0} onClick={() => setAsked(postAllPages)}>
          {postAllPages.label}
        </Button>
      )}
    </>
  );
  return (
    <Page title={screen.title} number={screen.numbers[0]} help={screen.help} actions={actions}>
      <Processed schedule={schedule?.id} />
      <JobProgress {...job} />
      <Failure error={error} />
      <Findings findings={findings} />
      {isLoading && <Loading />}
      {pages.length > 0 && <Pages key={schedule?.id} pages={pages} />}
      {!isLoading && !error && pages.length === 0 && (
        <Panel>
          <Empty title={schedule ? `${schedule.id} has no time report` : 'There is no schedule yet'}>
            {mayKeep
              ? 'Choose “Build the report” to make a line for each job that is paid for time entered.'
              : 'The payroll office builds it for each open schedule. Check the schedule at the top of the page.'}
          </Empty>
        </Panel>
      )}
      {asked && (
        <FormDialog
          title={asked === postAllPages ? `Approve ${counted(unposted, 'line')} on ${schedule?.id}?` : asked.label}
          help={asked.help}
          destructive={asked === discardPages}
          submitLabel={asked === postAllPages ? 'Approve' : 'Discard'}
          onSubmit={() => perform(asked.name)}
          onClose={() => setAsked(undefined)}
        />
      )}
    </Page>
  );
}
