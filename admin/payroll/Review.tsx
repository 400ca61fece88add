import { Button } from '@mui/material';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactElement, useState } from 'react';
import {
  type BankChange,
  type EmployeeChange,
  REASONS,
  type Reason,
  type RunReview,
} from '../../server/domain/review/changes.ts';
import { pathOf } from '../api/records.ts';
import { call } from '../api/request.ts';
import { Failure } from '../common/Findings.tsx';
import { centsOf, counted } from '../common/format.ts';
import { Empty, Loading, Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { Amount } from '../common/Value.tsx';

const FIRST_LISTED = 50;

const paidTo = (accounts: string[]): string => accounts.join(', ') || 'Paper check';
const BANK_COLUMNS: Column<BankChange>[] = [
  { label: 'Name', cell: (one) => one.name },
  { label: 'Last paid to', cell: (one) => paidTo(one.before) },
  { label: 'Now paid to', cell: (one) => paidTo(one.after) },
];

/** Net pay, from the last comparable payroll to this one, reason by reason. */
function Bridge({ review, reasons }: { review: RunReview; reasons: Reason[] }): ReactElement {
  return (
    <section className="stats bridge" aria-label="From the last net pay to this one">
      {[
        [`Net, ${review.comparedWith?.schedule ?? 'before'}`, review.netBefore],
        ...reasons.map((reason) => [REASONS[reason], review.reasons[reason] ?? '0.00']),
        ['Net, this payroll', review.netAfter],
      ].map(([label, amount], at) => {
        const isReason = at > 0 && at <= reasons.length;
        return (
          <div key={label} className={isReason ? 'stat' : 'stat end'}>
            <span className="muted">{label}</span>
            <strong>
              <Amount signed={isReason} value={amount} />
            </strong>
          </div>
        );
      })}
    </section>
  );
}

export function Review({ run }: { run: string }): ReactElement {
  const [limit, setLimit] = useState(FIRST_LISTED);
  const { data: review, error } = useQuery({
    queryKey: ['review', run, limit],
    queryFn: () => call<RunReview>('GET', `runs/${run}/review?limit=${limit}`),
    placeholderData: keepPreviousData,
  });
  if (!review) return error ? <Failure error={error} /> : <Loading />;
  const { employees, employeeCount, bankChanges, comparedWith } = review;
  const reasons = (Object.keys(REASONS) as Reason[]).filter(
    (reason) => centsOf(review.reasons[reason]) || employees.some((one) => one.reasons[reason]),
  );
  const columns: Column<EmployeeChange>[] = [
    { label: 'Name', cell: (one) => one.name },
    { label: 'Net before', numeric: true, cell: (one) => <Amount value={one.netBefore} /> },
    { label: 'Net now', numeric: true, cell: (one) => <Amount value={one.netAfter} /> },
    {
      label: 'Change',
      numeric: true,
      cell: (one) => (
        <strong className={centsOf(one.change) < 0 ? 'bad' : 'good'}>
          <Amount signed value={one.change} />
        </strong>
      ),
    },
    ...reasons.map(
      (reason): Column<EmployeeChange> => ({
        label: REASONS[reason],
        numeric: true,
        cell: (one) => <Amount signed value={one.reasons[reason]} />,
      }),
    ),
  ];
  const employeePage = ({ employeeRecord }: { employeeRecord: string | null }): string | undefined =>
    employeeRecord ? pathOf('employees', employeeRecord) : undefined;
  const checkOf = (one: EmployeeChange): string | undefined =>
    one.reasons.gone || !one.employeeRecord ? employeePage(one) : `${pathOf('runs', run)}/checks/${one.employeeRecord}`;
  const against = comparedWith
    ? `against ${comparedWith.schedule}, largest first`
    : 'with no earlier payroll to compare';
  return (
    <>
      <Bridge review={review} reasons={reasons} />
      {bankChanges.length > 0 && (
        <Panel
          title={<span className="warn">Bank accounts changed</span>}
          help="Confirm each with the employee in person, not by email."
          flush
        >
          <Table label="Bank accounts changed" columns={BANK_COLUMNS} rows={bankChanges} linkOf={employeePage} />
        </Panel>
      )}
      <Panel
        title="Who changed, and why"
        help={`${counted(employeeCount, 'employee')} ${against}.${bankChanges.length === 0 ? ' No bank account changed.' : ''}`}
        flush
      >
        {employees.length > 0 ? (
          <Table label="Who changed" columns={columns} rows={employees} linkOf={checkOf} />
        ) : (
          <Empty title="Everyone is paid the same as last time" />
        )}
        {employeeCount > employees.length && (
          <div className="pager">
            <span className="muted">
              The largest {employees.length} of {employeeCount}
            </span>
            <div className="actions">
              <Button onClick={() => setLimit(Math.min(limit * 4, employeeCount))}>Show more</Button>
            </div>
          </div>
        )}
      </Panel>
    </>
  );
}
