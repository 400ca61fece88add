import type { Heading } from '../../domain/import/headings.ts';
import { REFUSAL_HEADINGS } from '../../domain/import/headings.ts';
import { discreet, type Situation } from '../../domain/import/match.ts';
import type { FileRecord } from '../../domain/import/records.ts';
import { groupBy } from '../../domain/values/collections.ts';
import { storeFile } from '../files.ts';
import { CSV_TYPE, csvOf } from '../spreadsheet/csv.ts';
import type { Work } from '../store.ts';

export const REFUSED_KIND = 'refused-rows';

/** Keeps every row of each refused record as it was sent, with its reasons. Secrets are masked, as everywhere. */
export async function storeRefusedRows(
  work: Work & { job: string },
  { screen, findings }: Situation,
  headings: readonly Heading[],
  records: readonly FileRecord[],
): Promise<string | null> {
  const reasons = groupBy(findings.refusals, (finding) => finding.row);
  const refused = records.filter((record) => record.rows.some((row) => reasons.has(row.number)));
  if (refused.length === 0) return null;
  const kept = headings.filter((heading) => !REFUSAL_HEADINGS.includes(heading.text));
  const rows = refused
    .flatMap((record) => record.rows)
    .sort((a, b) => a.number - b.number)
    .map(({ number, cells }) => [
      number,
      reasons
        .get(number)
        ?.map(({ column, message }) => (column ? `${column}: ${message}` : message))
        .join(' ') ?? `Another row of this ${screen.noun} was refused.`,
      ...kept.map((heading) => discreet(screen, heading, cells[heading.at] ?? '')),
    ]);
  const columns = [...REFUSAL_HEADINGS, ...kept.map((heading) => heading.text)].map((label) => ({ label }));
  const name = `${screen.resource}-refused.csv`;
  return storeFile(
    work,
    { kind: REFUSED_KIND, name, contentType: CSV_TYPE, job: work.job, right: screen.access.write },
    csvOf({ columns, rows }),
  );
}
