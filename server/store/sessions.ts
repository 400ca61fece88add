// Sign-in sessions. The database holds only a hash of each cookie.
import { randomBytes } from 'node:crypto';
import { type Actor, SYSTEM } from '../domain/access.ts';
import { users } from '../domain/screens/system/users.ts';
import { audit } from './audit.ts';
import { datetimeNow, minutesAgo } from './database.ts';
import { digest, verifyPassword } from './passwords.ts';
import { save } from './save.ts';
import { passGate, type Store } from './store.ts';
import { countTry, forgiveTry } from './throttle.ts';

const IDLE_MINUTES = 30;
/** A page that refreshes itself is never idle, so every session ends after a working day. */
const MOST_MINUTES = 12 * 60;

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

export const signedIn = (row: UserRow): SignedIn => ({
  id: row.id,
  username: row.username,
  role: row.role,
  mustChangePassword: row.must_change_password === 1,
});

export const usernameOf = (typed: string): string => typed.trim().toLowerCase();

/** What was typed may be a password in the wrong box, so the entry names only a user who exists. */
export const auditFailedSignIn = ({ db }: Store, user: UserRow | undefined, details: object): Promise<void> =>
  audit(
    { db, actor: { username: user?.username ?? '(unknown)' } },
    { action: 'failed sign-in', resource: users.resource, record: user?.id, after: details },
  );

/** Checks a password, unless the username or the address has had too many tries. */
export async function authenticate(
  store: Store,
  typed: string,
  password: string,
  address: string,
): Promise<SignedIn | null> {
  const source = { username: usernameOf(typed), address };
  await countTry(store.db, source);
  const row = await store
    .db('users')
    .leftJoin('passwords', 'passwords.user_id', 'users.id')
    .where({ username: source.username })
    .first();
  if (!(await verifyPassword(password, row?.hash ?? undefined)) || row.disabled) {
    await auditFailedSignIn(store, row, { method: 'password', address });
    return null;
  }
  await forgiveTry(store.db, source);
  return signedIn(row);
}

/** Returns the cookie's value. `details` go in the audit entry. */
export async function startSession(store: Store, user: SignedIn, details: object): Promise<string> {
  const token = randomBytes(32).toString('base64url');
  const now = datetimeNow();
  await store.transact(user, async (work) => {
    await work.db('sessions').where('seen_at', '<', minutesAgo(IDLE_MINUTES)).delete();
    await work.db('sessions').insert({ token_hash: digest(token), user_id: user.id, started_at: now, seen_at: now });
    await audit(work, { action: 'sign-in', resource: users.resource, record: user.id, after: details });
  });
  return token;
}

/** Only a request that someone is behind keeps the session alive. */
export async function findSession({ db }: Store, token: string, attended: boolean = true): Promise<SignedIn | null> {
  const session = { token_hash: digest(token) };
  const row = await db('sessions')
    .join('users', 'users.id', 'sessions.user_id')
    .where({ ...session, disabled: 0 })
    .where('seen_at', '>', minutesAgo(IDLE_MINUTES))
    .where('started_at', '>', minutesAgo(MOST_MINUTES))
    .first();
  if (row && attended && row.seen_at < minutesAgo(1))
    await db('sessions').where(session).update({ seen_at: datetimeNow() });
  return row ? signedIn(row) : null;
}

export async function endSession(store: Store, token: string): Promise<void> {
  const user = await findSession(store, token);
  if (!user) return;
  await store.transact(user, async (work) => {
    await work
      .db('sessions')
      .where({ token_hash: digest(token) })
      .delete();
    await audit(work, { action: 'sign-out', resource: users.resource, record: user.id });
  });
}

export const oneTimePassword = (): string => randomBytes(12).toString('base64url');

/** Adds the user `admin` to a system that has no users. Returns the password if it had to make one up. */
export function ensureFirstAdmin(store: Store, given: string | undefined): Promise<string | null> {
  return store.transact(SYSTEM, async (work) => {
    await passGate(work, 'alone');
    if (await work.db('users').first('id')) return null;
    const password = given ?? oneTimePassword();
    await save(work, users, { input: { username: 'admin', role: 'admin', password, mustChangePassword: !given } });
    return given ? null : password;
  });
}
