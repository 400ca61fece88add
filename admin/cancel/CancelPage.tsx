import { type ReactElement, useRef, useState } from 'react';
import { Link, useNavigate, useSearchParams } from 'react-router';
import { refusal } from '../../server/domain/declare/edit.ts';
import { type Field, lines } from '../../server/domain/declare/field.ts';
import { WELL_FORMED } from '../../server/domain/declare/general-edits.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { type CheckOutcome, cancelChecks, checkFields, MOST_CHECKS } from '../../server/domain/jobs/cancel-checks.ts';
import type { Job } from '../../server/domain/screens/system/jobs.ts';
import { pathOf, useSearch } from '../api/records.ts';
import { Failure } from '../common/Findings.tsx';
import { counted, instantText } from '../common/format.ts';
import { JobProgress } from '../common/JobProgress.tsx';
import { Loading, Page, Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { isActive, useWatchedJob } from '../common/use-job.ts';
import { useSchedule } from '../common/use-schedule.ts';
import { FormDialog } from '../form/FieldsForm.tsx';
import { Form } from '../form/Form.tsx';
import { toSent, toTyped } from '../form/typed.ts';
import { useEntry } from '../form/use-entry.ts';
import { NoSchedule } from '../generic/AddPage.tsx';
import { same } from '../generic/merge.ts';
import { Processed } from '../generic/Processed.tsx';
import { SaveButton } from '../generic/RecordForm.tsx';
import { Unsaved } from '../generic/Unsaved.tsx';
import { AdviceWarning, askToCancel } from './asking.tsx';
import { Outcomes } from './Outcomes.tsx';

const FIELDS: Record<string, Field> = {
  checks: lines(
    {
      label: 'Checks and advices',
      help: 'Type a line for each, or paste these four columns from a spreadsheet.',
      most: MOST_CHECKS,
    },
    checkFields,
  ),
};

const outcomesOf = (job: Job | undefined): CheckOutcome[] | undefined =>
  (job?.result as { checks: CheckOutcome[] } | null | undefined)?.checks;

/** The rows of a job that were not cancelled, each with its findings, so that they can be put right and sent again. */
const leftBy = (job: Job | undefined): { row: Values; findings: CheckOutcome['findings'] }[] =>
  ((job?.params?.checks ?? []) as Values[]).flatMap((row, at) => {
    const { cancelled, correction, findings = [] } = outcomesOf(job)?.[at] ?? {};
    return cancelled || correction ? [] : [{ row, findings }];
  });

function CheckList({ schedule, after }: { schedule: string; after: Job | undefined }): ReactElement {
  const left = leftBy(after);
  const initial = { checks: left.map((one) => one.row) };
  const entry = useEntry(
    FIELDS,
    initial,
    left.flatMap(({ findings }, at) =>
      findings.map((one) => ({ ...one, path: `checks.${at}.${one.path in checkFields ? one.path : 'number'}` })),
    ),
  );
  const [[advices, setAdvices], navigate, isSent] = [useState(0), useNavigate(), useRef(false)];

  async function send({ checks }: Values): Promise<void> {
    const outcome = await askToCancel(schedule, checks as Values[]);
    isSent.current = true;
    navigate(outcome);
  }
  async function ask(sent: Values): Promise<void> {
    const checks = sent.checks as Values[];
    if (checks.length === 0) throw refusal(WELL_FORMED, 'checks', 'Enter at least one check or advice.');
    const count = checks.filter((row) => row.paymentType === 'A').length;
    if (count > 0) setAdvices(count);
    else await send(sent);
  }
  return (
    <>
      <Form
        entry={entry}
        onSubmit={() => entry.submit(ask)}
        actions={<SaveButton busy={entry.busy} label={`Cancel these on ${schedule}`} />}
      />
      <Unsaved when={() => !isSent.current && !same(entry.sent, toSent(FIELDS, toTyped(FIELDS, initial)))} />
      {advices > 0 && (
        <FormDialog
          destructive
          title={`This list has ${counted(advices, 'advice')}`}
          submitLabel={advices === 1 ? 'The deposit was stopped' : 'The deposits were stopped'}
          cancelLabel="Go back"
          onSubmit={() => entry.submit(send)}
          onClose={() => setAdvices(0)}
        >
          <AdviceWarning />
        </FormDialog>
      )}
    </>
  );
}

const EARLIER: Column<Job>[] = [
  { label: 'Asked', cell: (job) => instantText(job.requestedAt) },
  { label: 'By', cell: (job) => job.requestedBy },
  { label: 'Outcome', wraps: true, cell: (job) => job.notice ?? 'At work' },
];

function Earlier({ schedule, shown }: { schedule: string; shown: string | null }): ReactElement | null {
  const { data } = useSearch<Job>('jobs', { filter: { type: cancelChecks.type, schedule }, range: [0, 9] });
  const rows = data?.data.filter((job) => job.id !== shown) ?? [];
  return rows.length > 0 ? (
    <Panel title={`Other lists on ${schedule}`} flush>
      <Table label="Other lists" columns={EARLIER} rows={rows} linkOf={(job) => `/cancel-checks?job=${job.id}`} />
    </Panel>
  ) : null;
}

/** With `?job=` in the address, it shows what came of that list above the form. */
export function CancelPage(): ReactElement {
  const [id, { schedule, processed }] = [useSearchParams()[0].get('job'), useSchedule()];
  const { data: job, error, isLoading } = useWatchedJob(id);
  const [outcomes, busy] = [outcomesOf(job), isActive(job)];
  return (
    <Page title={cancelChecks.title} number={cancelChecks.number} help={cancelChecks.help}>
      <Failure error={error} />
      <JobProgress job={job} busy={busy} error={job?.error} />
      {job && !busy && !outcomes && <Link to={pathOf('jobs', job.id)}>The job did not finish. See it on the desk</Link>}
      {job && outcomes && <Outcomes checks={outcomes} schedule={job.schedule} />}
      {isLoading && <Loading />}
      {!schedule && <NoSchedule />}
      {!outcomes && <Processed schedule={schedule?.id} />}
      {schedule && !busy && !isLoading && (
        <div className="stack">
          {!processed && <CheckList key={id} schedule={schedule.id} after={job} />}
          <Earlier schedule={schedule.id} shown={id} />
        </div>
      )}
    </Page>
  );
}
