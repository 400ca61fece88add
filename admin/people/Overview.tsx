import { Button } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'react-router';
import type { Values } from '../../server/domain/declare/walk.ts';
import { screenNamed } from '../../server/domain/registry.ts';
import { pathOf, type Row, useSearch } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { dateText } from '../common/format.ts';
import { Panel } from '../common/Page.tsx';
import { type Column, columnsOf, Table } from '../common/Table.tsx';
import { Amount } from '../common/Value.tsx';
import { addPath } from '../generic/describe.ts';
import { LeaveBalances } from './Balances.tsx';

const None = ({ children }: { children: ReactNode }): ReactElement => <p className="panel-body muted">{children}</p>;

interface SomeProps {
  resource: string;
  employee: Row;
  title: string;
  names: string[];
  most: number;
  none: string;
  actions: ReactNode;
}

function Some({ resource, employee, title, names, most, none, actions }: SomeProps): ReactElement {
  const rows = useSearch(resource, { filter: { employeeRecord: employee.id }, range: [0, most - 1] }).data?.data;
  return (
    <Panel title={title} actions={actions} flush>
      {rows?.length === 0 ? (
        <None>{none}</None>
      ) : (
        <Table
          label={title}
          columns={columnsOf<Row>(screenNamed(resource).fields, names)}
          rows={rows ?? []}
          linkOf={(row) => pathOf(resource, row.id)}
        />
      )}
    </Panel>
  );
}

function Deductions({ lines }: { lines: Values[] }): ReactElement {
  const codes = useSearch('deduction-codes', {}).data?.data;
  const columns: Column<Values>[] = [
    {
      label: 'Deduction',
      cell: (line) => (
        <>
          <span className="muted">{String(line.code)}</span> {codes?.find((row) => row.id === line.code)?.title}
        </>
      ),
    },
    { label: 'Ends', cell: (line) => dateText(line.endDate as string | null) },
    { label: 'Remaining', numeric: true, cell: (line) => <Amount value={line.remaining as string | null} /> },
    {
      label: 'Each payday',
      numeric: true,
      cell: (line) => (line.percent ? `${line.percent}%` : <Amount value={line.amount as string | null} />),
    },
  ];
  return (
    <Panel title="Deductions" flush>
      {lines.length > 0 ? (
        <Table label="Deductions" columns={columns} rows={lines} />
      ) : (
        <None>None beyond taxes and retirement. Add one under Details.</None>
      )}
    </Panel>
  );
}

export function Overview({ employee }: { employee: Row }): ReactElement {
  const addJob = useRole().may('keep') && (
    <Button component={Link} to={addPath('employee-jobs', { employeeRecord: employee.id })}>
      Add job
    </Button>
  );
  return (
    <>
      <Some
        resource="employee-jobs"
        employee={employee}
        title="Jobs"
        most={100}
        none="No job yet, so nothing can be paid."
        actions={addJob}
        names={['jobNumber', 'jobTitle', 'rateCode', 'payRate', 'payCycle', 'beginDate', 'endDate', 'cumulativeGross']}
      />
      <div className="columns">
        <Deductions lines={employee.deductions as Values[]} />
        <LeaveBalances employeeRecord={employee.id} />
      </div>
      <Some
        resource="payments"
        employee={employee}
        title="Latest pay"
        most={5}
        none="Nothing has been posted yet."
        actions={<Link to="?tab=history">All history</Link>}
        names={['schedule', 'checkDate', 'transactionType', 'paymentType', 'number', 'totalGross', 'netPay']}
      />
    </>
  );
}
