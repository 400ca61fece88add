import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { Link, useParams } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { payments, runPayments } from '../../server/domain/screens/history/payments.ts';
import { pathOf, type Row, useRecord, useSearch } from '../api/records.ts';
import { Badge } from '../common/Findings.tsx';
import { dateText } from '../common/format.ts';
import { Page } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { PrintButton } from '../generic/Actions.tsx';
import { Pending, RecordButtons } from '../generic/RecordPage.tsx';
import { Check, type Paid } from './Check.tsx';

/** `Check 00001234`, `Cancellation of advice 00000007`, `Expense transfer`. */
export function entryTitle({ transactionType, paymentType, number, reverse }: Paid): string {
  const field = payments.fields.transactionType;
  const kind = transactionType && field?.kind === 'choice' ? field.values[transactionType] : 'Balance adjustments';
  const paper = paymentType && `${paymentType === 'A' ? 'Advice' : 'Check'} ${number ?? ''}`.trim();
  return [transactionType !== 'CUR' && kind, paper, reverse && 'reversed'].filter(Boolean).join(' · ');
}

const runPage = (paid: Paid): { to: string; title: string } => ({
  to: pathOf('runs', paid.run),
  title: `Payroll ${paid.schedule}`,
});
const datesOf = (paid: Paid): string =>
  `Schedule ${paid.schedule} · period ending ${dateText(paid.periodEndDate)} · dated ${dateText(paid.checkDate)}`;

export function CheckPage({ screen, id }: { screen: Screen; id: string }): ReactElement {
  const { data: paid, error } = useRecord<Paid & Row>(screen.resource, id);
  if (!paid) return <Pending screen={screen} error={error} />;
  const isPosted = screen.resource === payments.resource;
  const others = `/payments?${new URLSearchParams({ employeeRecord: paid.employeeRecord ?? '', schedule: paid.schedule })}`;
  return (
    <Page
      title={paid.name}
      tabTitle={screen.title}
      back={isPosted ? { to: '/payments', title: screen.title } : runPage(paid)}
      badge={
        <Badge tone={isPosted ? 'good' : 'info'}>
          {isPosted ? '' : 'Preview · '}
          {entryTitle(paid)}
        </Badge>
      }
      help={
        <>
          {datesOf(paid)}
          {isPosted && paid.transactionCount > 1 && (
            <>
              {' '}
              ·{' '}
              <Link to={others}>
                transaction {paid.transactionNumber} of {paid.transactionCount}
              </Link>
            </>
          )}
        </>
      }
      actions={
        <>
          <PrintButton />
          <RecordButtons screen={screen} record={paid} />
        </>
      }
    >
      <Check paid={paid} />
      <Slot name="recordPanels" props={{ screen, record: paid }} />
    </Page>
  );
}

/** All of one employee's entries on a run. */
export function RunChecksPage(): ReactElement {
  const { run, employee = '' } = useParams();
  const { data, error } = useSearch<Paid>(runPayments.resource, { filter: { run, employeeRecord: employee } });
  const [first] = data?.data ?? [];
  if (!data || !first)
    return (
      <Pending screen={runPayments} error={error ?? (data && new Error('This run has nothing for the employee.'))} />
    );
  return (
    <Page
      title={first.name}
      tabTitle="Checks"
      back={runPage(first)}
      help={datesOf(first)}
      actions={
        <>
          <PrintButton />
          <Button component={Link} to={pathOf('employees', employee)}>
            Employee
          </Button>
        </>
      }
    >
      {data.data.map((paid) => (
        <div key={paid.id} className="stack">
          {data.total > 1 && (
            <h2>
              {paid.transactionNumber}. {entryTitle(paid)}
            </h2>
          )}
          <Check paid={paid} />
        </div>
      ))}
    </Page>
  );
}
