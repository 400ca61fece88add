import { Button } from '@mui/material';
import { useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import { FATAL, refusal } from '../../server/domain/declare/edit.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { postPayroll } from '../../server/domain/jobs/payroll.ts';
import { RUN_MESSAGES } from '../../server/domain/pay/run-messages.ts';
import type { Payment } from '../../server/domain/screens/history/payments.ts';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import { formatDecimal, sum } from '../../server/domain/values/decimal.ts';
import { refresh, search, useRecord, type Wire } from '../api/records.ts';
import { call } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { Failure, Notice } from '../common/Findings.tsx';
import { centsOf, counted, dateText } from '../common/format.ts';
import type { FollowedJob } from '../common/use-job.ts';
import { useSchedule } from '../common/use-schedule.ts';
import { FormDialog } from '../form/FieldsForm.tsx';
import { NextRuns, readTime, timingFields } from '../scheduling/timing.tsx';
import { countLines, useTimeReport } from '../time-report/summary.ts';
import { RunTotals, type Totals } from './RunTotals.tsx';

const HOLDING = { skipFatal: postPayroll.params.skipFatal };

/** Whether this user previewed the run, at a college where a second person posts. */
export function useMustHandOver(run: Wire<Run> | undefined): boolean {
  const [college, { username }] = [useRecord('institution', '1').data, useRole()];
  return Boolean(college?.secondPersonPosts) && run?.previewedBy === username;
}

/** What a post would pay, once the employees with a fatal finding are held. */
async function withoutHeld(run: Wire<Run>): Promise<{ totals: Totals; names: string[] }> {
  const fatal = await search('run-findings', { filter: { run: run.id, severity_gte: FATAL } });
  if (fatal.total > fatal.data.length)
    throw new Error('There are too many fatal findings to post around. Fix them first.');
  const names = new Map(fatal.data.filter((one) => one.employeeId).map((one) => [one.employeeId, String(one.name)]));
  const { data: held } = await search<Wire<Payment>>('run-payments', {
    filter: { run: run.id, employeeId: [...names.keys()] },
  });
  const paid = held.filter((one) => one.transactionType === 'CUR');
  const less = (name: 'totalGross' | 'netPay' | 'employerCost'): string =>
    formatDecimal(centsOf(run[name]) - sum(paid, (one) => centsOf(one[name])));
  const totals = {
    employees: run.employees - new Set(held.map((one) => one.employeeId)).size,
    checks: run.checks - paid.filter((one) => one.paymentType === 'C').length,
    advices: run.advices - paid.filter((one) => one.paymentType === 'A').length,
    corrections: run.corrections - (held.length - paid.length),
    totalGross: less('totalGross'),
    netPay: less('netPay'),
    employerCost: less('employerCost'),
  };
  return { totals, names: [...names.values()] };
}

interface Asked {
  run: Wire<Run>;
  /** It is to post at a time that the user gives. */
  later: boolean;
}

function PostDialog({ run, later, job, onClose }: Asked & { job: FollowedJob; onClose(): void }): ReactElement {
  const schedule = useSchedule().schedules.find((one) => one.id === run.schedule);
  const holds = run.fatalFindings > 0;
  const { data: rest, error } = useQuery({
    queryKey: ['without-held', run.id],
    queryFn: () => withoutHeld(run),
    enabled: holds,
  });
  async function post({ skipFatal, date, time }: Values): Promise<void> {
    if (holds && !skipFatal)
      throw refusal(
        RUN_MESSAGES.fatalStands,
        'skipFatal',
        'Tick this to post without them, or cancel and fix the findings.',
      );
    const [{ type }, params] = [postPayroll, { run: run.id, skipFatal }];
    if (later) await call('POST', 'scheduled-jobs', { type, params, date, time: readTime(time) }).then(refresh);
    else void job.start(type, params);
  }
  const { blank } = countLines(useTimeReport(run.schedule).data?.pages ?? []);
  const totals = holds ? rest?.totals : run;
  const help = (
    <div className="stack">
      <p>
        Checks will be dated {dateText(schedule?.overrideCheckDate ?? schedule?.checkDate)}. A post cannot be undone: a
        mistake is put right on a later schedule.{' '}
        {later && 'If anything changes before the time that you set, the post is refused.'}
      </p>
      {totals && <RunTotals run={totals} />}
      <Failure error={error} />
      {blank > 0 && (
        <Notice tone="warn">
          {counted(blank, 'line')} of the time report {blank === 1 ? 'has' : 'have'} no time, and will pay nothing.
        </Notice>
      )}
      {rest && rest.names.length > 0 && (
        <Notice tone="warn">
          These totals leave out {counted(rest.names.length, 'employee')} with a fatal finding: {rest.names.join('; ')}.
        </Notice>
      )}
    </div>
  );
  return (
    <FormDialog
      wide
      title={`Post payroll ${run.schedule}${later ? ' later' : ''}?`}
      help={help}
      fields={{ ...(later && timingFields('once')), ...(holds && HOLDING) }}
      echo={(values) => later && <NextRuns values={values} />}
      submitLabel={later ? 'Set the time' : 'Post payroll'}
      onSubmit={post}
      onClose={onClose}
    />
  );
}

/** Shown to those who may post. `ready` is false while the preview is stale, or a job is at work. */
export function PostButton({
  run,
  job,
  ready,
}: {
  run: Wire<Run> | undefined;
  job: FollowedJob;
  ready: boolean;
}): ReactElement | null {
  // The dialog keeps the run that it opened with, so that a later preview cannot take its place unseen.
  const [asked, setAsked] = useState<Asked>();
  const [{ may }, mustHandOver] = [useRole(), useMustHandOver(run)];
  if (!may(postPayroll.right) || run?.state !== 'previewed') return null;
  return (
    <>
      <Button disabled={!ready || mustHandOver} onClick={() => setAsked({ run, later: true })}>
        Post later…
      </Button>
      <Button variant="contained" disabled={!ready || mustHandOver} onClick={() => setAsked({ run, later: false })}>
        Post…
      </Button>
      {asked && <PostDialog {...asked} job={job} onClose={() => setAsked(undefined)} />}
    </>
  );
}
