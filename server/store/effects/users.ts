import { refusal } from '../../domain/declare/edit.ts';
import { LAST_ADMIN, users } from '../../domain/screens/system/users.ts';
import { defineEffect } from '../hooks.ts';
import { hashPassword } from '../passwords.ts';

/** Stores a new password, and ends the user's sessions when it or the role changes. */
export const keepCredentials = defineEffect(users, async ({ db }, changes) => {
  for (const { before, after } of changes) {
    if (!after) continue;
    if (after.password)
      await db('passwords')
        .insert({ user_id: after.id, hash: await hashPassword(after.password) })
        .onConflict('user_id')
        .merge();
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
