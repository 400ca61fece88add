import { useQueries } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { acrossColumns, acrossTables, columnsOf, labelOf } from '../../server/domain/import/columns.ts';
import type { ImportResult, MatchedColumn } from '../../server/domain/import/outcome.ts';
import { search } from '../api/records.ts';
import { Badge, type Tone } from '../common/Findings.tsx';
import { Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import type { Importing } from './use-import.ts';

const STATES: Record<MatchedColumn['state'], [Tone, string]> = {
  matched: ['good', 'Matched'],
  readOnly: ['plain', 'PAYR fills this in'],
  leftOut: ['plain', 'Left out'],
  unknown: ['bad', 'Choose its field'],
};
const UNKNOWN = '?';

interface ColumnsPanelProps {
  screen: Screen;
  result: ImportResult;
  importing: Importing;
}

export function ColumnsPanel({ screen, result, importing: { choices, choose, job } }: ColumnsPanelProps): ReactElement {
  const resources = acrossTables(screen);
  const tables = useQueries({
    queries: resources.map((resource) => ({
      queryKey: [resource, 'codes'],
      queryFn: () => search<{ id: string; title: string }>(resource),
    })),
  });
  const fields = [
    ...columnsOf(screen),
    ...acrossColumns(screen, (resource) => tables[resources.indexOf(resource)]?.data?.data ?? []),
  ];
  const fieldChoice = ({ heading, field, state }: MatchedColumn): ReactElement => (
    <select
      className="select import-field"
      aria-label={`Field for ${heading}`}
      disabled={job.busy}
      value={state === 'unknown' ? UNKNOWN : (field ?? '')}
      onChange={({ target }) => choose({ columns: { ...choices.columns, [heading]: target.value || null } })}
    >
      {state === 'unknown' && <option value={UNKNOWN}>Not known</option>}
      <option value="">Leave this column out</option>
      {fields
        .filter((one) => one.use === 'value' || one.name === field)
        .map((one) => (
          <option key={one.name} value={one.name}>
            {labelOf(screen, one)}
          </option>
        ))}
    </select>
  );
  const columns: Column<MatchedColumn>[] = [
    { label: 'Heading in the file', cell: (one) => one.heading },
    { label: 'First value', cell: (one) => <span className="muted">{one.example}</span> },
    { label: 'Field', cell: fieldChoice },
    { label: 'State', cell: ({ state }) => <Badge tone={STATES[state][0]}>{STATES[state][1]}</Badge> },
  ];
  return (
    <Panel title="Columns" help="Change a field, and the file is checked again." flush>
      <Table label="Columns" columns={columns} rows={result.columns} />
    </Panel>
  );
}
