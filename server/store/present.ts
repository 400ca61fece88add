// Turns stored documents into the records that the API gives.
import { may, type Role } from '../domain/access.ts';
import { encode } from '../domain/declare/schema.ts';
import type { Identified, Screen } from '../domain/declare/screen.ts';
import { memoize, type Values, walker } from '../domain/declare/walk.ts';
import { inParts, loadFacts, subjectsOf } from './facts.ts';
import type { Reader } from './store.ts';

const employeeLinksOf = memoize((screen: Screen) => walker(screen.fields, (_field, name) => name === 'employeeRecord'));

/** Fills in the shown fields. */
export async function fillShown<Document extends Identified>(
  reader: Reader,
  screen: Screen<Document>,
  documents: readonly Document[],
): Promise<void> {
  const subjects = subjectsOf(screen, documents);
  const rows = await inParts<{ id: string; employee_id: string; name: string }>(subjects.employeeIds, (some) =>
    reader.db('employees').whereIn('employee_id', some).select('id', 'employee_id', 'name'),
  );
  const people = new Map(rows.map((row) => [row.employee_id, row]));
  for (const document of documents) {
    employeeLinksOf(screen)(document, (holder) => {
      const person = people.get(holder.employeeId as string);
      holder.employeeRecord = person?.id ?? null;
      holder.name ??= person?.name ?? null;
    });
  }
  if (!screen.present) return;
  const facts = await loadFacts(reader, screen.shows ?? [], subjects);
  for (const document of documents) screen.present(document, facts);
}

export const hiddenFrom = (screen: Screen, role: Role): readonly string[] =>
  screen.guarded && !may(role, screen.guarded.right) ? screen.guarded.fields : [];

export async function present<Document extends Identified>(
  reader: Reader,
  screen: Screen<Document>,
  documents: readonly Document[],
  role: Role,
): Promise<Values[]> {
  await fillShown(reader, screen, documents);
  const blanks = Object.fromEntries(hiddenFrom(screen, role).map((name) => [name, null]));
  return documents.map((document) => Object.assign(encode(screen.fields, document), blanks));
}
