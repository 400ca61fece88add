import { Button } from '@mui/material';
import { type ReactElement, useEffect, useEffectEvent, useState } from 'react';
import { HttpError, useNotify } from 'react-admin';
import { useLocation } from 'react-router';
import type { Finding } from '../../server/domain/declare/edit.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { pathOf, type Row, refresh } from '../api/records.ts';
import { call, findingsOf } from '../api/request.ts';
import { Slot } from '../common/Slot.tsx';
import { Form } from '../form/Form.tsx';
import { toSent, toTyped } from '../form/typed.ts';
import { useEntry } from '../form/use-entry.ts';
import { formFieldsOf } from './describe.ts';
import { changesOf, merge, same } from './merge.ts';
import { Tallies } from './Tallies.tsx';
import { Unsaved } from './Unsaved.tsx';

export type Saved = Row & { findings: Finding[] };

export const SaveButton = ({ busy, label = 'Save' }: { busy: boolean; label?: string }): ReactElement => (
  <Button type="submit" variant="contained" aria-busy={busy} aria-keyshortcuts="Control+Enter">
    {label} <kbd aria-hidden>Ctrl Enter</kbd>
  </Button>
);

/** Changes a stored record. A link can give it findings to show, in the location's state. */
export function RecordForm({ screen, record }: { screen: Screen; record: Row }): ReactElement {
  const { fields } = screen;
  const entry = useEntry(formFieldsOf(screen), record, useLocation().state?.findings);
  const notify = useNotify();
  const [base, setBase] = useState(record);
  const asSent = (values: Values): Values => toSent(fields, toTyped(fields, values));
  const dirty = !same(entry.sent, asSent(base));
  const path = pathOf(screen.resource, record.id).slice(1);

  function startFrom(next: Row, findings?: Finding[]): void {
    setBase(next);
    entry.load(next, findings);
  }
  const onRead = useEffectEvent((read: Row) => {
    if (!dirty && read.version > base.version) startFrom(read);
  });
  useEffect(() => onRead(record), [record]);

  // Only the worst severity is stored with a record, so the edits are run again to say what it stands for.
  const recheck = useEffectEvent(async () => {
    if (!record.highestSeverity || entry.findings.length > 0) return;
    const found = await call<Saved>('PUT', `${path}?dryRun=true`, record).then((trial) => trial.findings, findingsOf);
    // A hash total is not stored, so its absence here is no fault.
    entry.report(found.filter((one) => fields[one.path]?.origin !== 'passing'));
  });
  useEffect(() => void recheck(), []);

  async function takeUpTheirs(mine: Values): Promise<never> {
    const latest = await call<Row>('GET', path);
    const [before, theirs] = [asSent(base), asSent(latest)];
    setBase(latest);
    entry.load({ ...latest, ...merge(fields, before, mine, theirs) });
    const changes = changesOf(fields, before, theirs).join('; ') || `this ${screen.noun}`;
    throw new Error(
      `Not saved yet: meanwhile, someone changed ${changes}. The form now has your changes on top of theirs. Check it, then save again.`,
    );
  }

  async function save(sent: Values): Promise<void> {
    const saved = await call<Saved>('PUT', path, { ...sent, version: base.version }).catch((error) =>
      error instanceof HttpError && error.status === 409 ? takeUpTheirs(sent) : Promise.reject(error),
    );
    startFrom(saved, saved.findings);
    notify(saved.findings.length > 0 ? 'Saved, with findings to look at.' : 'Saved.');
    void refresh();
  }

  const actions = (
    <>
      {dirty && <Button onClick={() => startFrom(record)}>Discard changes</Button>}
      <SaveButton busy={entry.busy} />
    </>
  );
  return (
    <Form
      entry={entry}
      isStored
      locked={screen.key}
      onSubmit={() => entry.submit(save)}
      actions={actions}
      summary={<Tallies screen={screen} values={entry.sent} />}
    >
      <Slot name="entryPanels" props={{ screen, values: entry.sent, record: base }} />
      <Slot name="recordPanels" props={{ screen, record }} />
      <Unsaved when={(next) => dirty && !next?.state?.deleted} />
    </Form>
  );
}
