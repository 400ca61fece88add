import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { findScreen } from '../../server/domain/registry.ts';
import { pathOf, type Row, useRecord } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { capitalized } from '../common/format.ts';
import { Page, Panel } from '../common/Page.tsx';
import { Pending } from '../generic/RecordPage.tsx';
import { Facts } from '../generic/RecordView.tsx';
import { DifferenceTable } from './DifferenceTable.tsx';
import type { Entry } from './differences.ts';

const FACTS = ['at', 'username', 'name', 'employeeId', 'schedule'];

export function AuditEntryPage({ screen, id }: { screen: Screen; id: string }): ReactElement {
  const [{ data: entry, error }, { may }] = [useRecord<Entry & Row>(screen.resource, id), useRole()];
  if (!entry) return <Pending screen={screen} error={error} />;
  const about = findScreen(entry.resource);
  const link = about && entry.record && entry.action !== 'delete' && may(about.access.read) && (
    <Button component={Link} to={pathOf(about.resource, entry.record)}>
      Open the {about.noun}
    </Button>
  );
  return (
    <Page
      title={`${capitalized(entry.action)} · ${about?.title ?? entry.resource}`}
      back={{ to: `/${screen.resource}`, title: screen.title }}
      actions={link}
    >
      <Panel>
        <Facts fields={screen.fields} record={entry} names={FACTS} />
      </Panel>
      {(entry.before || entry.after) && (
        <Panel title={entry.before && entry.after ? 'What changed' : 'Details'} flush>
          <DifferenceTable entry={entry} />
        </Panel>
      )}
    </Page>
  );
}
