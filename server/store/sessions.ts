// Sign-in sessions. The database holds only a hash of each cookie.
import { createHash, randomBytes } from 'node:crypto';
import { type Actor, SYSTEM } from '../domain/access.ts';
import { users } from '../domain/screens/system/users.ts';
import { audit } from './audit.ts';
import { datetimeNow, toDatetime } from './database.ts';
import { verifyPassword } from './passwords.ts';
import { save } from './save.ts';
import { passGate, type Store } from './store.ts';

const IDLE_MINUTES = 30;

export interface SignedIn extends Actor {
  id: string;
  mustChangePassword: boolean;
}

interface UserRow {
  id: string;
  username: string;
  role: Actor['role'];
  must_change_password: number;
}

const digest = (token: string): string => createHash('sha256').update(token).digest('hex');
const minutesAgo = (minutes: number): string => toDatetime(new Date(Date.now() - minutes * 60_000).toISOString());
const signedIn = (row: UserRow): SignedIn => ({
  id: row.id,
  username: row.username,
  role: row.role,
  mustChangePassword: row.must_change_password === 1,
});

export async function authenticate({ db }: Store, username: string, password: string): Promise<SignedIn | null> {
  const row = await db('users')
    .join('passwords', 'passwords.user_id', 'users.id')
    .where({ username: username.trim().toLowerCase(), disabled: 0 })
    .first();
  return (await verifyPassword(password, row?.hash)) ? signedIn(row) : null;
}

/** Returns the cookie's value. */
export async function startSession(store: Store, user: SignedIn): Promise<string> {
  const token = randomBytes(32).toString('base64url');
  await store.transact(user, async (work) => {
    await work.db('sessions').where('seen_at', '<', minutesAgo(IDLE_MINUTES)).delete();
    await work.db('sessions').insert({ token_hash: digest(token), user_id: user.id, seen_at: datetimeNow() });
    await audit(work, { action: 'sign-in', resource: users.resource, record: user.id });
  });
  return token;
}

export async function findSession({ db }: Store, token: string): Promise<SignedIn | null> {
  const session = { token_hash: digest(token) };
  const row = await db('sessions')
    .join('users', 'users.id', 'sessions.user_id')
    .where({ ...session, disabled: 0 })
    .where('seen_at', '>', minutesAgo(IDLE_MINUTES))
    .first();
  if (row && row.seen_at < minutesAgo(1)) await db('sessions').where(session).update({ seen_at: datetimeNow() });
  return row ? signedIn(row) : null;
}

export async function endSession({ db }: Store, token: string): Promise<void> {
  await db('sessions')
    .where({ token_hash: digest(token) })
    .delete();
}

/** Adds the user `admin` to a system that has no users. Returns the password if it had to make one up. */
export function ensureFirstAdmin(store: Store, given: string | undefined): Promise<string | null> {
  return store.transact(SYSTEM, async (work) => {
    await passGate(work, 'alone');
    if (await work.db('users').first('id')) return null;
    const password = given ?? randomBytes(12).toString('base64url');
    await save(work, users, { input: { username: 'admin', role: 'admin', password, mustChangePassword: !given } });
    return given ? null : password;
  });
}
