import { refusal } from '../../domain/declare/edit.ts';
import { LAST_ADMIN, users } from '../../domain/screens/system/users.ts';
import { audit } from '../audit.ts';
import { defineEffect } from '../hooks.ts';
import { hashPassword } from '../passwords.ts';
import { forgetTries } from '../throttle.ts';

/** Stores a new password, and ends the user's sessions when it or the role changes. */
export const keepCredentials = defineEffect(users, async (work, changes) => {
  const { db, actor } = work;
  for (const { before, after } of changes) {
    if (!after) continue;
    if (after.password) {
      await db('passwords')
        .insert({ user_id: after.id, hash: await hashPassword(after.password) })
        .onConflict('user_id')
        .merge();
      await forgetTries(db, after.username);
      if (before && actor.username !== after.username)
        await audit(work, { action: 'reset password', resource: users.resource, record: after.id });
    }
    if (after.disabled) await db('identities').where({ user_id: after.id }).delete();
    if (after.password || after.disabled || after.role !== before?.role)
      await db('sessions').where({ user_id: after.id }).delete();
  }
  if (
    changes.some(({ before }) => before?.role === 'admin') &&
    !(await db('users').where({ role: 'admin', disabled: 0 }).first('id'))
  ) {
    throw refusal(LAST_ADMIN, 'role', 'This is the only administrator. Make another one first.');
  }
});
