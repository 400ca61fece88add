import { instant, json, required, reworded, text } from '../../declare/field.ts';
import { defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { employeeFields } from '../shared-fields.ts';

export const auditEntries = defineScreen({
  resource: 'audit-entries',
  title: 'Audit trail',
  noun: 'audit entry',
  help: 'Who did what, and when. Entries are written with the change itself, and cannot be changed.',
  section: 'system',
  kind: 'history',
  access: { read: 'readAudit', write: 'administer' },
  key: [],
  columns: ['at', 'username', 'action', 'resource', 'name', 'schedule'],
  order: ['-id'],
  filters: ['username', 'action', 'resource', 'employeeId'],
  fields: {
    at: required(instant({ label: 'When', help: 'The moment of the change.' })),
    username: required(text(60, { label: 'Who', help: 'The user.' })),
    action: required(text(30, { label: 'Action', help: 'What was done, such as add, change or post.' })),
    resource: required(text(40, { label: 'Screen', help: 'The resource that it was done to.' })),
    record: text(26, { label: 'Record', help: "The record's id." }),
    ...employeeFields,
    employeeId: reworded(element.employeeId, { refersTo: undefined }),
    schedule: reworded(element.schedule, { refersTo: undefined }),
    before: json<object>({ label: 'Before', help: 'The record as it was, with secrets masked.' }),
    after: json<object>({ label: 'After', help: 'The record as it became, or the details of the action.' }),
  },
});
