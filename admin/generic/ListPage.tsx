import type { ReactElement } from 'react';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { pathOf, type Row, useSearch } from '../api/records.ts';
import { Page, Panel } from '../shared/Page.tsx';
import { Slot } from '../shared/Slot.tsx';
import { columnsOf, Table } from '../shared/Table.tsx';
export function ListPage({ screen }: { screen: Screen }): ReactElement {
  const rows = useSearch(screen.resource, {}).data?.data ?? [];
  return (
    <Page title={screen.title} actions={<Slot name="listActions" props={{ screen, filter: {}, sort: undefined }} />}>
      <Panel flush>
        <Table
          label={screen.title}
          rows={rows}
          columns={columnsOf<Row>(screen.fields, screen.columns)}
          linkOf={(row) => pathOf(screen.resource, row.id)}
        />
      </Panel>
    </Page>
  );
}
