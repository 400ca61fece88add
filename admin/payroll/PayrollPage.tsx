import { Button } from '@mui/material';
import { type ReactElement, Suspense } from 'react';
import { Link } from 'react-router';
import { editReport, previewPayroll } from '../../server/domain/jobs/payroll.ts';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import { type Schedule, schedules } from '../../server/domain/screens/transactions/schedules.ts';
import { type CalendarDate, daysBetween } from '../../server/domain/values/calendar.ts';
import { pathOf, useSearch, type Wire } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Badge, Failure } from '../common/Findings.tsx';
import { counted, dateText, today } from '../common/format.ts';
import { JobProgress } from '../common/JobProgress.tsx';
import { lazyPart } from '../common/lazy-part.ts';
import { Empty, Loading, Page, Panel } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { useJob } from '../common/use-job.ts';
import { useSchedule } from '../common/use-schedule.ts';
import { CostChart, Legend } from './Costs.tsx';
import { PostButton, useMustHandOver } from './PostButton.tsx';
import { PostsLater } from './PostsLater.tsx';
import { RunTotals } from './RunTotals.tsx';
import { StepsPanel } from './StepsPanel.tsx';
import { stepsOf } from './steps.ts';
import { useActiveJob, useStanding } from './use-standing.ts';

const TrendChart = lazyPart(() => import('./TrendChart.tsx'), 'TrendChart');
const RECENT = 12;

function Payday({ date, posted }: { date: CalendarDate; posted: boolean }): ReactElement {
  const days = daysBetween(today(), date);
  if (days < 0) return <Badge tone={posted ? 'plain' : 'warn'}>Payday was {counted(-days, 'day')} ago</Badge>;
  return (
    <Badge tone={days <= 3 && !posted ? 'warn' : 'info'}>
      {days === 0 ? 'Payday is today' : `${counted(days, 'day')} to payday`}
    </Badge>
  );
}

/** The runs up to this schedule, in order of payday, ending with its own if it has one. */
function useRecentRuns(schedule: string, own: Wire<Run> | undefined): Wire<Run>[] {
  const ids = useSchedule().schedules.map((one) => one.id);
  const earlier = ids
    .slice(ids.indexOf(schedule) + 1)
    .slice(0, RECENT - 1)
    .reverse();
  const posted = useSearch<Wire<Run>>('runs', { filter: { state: 'posted', schedule: earlier } }).data?.data;
  return [...earlier.flatMap((id) => posted?.find((run) => run.schedule === id) ?? []), ...(own ? [own] : [])];
}

function Payroll({ schedule }: { schedule: Wire<Schedule> }): ReactElement {
  const { id, periodEndDate, cycles, runDate } = schedule;
  const [{ data: standing, error }, job, active, { may }] = [useStanding(id), useJob(), useActiveJob(id), useRole()];
  const run = standing?.run;
  const [recent, mustHandOver] = [useRecentRuns(id, run), useMustHandOver(run)];
  const [latest, busy, payday] = [
    recent.at(-1),
    job.busy || active !== undefined,
    schedule.overrideCheckDate ?? schedule.checkDate,
  ];
  const isCurrent = run !== undefined && !standing?.staleness?.stale;
  const begins = cycles[0]?.periodBeginDate;
  const start = (type: string) => () => busy || job.start(type, { schedule: id });
  const actions = (
    <>
      {!runDate && may(previewPayroll.right) && (
        <>
          <Button aria-disabled={busy} onClick={start(editReport.type)}>
            Run edit report
          </Button>
          <Button
            aria-disabled={busy}
            variant={isCurrent ? 'outlined' : 'contained'}
            onClick={start(previewPayroll.type)}
          >
            {run ? 'Preview again' : 'Preview'}
          </Button>
        </>
      )}
      {run && (
        <Button component={Link} to={pathOf('runs', run.id)}>
          Review
        </Button>
      )}
      <PostButton run={run} job={job} ready={isCurrent && !busy} />
    </>
  );
  return (
    <Page
      title={`Payroll ${id}`}
      badge={<Payday date={payday} posted={Boolean(runDate)} />}
      help={`${begins ? `${dateText(begins)} to` : 'Supplemental, for the period ending'} ${dateText(periodEndDate)} · payday ${dateText(payday)}`}
      actions={actions}
    >
      <Slot name="homeTop" props={{}} />
      <Failure error={error ?? job.error} />
      {run?.state === 'previewed' && <PostsLater run={run} stale={!isCurrent} />}
      {standing ? (
        <StepsPanel
          steps={stepsOf(id, standing, mustHandOver)}
          working={busy && <JobProgress job={job.busy ? job.job : active} busy error={null} />}
        />
      ) : (
        !error && <Loading />
      )}
      {standing && latest && (
        <>
          <RunTotals run={latest} before={recent.at(-2)} suffix={latest === run ? '' : `, ${latest.schedule}`} />
          <div className="columns even">
            <Panel title="Recent payrolls" actions={<Legend series={{ Gross: 1, Net: 2, 'Employer cost': 3 }} />}>
              <Suspense fallback={<Loading />}>
                <TrendChart runs={recent} />
              </Suspense>
            </Panel>
            <CostChart run={latest} />
          </div>
        </>
      )}

      <Slot name="homePanels" props={{ schedule: id, run }} />
    </Page>
  );
}

export function PayrollPage(): ReactElement {
  const [{ schedule }, { may }] = [useSchedule(), useRole()];
  if (schedule) return <Payroll key={schedule.id} schedule={schedule} />;
  return (
    <Page title="Payroll">
      <Slot name="homeTop" props={{}} />
      <Panel>
        <Empty title="There is no schedule yet">
          Each payroll starts as a schedule on PS1000.
          {may(schedules.access.write) && (
            <Button component={Link} to="/schedules/create" variant="contained">
              Initialize a schedule
            </Button>
          )}
        </Empty>
      </Panel>
    </Page>
  );
}
