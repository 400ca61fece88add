// Who is signed in. When a sign-in expires, requests wait here until it is renewed, so the page keeps what is typed.
import { useSyncExternalStore } from 'react';
import { type Actor, may, type Right, type Role } from '../../server/domain/access.ts';

export interface User extends Actor {
  id: string;
  mustChangePassword: boolean;
}

let user: User | null = null;
let waiting: (() => void)[] = [];
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function announce(): void {
  for (const listener of listeners) listener();
}

export const signedIn = (): User | null => user;

export function setSignedIn(next: User | null): void {
  user = next;
  if (next) for (const resume of waiting) resume();
  waiting = [];
  announce();
}

export const renewal = (): Promise<void> =>
  new Promise((resume) => {
    waiting.push(resume);
    announce();
  });

export const useSignedIn = (): User | null => useSyncExternalStore(subscribe, signedIn);
export const useExpired = (): boolean => useSyncExternalStore(subscribe, () => waiting.length > 0);

/** The user's role, and whether it has a right. The API checks again. */
export function useRole(): { role: Role | undefined; username: string | undefined; may(right: Right): boolean } {
  const { role, username } = useSignedIn() ?? {};
  return { role, username, may: (right) => role !== undefined && may(role, right) };
}
