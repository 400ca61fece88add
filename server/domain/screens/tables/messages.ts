import type { Message } from '../../declare/edit.ts';
import { code, completed, flag, integer, required, system, text } from '../../declare/field.ts';
import { defineCodeTable } from '../../declare/screen.ts';
import type { Tables } from '../../declare/tables.ts';

export const messages = defineCodeTable({
  resource: 'messages',
  numbers: ['ZX0010'],
  title: 'Messages',
  noun: 'message',
  help: 'Every edit and its severity. Severity 4 or more refuses a save or stops a payroll; less is a warning.',
  key: 'number',
  operations: ['change'],
  fields: {
    number: system(completed(code(11, { label: 'Number', help: "The edit's number.", pattern: /^[A-Z0-9-]+$/ }))),
    text: system(text(200, { label: 'Rule', help: 'What the edit requires.' })),
    severity: required(integer(0, 9, { label: 'Severity', help: '4 or more is fatal; 0 to 3 is a warning.' })),
    locked: system(flag({ label: 'Locked', help: 'The books depend on this edit, so its severity is fixed.' })),
  },
  edits: (edit) => [
    edit('ZX0010-0001', 'locked', "A locked edit's severity does not change.", (row, { previous, report }) => {
      if (row.locked && row.severity !== previous?.severity)
        report('severity', 'The books depend on this edit, so its severity cannot change.');
    }),
  ],
});

/** The severity that the college gives a message. */
export const severityOf = (message: Message, tables: Tables): number =>
  message.locked ? message.severity : (tables.find(messages, message.code)?.severity ?? message.severity);
