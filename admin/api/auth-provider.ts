import type { AuthProvider } from 'react-admin';
import { may, type Role } from '../../server/domain/access.ts';
import type { Operation, Screen } from '../../server/domain/declare/screen.ts';
import { findScreen } from '../../server/domain/registry.ts';
import { call } from './request.ts';
import { setSignedIn, signedIn, type User } from './session.ts';

/** Whether a role may add, change or delete on a screen. */
export const allows = (role: Role | undefined, screen: Screen, operation: Operation): boolean =>
  role !== undefined && screen.operations.includes(operation) && may(role, screen.access.write);

export const signIn = async (credentials: object): Promise<void> =>
  setSignedIn(await call<User>('POST', 'session', credentials));

/** Loads the console afresh, so that nothing of this user's work stays in memory. */
export async function signOut(): Promise<void> {
  await call('DELETE', 'session');
  setSignedIn(null);
  location.hash = '#/login';
  location.reload();
}

/** Takes up a sign-in that the browser already has. */
export const resumeSession = (): Promise<void> => call<User>('GET', 'session').then(setSignedIn, () => undefined);

const OPERATIONS: Record<string, Operation> = { create: 'add', edit: 'change', delete: 'delete' };

export const authProvider: AuthProvider = {
  login: signIn,
  // react-admin calls this on finding nobody signed in, when there is nothing to end.
  logout: async () => (signedIn() ? signOut() : undefined),
  checkAuth: async () => (signedIn() ? undefined : Promise.reject({ message: false })),
  checkError: async () => undefined,
  async canAccess({ resource, action }) {
    const [role, screen, operation] = [signedIn()?.role, findScreen(resource), OPERATIONS[action]];
    if (!role) return false;
    if (!screen) return true;
    return operation ? allows(role, screen, operation) : may(role, screen.access.read);
  },
};
