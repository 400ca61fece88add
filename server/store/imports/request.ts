// Keeps an upload, and asks for the job that imports it.
import { may } from '../../domain/access.ts';
import { refusal } from '../../domain/declare/edit.ts';
import { WELL_FORMED } from '../../domain/declare/general-edits.ts';
import { encode } from '../../domain/declare/schema.ts';
import type { Screen } from '../../domain/declare/screen.ts';
import { type ImportOptions, importOptions, isImportable } from '../../domain/import/outcome.ts';
import { importFile } from '../../domain/jobs/import.ts';
import { findScreen, SCREENS } from '../../domain/registry.ts';
import { type Job, UNFINISHED } from '../../domain/screens/system/jobs.ts';
import { Forbidden } from '../errors.ts';
import { deleteFiles, storeFile } from '../files.ts';
import { requestJob } from '../jobs.ts';
import type { Work } from '../store.ts';
import { REFUSED_KIND } from './refused-rows.ts';

export const UPLOAD_KIND = 'upload';
const KEPT_DAYS = 7;

const isMapping = (columns: unknown): boolean =>
  typeof columns === 'object' &&
  !Array.isArray(columns) &&
  Object.values(columns ?? {}).every((name) => name === null || typeof name === 'string');

/** The screen to import into, once the options and the user's right are checked. */
export function screenToImport(options: ImportOptions, { role }: Work['actor']): Screen {
  const refused = (path: string, text: string): Error => refusal(WELL_FORMED, path, text);
  const screen = findScreen(options.resource);
  if (!screen || !isImportable(screen)) {
    const names = SCREENS.filter(isImportable).map((one) => one.resource);
    throw refused('resource', `The resource must be one of ${names.sort().join(', ')}.`);
  }
  if (!may(role, screen.access.write) || !may(role, importFile.right))
    throw new Forbidden(`Your role may not import into ${screen.title}.`);
  if (options.schedule && !screen.fields.schedule) throw refused('schedule', `A ${screen.noun} is on no schedule.`);
  if (options.replaceLines && !options.update) throw refused('replaceLines', 'Lines are replaced only in an update.');
  if (!isMapping(options.columns))
    throw refused('columns', 'Columns must be an object of headings and fields, such as {"Staff no":"employeeId"}.');
  return screen;
}

/** A job deletes its upload when it has read it. This clears those of jobs that failed, and old refused rows. */
async function clearOldFiles(work: Work): Promise<void> {
  const { db } = work;
  const old = db('files')
    .whereNull('run')
    .whereIn('kind', [UPLOAD_KIND, REFUSED_KIND])
    .whereRaw('created_at < NOW() - INTERVAL ? DAY', [KEPT_DAYS])
    .whereNotIn('job', db('jobs').whereIn('state', UNFINISHED).select('id'));
  await deleteFiles(work, await old.pluck('id'));
}

export async function requestImport(work: Work, options: ImportOptions, bytes: Buffer): Promise<Job> {
  const { resource } = screenToImport(options, work.actor);
  await clearOldFiles(work);
  const label = { kind: UPLOAD_KIND, name: `${resource}-upload`, contentType: 'application/octet-stream' };
  const upload = await storeFile(work, { ...label, right: 'administer' }, [bytes]);
  const job = await requestJob(work, importFile, { ...encode(importOptions, options), upload });
  await work.db('files').where({ id: upload }).update({ job: job.id });
  return job;
}
