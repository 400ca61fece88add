import { Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useNotify } from 'react-admin';
import { useNavigate } from 'react-router';
import type { Finding } from '../../server/domain/declare/edit.ts';
import type { Action, Screen } from '../../server/domain/declare/screen.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { pathOf, queryClient, type Row, refresh } from '../api/records.ts';
import { call } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { FormDialog } from '../form/FieldsForm.tsx';
import { headingOf } from './describe.ts';

interface ActionProps {
  screen: Screen;
  /** Undefined for an action on the list. */
  id?: string;
}

export function ActionButton({
  screen,
  id,
  action,
  initial,
}: ActionProps & { action: Action; initial?: Values }): ReactElement | null {
  const [[open, setOpen], notify, { may }] = [useState(false), useNotify(), useRole()];
  async function perform(params: Values): Promise<void> {
    const base = id === undefined ? screen.resource : pathOf(screen.resource, id).slice(1);
    const { message, findings = [] } = await call<{ message?: string; findings?: Finding[] }>(
      'POST',
      `${base}/${action.name}`,
      params,
    );
    await refresh();
    // What was left undone, or needs a second look, stays until it is dismissed.
    notify(message ?? `${action.label}: done.`, findings.length > 0 ? { type: 'warning', autoHideDuration: null } : {});
  }
  if (!may(action.right)) return null;
  return (
    <>
      <Button title={action.help} onClick={() => setOpen(true)}>
        {action.label}
      </Button>
      {open && (
        <FormDialog
          title={action.label}
          help={action.help}
          fields={action.params}
          initial={initial}
          submitLabel={action.label}
          onSubmit={perform}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

/** The buttons of a screen's declared actions. */
export const Actions = ({ screen, id }: ActionProps): ReactElement => (
  <>
    {screen.actions
      ?.filter((action) => action.on === (id === undefined ? 'list' : 'record'))
      .map((action) => (
        <ActionButton key={action.name} screen={screen} id={id} action={action} />
      ))}
  </>
);

export function DeleteButton({ screen, record }: { screen: Screen; record: Row }): ReactElement {
  const [[open, setOpen], notify, navigate] = [useState(false), useNotify(), useNavigate()];
  async function remove(): Promise<void> {
    await call('DELETE', pathOf(screen.resource, record.id).slice(1));
    await navigate(`/${screen.resource}`, { replace: true, state: { deleted: true } });
    notify('Deleted.');
    // The deleted record may still be on the page, and must not be read again.
    void queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'answer' });
  }
  return (
    <>
      <Button color="error" onClick={() => setOpen(true)}>
        Delete
      </Button>
      {open && (
        <FormDialog
          destructive
          title={`Delete this ${screen.noun}?`}
          help={headingOf(screen, record)}
          submitLabel="Delete"
          onSubmit={remove}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

export const PrintButton = (): ReactElement => <Button onClick={() => print()}>Print</Button>;
