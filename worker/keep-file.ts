import type { Run } from '../server/domain/screens/history/runs.ts';
import { type Content, deleteFiles, type FileLabel, storeFile } from '../server/store/files.ts';
import type { Work } from '../server/store/store.ts';

export type JobWork = Work & { job: string };
export type Label = Omit<FileLabel, 'run' | 'job' | 'schedule'> & { run: Run | null };

export async function lockRun({ db }: Work, id: string): Promise<void> {
  await db('runs').where({ id }).forUpdate().first('id');
}

/** Stores a file unless the very same one is kept already, so that its record of downloads stays in one place. */
export async function keepFile(work: JobWork, { run, ...label }: Label, content: Content): Promise<string> {
  const id = await storeFile(work, { ...label, run: run?.id, schedule: run?.schedule, job: work.job }, content);
  if (run) await lockRun(work, run.id);
  const { sha256 } = await work.db('files').where({ id }).first('sha256');
  const same = { run: run?.id ?? null, kind: label.kind, name: label.name, sha256 };
  const twin = await work.db('files').where(same).whereNot({ id }).first('id');
  if (twin) await deleteFiles(work, [id]);
  return twin?.id ?? id;
}
