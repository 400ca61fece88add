// A job's state in plain words. Support staff read these, so they are made from fixed sentences alone.
import { message } from '../declare/edit.ts';
import type { Facts } from '../declare/facts.ts';
import type { JobError } from '../screens/system/jobs.ts';
import { messages } from '../screens/tables/messages.ts';
import { jobTypeNamed } from './job-types.ts';

export const JOB_MESSAGES = {
  fault: message('JOBS-0001', 'locked', 'A step of a job meets an error at most three times.'),
  interrupted: message('JOBS-0002', 'locked', 'A step of a job is begun at most six times.'),
  tooLong: message('JOBS-0003', 'locked', 'A step of a job ends within an hour.'),
  notAllowed: message('JOBS-0004', 'locked', 'Whoever scheduled a job may still ask for it when it is due.'),
  wrongState: message(
    'JOBS-0005',
    'locked',
    'A job that succeeded is not cancelled, and only one that stopped is retried.',
  ),
} as const;

type Words = readonly [notice: string | null, remedy: string | null];

const FAILURES: Record<string, Words> = {
  'JOBS-0001': [
    'A step met an error three times in a row. That step saved nothing.',
    'The log below names the error. Put its cause right, then retry: the job goes on from where it stopped.',
  ],
  'JOBS-0002': [
    'A step was cut off six times, because its worker or the database kept stopping. That step saved nothing.',
    'See whether the worker is running out of memory, or the database is restarting. Then retry.',
  ],
  'JOBS-0003': [
    'A step ran for an hour and was stopped. That step saved nothing.',
    'See whether the database or the worker is overloaded. Then retry.',
  ],
  'JOBS-0004': [
    'The user who scheduled this job may no longer ask for it, so it did not run.',
    'Someone whose role allows the job must ask for it, or save the scheduled job again.',
  ],
  'PAYR-0020': [
    'Something changed after the preview, so nothing was posted.',
    'A retry will not help. The payroll office must preview again, and post the new preview.',
  ],
  'PAYR-0021': [
    'The preview has fatal findings, so nothing was posted.',
    'A retry will not help. The payroll office must fix the findings, or post while holding those employees.',
  ],
  'PAYR-0003': [
    'The schedule is already processed, so this job changed nothing on it.',
    'A retry will not help. If the work is still wanted, the payroll office must use an open schedule.',
  ],
};

/** The error of a job that the machinery itself ended. */
export const errorOf = (about: { code: string }, detail = ''): JobError => ({
  code: about.code,
  message: `${FAILURES[about.code]?.[0]} ${detail}`.trim(),
});

interface Explained {
  type: string;
  state: string;
  errorCode: string | null;
  requestedBy: string;
  result: object | null;
}

function wordsFor(job: Explained, facts: Facts): Words {
  const type = jobTypeNamed(job.type);
  if (job.state === 'succeeded') return [type?.summarize?.(job.result as never) ?? null, null];
  if (job.state === 'cancelled')
    return ['It was cancelled. The steps in hand saved nothing; finished ones stand.', null];
  if (job.state === 'failed') {
    const rule = facts.tables.find(messages, job.errorCode)?.text;
    return (
      FAILURES[job.errorCode ?? ''] ?? [
        `It was refused by edit ${job.errorCode}${rule ? `, which says: ${rule}` : '.'}`,
        `Tell ${job.requestedBy} or the payroll office, who can read the details on this page. Retry once they have put it right.`,
      ]
    );
  }
  const { workers, paused } = facts.desk();
  if (workers === 0)
    return [
      'No worker is running, so this job is waiting.',
      'Start one with "payr worker". The job then goes on by itself.',
    ];
  if (paused.includes(type?.queue ?? ''))
    return [`The ${type?.queue} queue is paused, so this job is waiting.`, 'Resume the queue on the job desk.'];
  return [null, null];
}

export function explainJob(
  job: Explained,
  facts: Facts,
): Record<'title' | 'queue' | 'notice' | 'remedy', string | null> {
  const type = jobTypeNamed(job.type);
  const [notice, remedy] = wordsFor(job, facts);
  return { title: type?.title ?? job.type, queue: type?.queue ?? null, notice, remedy };
}
