import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { Link, useLocation } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { screenNamed } from '../../server/domain/registry.ts';
import { pathOf, type Row, useRecord, useSearch } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Badge } from '../common/Findings.tsx';
import { instantText } from '../common/format.ts';
import { Empty, Page, Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { Tabs } from '../common/Tabs.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { Amount } from '../common/Value.tsx';
import { PrintButton } from '../generic/Actions.tsx';
import { addPath } from '../generic/describe.ts';
import { ListPanel } from '../generic/ListPanel.tsx';
import { Pending, RecordBody, RecordButtons } from '../generic/RecordPage.tsx';
import { useListing } from '../generic/use-listing.ts';
import { Balances, LeaveBalances } from './Balances.tsx';
import { Overview } from './Overview.tsx';

function Own({ resource, employee, none }: { resource: string; employee: Row; none: string }): ReactElement {
  return (
    <ListPanel
      listing={useListing(screenNamed(resource), { employeeRecord: employee.id })}
      empty={<Empty title={none} />}
    />
  );
}

const LEAVE_COLUMNS: Column<Values>[] = [
  { label: 'Posted', cell: (line) => instantText(line.postedAt as string) },
  { label: 'Schedule', cell: (line) => String(line.schedule) },
  { label: 'Code', cell: (line) => `${line.leaveCode}${line.reverses ? ', reversed' : ''}` },
  { label: 'Hours', numeric: true, cell: (line) => <Amount value={line.hours as string} /> },
  { label: 'Balance change', numeric: true, cell: (line) => <Amount signed value={line.change as string} /> },
];

function Leave({ employee: { id, employeeId } }: { employee: Row }): ReactElement {
  const postings =
    useSearch<Row & { lines: Values[] }>('leave-postings', { filter: { employeeId }, range: [0, 199] }).data?.data ??
    [];
  const lines = postings.flatMap((posting) =>
    posting.lines.filter((line) => line.employeeId === employeeId).map((line) => ({ ...posting, ...line })),
  );
  const add = useRole().may('keep') && (
    <Button component={Link} to={addPath('leave-postings', { employeeRecord: id })}>
      Post leave
    </Button>
  );
  return (
    <div className="columns">
      <LeaveBalances employeeRecord={id} />
      <Panel title="Latest postings" actions={add} flush>
        {lines.length > 0 ? (
          <Table<Values>
            label="Leave postings"
            columns={LEAVE_COLUMNS}
            rows={lines}
            linkOf={(line) => pathOf('leave-postings', String(line.id))}
          />
        ) : (
          <Empty title="No leave has been posted" />
        )}
      </Panel>
    </div>
  );
}

export function EmployeePage({ screen, id }: { screen: Screen; id: string }): ReactElement {
  const [{ data: employee, error }, { may }, { schedule, processed }] = [
    useRecord(screen.resource, id),
    useRole(),
    useSchedule(),
  ];
  const hasFindings = useLocation().state?.findings?.length > 0;
  const type = useRecord('employee-types', employee?.employeeType as string | undefined).data;
  if (!employee) return <Pending screen={screen} error={error} />;
  const about = [
    `ID ${employee.employeeId}`,
    type?.title,
    (employee.deposits as Values[]).length > 0 ? 'paid by deposit' : 'paid by check',
    employee.address,
  ];
  const changes = may('readAudit') ? 'audit-entries' : 'typed-adjustments';
  return (
    <Page
      title={String(employee.name)}
      tabTitle="Employee"
      back={{ to: '/employees', title: screen.title }}
      badge={employee.status === 'A' ? <Badge tone="good">Active</Badge> : <Badge>Separated</Badge>}
      help={about.filter(Boolean).join(' · ')}
      actions={
        <>
          <PrintButton />
          {may('keep') && schedule && !processed && (
            <Button component={Link} to={addPath('time-transactions', { employeeRecord: id })}>
              Enter time
            </Button>
          )}
          <RecordButtons screen={screen} record={employee} />
        </>
      }
    >
      <Tabs
        label="Parts of the employee's record"
        first={hasFindings ? 'details' : undefined}
        tabs={[
          { name: 'overview', title: 'Overview', content: <Overview employee={employee} /> },
          { name: 'details', title: 'Details', content: <RecordBody screen={screen} record={employee} /> },
          { name: 'balances', title: 'Balances', content: <Balances employeeRecord={id} /> },
          { name: 'leave', title: 'Leave', content: <Leave employee={employee} /> },
          {
            name: 'history',
            title: 'History',
            content: <Own resource="payments" employee={employee} none="Nothing has been posted yet" />,
          },
          {
            name: 'changes',
            title: 'Changes',
            content: (
              <Own
                resource={changes}
                employee={employee}
                none={
                  may('readAudit') ? 'No changes' : 'No total has been typed over. A manager sees every change here.'
                }
              />
            ),
          },
        ]}
      />
    </Page>
  );
}
