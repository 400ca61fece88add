import { Button, Dialog, DialogContent, DialogTitle } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { rightToReveal, type Secret, secretsIn } from '../../server/domain/declare/secrets.ts';
import { pathOf, queryClient } from '../api/records.ts';
import { call } from '../api/request.ts';
import { useRole } from '../api/session.ts';
import { Failure } from '../common/Findings.tsx';
import { type Column, Table } from '../common/Table.tsx';
import type { Slots } from '../features.ts';
import { labelOf } from './differences.ts';

type Props = Slots['recordActions'];

/** What is revealed is held here alone, and is gone when the dialog closes. */
function RevealDialog({ screen, record, onClose }: Props & { onClose(): void }): ReactElement {
  const [[revealed, setRevealed], [error, setError]] = [useState<Record<string, string>>({}), useState<unknown>()];
  async function reveal(path: string): Promise<void> {
    const address = `${pathOf(screen.resource, record.id).slice(1)}/reveal`;
    const { value } = await call<{ value: string }>('POST', address, { path });
    setRevealed((old) => ({ ...old, [path]: value }));
    void queryClient.invalidateQueries({ queryKey: ['audit-entries'] });
  }
  const columns: Column<Secret>[] = [
    { label: 'Field', cell: ({ path }) => labelOf(screen.fields, path) },
    { label: 'Number', cell: ({ path, value }) => <strong role="status">{revealed[path] ?? value}</strong> },
    {
      label: 'Show whole',
      cell: ({ path }) => (
        <Button aria-label={`Reveal ${labelOf(screen.fields, path)}`} onClick={() => reveal(path).catch(setError)}>
          Reveal
        </Button>
      ),
    },
  ];
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="sm">
      <DialogTitle>Masked numbers</DialogTitle>
      <DialogContent className="stack">
        <p className="muted">The audit trail records each one that you reveal.</p>
        <Table label="Masked numbers" columns={columns} rows={secretsIn(screen, record)} />
        <Failure error={error} />
        <div className="actions">
          <Button onClick={onClose}>Close</Button>
        </div>
      </DialogContent>
    </Dialog>
  );
}

export function Reveal(props: Props): ReactElement | null {
  const [[open, setOpen], { may }] = [useState(false), useRole()];
  const right = rightToReveal(props.screen);
  if (!right || !may(right)) return null;
  return (
    <>
      <Button onClick={() => setOpen(true)}>Masked numbers</Button>
      {open && <RevealDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
