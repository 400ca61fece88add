import { Button, Dialog, DialogContent, DialogTitle } from '@mui/material';
import { type ReactElement, type ReactNode, type SyntheticEvent, useState } from 'react';
import { useLogin, useNotify } from 'react-admin';
import { useNavigate } from 'react-router';
import { refusal } from '../../server/domain/declare/edit.ts';
import { required, reworded } from '../../server/domain/declare/field.ts';
import { WELL_FORMED } from '../../server/domain/declare/general-edits.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { password, SHORTEST_PASSWORD } from '../../server/domain/screens/system/users.ts';
import { signIn, signOut } from '../api/auth-provider.ts';
import { call } from '../api/request.ts';
import { setSignedIn, type User, useExpired, useRole } from '../api/session.ts';
import { Failure } from '../common/Findings.tsx';
import { Page } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { FieldsForm } from '../form/FieldsForm.tsx';
import { Brand } from './Sidebar.tsx';

const focus = (element: HTMLInputElement | null): void => element?.focus();

function Credentials({ username, send }: { username?: string; send(values: Values): Promise<unknown> }): ReactElement {
  const [error, setError] = useState<unknown>();
  function submit(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    send(Object.fromEntries(new FormData(event.currentTarget))).catch(setError);
  }
  return (
    <form className="stack" onSubmit={submit}>
      <label className="field">
        <span className="label">Username</span>
        <span className="control">
          <input
            name="username"
            autoComplete="username"
            required
            defaultValue={username}
            readOnly={Boolean(username)}
            ref={username ? undefined : focus}
          />
        </span>
      </label>
      <label className="field">
        <span className="label">Password</span>
        <span className="control">
          <input
            name="password"
            type="password"
            autoComplete="current-password"
            required
            ref={username ? focus : undefined}
          />
        </span>
      </label>
      <Failure error={error} />
      <Button type="submit" variant="contained">
        Sign in
      </Button>
    </form>
  );
}

const Door = ({ title, children }: { title: string; children: ReactNode }): ReactElement => (
  <main className="door">
    <div className="panel stack">
      <Brand />
      <h1>{title}</h1>
      {children}
    </div>
  </main>
);

export function SignInPage(): ReactElement {
  const login = useLogin();
  return (
    <Door title="Sign in to payroll">
      <Credentials send={login} />
      <Slot name="signIn" props={{}} />
    </Door>
  );
}

export function ExpiredDialog(): ReactElement {
  const { username } = useRole();
  return (
    <Dialog open={useExpired()} fullWidth maxWidth="xs">
      <DialogTitle>Your sign-in has expired</DialogTitle>
      <DialogContent className="stack">
        <p className="muted">What you typed is still here. Sign in, and PAYR carries on where it stopped.</p>
        <Credentials username={username} send={signIn} />
        <Slot name="signIn" props={{}} />
        <Button onClick={signOut}>Sign out</Button>
      </DialogContent>
    </Dialog>
  );
}

const secret = (label: string, help: string) => required(reworded(password, { label, help }));
const PASSWORD_FIELDS = {
  currentPassword: secret('Current password', 'The one that you signed in with.'),
  password: secret('New password', `At least ${SHORTEST_PASSWORD} characters.`),
  again: secret('New password again', 'To catch a slip.'),
};

function PasswordForm({ onDone, onCancel }: { onDone?(): void; onCancel(): void }): ReactElement {
  const notify = useNotify();
  async function change({ again, ...passwords }: Values): Promise<void> {
    if (again !== passwords.password) throw refusal(WELL_FORMED, 'again', 'The two new passwords differ.');
    setSignedIn(await call<User>('POST', 'session/password', passwords));
    notify('Your password is changed.');
    onDone?.();
  }
  return <FieldsForm fields={PASSWORD_FIELDS} submitLabel="Change password" onSubmit={change} onCancel={onCancel} />;
}

export const ForcedPasswordChange = (): ReactElement => (
  <Door title="Choose your own password">
    <PasswordForm onCancel={signOut} />
  </Door>
);

export function PasswordPage(): ReactElement {
  const navigate = useNavigate();
  return (
    <Page title="Change password" help="Your other sign-ins will end.">
      <PasswordForm onDone={() => navigate('/')} onCancel={() => navigate('/')} />
    </Page>
  );
}
