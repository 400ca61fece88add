import type { Job } from '../../server/domain/screens/system/jobs.ts';

/** `0.4 s`, `12 s`, `3 min 5 s`, `2 h 10 min`. A missing end is now. */
export function durationText(from: string, to: string | null): string {
  const seconds = Math.max(0, (to ? Date.parse(to) : Date.now()) - Date.parse(from)) / 1000;
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds < 10 ? seconds.toFixed(1) : Math.floor(seconds)} s`;
  return minutes < 60
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export const waitedText = (job: Job): string => durationText(job.requestedAt, job.startedAt ?? job.finishedAt);
export const ranText = (job: Job): string => (job.startedAt ? durationText(job.startedAt, job.finishedAt) : '');

const CLOCK = new Intl.DateTimeFormat('en-US', { dateStyle: 'short', timeStyle: 'medium' });

/** A moment to the second, as a log needs it. */
export const exactText = (instant: string): string => CLOCK.format(new Date(instant));
