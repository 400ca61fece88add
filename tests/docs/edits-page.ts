import { allMessages } from '../../server/domain/check.ts';
import { FATAL } from '../../server/domain/declare/edit.ts';
import { page, table } from './markdown.ts';
import { editTable } from './screens-page.ts';

export const editsPage = () =>
  page(
    '# Edits',
    'An edit is a numbered rule. A save, an import, the edit report and a preview all apply the same ones. Each rule below says what must be true; a finding says what is wrong, and what to do.',
    table(
      ['Severity', 'Meaning'],
      [
        [`${FATAL} or more`, 'The save is refused. Found by a preview, it stops the post, or holds that employee.'],
        [`Under ${FATAL}`, 'A warning. It is shown, and the record is saved and paid.'],
        ['locked', 'The books depend on it. A manager can change the severity of any other on Messages (ZX0010).'],
        ['later', 'The record saves, so that work can be entered in any order, but it cannot be paid as it is.'],
      ],
    ),
    'Numbers that start with PAYR belong to no one screen.',
    editTable(allMessages()),
  );
