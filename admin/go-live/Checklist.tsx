import { useQueries } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { screenNamed } from '../../server/domain/registry.ts';
import { type Filter, search, useSearch } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { importPath, mayImport } from '../imports/paths.ts';

interface Step {
  resource: string;
  title: string;
  help: string;
  /** Finds the records that show it to be done. */
  filter?: Filter;
  /** A college that starts in January has no need of it. */
  isOptional?: boolean;
}

const STEPS: readonly Step[] = [
  {
    resource: 'institution',
    title: 'Institution',
    help: "The college's name, EIN, bank and first check number.",
    filter: { ein_ne: null },
  },
  {
    resource: 'pay-periods',
    title: 'Pay periods',
    help: "Generate a year of state paydays, or import the college's own.",
  },
  {
    resource: 'job-classes',
    title: 'Job classes',
    help: "Then any deduction codes, vendors and risk classes of the college's own.",
  },
  { resource: 'employees', title: 'Employees', help: 'With their W-4s, deductions and direct deposits.' },
  { resource: 'employee-jobs', title: 'Jobs', help: "Each job's pay, and the accounts that it is charged to." },
  {
    resource: 'opening-balances',
    title: 'Opening balances',
    help: 'What the old system paid this year, by quarter; leave and arrears.',
    isOptional: true,
  },
  { resource: 'schedules', title: 'First schedule', help: 'The first payroll that PAYR will pay.' },
];

export function Checklist(): ReactElement {
  const { role } = useRole();
  const totals = useQueries({
    queries: STEPS.map(({ resource, filter }) => ({
      queryKey: [resource, 'set-up'],
      queryFn: async () => (await search(resource, { filter, range: [0, 0] })).total,
    })),
  });
  const rows = STEPS.map((step, at) => ({ ...step, number: at + 1, total: totals[at]?.data ?? 0 }));
  const next = rows.find((row) => row.total === 0);
  const columns: Column<(typeof rows)[number]>[] = [
    {
      label: 'Step',
      cell: (row) => (
        <span className="row" data-state={row.total > 0 ? 'done' : row === next ? 'next' : 'later'}>
          <span className="step-mark" style={{ margin: 0 }} role="img" aria-label={row.total > 0 ? 'Done' : 'To do'}>
            {row.total === 0 && row.number}
          </span>
          <Link to={`/${row.resource}`}>{row.title}</Link>
        </span>
      ),
    },
    {
      label: 'What it needs',
      cell: (row) => `${row.help}${row.isOptional ? ' Skip it if there are none.' : ''}`,
      wraps: true,
    },
    { label: 'Records', cell: (row) => (row.total > 0 ? row.total.toLocaleString('en-US') : null), numeric: true },
    {
      label: 'From a file',
      cell: ({ resource, title }) =>
        mayImport(role, screenNamed(resource)) && (
          <Link to={importPath(resource)} aria-label={`Import ${title.toLowerCase()}`}>
            Import
          </Link>
        ),
    },
  ];
  const done = rows.filter((row) => row.total > 0).length;
  return (
    <Panel title="Set up the college" help={`${done} of ${rows.length} steps done`} flush>
      <Table label="Set-up checklist" columns={columns} rows={rows} />
    </Panel>
  );
}

/** On the home page, it gives way to the payroll's own steps once there is a schedule and someone to pay. */
export function ChecklistUntilSetUp(): ReactElement | null {
  const totals = [useSearch('schedules', { range: [0, 0] }), useSearch('employee-jobs', { range: [0, 0] })];
  return totals.some(({ data }) => data?.total === 0) ? <Checklist /> : null;
}
