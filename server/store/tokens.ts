// Tokens for scripts. Each acts as a user, and the database holds only its hash.
import { randomBytes } from 'node:crypto';
import { refusal } from '../domain/declare/edit.ts';
import type { ValuesOf } from '../domain/declare/field.ts';
import { WELL_FORMED } from '../domain/declare/general-edits.ts';
import { type Token, type tokenRequest, tokens } from '../domain/screens/system/tokens.ts';
import { audit } from './audit.ts';
import { datetimeNow, minutesAgo } from './database.ts';
import { loadOne } from './load.ts';
import { digest } from './passwords.ts';
import { type SignedIn, signedIn, usernameOf } from './sessions.ts';
import { newId, passGate, type Store, todayIn, type Work } from './store.ts';

/** `secret` is known only now. Its prefix lets a scanner find one that was left in a file. */
export async function issueToken(
  work: Work,
  { purpose, username: typed, lastDay }: ValuesOf<typeof tokenRequest>,
): Promise<{ token: Token; secret: string }> {
  const { db, store, actor } = work;
  await passGate(work, 'together');
  const username = usernameOf(typed);
  if (!(await db('users').where({ username, disabled: 0 }).first('id')))
    throw refusal(WELL_FORMED, 'username', 'There is no such user, or the user is disabled.');
  if (lastDay && lastDay < todayIn(await store.tables(db)))
    throw refusal(WELL_FORMED, 'lastDay', 'That day has passed.');
  const [id, secret] = [newId(), `payr_${randomBytes(32).toString('base64url')}`];
  await db(tokens.table).insert({
    id,
    token_hash: digest(secret),
    purpose,
    username,
    last_day: lastDay,
    issued_by: actor.username,
    issued_at: datetimeNow(),
  });
  await audit(work, { action: 'issue', resource: tokens.resource, record: id, after: { purpose, username, lastDay } });
  return { token: await loadOne(db, tokens, id), secret };
}

export async function findTokenHolder(store: Store, secret: string): Promise<SignedIn | null> {
  const token = { token_hash: digest(secret) };
  const row = await store
    .db(tokens.table)
    .join('users', 'users.username', 'tokens.username')
    .where({ ...token, revoked_at: null, disabled: 0 })
    .first('users.*', 'last_day', 'used_at');
  if (!row || (row.last_day && row.last_day < todayIn(await store.tables()))) return null;
  if ((row.used_at ?? '') < minutesAgo(1)) await store.db(tokens.table).where(token).update({ used_at: datetimeNow() });
  return { ...signedIn(row), mustChangePassword: false };
}
