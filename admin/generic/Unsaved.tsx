import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { type ReactElement, useEffect } from 'react';
import { type Location, useBlocker } from 'react-router';
import { signedIn } from '../api/session.ts';

/** Asks before the user leaves a page on which something typed is not saved. */
export function Unsaved({ when }: { when(next?: Location): boolean }): ReactElement {
  const blocker = useBlocker(({ nextLocation }) => signedIn() !== null && when(nextLocation));
  useEffect(() => {
    const warn = (event: Event): void => {
      if (signedIn() && when()) event.preventDefault();
    };
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [when]);
  return (
    <Dialog open={blocker.state === 'blocked'} onClose={() => blocker.reset?.()}>
      <DialogTitle>Leave without saving?</DialogTitle>
      <DialogContent>What you typed on this page will be lost.</DialogContent>
      <DialogActions>
        <Button autoFocus onClick={() => blocker.reset?.()}>
          Keep typing
        </Button>
        <Button color="error" onClick={() => blocker.proceed?.()}>
          Leave
        </Button>
      </DialogActions>
    </Dialog>
  );
}
