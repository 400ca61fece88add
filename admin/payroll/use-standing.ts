// Where a payroll stands: all that its steps are worked out from.
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { Staleness } from '../../server/domain/review/staleness.ts';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import type { Job, StoredFile } from '../../server/domain/screens/system/jobs.ts';
import type { Batch } from '../../server/domain/screens/transactions/batches.ts';
import type { TimeReportSummary } from '../../server/domain/time-report/summary.ts';
import { refresh, search, type Wire } from '../api/records.ts';
import { call } from '../api/request.ts';
import { countLines, type LineCounts } from '../time-report/summary.ts';

export interface EditReport {
  reportedAt: string;
  records: number;
  fatalFindings: number;
  warnings: number;
}

export interface Standing {
  timeEntries: number;
  timeReport: LineCounts;
  unbalancedBatches: number;
  report: EditReport | undefined;
  run: Wire<Run> | undefined;
  staleness: Staleness | undefined;
  files: number;
  /** The names of the files that pay people, and that nobody has downloaded. */
  unsent: string[];
}

const PAYING_FILES = ['ach', 'checks', 'positive-pay'];
const FIRST: [number, number] = [0, 0];

/** Totals that the clerk left blank are not compared. */
export const isUnbalanced = (batch: Wire<Batch>): boolean =>
  (batch.countInput !== null && batch.countDifference !== 0) ||
  (batch.rateHashInput !== null && batch.rateHashInput !== batch.rateHashComputed) ||
  (batch.timeHashInput !== null && batch.timeHashInput !== batch.timeHashComputed);

async function filesOf(run: Wire<Run> | undefined): Promise<Pick<Standing, 'files' | 'unsent'>> {
  if (run?.state !== 'posted') return { files: 0, unsent: [] };
  const { data } = await search<StoredFile>('files', { filter: { run: run.id, kind_ne: 'stub' } });
  const paying = PAYING_FILES.flatMap((kind) => data.find((file) => file.kind === kind) ?? []);
  const downloads = await Promise.all(paying.map((file) => call<unknown[]>('GET', `files/${file.id}/downloads`)));
  return { files: data.length, unsent: paying.filter((_, at) => downloads[at]?.length === 0).map((file) => file.name) };
}

async function standingOf(schedule: string): Promise<Standing> {
  const filter = { schedule };
  const [time, { pages }, batches, reports, runs] = await Promise.all([
    search('time-transactions', { filter, range: FIRST }),
    call<TimeReportSummary>('GET', `schedules/${schedule}/time-report`),
    search<Wire<Batch>>('batches', { filter }),
    search<EditReport>('edit-reports', { filter }),
    search<Wire<Run>>('runs', { filter: { schedule, state: ['previewed', 'posted'] }, range: FIRST }),
  ]);
  const [run] = runs.data;
  return {
    timeEntries: time.total,
    timeReport: countLines(pages),
    unbalancedBatches: batches.data.filter(isUnbalanced).length,
    report: reports.data[0],
    run,
    staleness: run?.state === 'previewed' ? await call<Staleness>('GET', `runs/${run.id}/staleness`) : undefined,
    ...(await filesOf(run)),
  };
}

export const useStanding = (schedule: string): UseQueryResult<Standing> =>
  useQuery({ queryKey: ['standing', schedule], queryFn: () => standingOf(schedule) });

const POLL_MS = 500;

/** The job that is at work on a schedule, whoever asked for it. When it ends, the page is read again. */
export function useActiveJob(schedule: string): Job | undefined {
  const job = useQuery({
    queryKey: ['jobs', 'active', schedule],
    queryFn: () => search<Job>('jobs', { filter: { schedule, state: ['queued', 'running'] }, range: FIRST }),
    refetchInterval: ({ state }) => Boolean(state.data?.total) && POLL_MS,
  }).data?.data[0];
  const id = job?.id;
  useEffect(() => (id ? () => void refresh() : undefined), [id]);
  return job;
}
