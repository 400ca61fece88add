import type { Job } from '../../server/domain/screens/system/jobs.ts';
import type { FollowedJob } from '../shared/use-job.ts';

export interface Download {
  username: string;
  at: string;
}

export function download(file: string): void {
  const link = document.createElement('a');
  link.href = `api/files/${file}/content`;
  link.download = '';
  link.click();
}

export const fileOf = (job: Job | undefined): string | undefined =>
  (job?.result as { file?: string | null } | undefined)?.file ?? undefined;

/** Asks for a job that makes one file, and downloads it. */
export async function makeAndDownload({ start }: FollowedJob, type: string, params: object): Promise<void> {
  const file = fileOf(await start(type, params));
  if (file) download(file);
}
