import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { CheckOutcome } from '../../server/domain/jobs/cancel-checks.ts';
import { pathOf } from '../api/records.ts';
import { Badge } from '../common/Findings.tsx';
import { Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { Amount } from '../common/Value.tsx';

const COLUMNS: Column<CheckOutcome>[] = [
  {
    label: 'Number',
    cell: ({ number, payment }) =>
      payment ? (
        <Link to={pathOf('payments', payment.id)}>
          {payment.paymentType === 'A' ? 'Advice' : 'Check'} {number}
        </Link>
      ) : (
        number
      ),
  },
  { label: 'Name', cell: (one) => one.payment?.name },
  { label: 'Net pay', numeric: true, cell: (one) => <Amount value={one.payment?.netPay} /> },
  {
    label: 'Outcome',
    cell: (one) => (one.cancelled ? <Badge tone="good">Cancelled</Badge> : <Badge tone="bad">Refused</Badge>),
  },
  {
    label: 'Notes',
    wraps: true,
    cell: ({ findings, leavePostings = [] }) => (
      <>
        {findings.map((one) => one.message).join(' ')}
        {leavePostings.map((id) => (
          <p key={id}>
            It paid out leave. <Link to={pathOf('leave-postings', id)}>Reverse the leave posting</Link> if the hours
            should go back.
          </p>
        ))}
      </>
    ),
  },
  {
    label: 'Entry',
    cell: ({ correction }) => correction && <Link to={pathOf('check-corrections', correction)}>PS1006</Link>,
  },
];

export const Outcomes = ({ checks, schedule }: { checks: CheckOutcome[]; schedule: string | null }): ReactElement => (
  <Panel
    title={`${checks.filter((one) => one.cancelled).length} of ${checks.length} cancelled`}
    help={`A cancellation takes effect when ${schedule} is posted. Until then, deleting its PS1006 entry undoes it.`}
    flush
  >
    <Table label="Outcome" columns={COLUMNS} rows={checks} />
  </Panel>
);
