import { Button } from '@mui/material';
import { type ReactElement, useEffect, useState } from 'react';
import { resumeSession } from '../api/auth-provider.ts';
import { useAnswer } from '../api/records.ts';
import { useExpired } from '../api/session.ts';
import { Notice } from '../common/Findings.tsx';

const REASONS = new Map([
  ['unknown', 'Your college account is not set up in PAYR. Ask an administrator to add you.'],
  ['expired', 'That sign-in took too long. Try again.'],
  ['failed', 'Single sign-on did not finish. Try again, or tell support.'],
]);

export function SingleSignOn(): ReactElement | null {
  const { data } = useAnswer<{ offered: boolean }>('session/sso');
  const [reason] = useState(() => REASONS.get(new URLSearchParams(location.search).get('signOn') ?? ''));
  const expired = useExpired();
  useEffect(() => {
    if (location.search) history.replaceState(history.state, '', location.pathname + location.hash);
  }, []);
  // An expired sign-in is renewed in another tab, so that this one keeps what is typed.
  useEffect(() => {
    if (!expired || !data?.offered) return;
    addEventListener('focus', resumeSession);
    return () => removeEventListener('focus', resumeSession);
  }, [expired, data]);
  if (!data?.offered) return null;
  return (
    <>
      {reason && <Notice tone="bad">{reason}</Notice>}
      <Button href="api/session/sso/start" target={expired ? '_blank' : '_self'}>
        Use your college account
      </Button>
      {expired && <p className="muted">It opens in a new tab. Come back to this one when you are in.</p>}
    </>
  );
}
