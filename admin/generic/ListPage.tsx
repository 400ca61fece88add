import { Button } from '@mui/material';
import { type ReactElement, useEffect } from 'react';
import { Link, useLocation, useNavigate, useSearchParams } from 'react-router';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { allows } from '../api/auth-provider.ts';
import { type Row, useRecord } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Notice } from '../common/Findings.tsx';
import { Empty, Page } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { Actions } from './Actions.tsx';
import { addPath } from './describe.ts';
import { ListPanel } from './ListPanel.tsx';
import { Processed } from './Processed.tsx';
import { Pending } from './RecordPage.tsx';
import { useListing } from './use-listing.ts';

export function AddButton({ screen, to }: { screen: Screen; to: string }): ReactElement {
  const navigate = useNavigate();
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      if (!event.altKey || event.ctrlKey || event.code !== 'KeyA') return;
      event.preventDefault();
      navigate(to);
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [navigate, to]);
  return (
    <Button component={Link} to={to} variant="contained" aria-keyshortcuts="Alt+A">
      Add {screen.noun} <kbd aria-hidden>Alt A</kbd>
    </Button>
  );
}

function adviceFor(screen: Screen, canAdd: boolean): string {
  if (canAdd)
    return screen.optional
      ? 'This table is optional. Once it has rows, codes are checked against it.'
      : `Choose “Add ${screen.noun}” to enter the first.`;
  if (screen.kind === 'transaction') return 'Choose another schedule at the top of the page.';
  return screen.section === 'history' && screen.fields.schedule
    ? 'Entries appear here once a payroll that has them is posted.'
    : screen.help;
}

function List({
  screen,
  employee,
  initial,
}: {
  screen: Screen;
  employee?: Row;
  initial: Record<string, string>;
}): ReactElement {
  const [{ role }, { schedule, processed }] = [useRole(), useSchedule()];
  const onSchedule = screen.kind === 'transaction' ? schedule?.id : undefined;
  const whose =
    employee && (screen.fields.employeeRecord ? { employeeRecord: employee.id } : { employeeId: employee.employeeId });
  const listing = useListing(screen, { ...(onSchedule && { schedule: onSchedule }), ...whose }, initial);
  const canAdd = allows(role, screen, 'add') && !(onSchedule && processed);
  const actions = (
    <>
      <Slot name="listActions" props={{ screen, filter: listing.filter, sort: listing.sort }} />
      <Actions screen={screen} />
      {canAdd && (
        <AddButton screen={screen} to={addPath(screen.resource, employee && { employeeRecord: employee.id })} />
      )}
    </>
  );
  return (
    <Page title={screen.title} number={screen.numbers[0]} help={screen.help} actions={actions}>
      <Processed schedule={onSchedule} />
      {employee && (
        <Notice>
          Showing {String(employee.name)} only. <Link to={`/${screen.resource}`}>Show everyone</Link>
        </Notice>
      )}
      <ListPanel
        focused
        listing={listing}
        empty={
          <Empty title={onSchedule ? `Nothing on ${onSchedule}` : 'Nothing here yet'}>
            {adviceFor(screen, canAdd)}
          </Empty>
        }
      />
    </Page>
  );
}

/** The address can name an employee, by `employeeRecord`, and give the first values of other filters. */
export function ListPage({ screen }: { screen: Screen }): ReactElement {
  const { employeeRecord, ...initial } = Object.fromEntries(useSearchParams()[0]);
  const [{ data, error }, { key }] = [useRecord('employees', employeeRecord), useLocation()];
  if (employeeRecord && !data) return <Pending screen={screen} error={error} />;
  return <List key={key} screen={screen} employee={data} initial={initial} />;
}
