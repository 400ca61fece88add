import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { Link, useNavigate } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { previewPayroll } from '../../server/domain/jobs/payroll.ts';
import type { Staleness } from '../../server/domain/review/staleness.ts';
import { payments, runPayments } from '../../server/domain/screens/history/payments.ts';
import { carryHeld, type Run, runFindings } from '../../server/domain/screens/history/runs.ts';
import { pathOf, useAnswer, useRecord, type Wire } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Notice } from '../common/Findings.tsx';
import { counted, instantText } from '../common/format.ts';
import { JobProgress } from '../common/JobProgress.tsx';
import { Empty, Page } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { Tabs } from '../common/Tabs.tsx';
import { useJob } from '../common/use-job.ts';
import { useSchedule } from '../common/use-schedule.ts';
import { Value } from '../common/Value.tsx';
import { ActionButton, PrintButton } from '../generic/Actions.tsx';
import { ListPanel } from '../generic/ListPanel.tsx';
import { Pending } from '../generic/RecordPage.tsx';
import { useListing } from '../generic/use-listing.ts';
import { CostTable } from './Costs.tsx';
import { FindingsPanel } from './FindingsPanel.tsx';
import { PostButton, useMustHandOver } from './PostButton.tsx';
import { PostsLater } from './PostsLater.tsx';
import { Review } from './Review.tsx';
import { RunTotals } from './RunTotals.tsx';

const Stale = ({ reasons, employees, employeeCount }: Staleness): ReactElement => (
  <Notice tone="warn">
    <strong>This preview is out of date.</strong> {reasons.join(' ')}
    <ul className="findings" aria-label="Changed since the preview">
      {employees.map(({ employeeRecord, name, changes }) => (
        <li key={employeeRecord ?? name}>
          {employeeRecord ? <Link to={pathOf('employees', employeeRecord)}>{name}</Link> : name}: {changes.join(', ')}
        </li>
      ))}
      {employeeCount > employees.length && <li>and {counted(employeeCount - employees.length, 'other')}</li>}
    </ul>
  </Notice>
);

function Payments({ run }: { run: Wire<Run> }): ReactElement {
  const fixed = run.state === 'posted' ? { schedule: run.schedule } : { run: run.id };
  return (
    <ListPanel
      listing={useListing(run.state === 'posted' ? payments : runPayments, fixed)}
      empty={<Empty title="This run pays no one" />}
    />
  );
}

function Shown({ screen, run }: { screen: Screen; run: Wire<Run> }): ReactElement {
  const [job, navigate, { may }, { schedules }, mustHandOver] = [
    useJob(),
    useNavigate(),
    useRole(),
    useSchedule(),
    useMustHandOver(run),
  ];
  const isPreview = run.state === 'previewed';
  const staleness = useAnswer<Staleness>(isPreview ? `runs/${run.id}/staleness` : null).data;
  const isHeld = run.held > 0 && !run.carriedTo;
  async function previewAgain(): Promise<void> {
    const result = (await job.start(previewPayroll.type, { schedule: run.schedule }))?.result as
      | { run: string }
      | undefined;
    if (result) navigate(pathOf('runs', result.run), { replace: true });
  }
  const actions = (
    <>
      <PrintButton />
      {isHeld && (
        <ActionButton
          screen={screen}
          id={run.id}
          action={carryHeld}
          initial={{ schedule: schedules.findLast((one) => !one.runDate)?.id }}
        />
      )}
      {isPreview && may(previewPayroll.right) && (
        <Button disabled={job.busy} onClick={previewAgain}>
          Preview again
        </Button>
      )}
      <PostButton run={run} job={job} ready={staleness?.stale === false && !job.busy} />
    </>
  );
  const posted = run.postedAt ? ` Posted by ${run.postedBy}, ${instantText(run.postedAt)}.` : '';
  const findings = run.fatalFindings + run.warnings;
  return (
    <Page
      title={`Payroll ${run.schedule}`}
      back={{ to: '/runs', title: screen.title }}
      badge={screen.fields.state && <Value name="state" field={screen.fields.state} value={run.state} />}
      help={`Previewed by ${run.previewedBy}, ${instantText(run.previewedAt)}.${posted}`}
      actions={actions}
    >
      <JobProgress {...job} />
      {staleness?.stale && <Stale {...staleness} />}
      {isPreview && <PostsLater run={run} stale={staleness?.stale} />}
      {isPreview && mustHandOver && <Notice>You previewed this payroll, so another manager must post it.</Notice>}
      {isPreview && run.fatalFindings > 0 && (
        <Notice tone="bad">
          {counted(run.fatalFindings, 'fatal finding')} to fix. <Link to="?tab=findings">See the findings</Link>
        </Notice>
      )}
      {run.held > 0 && (
        <Notice tone={isHeld ? 'warn' : 'info'}>
          {counted(run.held, 'employee was', 'employees were')} held.{' '}
          {isHeld
            ? 'Fix the findings, then carry what was held to an open schedule.'
            : `What was held is carried to ${run.carriedTo}.`}
        </Notice>
      )}
      <RunTotals run={run} />
      <Slot name="runPanels" props={{ run }} />
      {isPreview || run.state === 'posted' ? (
        <Tabs
          label="Parts of the run"
          tabs={[
            { name: 'review', title: 'Changes', content: <Review run={run.id} /> },
            { name: 'payments', title: 'Payments', content: <Payments run={run} /> },
            {
              name: 'findings',
              title: `Findings (${findings})`,
              content: <FindingsPanel screen={runFindings} fixed={{ run: run.id }} />,
            },
            { name: 'costs', title: 'Cost by account', content: <CostTable run={run} /> },
          ]}
        />
      ) : (
        <Notice>
          Only the latest finished preview has details.{' '}
          <Link to={`/runs?schedule=${run.schedule}`}>See the runs of {run.schedule}</Link>
        </Notice>
      )}
      <Slot name="recordPanels" props={{ screen, record: run }} />
    </Page>
  );
}

export function RunPage({ screen, id }: { screen: Screen; id: string }): ReactElement {
  const { data: run, error } = useRecord<Wire<Run>>('runs', id);
  return run ? <Shown screen={screen} run={run} /> : <Pending screen={screen} error={error} />;
}
