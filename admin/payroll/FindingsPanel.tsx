import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { findScreen } from '../../server/domain/registry.ts';
import { type Filter, pathOf, type Row } from '../api/records.ts';
import { Empty } from '../common/Page.tsx';
import type { Column } from '../common/Table.tsx';
import { ListPanel } from '../generic/ListPanel.tsx';
import { useListing } from '../generic/use-listing.ts';

/** Leads to the record at fault, with the finding on its field. */
function FixLink({
  finding: { resource, record, employeeRecord, code, severity, path, message },
}: {
  finding: Row;
}): ReactElement | null {
  const screen = record ? findScreen(String(resource)) : undefined;
  if (!screen) return employeeRecord ? <Link to={pathOf('employees', String(employeeRecord))}>Employee</Link> : null;
  return (
    <Link
      to={pathOf(screen.resource, String(record))}
      state={{ findings: [{ code, severity, path: path ?? '', message }] }}
    >
      {screen.numbers[0] ?? screen.title}
    </Link>
  );
}

const FIX: Column<Row>[] = [{ label: 'Fix on', cell: (finding) => <FixLink finding={finding} /> }];

export const FindingsPanel = ({ screen, fixed }: { screen: Screen; fixed: Filter }): ReactElement => (
  <ListPanel
    listing={useListing(screen, fixed)}
    links={FIX}
    empty={<Empty title="No findings">Every edit passed.</Empty>}
  />
);
