import type { ReactElement } from 'react';
import { deductionSource } from '../../server/domain/dictionary/pay.ts';
import { countsInTotals, isFromEmployee } from '../../server/domain/pay/sources.ts';
import { type Payment, payments } from '../../server/domain/screens/history/payments.ts';
import { type CalendarDate, quarterOf, yearOf } from '../../server/domain/values/calendar.ts';
import { showAccount } from '../../server/domain/values/codes.ts';
import { sum } from '../../server/domain/values/decimal.ts';
import { useSearch, type Wire } from '../api/records.ts';
import { Badge } from '../common/Findings.tsx';
import { centsOf, dateText } from '../common/format.ts';
import { Panel, Stat } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { Amount, Value } from '../common/Value.tsx';
import { Facts, LinesPanels } from '../generic/RecordView.tsx';
import { Explanation } from './Explanation.tsx';

export type Paid = Wire<Payment>;
type Earning = Paid['earnings'][number];
type Deduction = Paid['deductions'][number];

const explained = (line: { explanation: string }): ReactElement => <Explanation text={line.explanation} />;
const coded = (code: string, title: unknown): ReactElement => (
  <>
    <span className="muted">{code}</span> {String(title ?? '')}
  </>
);
const totalOf = <Line,>(lines: Line[], amountOf: (line: Line) => string): ReactElement => (
  <Amount value={sum(lines, (line) => centsOf(amountOf(line)))} />
);

function Earnings({ lines }: { lines: Earning[] }): ReactElement {
  const types = useSearch('earnings-types', {}).data?.data;
  const columns: Column<Earning>[] = [
    {
      label: 'Earnings type',
      cell: (line) => coded(line.earningsType, types?.find((type) => type.id === line.earningsType)?.title),
      total: 'Total',
    },
    { label: 'Job', cell: (line) => `${line.jobNumber} · ${line.jobClass}` },
    { label: 'Account', cell: (line) => showAccount(line.account) },
    { label: 'Period end', cell: (line) => dateText(line.periodEndDate) },
    { label: 'Origin', cell: (line) => line.transactionCode },
    ...(['staffMonths', 'hours', 'gross'] as const).map(
      (name, at): Column<Earning> => ({
        label: ['Staff months', 'Hours', 'Gross'][at] ?? '',
        numeric: true,
        cell: (line) => <Amount value={line[name]} />,
        total: totalOf(lines, (line) => line[name]),
      }),
    ),
  ];
  return (
    <Panel title="Earnings" help="PS1031 · Open any line to see how it was figured." flush>
      <Table label="Earnings" columns={columns} rows={lines} detailOf={explained} />
    </Panel>
  );
}

/** What is unusual about a line: where its money came from, its adjustment type, or another quarter. */
function Remarks({ line, paid }: { line: Deduction; paid: Paid }): ReactElement {
  const counts = paid.postingDate as CalendarDate;
  return (
    <>
      {line.source && (
        <Badge tone={line.source === 'ND' || line.source === 'SD' ? 'warn' : 'plain'}>
          <Value field={deductionSource} value={line.source} />
        </Badge>
      )}
      {line.adjustmentType && <Badge>{line.adjustmentType}</Badge>}
      {(line.year !== yearOf(counts) || line.quarter !== quarterOf(counts)) && (
        <Badge>
          Q{line.quarter} {line.year}
        </Badge>
      )}
    </>
  );
}

function Deductions({
  paid,
  title,
  lines,
  total,
}: {
  paid: Paid;
  title: string;
  lines: Deduction[];
  total: [string, Deduction[]];
}): ReactElement | null {
  const columns: Column<Deduction>[] = [
    {
      label: 'Code',
      wraps: true,
      cell: (line) => (
        <>
          {coded(line.code, line.title)} <Remarks line={line} paid={paid} />
        </>
      ),
      total: total[0],
    },
    { label: 'Type', cell: (line) => line.type },
    {
      label: 'Amount',
      numeric: true,
      cell: (line) => <Amount value={line.amount} />,
      total: totalOf(total[1], (line) => line.amount),
    },
  ];
  return lines.length > 0 ? (
    <Panel title={title} help="PS1032" flush>
      <Table label={title} columns={columns} rows={lines} detailOf={explained} />
    </Panel>
  ) : null;
}

const GROSSES = [
  'fwtGross',
  'flatRateGross',
  'supplementalRetirementGross',
  'oasiGross',
  'medicareGross',
  'retirementGross',
  'paidLeaveGross',
  'medicalAidHours',
];
const STATUS = [
  'transferNumber',
  'jobClass',
  'adjustType',
  'separateCheck',
  'employeeType',
  'employeeStatus',
  'retirementPlan',
  'riskClass',
  'ficaExempt',
  'waCaresExempt',
  'address',
];

/** One entry of history or of a preview, whole. */
export function Check({ paid }: { paid: Paid }): ReactElement {
  const [college, own] = [
    paid.deductions.filter((line) => line.type === 'C'),
    paid.deductions.filter((line) => line.type !== 'C'),
  ];
  return (
    <>
      <section className="stats" aria-label="Totals">
        <Stat label="Gross">
          <Amount value={paid.totalGross} />
        </Stat>
        <Stat label="Taxes and deductions">
          <Amount value={centsOf(paid.totalGross) - centsOf(paid.netPay)} />
        </Stat>
        <Stat label="Net pay">
          <Amount value={paid.netPay} />
        </Stat>
        <Stat label="Employer cost">
          <Amount value={paid.employerCost} />
        </Stat>
      </section>
      {paid.earnings.length > 0 && <Earnings lines={paid.earnings} />}
      <div className="columns">
        <Deductions
          paid={paid}
          title="Paid by the college"
          lines={college}
          total={['Total', college.filter(countsInTotals)]}
        />
        <Deductions
          paid={paid}
          title="Taxes and deductions"
          lines={own}
          total={['Taken from pay', own.filter(isFromEmployee)]}
        />
      </div>
      <LinesPanels
        fields={payments.fields}
        record={paid}
        names={['adjustments', 'deposits', 'bonds', 'employerCosts']}
      />
      <Panel title="Taxable pay and status when paid" help="PS1033">
        <Facts fields={payments.fields} record={paid} names={[...GROSSES, ...STATUS]} />
      </Panel>
      <LinesPanels fields={payments.fields} record={paid} names={['w4']} />
    </>
  );
}
