// The six steps of a payroll, and what stands in the way of each.
import { pathOf } from '../api/records.ts';
import { counted, instantText } from '../common/format.ts';
import type { Standing } from './use-standing.ts';

export interface Advice {
  text: string;
  link?: { to: string; title: string };
}

export interface Step {
  title: string;
  note: string;
  to: string | undefined;
  done: boolean;
  blockers: Advice[];
  /** What to do when it is the next step, and nothing blocks it. */
  next: Advice;
}

const when = (applies: unknown, text: string, to: string, title: string): Advice[] =>
  applies ? [{ text, link: { to, title } }] : [];

/** `mustHandOver` is true when this user previewed, and the college has a second person post. */
export function stepsOf(schedule: string, standing: Standing, mustHandOver: boolean): Step[] {
  const { timeEntries, timeReport, unbalancedBatches, report, run, staleness, files, unsent } = standing;
  const unapprovedLines = timeReport.unposted;
  const posted = run?.state === 'posted';
  const runPage = run && pathOf('runs', run.id);
  const isRunLatest = run !== undefined && (!staleness?.stale || !report || report.reportedAt < run.previewedAt);
  const checked = isRunLatest ? run : report;
  const findingsPage = isRunLatest ? `${runPage}?tab=findings` : '/edit-findings';
  const timeBlockers = posted
    ? []
    : [
        ...when(
          unapprovedLines,
          `${counted(unapprovedLines, 'line')} of the time report ${unapprovedLines === 1 ? 'is' : 'are'} not approved.`,
          '/time-report-pages',
          'Approve time',
        ),
        ...when(
          unbalancedBatches,
          `${counted(unbalancedBatches, 'batch is', 'batches are')} out of balance.`,
          '/batches',
          'See the batches',
        ),
      ];
  return [
    {
      title: 'Initialized',
      note: 'PS1000',
      to: pathOf('schedules', schedule),
      done: true,
      blockers: [],
      next: { text: '' },
    },
    {
      title: 'Time in',
      note: counted(timeEntries, 'entry', 'entries'),
      to: '/time-transactions',
      done: checked !== undefined && timeBlockers.length === 0,
      blockers: timeBlockers,
      next: {
        text: `${timeReport.blank > 0 ? `${counted(timeReport.blank, 'line')} of the time report ${timeReport.blank === 1 ? 'has' : 'have'} no time yet.` : 'Enter the time.'} Once it is all in, run the edit report or a preview.`,
        link: { to: timeReport.blank > 0 ? '/time-report-pages' : '/time-transactions/create', title: 'Enter time' },
      },
    },
    {
      title: 'Edits clean',
      note: checked ? `${checked.fatalFindings} fatal, ${counted(checked.warnings, 'warning')}` : 'Not checked',
      to: findingsPage,
      done: posted || checked?.fatalFindings === 0,
      blockers: when(
        !posted && checked?.fatalFindings,
        `${counted(checked?.fatalFindings ?? 0, 'fatal finding')} to fix.`,
        findingsPage,
        'See the findings',
      ),
      next: { text: 'Run the edit report.' },
    },
    {
      title: 'Previewed',
      note: run ? (staleness?.stale ? 'Out of date' : instantText(run.previewedAt)) : 'Not yet',
      to: runPage,
      done: run !== undefined && !staleness?.stale,
      blockers: when(
        staleness?.stale,
        `The preview is out of date. ${staleness?.reasons.join(' ')} Preview again.`,
        runPage ?? '',
        'See who changed',
      ),
      next: { text: 'Preview the payroll. A preview changes nothing, and can be repeated.' },
    },
    {
      title: 'Posted',
      note: posted ? `By ${run.postedBy}` : 'Not yet',
      to: posted ? runPage : undefined,
      done: posted,
      blockers: [
        ...when(
          !posted && mustHandOver,
          'You previewed this payroll, so another manager must post it.',
          runPage ?? '',
          'Review',
        ),
        ...when(
          posted && run.held > 0 && !run.carriedTo,
          `${counted(run?.held ?? 0, 'employee was', 'employees were')} held, and not paid.`,
          `${runPage}?tab=findings`,
          'Carry what was held',
        ),
      ],
      next: {
        text: 'Review who changed since the last payroll, then post.',
        link: { to: runPage ?? '', title: 'Review the changes' },
      },
    },
    {
      title: 'Files sent',
      note: files === 0 ? 'Not made' : unsent.length > 0 ? `${unsent.length} to download` : 'Downloaded',
      to: posted ? runPage : undefined,
      done: files > 0 && unsent.length === 0,
      blockers: [],
      next: { text: files === 0 ? 'Make the files.' : `Download and send ${unsent.join(', ')}.` },
    },
  ];
}
