import type { ReactElement } from 'react';
import { Empty } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { Value } from '../common/Value.tsx';
import { type Difference, differencesOf, type Entry } from './differences.ts';

const side = (label: string, name: 'before' | 'after'): Column<Difference> => ({
  label,
  wraps: true,
  cell({ field, [name]: value }) {
    if (value === undefined) return <span className="muted">blank</span>;
    return field && field.kind !== 'json' ? <Value field={field} value={value} /> : String(value);
  },
});

export function DifferenceTable({ entry }: { entry: Entry }): ReactElement {
  const rows = differencesOf(entry);
  if (rows.length === 0) return <Empty title="No field shows a change" />;
  const columns = [
    { label: 'Field', cell: (row: Difference) => row.label },
    ...(entry.before ? [side('Before', 'before')] : []),
    ...(entry.after ? [side(entry.before ? 'After' : 'Value', 'after')] : []),
  ];
  return <Table label="What changed" columns={columns} rows={rows} />;
}
