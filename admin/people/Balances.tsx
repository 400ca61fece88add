import { type ReactElement, useState } from 'react';
import { date } from '../../server/domain/declare/field.ts';
import { deductionBalanceType } from '../../server/domain/dictionary/pay.ts';
import type { Balance } from '../../server/domain/pay/balances.ts';
import { useSearch, type Wire } from '../api/records.ts';
import { Failure } from '../common/Findings.tsx';
import { dateText, today } from '../common/format.ts';
import { Empty, Loading, Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { Amount } from '../common/Value.tsx';
import { FieldInput } from '../form/FieldInput.tsx';
import { readDate } from '../form/typed.ts';

type Shown = Wire<Balance>;

const AS_OF = date({ label: 'As of', help: 'Picks the month, quarter and year.' });
const TITLE: Column<Shown> = {
  label: 'Balance',
  cell: (row) => (
    <>
      <span className="muted">{row.code}</span> {row.title}
    </>
  ),
};

export function BalanceTable({ title, unit, rows }: { title: string; unit: string; rows: Shown[] }): ReactElement {
  const columns = [TITLE, { label: unit, numeric: true, cell: (row: Shown) => <Amount value={row.amount} /> }];
  return (
    <Panel title={title} flush>
      {rows.length > 0 ? (
        <Table label={title} columns={columns} rows={rows} />
      ) : (
        <p className="panel-body muted">None.</p>
      )}
    </Panel>
  );
}

/** A row for each deduction, and a column for each type of balance that any has. */
function DeductionBalances({ rows }: { rows: Shown[] }): ReactElement {
  const types = Object.entries(deductionBalanceType.kind === 'choice' ? deductionBalanceType.values : {});
  const columns = types
    .filter(([type]) => rows.some((row) => row.balanceType === type))
    .map(
      ([type, label]): Column<Shown> => ({
        label,
        numeric: true,
        cell: ({ code }) => (
          <Amount value={rows.find((row) => row.code === code && row.balanceType === type)?.amount} />
        ),
      }),
    );
  const codes = [...new Map(rows.map((row) => [row.code, row])).values()];
  return (
    <Panel title="Deductions and contributions" flush>
      <Table label="Deduction balances" columns={[TITLE, ...columns]} rows={codes} />
    </Panel>
  );
}

export function LeaveBalances({ employeeRecord }: { employeeRecord: string }): ReactElement {
  const rows = useSearch<Shown>('balances', { filter: { employeeRecord, kind: 'leave' } }).data?.data;
  return rows ? <BalanceTable title="Leave balances" unit="Hours" rows={rows} /> : <Loading />;
}

export function Balances({ employeeRecord }: { employeeRecord: string }): ReactElement {
  const lastPaid = useSchedule().schedules.find((one) => one.runDate);
  const [typed, setTyped] = useState(dateText(lastPaid?.overrideCheckDate ?? lastPaid?.checkDate ?? today()));
  const asOf = readDate(typed.trim());
  const { data, error } = useSearch<Shown>('balances', asOf ? { filter: { employeeRecord, asOf } } : null);
  const of = (...kinds: Shown['kind'][]): Shown[] => data?.data.filter((row) => kinds.includes(row.kind)) ?? [];
  return (
    <>
      <div className="row">
        <label htmlFor="as-of">As of</label>
        <FieldInput id="as-of" field={AS_OF} path="asOf" value={typed} set={(_path, text) => setTyped(String(text))} />
        <span className="muted">{asOf ? AS_OF.help : 'Type a date, such as 061526.'}</span>
      </div>
      <Failure error={error} />
      {data?.total === 0 && (
        <Panel>
          <Empty title="No balances">They appear once a payroll pays this employee.</Empty>
        </Panel>
      )}
      {Boolean(data?.total) && (
        <>
          <div className="columns">
            <BalanceTable title="Dollars" unit="Amount" rows={of('dollar', 'bond')} />
            <BalanceTable title="Hours" unit="Hours" rows={of('hour')} />
          </div>
          {of('deduction').length > 0 && <DeductionBalances rows={of('deduction')} />}
        </>
      )}
    </>
  );
}
