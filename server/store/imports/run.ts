// One import, from the file's bytes to its result. A dry run does all that a real one does, and then undoes it.
import type { Screen } from '../../domain/declare/screen.ts';
import { dataRows } from '../../domain/import/body.ts';
import { ZEROS_RESTORED } from '../../domain/import/cells.ts';
import { acrossColumns, columnsOf } from '../../domain/import/columns.ts';
import { Findings } from '../../domain/import/findings.ts';
import { Headings } from '../../domain/import/headings.ts';
import { type Bound, bind, checkHeadings, describe, type Situation } from '../../domain/import/match.ts';
import {
  BadFile,
  IMPORT_MESSAGES,
  type ImportOptions,
  type ImportResult,
  LIMITS,
} from '../../domain/import/outcome.ts';
import { gather } from '../../domain/import/records.ts';
import { type Sheet, type SheetRow, TITLE_ROWS, tooManyRows } from '../../domain/import/sheet.ts';
import { audit } from '../audit.ts';
import { readSpreadsheet } from '../spreadsheet/read.ts';
import { todayIn, type Work } from '../store.ts';
import { storeRefusedRows } from './refused-rows.ts';
import { noteImport } from './repeats.ts';
import { Saver } from './save-records.ts';

type JobWork = Work & { job: string };

/** A bank account has no fixed length, so zeros that a spreadsheet dropped from one cannot be put back. */
function warnOfLostZeros({ findings }: Situation, sheet: Sheet, bound: readonly Bound[]): void {
  const isDamaged = [...findings.notes].some((note) => note.endsWith(ZEROS_RESTORED));
  for (const { heading, at, column } of bound)
    if (column.path.at(-1) === 'accountNumber' && (sheet.delimiter ? isDamaged : sheet.numeric.has(at)))
      findings.raise(
        IMPORT_MESSAGES.zeros,
        null,
        heading,
        'A spreadsheet may have dropped leading zeros from these account numbers, and PAYR cannot tell. Compare them with the source, and send prenotes.',
      );
}

async function importSheet(work: JobWork, situation: Situation, bytes: Buffer, result: ImportResult): Promise<void> {
  const { screen, options, tables, findings } = situation;
  const matcher = new Headings(
    screen,
    [...columnsOf(screen), ...acrossColumns(screen, (resource) => tables.all(resource))],
    options.columns ?? {},
  );
  const judge = (rows: readonly SheetRow[]): number =>
    Math.max(0, ...rows.slice(0, TITLE_ROWS).map((row) => matcher.score(row)));
  const sheet = await readSpreadsheet(bytes, judge, options.sheet, result.sheets);
  for (const note of sheet.notes) findings.notes.add(note);
  const headAt = matcher.locate(sheet.rows);
  const [head, below] = [sheet.rows[headAt], sheet.rows.slice(headAt + 1)];
  if (!head) throw new BadFile('The file is empty.');
  const headings = matcher.read(head).filter(({ at }) => head.cells[at] || below.some((row) => row.cells[at]));
  result.columns = headings.map((heading) => describe(screen, heading, below));
  checkHeadings(situation, headings, head.number);
  const bound = bind(situation, sheet, headings, headAt);
  const isUnderstood = !findings.isRefused;
  const rows = dataRows(screen, sheet, headAt, bound, findings);
  result.rows = rows.length;
  if (rows.length > LIMITS.rows) throw tooManyRows();
  if (!isUnderstood) return;
  if (rows.length === 0) findings.notes.add('The file has headings, and no rows.');

  const records = gather(situation, bound, rows);
  const committed: (() => void)[] = [];
  const saver = new Saver({ ...work, afterCommit: (action) => committed.push(action) }, situation, bound);
  await work.db.raw('SAVEPOINT import');
  await saver.save(records);
  if (saver.counts.added > 0) await noteImport(work, situation, records, bound);
  warnOfLostZeros(situation, sheet, bound);
  if (findings.isRefused || options.dryRun) await work.db.raw('ROLLBACK TO SAVEPOINT import');
  if (findings.isRefused) {
    result.refusedFile = await storeRefusedRows(work, situation, headings, records);
    const refused = new Set(findings.refusals.map((finding) => finding.row));
    result.refusedRows = rows.filter((row) => refused.has(row.number)).length;
    return;
  }
  Object.assign(result, saver.counts);
  if (options.dryRun) return;
  result.imported = rows.length;
  for (const action of committed) work.afterCommit(action);
  const after = { resource: screen.resource, rows: rows.length, ...saver.counts };
  await audit(work, { action: 'import', resource: 'jobs', record: work.job, schedule: options.schedule, after });
}

export async function runImport(
  work: JobWork,
  screen: Screen,
  options: ImportOptions,
  bytes: Buffer,
): Promise<ImportResult> {
  const [tables, findings] = [await work.store.tables(work.db), new Findings()];
  const result: ImportResult = {
    ...{ dryRun: options.dryRun, rows: 0, imported: 0, refused: false, refusedRows: 0 },
    ...{ added: 0, changed: 0, unchanged: 0, columns: [], sheets: [], notes: [] },
    ...{ findingCount: 0, findings: [], refusedFile: null },
  };
  try {
    const seal = (secret: string): string => work.store.vault.seal(secret);
    await importSheet(work, { screen, options, tables, today: todayIn(tables), findings, seal }, bytes, result);
  } catch (error) {
    if (!(error instanceof BadFile)) throw error;
    findings.raise(IMPORT_MESSAGES.file, null, null, error.message);
  }
  const { refusals, warnings, notes, isRefused } = findings;
  const listed = [refusals, warnings].flatMap((some) => some.sort((a, b) => (a.row ?? 0) - (b.row ?? 0)));
  return {
    ...result,
    refused: isRefused,
    notes: [...notes],
    findingCount: listed.length,
    findings: listed.slice(0, LIMITS.findings),
  };
}
