import { Button } from '@mui/material';
import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { useNotify } from 'react-admin';
import { Link, useNavigate, useParams } from 'react-router';
import type { Field } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import type { BackPayAnswer } from '../../server/domain/review/back-pay.ts';
import { employees } from '../../server/domain/screens/people/employees.ts';
import { retroAdjustments } from '../../server/domain/screens/transactions/retro-adjustments.ts';
import { formatDecimal, sum } from '../../server/domain/values/decimal.ts';
import { pathOf, type Row, refresh, search, useRecord } from '../api/records.ts';
import { call } from '../api/request.ts';
import { Explanation } from '../checks/Explanation.tsx';
import { Notice } from '../common/Findings.tsx';
import { amountText, centsOf, dateText } from '../common/format.ts';
import { Empty, Page, Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { Amount } from '../common/Value.tsx';
import type { Slots } from '../features.ts';
import { Form } from '../form/Form.tsx';
import { useEntry } from '../form/use-entry.ts';
import { Processed } from '../generic/Processed.tsx';
import { SaveButton, type Saved } from '../generic/RecordForm.tsx';
import { Pending } from '../generic/RecordPage.tsx';
import { Tallies } from '../generic/Tallies.tsx';

const useBackPay = (employeeId: unknown): UseQueryResult<BackPayAnswer> =>
  useQuery({
    queryKey: ['back-pay', employeeId],
    queryFn: () => call<BackPayAnswer>('POST', 'back-pay', { employeeId }),
    enabled: Boolean(employeeId),
    gcTime: 0,
  });

/** Stands out as soon as a saved change leaves posted periods paid wrongly. */
export function BackPayButton({ record }: Slots['recordActions']): ReactElement {
  const offer = useBackPay(record.employeeId).data;
  const to = `${pathOf('employees', String(record.employeeRecord ?? record.id))}/back-pay`;
  if (!offer?.lines.length)
    return (
      <Button component={Link} to={to}>
        Back pay
      </Button>
    );
  return (
    <Button component={Link} to={to} variant="contained" color="warning">
      Review back pay of {amountText(offer.hashTotal)}
    </Button>
  );
}

const FIELDS = { lines: retroAdjustments.fields.lines as Field };

function Offer({
  employeeId,
  schedule,
  offer,
}: {
  employeeId: unknown;
  schedule: string;
  offer: BackPayAnswer;
}): ReactElement {
  const [entry, navigate, notify] = [useEntry(FIELDS, { lines: offer.lines }), useNavigate(), useNotify()];
  // An employee has one PS1003 entry on a schedule, so these lines join any that are there.
  async function save(sent: Values): Promise<void> {
    const { resource } = retroAdjustments;
    const [there] = (await search<Row & { lines: Values[] }>(resource, { filter: { schedule, employeeId } })).data;
    const lines = [...(sent.lines as Values[]), ...(there?.lines ?? [])];
    const hashTotal = formatDecimal(sum(lines, (line) => centsOf(line.gross as string | null)));
    const body = { ...there, schedule, employeeId, lines, hashTotal };
    const saved = await (there
      ? call<Saved>('PUT', `${resource}/${there.id}`, body)
      : call<Saved>('POST', resource, body));
    notify(`The back pay is on ${schedule}.`);
    await navigate(pathOf(resource, saved.id), { replace: true, state: { findings: saved.findings } });
    void refresh();
  }
  return (
    <Form
      entry={entry}
      onSubmit={() => entry.submit(save)}
      summary={<Tallies screen={retroAdjustments} values={entry.sent} />}
      actions={<SaveButton busy={entry.busy} label={`Add to PS1003 on ${schedule}`} />}
    />
  );
}

const COLUMNS: Column<Values>[] = [
  { label: 'Period end', cell: (line) => dateText(line.periodEndDate as string) },
  { label: 'Job', cell: (line) => `${line.jobNumber} · ${line.earningsType}` },
  { label: 'How it was figured', wraps: true, cell: (line) => <Explanation text={String(line.explanation)} /> },
  { label: 'Owed', numeric: true, cell: (line) => <Amount value={line.gross as string | null} /> },
];

export function BackPayPage(): ReactElement {
  const { data: employee, error } = useRecord('employees', useParams().id);
  const [{ data: offer, error: offerError, isFetchedAfterMount }, { schedule, processed }] = [
    useBackPay(employee?.employeeId),
    useSchedule(),
  ];
  if (!employee || !offer || !isFetchedAfterMount) return <Pending screen={employees} error={error ?? offerError} />;
  return (
    <Page
      title="Back pay"
      back={{ to: pathOf('employees', employee.id), title: String(employee.name) }}
      help="What each posted period would pay with the jobs as they are now, less what it paid."
    >
      {offer.notes.map((note) => (
        <Notice key={note} tone="warn">
          {note}
        </Notice>
      ))}
      {offer.lines.length === 0 ? (
        <Panel>
          <Empty title="No back pay is owed">
            Every posted period agrees with the jobs, counting PS1003 lines that are waiting to be paid.
          </Empty>
        </Panel>
      ) : (
        <>
          <Panel flush>
            <Table
              label="Back pay owed"
              columns={COLUMNS}
              rows={offer.lines.map((line, at) => ({ ...line, explanation: offer.explanations[at] }))}
            />
          </Panel>
          <Processed schedule={schedule?.id} />
          {schedule && !processed && (
            <Offer
              key={JSON.stringify(offer.lines)}
              employeeId={employee.employeeId}
              schedule={schedule.id}
              offer={offer}
            />
          )}
        </>
      )}
    </Page>
  );
}
