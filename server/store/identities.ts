// Matches a person whom the identity provider vouches for to a user of PAYR. Users and roles are kept here alone.
import { digest } from './passwords.ts';
import { auditFailedSignIn, type SignedIn, signedIn, usernameOf } from './sessions.ts';
import type { Store } from './store.ts';

export interface Identity {
  issuer: string;
  subject: string;
  /** Null when the provider gave no name that it vouches for. */
  username: string | null;
}

/** The first sign-in ties the user to the provider's subject, so whoever is later given the same name is refused. */
async function isSamePerson({ db }: Store, userId: string, { issuer, subject }: Identity): Promise<boolean> {
  const key = { user_id: userId, issuer_hash: digest(issuer) };
  await db('identities')
    .insert({ ...key, subject_hash: digest(subject) })
    .onConflict(Object.keys(key))
    .merge(['user_id']);
  return (await db('identities').where(key).first('subject_hash'))?.subject_hash === digest(subject);
}

export async function userKnownAs(store: Store, identity: Identity, address: string): Promise<SignedIn | null> {
  const row = identity.username
    ? await store.db('users').where('username', usernameOf(identity.username)).first()
    : undefined;
  if (row && !row.disabled && (await isSamePerson(store, row.id, identity))) return signedIn(row);
  await auditFailedSignIn(store, row, { method: 'single sign-on', address, claimed: identity.username?.slice(0, 100) });
  return null;
}
