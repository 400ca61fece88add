import { readFile, stat, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Option } from 'commander';
import { SYSTEM } from '../../domain/access.ts';
import { FATAL } from '../../domain/declare/edit.ts';
import { DATE_ORDERS, type ImportResult, importOptions, MOST_BYTES, TOO_LARGE } from '../../domain/import/outcome.ts';
import { type Job, jobs, UNFINISHED } from '../../domain/screens/system/jobs.ts';
import { SetupError } from '../../store/errors.ts';
import { readFile as readStored } from '../../store/files.ts';
import { requestImport } from '../../store/imports/request.ts';
import { readParams } from '../../store/jobs.ts';
import { loadOne } from '../../store/load.ts';
import type { Store } from '../../store/store.ts';
import { findServers, useStore } from '../launch.ts';
import type { Register } from '../main.ts';
import { readSettings } from '../settings.ts';

const MOST_PRINTED = 50;

interface Flags {
  column?: string[];
  refused?: string;
  json?: boolean;
}

const cannot =
  (what: string) =>
  (error: NodeJS.ErrnoException): never => {
    throw error.syscall ? new SetupError(`Cannot ${what} (${error.code}).`) : error;
  };

async function bytesOf(file: string): Promise<Buffer> {
  if ((await stat(file)).size > MOST_BYTES) throw new SetupError(TOO_LARGE);
  return readFile(file);
}

function pairOf(text: string): [string, string | null] {
  const at = text.lastIndexOf('=');
  if (at < 0) throw new SetupError('Write a column as "Heading=field", or as "Heading=" to leave it out.');
  return [text.slice(0, at), text.slice(at + 1) || null];
}

/** Does this one job here, so that no worker need be running. If one takes it first, this waits for it. */
async function perform(store: Store, id: string, leaseSeconds: number): Promise<Job> {
  const { finish } = await import('../../../worker/steps.ts');
  for (; ; await sleep(200)) {
    await finish({ store, leaseSeconds }, id);
    const job = await loadOne(store.db, jobs, id);
    if (!UNFINISHED.includes(job.state)) return job;
  }
}

function print(result: ImportResult): void {
  for (const note of result.notes) console.log(note);
  for (const { row, column, code, severity, message } of result.findings.slice(0, MOST_PRINTED)) {
    const place = [row ? `Row ${row}` : 'File', column].filter(Boolean).join(', ');
    console.log(`${place}: ${severity < FATAL ? 'Warning. ' : ''}${message} (${code})`);
  }
  if (result.findingCount > MOST_PRINTED) console.log(`And ${result.findingCount - MOST_PRINTED} more findings.`);
  const { rows, refusedRows, added, changed, unchanged } = result;
  const records = `Rows: ${rows}. Records added: ${added}; changed: ${changed}; unchanged: ${unchanged}.`;
  if (result.refused)
    console.log(`Nothing was imported.${refusedRows ? ` Rows refused: ${refusedRows} of ${rows}.` : ''}`);
  else console.log(result.dryRun ? `The dry run passed, and saved nothing. ${records}` : `Imported. ${records}`);
}

export const register: Register = (program, lifetime) => {
  const help = (name: keyof typeof importOptions): string => importOptions[name].help;
  program
    .command('import')
    .description("Import a CSV, TSV or xlsx file through a screen's edits: every row or none.")
    .argument('<resource>', 'the screen, as the API names it: employees, employee-jobs, time-transactions…')
    .argument('<file>')
    .option('--schedule <id>', help('schedule'))
    .option('--dry-run', help('dryRun'))
    .option('--update', help('update'))
    .option('--replace-lines', help('replaceLines'))
    .option(
      '--column <heading=field>',
      'The field for a heading; with no field, leaves the column out. Repeatable.',
      (one, all: string[] = []) => [...all, one],
    )
    .addOption(new Option('--date-order <order>', help('dateOrder')).choices(Object.keys(DATE_ORDERS)))
    .addOption(new Option('--decimal-mark <mark>', help('decimalMark')).choices(['point', 'comma']))
    .option('--sheet <name>', help('sheet'))
    .option('--refused <file>', 'Write the refused rows, with their reasons, to this CSV file.')
    .option('--json', 'Print the result as JSON.')
    .action(async (resource: string, file: string, { column = [], refused, json, ...given }: Flags) => {
      const options = readParams(importOptions, {
        ...given,
        resource,
        columns: Object.fromEntries(column.map(pairOf)),
      });
      const bytes = await bytesOf(file).catch(cannot(`read ${file}`));
      const settings = readSettings();
      const store = await useStore(settings, lifetime, await findServers(settings, lifetime, true), false);
      const { id } = await store.transact(SYSTEM, (work) => requestImport(work, options, bytes));
      const job = await perform(store, id, settings.leaseSeconds);
      if (job.state !== 'succeeded') throw new SetupError(job.error?.message ?? 'The import was cancelled.');
      const result = job.result as ImportResult;
      if (json) console.log(JSON.stringify(result, null, 2));
      else print(result);
      if (refused && result.refusedFile)
        await writeFile(refused, readStored(store, result.refusedFile), { mode: 0o600 }).catch(
          cannot(`write ${refused}`),
        );
      process.exitCode = result.refused ? 1 : 0;
    });
};
