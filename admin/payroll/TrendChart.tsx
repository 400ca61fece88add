import type { ReactElement } from 'react';
import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from 'recharts';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import { show } from '../../server/domain/values/decimal.ts';
import type { Wire } from '../api/records.ts';
import { centsOf } from '../common/format.ts';

const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact' });
const TICK = { fill: 'var(--muted)', fontSize: 11 };
const TIP = { background: 'var(--surface)', border: '1px solid var(--line)', borderRadius: 8 };

/** `runs` are in order of payday. The bars are drawn from whole cents. */
export function TrendChart({ runs }: { runs: Wire<Run>[] }): ReactElement {
  const data = runs.map((run) => ({
    name: run.schedule.slice(5) + (run.state === 'posted' ? '' : ' preview'),
    Gross: centsOf(run.totalGross),
    Net: centsOf(run.netPay),
    'Employer cost': centsOf(run.employerCost),
  }));
  return (
    <ResponsiveContainer height={232}>
      <BarChart
        data={data}
        barGap={2}
        barCategoryGap="22%"
        margin={{ top: 6, right: 0, bottom: 0, left: 0 }}
        title="Gross, net and employer cost by payroll"
      >
        <CartesianGrid vertical={false} stroke="var(--line)" />
        <XAxis dataKey="name" tick={TICK} tickLine={false} axisLine={false} height={22} />
        <YAxis
          tick={TICK}
          tickLine={false}
          axisLine={false}
          width={42}
          tickFormatter={(cents: number) => COMPACT.format(cents / 100)}
        />
        <Tooltip
          cursor={{ fill: 'var(--raised)' }}
          contentStyle={TIP}
          itemStyle={{ color: 'var(--text)', padding: 0 }}
          itemSorter={() => 0}
          formatter={(cents) => show(Number(cents))}
          isAnimationActive={false}
        />
        {['Gross', 'Net', 'Employer cost'].map((name, at) => (
          <Bar
            key={name}
            dataKey={name}
            fill={`var(--chart-${at + 1})`}
            radius={[3, 3, 0, 0]}
            maxBarSize={22}
            isAnimationActive={false}
          />
        ))}
      </BarChart>
    </ResponsiveContainer>
  );
}
