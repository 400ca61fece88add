// Remembers what has been imported, by a digest of its values, so that a file that is sent again is noticed.
import { createHash } from 'node:crypto';
import type { Bound, Situation } from '../../domain/import/match.ts';
import { IMPORT_MESSAGES } from '../../domain/import/outcome.ts';
import type { FileRecord } from '../../domain/import/records.ts';
import { type CalendarDate, showDate } from '../../domain/values/calendar.ts';
import type { Work } from '../store.ts';

/** The same for the same values, however they were written, and in whatever order the rows and columns stand. */
function digestOf(records: readonly FileRecord[], bound: readonly Bound[]): string {
  const columns = bound.filter(({ column }) => column.use === 'value' && column.name !== 'schedule');
  const rows = records.flatMap((record) =>
    record.rows.map(({ cells }) =>
      columns
        .flatMap(({ at, column, read }) => (read(cells[at] ?? '') ? `${column.name}=${read(cells[at] ?? '')}` : []))
        .sort()
        .join(),
    ),
  );
  const digest = createHash('sha256');
  for (const row of rows.sort()) digest.update(`${row}\n`);
  return digest.digest('hex');
}

/**
 * Keys stop most entries from being made twice on one schedule; this stops those that have none. On another schedule
 * the same values may be right, so there it only warns.
 */
export async function noteImport(
  { db }: Work,
  { screen, options, today, findings }: Situation,
  records: readonly FileRecord[],
  bound: readonly Bound[],
): Promise<void> {
  const first = records[0]?.rows[0];
  if (screen.kind !== 'transaction' || !first) return;
  const column = bound.find((one) => one.column.name === 'schedule');
  const schedule = String(options.schedule ?? column?.read(first.cells[column.at] ?? ''));
  const entry = { resource: screen.resource, digest: digestOf(records, bound) };
  const earlier: { schedule: string; imported_on: CalendarDate }[] = await db('imports')
    .where(entry)
    .orderBy('imported_on', 'desc');
  const [here, elsewhere] = [
    earlier.find((one) => one.schedule === schedule),
    earlier.find((one) => one.schedule !== schedule),
  ];
  const said = (one: (typeof earlier)[number]): string =>
    `These same rows were imported for ${one.schedule} on ${showDate(one.imported_on)}.`;
  if (here && (screen.key.length === 0 || records.some((record) => !record.key)))
    findings.raise(IMPORT_MESSAGES.repeated, null, null, `${said(here)} They would be entered twice.`);
  else if (elsewhere)
    findings.raise(
      IMPORT_MESSAGES.sameAsBefore,
      null,
      null,
      `${said(elsewhere)} Make sure that this is the new period's file.`,
    );
  // Of two such imports at once, the second waits here, meets this key, and is tried again.
  if (!here && schedule.length <= 8) await db('imports').insert({ ...entry, schedule, imported_on: today });
}
