import { Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useSearch } from '../api/records.ts';
import { Failure } from '../common/Findings.tsx';
import { capitalized, instantText } from '../common/format.ts';
import { Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import type { Slots } from '../features.ts';
import { DifferenceTable } from './DifferenceTable.tsx';
import { differencesOf, type Entry } from './differences.ts';

const [FEW, MOST, NAMED] = [5, 1000, 4];

function changedIn(entry: Entry): string {
  const labels = entry.before && entry.after ? differencesOf(entry).map((one) => one.label) : [];
  return labels.slice(0, NAMED).join(' · ') + (labels.length > NAMED ? ` · ${labels.length - NAMED} more` : '');
}

const COLUMNS: Column<Entry>[] = [
  { label: 'When', cell: (entry) => instantText(entry.at) },
  { label: 'Who', cell: (entry) => entry.username },
  { label: 'Action', cell: (entry) => capitalized(entry.action) },
  { label: 'Fields changed', wraps: true, cell: changedIn },
];

/** The audit entries of one record, latest first. */
export function RecordTrail({ screen, record }: Slots['recordPanels']): ReactElement | null {
  const [shown, setShown] = useState(FEW);
  const { data, error } = useSearch<Entry>('audit-entries', {
    filter: { resource: screen.resource, record: record.id },
    range: [0, shown - 1],
  });
  if (error) return <Failure error={error} />;
  if (!data?.total) return null;
  const more = data.total > shown && shown < MOST && (
    <Button onClick={() => setShown(MOST)}>
      {data.total > MOST ? `Show the last ${MOST}` : `Show all ${data.total}`}
    </Button>
  );
  return (
    <Panel title="Audit trail" actions={more} flush>
      <Table
        label="Audit trail"
        columns={COLUMNS}
        rows={data.data}
        detailOf={(entry) => (entry.before || entry.after) && <DifferenceTable entry={entry} />}
      />
    </Panel>
  );
}
