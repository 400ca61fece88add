import type { ReactElement } from 'react';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import type { Wire } from '../api/records.ts';
import { amountText, centsOf, counted } from '../common/format.ts';
import { Stat } from '../common/Page.tsx';
import { Amount } from '../common/Value.tsx';

export type Totals = Pick<
  Wire<Run>,
  'employees' | 'checks' | 'advices' | 'corrections' | 'totalGross' | 'netPay' | 'employerCost'
>;

const MONEY = { totalGross: 'Gross', netPay: 'Net pay', employerCost: 'Employer cost' } as const;

export function RunTotals({
  run,
  before,
  suffix = '',
}: {
  run: Totals;
  before?: Wire<Run>;
  suffix?: string;
}): ReactElement {
  const payments = [
    counted(run.advices, 'advice'),
    counted(run.checks, 'check'),
    run.corrections > 0 && counted(run.corrections, 'correction'),
  ];
  return (
    <section className="stats" aria-label="Totals">
      {(Object.keys(MONEY) as (keyof typeof MONEY)[]).map((name) => (
        <Stat
          key={name}
          label={MONEY[name] + suffix}
          note={
            before && (
              <>
                <Amount signed value={centsOf(run[name]) - centsOf(before[name])} /> from {before.schedule}
              </>
            )
          }
        >
          <Amount value={run[name]} />
        </Stat>
      ))}
      <Stat label={`Employees${suffix}`} note={payments.filter(Boolean).join(', ')}>
        {amountText(String(run.employees))}
      </Stat>
    </section>
  );
}
