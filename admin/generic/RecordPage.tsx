import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { allows } from '../api/auth-provider.ts';
import { pathOf, type Row, useRecord } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Failure, Severity } from '../common/Findings.tsx';
import { Loading, Page } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { Actions, DeleteButton } from './Actions.tsx';
import { headingOf } from './describe.ts';
import { Processed, useRunDate } from './Processed.tsx';
import { RecordForm } from './RecordForm.tsx';
import { RecordView } from './RecordView.tsx';

interface Shown {
  screen: Screen;
  record: Row;
}

/** The schedule whose posting closes a record. */
const closerOf = ({ screen, record }: Shown): unknown =>
  screen.resource === 'schedules' ? record.id : screen.kind === 'transaction' ? record.schedule : null;

export function RecordButtons({ screen, record }: Shown): ReactElement {
  const [{ role, may }, closed] = [useRole(), useRunDate(closerOf({ screen, record }))];
  return (
    <>
      {typeof record.employeeRecord === 'string' && may('read') && (
        <Button component={Link} to={pathOf('employees', record.employeeRecord)}>
          Employee
        </Button>
      )}
      <Slot name="recordActions" props={{ screen, record }} />
      <Actions screen={screen} id={record.id} />
      {allows(role, screen, 'delete') && !closed && <DeleteButton screen={screen} record={record} />}
    </>
  );
}

/** A form if the user can change the record; otherwise its values. */
export function RecordBody({ screen, record }: Shown): ReactElement {
  const schedule = closerOf({ screen, record });
  const [{ role }, closed] = [useRole(), useRunDate(schedule)];
  if (allows(role, screen, 'change') && !closed) return <RecordForm screen={screen} record={record} />;
  return (
    <>
      <Processed schedule={schedule} />
      <RecordView fields={screen.fields} record={record} />
      <Slot name="recordPanels" props={{ screen, record }} />
    </>
  );
}

/** Stands in for a record that is loading, or cannot be read. */
export const Pending = ({ screen, error }: { screen: Screen; error: unknown }): ReactElement =>
  error ? (
    <Page title={screen.title}>
      <Failure error={error} />
    </Page>
  ) : (
    <Loading />
  );

export function RecordPage({ screen, id }: { screen: Screen; id: string }): ReactElement {
  const { data: record, error } = useRecord(screen.resource, id);
  if (!record) return <Pending screen={screen} error={error} />;
  return (
    <Page
      title={headingOf(screen, record)}
      tabTitle={screen.title}
      number={screen.numbers[0]}
      help={screen.help}
      back={{ to: `/${screen.resource}`, title: screen.title }}
      badge={<Severity value={record.highestSeverity as number | null} />}
      actions={<RecordButtons screen={screen} record={record} />}
    >
      <RecordBody screen={screen} record={record} />
    </Page>
  );
}
