import type { Job } from '../../server/domain/screens/system/jobs.ts';
import { queryClient } from '../api/records.ts';
import type { FollowedJob } from '../common/use-job.ts';

export interface Download {
  username: string;
  at: string;
}

/** The browser does not say when a download has begun, so the page looks again a few times for the server's record of it. */
const LOOKS_MS = [500, 2000, 8000, 30_000];

const rereadDownloads = (): Promise<void> =>
  queryClient.invalidateQueries({
    predicate: ({ queryKey }) => ['downloads', 'standing'].includes(String(queryKey[0])),
  });

export function download(file: string): void {
  const link = document.createElement('a');
  link.href = `api/files/${file}/content`;
  link.download = '';
  link.click();
  for (const wait of LOOKS_MS) setTimeout(rereadDownloads, wait);
}

export const fileOf = (job: Job | undefined): string | undefined =>
  (job?.result as { file?: string | null } | undefined)?.file ?? undefined;

/** Asks for a job that makes one file, and downloads it. */
export async function makeAndDownload({ start }: FollowedJob, type: string, params: object): Promise<void> {
  const file = fileOf(await start(type, params));
  if (file) download(file);
}
