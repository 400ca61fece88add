import type { ReactElement } from 'react';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { useRecord } from '../api/records.ts';
import { Page } from '../shared/Page.tsx';
import { Slot } from '../shared/Slot.tsx';
export function RecordPage({ screen, id }: { screen: Screen; id: string }): ReactElement {
  const record = useRecord(screen.resource, id).data;
  return (
    <Page title={screen.title} actions={record && <Slot name="recordActions" props={{ screen, record }} />}>
      {record && <Slot name="recordPanels" props={{ screen, record }} />}
    </Page>
  );
}
