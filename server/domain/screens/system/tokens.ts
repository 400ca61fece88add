import { date, instant, required, system, text } from '../../declare/field.ts';
import { type Action, type DocumentOf, defineScreen } from '../../declare/screen.ts';

export const tokenRequest = {
  purpose: required(text(60, { label: 'Purpose', help: 'The script or system that will hold it.' })),
  username: required(text(60, { label: 'Acts as', help: 'The user whose name and role it carries.' })),
  lastDay: date({ label: 'Last day', help: 'The last day on which it works. Blank is until it is revoked.' }),
};

const fields = {
  ...tokenRequest,
  issuedBy: system(required(text(60, { label: 'Issued by', help: 'The administrator.' }))),
  issuedAt: system(required(instant({ label: 'Issued', help: 'When it was made.' }))),
  usedAt: system(instant({ label: 'Last used', help: 'To the minute.' })),
  revokedAt: system(instant({ label: 'Revoked', help: 'When it was revoked.' })),
};
export type Token = DocumentOf<typeof fields>;

export const revokeToken: Action = {
  name: 'revoke',
  label: 'Revoke',
  help: 'The token stops working at once, and for good.',
  on: 'record',
  right: 'administer',
  params: {},
};

export const tokens = defineScreen({
  resource: 'tokens',
  title: 'Tokens',
  noun: 'token',
  help: 'What scripts sign in with. PAYR keeps only a hash of each.',
  section: 'system',
  kind: 'system',
  access: { read: 'readUsers', write: 'administer' },
  operations: [],
  key: [],
  columns: ['purpose', 'username', 'issuedAt', 'lastDay', 'usedAt', 'revokedAt'],
  order: ['-issuedAt'],
  fields,
  actions: [revokeToken],
});
