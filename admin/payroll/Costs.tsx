import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { AccountCost } from '../../server/domain/review/changes.ts';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import { showAccount } from '../../server/domain/values/codes.ts';
import { sum } from '../../server/domain/values/decimal.ts';
import { pathOf, useAnswer, type Wire } from '../api/records.ts';
import { Failure } from '../common/Findings.tsx';
import { centsOf, counted } from '../common/format.ts';
import { Loading, Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { Amount } from '../common/Value.tsx';

const MOST_BARS = 7;

export const Legend = ({ series }: { series: Record<string, number> }): ReactElement => (
  <>
    {Object.entries(series).map(([name, color]) => (
      <span key={name} className="legend">
        <i style={{ background: `var(--chart-${color})` }} />
        {name}
      </span>
    ))}
  </>
);

export function CostChart({ run }: { run: Wire<Run> }): ReactElement {
  const { data: costs, error } = useAnswer<AccountCost[]>(`runs/${run.id}/costs`);
  const largest = Math.max(1, centsOf(costs?.[0]?.total));
  const width = (amount: string): string => `${(Math.max(0, centsOf(amount)) / largest) * 100}%`;
  const rest = costs?.slice(MOST_BARS) ?? [];
  return (
    <Panel title="Cost by account" help={run.schedule} actions={<Legend series={{ Gross: 1, 'Employer cost': 3 }} />}>
      <Failure error={error} />
      <ul className="bars">
        {costs?.slice(0, MOST_BARS).map((cost) => (
          <li key={cost.account} title={`${showAccount(cost.account)} ${cost.title ?? ''}`}>
            <span>{cost.title ?? showAccount(cost.account)}</span>
            <span className="bar">
              <i style={{ width: width(cost.gross), background: 'var(--chart-1)' }} />
              <i style={{ width: width(cost.employerCost), background: 'var(--chart-3)' }} />
            </span>
            <Amount value={cost.total} />
          </li>
        ))}
        {rest.length > 0 && (
          <li>
            <Link to={`${pathOf('runs', run.id)}?tab=costs`}>{counted(rest.length, 'other account')}</Link>
            <span />
            <Amount value={sum(rest, (cost) => centsOf(cost.total))} />
          </li>
        )}
      </ul>
    </Panel>
  );
}

export function CostTable({ run }: { run: Wire<Run> }): ReactElement {
  const { data: costs, error } = useAnswer<AccountCost[]>(`runs/${run.id}/costs`);
  if (!costs) return error ? <Failure error={error} /> : <Loading />;
  const amounts = (label: string, name: 'gross' | 'employerCost' | 'total'): Column<AccountCost> => ({
    label,
    numeric: true,
    cell: (cost) => <Amount value={cost[name]} />,
    total: <Amount value={sum(costs, (cost) => centsOf(cost[name]))} />,
  });
  const columns: Column<AccountCost>[] = [
    { label: 'Account', cell: (cost) => showAccount(cost.account), total: 'Total' },
    { label: 'Title', cell: (cost) => cost.title },
    amounts('Gross', 'gross'),
    amounts('Employer cost', 'employerCost'),
    amounts('Total', 'total'),
  ];
  return (
    <Panel flush>
      <Table label="Cost by account" columns={columns} rows={costs} />
      {run.corrections > 0 && (
        <p className="pager muted">
          These include the run's corrections and transfers, which the totals above leave out.
        </p>
      )}
    </Panel>
  );
}
