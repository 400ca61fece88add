import { type ReactElement, useEffect, useRef, useState } from 'react';
import { useNotify } from 'react-admin';
import { Link, useLocation, useNavigate, useSearchParams } from 'react-router';
import { readValue, Unreadable } from '../../server/domain/declare/read-value.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { pathOf, refresh, useRecord, useSearch } from '../api/records.ts';
import { call } from '../api/request.ts';
import { Findings, Notice } from '../common/Findings.tsx';
import { Loading, Page } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { useSchedule } from '../common/use-schedule.ts';
import { FormDialog } from '../form/FieldsForm.tsx';
import { Form } from '../form/Form.tsx';
import { toSent, toTyped } from '../form/typed.ts';
import { useEntry } from '../form/use-entry.ts';
import { formFieldsOf, headingOf } from './describe.ts';
import { same } from './merge.ts';
import { Processed } from './Processed.tsx';
import { SaveButton, type Saved } from './RecordForm.tsx';
import { LinesPanels } from './RecordView.tsx';
import { Tallies } from './Tallies.tsx';
import { Unsaved } from './Unsaved.tsx';

/** Says so as soon as the key that is typed is taken. */
function Existing({ screen, values }: { screen: Screen; values: Values }): ReactElement | null {
  const isKnown = (name: string): boolean => {
    const field = screen.fields[name];
    return field !== undefined && values[name] !== null && !(readValue(field, values[name]) instanceof Unreadable);
  };
  const filter = Object.fromEntries(screen.key.map((name) => [name, values[name]]));
  const found = useSearch(screen.resource, screen.key.length > 0 && screen.key.every(isKnown) ? { filter } : null).data
    ?.data[0];
  if (!found) return null;
  return (
    <Notice tone="warn">
      This {screen.noun} already exists.{' '}
      <Link to={pathOf(screen.resource, found.id)}>Open {headingOf(screen, found)}</Link>
    </Notice>
  );
}

function AddForm({
  screen,
  initial,
  onSaved,
}: {
  screen: Screen;
  initial: Values;
  onSaved(saved: Saved): void;
}): ReactElement {
  const { fields, resource } = screen;
  const entry = useEntry(formFieldsOf(screen), initial);
  const [shownBack, setShownBack] = useState<{ sent: Values; trial: Saved }>();
  const isSaved = useRef(false);
  const { set } = entry;
  useEffect(() => {
    if (initial.schedule) set('schedule', initial.schedule);
  }, [initial.schedule, set]);

  async function save(sent: Values): Promise<void> {
    const saved = await call<Saved>('POST', resource, sent);
    isSaved.current = true;
    onSaved(saved);
    void refresh();
  }
  const showBack = async (sent: Values): Promise<void> =>
    setShownBack({ sent, trial: await call<Saved>('POST', `${resource}?dryRun=true`, sent) });
  return (
    <>
      <Form
        entry={entry}
        locked={screen.kind === 'transaction' ? ['schedule'] : []}
        onSubmit={() => entry.submit(screen.confirmation ? showBack : save)}
        actions={<SaveButton busy={entry.busy} label={screen.confirmation ? 'Check' : 'Save'} />}
        summary={
          <>
            {!entry.busy && <Existing screen={screen} values={entry.sent} />}
            <Tallies screen={screen} values={entry.sent} />
          </>
        }
      >
        <Slot name="entryPanels" props={{ screen, values: entry.sent, record: undefined }} />
      </Form>
      <Unsaved when={() => !isSaved.current && !same(entry.sent, toSent(fields, toTyped(fields, initial)))} />
      {shownBack && (
        <FormDialog
          wide
          title={`Add this ${screen.noun}?`}
          help={screen.confirmation}
          submitLabel="Confirm"
          onSubmit={() => save(shownBack.sent)}
          onClose={() => setShownBack(undefined)}
        >
          <LinesPanels fields={fields} record={shownBack.trial} />
          <Findings findings={shownBack.trial.findings} />
        </FormDialog>
      )}
    </>
  );
}

/** The address can name the employee, by `employeeRecord`, and give other fields their first values. */
export function AddPage({ screen, suggested }: { screen: Screen; suggested?: Values }): ReactElement {
  const [[params], visit, navigate, notify] = [useSearchParams(), useLocation().key, useNavigate(), useNotify()];
  const { schedule, processed, choose } = useSchedule();
  const employee = useRecord('employees', params.get('employeeRecord'));
  const [last, setLast] = useState<Saved & { visit: string }>();
  const isTransaction = screen.kind === 'transaction';

  function onSaved(saved: Saved): void {
    if (screen.resource === 'schedules') choose(saved.id);
    // A clerk keys transactions one after another, so the form starts again.
    if (isTransaction) setLast({ ...saved, visit });
    else {
      notify('Saved.');
      navigate(pathOf(screen.resource, saved.id), { replace: true, state: { findings: saved.findings } });
    }
  }
  const employeeId = employee.data?.employeeId;
  const onLines = employeeId && screen.fields.lines?.kind === 'lines' && screen.fields.lines.fields.employeeId;
  const given =
    last?.visit === visit
      ? {}
      : { ...suggested, ...Object.fromEntries(params), employeeId, lines: onLines ? [{ employeeId }] : [] };
  return (
    <Page
      title={`New ${screen.noun}`}
      number={screen.numbers[0]}
      help={screen.help}
      back={{ to: `/${screen.resource}`, title: screen.title }}
    >
      {last && (
        <Notice tone="good">
          Saved{' '}
          <Link to={pathOf(screen.resource, last.id)} state={{ findings: last.findings }}>
            {headingOf(screen, last)}
          </Link>
          . Enter the next.
        </Notice>
      )}
      <Findings findings={last?.findings ?? []} />
      {isTransaction && <Processed schedule={schedule?.id} />}
      {isTransaction && !schedule && <NoSchedule />}
      {employee.isLoading ? (
        <Loading />
      ) : (
        <div className="page" style={isTransaction && (processed || !schedule) ? { display: 'none' } : undefined}>
          <AddForm
            key={visit + last?.id}
            screen={screen}
            initial={isTransaction ? { ...given, schedule: schedule?.id } : given}
            onSaved={onSaved}
          />
        </div>
      )}
    </Page>
  );
}

export const NoSchedule = (): ReactElement => (
  <Notice tone="warn">
    Entries belong to a schedule. <Link to="/schedules/create">Initialize one on PS1000</Link> first.
  </Notice>
);
