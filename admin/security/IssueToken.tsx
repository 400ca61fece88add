import { Button, Dialog, DialogContent, DialogTitle } from '@mui/material';
import { type ReactElement, useState } from 'react';
import type { Values } from '../../server/domain/declare/walk.ts';
import { tokenRequest } from '../../server/domain/screens/system/tokens.ts';
import { refresh } from '../api/records.ts';
import { call } from '../api/request.ts';
import { Notice } from '../common/Findings.tsx';
import { FormDialog } from '../form/FieldsForm.tsx';

const NewToken = ({ secret, onClose }: { secret: string; onClose(): void }): ReactElement => (
  <Dialog open fullWidth maxWidth="sm">
    <DialogTitle>Copy the token now</DialogTitle>
    <DialogContent className="stack">
      <Notice tone="warn">It is not shown again. Whoever holds it can do all that its user can.</Notice>
      <label className="field">
        <span className="label">Token</span>
        <span className="control">
          <input readOnly value={secret} onFocus={(event) => event.target.select()} />
        </span>
      </label>
      <p className="muted">
        A script sends it in the header <code>Authorization: Bearer</code>.
      </p>
      <div className="actions">
        <Button variant="contained" onClick={onClose}>
          Done
        </Button>
      </div>
    </DialogContent>
  </Dialog>
);

export function IssueToken(): ReactElement {
  const [[asking, setAsking], [secret, setSecret]] = [useState(false), useState('')];
  async function issue(values: Values): Promise<void> {
    setSecret((await call<{ secret: string }>('POST', 'tokens', values)).secret);
    void refresh();
  }
  return (
    <>
      <Button variant="contained" onClick={() => setAsking(true)}>
        Issue a token
      </Button>
      {asking && (
        <FormDialog
          title="Issue a token"
          help="Give each script a user of its own, with the least role that it needs."
          fields={tokenRequest}
          submitLabel="Issue"
          onSubmit={issue}
          onClose={() => setAsking(false)}
        />
      )}
      {secret && <NewToken secret={secret} onClose={() => setSecret('')} />}
    </>
  );
}
