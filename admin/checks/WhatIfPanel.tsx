import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { isFromEmployee } from '../../server/domain/pay/sources.ts';
import type { WhatIf } from '../../server/domain/review/what-if.ts';
import { type Money, negate, sum } from '../../server/domain/values/decimal.ts';
import { call } from '../api/request.ts';
import { Findings } from '../common/Findings.tsx';
import { centsOf } from '../common/format.ts';
import { Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { useSettled } from '../common/use-settled.ts';
import { Amount } from '../common/Value.tsx';
import type { Slots } from '../features.ts';
import { toSent, toTyped } from '../form/typed.ts';
import { bare, isEmployeeId } from '../form/use-options.ts';
import { same } from '../generic/merge.ts';
import type { Paid } from './Check.tsx';
import { entryTitle } from './CheckPage.tsx';
import { Explanation } from './Explanation.tsx';

const PAUSE_MS = 350;

interface Part {
  title: string;
  amount: Money;
  explanation: string;
}

interface Compared {
  title: string;
  before: number;
  after: number;
  explanation: string;
}

/** What makes up net pay: earnings add to it, and deductions take from it. */
const partsOf = (checks: Paid[]): Part[] =>
  checks.flatMap((paid) => [
    ...paid.earnings.map((line) => ({ ...line, title: `${line.earningsType} earnings`, amount: centsOf(line.gross) })),
    ...paid.deductions.filter(isFromEmployee).map((line) => ({ ...line, amount: negate(centsOf(line.amount)) })),
  ]);

/** The parts that differ, then all of the others as one. */
function compare(before: Part[], after: Part[]): Compared[] {
  const rows = [...new Set([...after, ...before].map((part) => part.title))].map((title) => {
    const [was = [], now = []] = [before, after].map((parts) => parts.filter((part) => part.title === title));
    return {
      title,
      before: sum(was, (part) => part.amount),
      after: sum(now, (part) => part.amount),
      explanation: now.map((part) => part.explanation).join('\n'),
    };
  });
  const rest = sum(rows, (row) => (row.before === row.after ? row.after : null));
  return [
    ...rows.filter((row) => row.before !== row.after),
    ...(rest ? [{ title: 'Everything else', before: rest, after: rest, explanation: '' }] : []),
  ];
}

const isCheck = (paid: Paid): boolean => paid.transactionType === 'CUR';
const netOf = (entries: Paid[]): Money => sum(entries.filter(isCheck), (paid) => centsOf(paid.netPay));

const NetChange = ({ before, after }: { before: Paid[]; after: Paid[] }): ReactElement => (
  <strong>
    Net pay <Amount signed value={netOf(after) - netOf(before)} />
  </strong>
);

function Effect({ before, after }: { before: Paid[]; after: Paid[] }): ReactElement {
  const [was, now] = [before.filter(isCheck), after.filter(isCheck)];
  const [netBefore, netAfter] = [netOf(before), netOf(after)];
  const columns: Column<Compared>[] = [
    { label: 'Line', cell: (row) => row.title, total: 'Net pay' },
    {
      label: 'As saved',
      numeric: true,
      cell: (row) => <Amount value={row.before} />,
      total: <Amount value={netBefore} />,
    },
    {
      label: 'With this entry',
      numeric: true,
      cell: (row) => <Amount value={row.after} />,
      total: <Amount value={netAfter} />,
    },
    {
      label: 'Change',
      numeric: true,
      cell: (row) => <Amount signed value={row.after - row.before} />,
      total: <Amount signed value={netAfter - netBefore} />,
    },
  ];
  return (
    <>
      <Table
        label="Effect on the check"
        columns={columns}
        rows={compare(partsOf(was), partsOf(now))}
        detailOf={(row) => row.explanation && <Explanation text={row.explanation} />}
      />
      {after
        .filter((paid) => !isCheck(paid))
        .map((paid) => (
          <p key={paid.id} className="pager">
            Also posts: {entryTitle(paid)}, gross <Amount value={paid.totalGross} /> and net{' '}
            <Amount value={paid.netPay} />
          </p>
        ))}
    </>
  );
}

/** What the form, as typed so far, would do to the employee's check. */
export function WhatIfPanel({ screen, values, record }: Slots['entryPanels']): ReactElement | null {
  const chosen = useSchedule();
  const schedule = screen.kind === 'transaction' ? values.schedule : chosen.processed ? null : chosen.schedule?.id;
  const employeeId = bare(String(values.employeeId ?? ''));
  const isUntouched =
    screen.kind === 'person' && record && same(values, toSent(screen.fields, toTyped(screen.fields, record)));
  const isWanted = schedule && isEmployeeId(employeeId) && !isUntouched;
  const trial = {
    schedule,
    employeeId,
    resource: screen.resource,
    record: { ...values, id: record?.id, version: record?.version },
  };
  const typed = isWanted ? JSON.stringify(trial) : '';
  const asked = useSettled(typed, PAUSE_MS);
  const { data, error, isFetching } = useQuery({
    queryKey: ['what-if', employeeId, asked],
    queryFn: () => call<WhatIf>('POST', 'what-if', JSON.parse(asked)),
    enabled: asked !== '' && asked === typed,
    placeholderData: (previous, query) => (query?.queryKey[1] === employeeId ? previous : undefined),
    refetchOnWindowFocus: false,
  });
  if (!isWanted) return null;
  const waiting =
    error?.message ??
    (data && !data.after ? `Shown once the entry is complete. ${data.findings[0]?.message ?? ''}` : undefined);
  const help =
    isFetching || asked !== typed ? 'Working it out…' : (waiting ?? `On ${schedule}. Nothing is saved until you save.`);
  return (
    <div className="what-if">
      <Panel
        title="Effect on the check"
        help={help}
        actions={
          data?.after && <NetChange before={data.before as unknown as Paid[]} after={data.after as unknown as Paid[]} />
        }
        flush
      >
        {data?.after && <Effect before={data.before as unknown as Paid[]} after={data.after as unknown as Paid[]} />}
        {data?.after && data.findings.length > 0 && (
          <div className="panel-body">
            <Findings findings={data.findings} />
          </div>
        )}
      </Panel>
    </div>
  );
}
