import { refusal } from '../../domain/declare/edit.ts';
import { required, reworded, text } from '../../domain/declare/field.ts';
import { WELL_FORMED } from '../../domain/declare/general-edits.ts';
import { encode } from '../../domain/declare/schema.ts';
import { password, users } from '../../domain/screens/system/users.ts';
import { readParams } from '../../store/jobs.ts';
import { loadOne } from '../../store/load.ts';
import { save } from '../../store/save.ts';
import { authenticate, endSession } from '../../store/sessions.ts';
import { addressOf, clearSessionCookie, cookieOf, signIn } from '../cookies.ts';
import { NotSignedIn } from '../errors.ts';
import type { Call, OpenCall, Route } from '../route.ts';

const credentials = {
  username: required(text(60, { label: 'Username', help: 'The name to sign in with.' })),
  password: required(password),
};
const passwordChange = {
  currentPassword: required(reworded(password, { label: 'Current password' })),
  password: required(password),
};

export const routes: Route[] = [
  {
    method: 'post',
    path: '/session',
    right: 'anyone',
    summary: 'Sign in. The answer sets a cookie.',
    takes: credentials,
    async handle(call: OpenCall) {
      const given = readParams(credentials, call.request.body);
      const user = await authenticate(call.store, given.username, given.password, addressOf(call));
      if (user) return signIn(call, user, 'password');
      throw new NotSignedIn('The username or password is wrong.');
    },
  },
  {
    method: 'get',
    path: '/session',
    right: 'signedIn',
    summary: 'Who is signed in.',
    handle: async ({ user }: Call) => user,
  },
  {
    method: 'delete',
    path: '/session',
    right: 'anyone',
    summary: 'Sign out.',
    async handle({ store, request, response }: OpenCall) {
      await endSession(store, cookieOf(request) ?? '');
      clearSessionCookie(response);
      return {};
    },
  },
  {
    method: 'post',
    path: '/session/password',
    right: 'signedIn',
    summary: 'Change your own password. Your other sessions end.',
    takes: passwordChange,
    async handle(call: Call) {
      const { store, user } = call;
      const given = readParams(passwordChange, call.request.body);
      if (!(await authenticate(store, user.username, given.currentPassword, addressOf(call))))
        throw refusal(WELL_FORMED, 'currentPassword', 'This is not your current password.');
      if (given.password === given.currentPassword)
        throw refusal(WELL_FORMED, 'password', 'Choose a password that differs from the current one.');
      await store.transact(user, async (work) => {
        const input = {
          ...encode(users.fields, await loadOne(work.db, users, user.id)),
          password: given.password,
          mustChangePassword: false,
        };
        await save(work, users, { id: user.id, input }, { action: 'change password' });
      });
      return signIn(call, { ...user, mustChangePassword: false }, 'password');
    },
  },
];
