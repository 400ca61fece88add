// Deletes a document, unless its schedule is closed or something still names it.
import { refusal } from '../domain/declare/edit.ts';
import type { Field } from '../domain/declare/field.ts';
import { NOT_IN_USE, processed, SCHEDULE_OPEN } from '../domain/declare/general-edits.ts';
import type { Identified, Screen } from '../domain/declare/screen.ts';
import type { Values } from '../domain/declare/walk.ts';
import { SCREENS } from '../domain/registry.ts';
import { runPayments } from '../domain/screens/history/payments.ts';
import { schedules } from '../domain/screens/transactions/schedules.ts';
import { columnsOf, lineTablesOf } from './columns.ts';
import type { Database } from './database.ts';
import { loadFacts, needsOf, subjectsOf } from './facts.ts';
import { loadOne } from './load.ts';
import { passGate, type Work } from './store.ts';
import { writeChanges } from './write.ts';

/** The first screen with a record that names this one. */
async function userOf(db: Database, target: Screen, document: Identified & Values): Promise<Screen | undefined> {
  const value = target.resource === 'schedules' ? document.id : (document[target.key.at(-1) ?? ''] as string);
  const names = (field: Field): boolean => field.refersTo === target.resource;
  for (const screen of SCREENS.filter((one) => one !== target && one !== (runPayments as Screen))) {
    for (const { table, fields } of [{ table: null, fields: screen.fields }, ...lineTablesOf(screen.fields)]) {
      const columns = columnsOf(fields).filter((column) => names(column.field));
      if (columns.length === 0) continue;
      const query = db(`${screen.table} as header`).where((any) => {
        for (const column of columns) any.orWhere(`${table ? 'line' : 'header'}.${column.name}`, value);
      });
      if (table) query.join(`${table} as line`, 'line.parent_id', 'header.id');
      // A job number means something only with its employee.
      if (target.resource === 'employee-jobs')
        query.where(
          table && fields.employeeId ? 'line.employee_id' : 'header.employee_id',
          document.employeeId as string,
        );
      if (await query.first('header.id')) return screen;
    }
  }
  return undefined;
}

export async function remove<Document extends Identified>(
  work: Work,
  screen: Screen<Document>,
  id: string,
): Promise<Document> {
  await passGate(work, 'alone');
  const document = await loadOne(work.db, screen, id);
  const values = document as Identified & Values;
  const facts = await loadFacts(work, needsOf(screen), subjectsOf(screen, [document]));
  const schedule = facts.tables.find(
    schedules,
    screen.resource === 'schedules' ? id : screen.kind === 'transaction' ? (values.schedule as string) : null,
  );
  const closed = schedule && processed(schedule);
  if (closed) throw refusal(SCHEDULE_OPEN, 'schedule', closed);
  const reason = screen.permanent?.(document, facts);
  if (reason) throw refusal(NOT_IN_USE, '', reason);
  const user = await userOf(work.db, screen, values);
  if (user) throw refusal(NOT_IN_USE, '', `This ${screen.noun} is in use on ${user.title}, so it cannot be deleted.`);
  await writeChanges(work, screen, [{ before: document, after: null }]);
  return document;
}
