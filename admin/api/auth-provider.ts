import type { AuthProvider } from 'react-admin';
import { type Actor, may } from '../../server/domain/access.ts';
import type { Operation } from '../../server/domain/declare/screen.ts';
import { findScreen } from '../../server/domain/registry.ts';
import { request } from './request.ts';

let user: Promise<Actor> | undefined;

function currentUser(): Promise<Actor> {
  user ??= request<Actor>('GET', 'session').then(({ body }) => body);
  return user;
}

const OPERATIONS: Record<string, Operation> = { create: 'add', edit: 'change', delete: 'delete' };

export const authProvider: AuthProvider = {
  async login({ username, password }) {
    await request('POST', 'session', { username, password });
    user = undefined;
  },
  async logout() {
    user = undefined;
    await request('DELETE', 'session');
  },
  checkAuth: async () => void (await currentUser()),
  checkError: async (error) => (error?.status === 401 ? Promise.reject(error) : undefined),
  getIdentity: async () => currentUser().then(({ username }) => ({ id: username, fullName: username })),
  async canAccess({ resource, action }) {
    const [{ role }, screen, operation] = [await currentUser(), findScreen(resource), OPERATIONS[action]];
    if (!screen) return false;
    return operation
      ? screen.operations.includes(operation) && may(role, screen.access.write)
      : may(role, screen.access.read);
  },
};
