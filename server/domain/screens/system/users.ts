import { ROLES } from '../../access.ts';
import { message } from '../../declare/edit.ts';
import { choice, flag, passing, required, text } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';

export const SHORTEST_PASSWORD = 12;
export const LAST_ADMIN = message('PAYR-0042', 'locked', 'There is always an administrator who can sign in.');

export const password = text(200, {
  label: 'Password',
  help: `At least ${SHORTEST_PASSWORD} characters. Leave it blank to keep the present one.`,
  secret: true,
});

const fields = {
  username: required(text(60, { label: 'Username', help: 'The name to sign in with.' })),
  password: passing(password),
  role: required(choice(ROLES, { label: 'Role', help: 'What the user may do.' })),
  mustChangePassword: flag({
    label: 'Must change password',
    help: 'The user can do nothing else until the password is changed.',
  }),
  disabled: flag({ label: 'Disabled', help: 'The user cannot sign in.' }),
};
export type User = DocumentOf<typeof fields>;

export const users = defineScreen({
  resource: 'users',
  title: 'Users',
  noun: 'user',
  help: 'Who can sign in, and with what role.',
  section: 'system',
  kind: 'system',
  access: { read: 'readUsers', write: 'administer' },
  key: ['username'],
  columns: ['username', 'role', 'disabled'],
  filters: ['role'],
  fields,
  messages: [LAST_ADMIN],
  complete(user) {
    user.username = user.username.toLowerCase();
  },
  edits: (edit) => [
    edit('PAYR-0040', 'locked', 'A username is letters, digits and . _ - @ only.', (user, { report }) => {
      if (!/^[a-z0-9._@-]+$/.test(user.username)) report('username', 'Use letters, digits, and . _ - or @.');
    }),
    edit('PAYR-0041', 'locked', `A password has at least ${SHORTEST_PASSWORD} characters.`, (user, { report }) => {
      if (user.password !== null && user.password.length < SHORTEST_PASSWORD)
        report('password', `Choose a password of at least ${SHORTEST_PASSWORD} characters.`);
    }),
  ],
});
