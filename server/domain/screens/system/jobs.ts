import { choice, instant, integer, json, required, reworded, shown, text } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import { explainJob, JOB_MESSAGES } from '../../desk/explain.ts';
import * as element from '../../dictionary/general.ts';
import { run } from '../history/payments.ts';

export interface JobError {
  code: string;
  message: string;
}

export const UNFINISHED = ['queued', 'running'];

const count = (label: string, help: string) => required(integer(0, 99_999_999, { label, help }));
const words = (label: string, help: string) => shown(text(400, { label, help }));

const jobFields = {
  type: required(text(40, { label: 'Job', help: 'What was asked for.' })),
  state: required(
    choice(
      { queued: 'Queued', running: 'Running', succeeded: 'Succeeded', failed: 'Failed', cancelled: 'Cancelled' },
      { label: 'State', help: 'Where the job stands.' },
    ),
  ),
  progress: required(integer(0, 100, { label: 'Progress', help: 'The percent done.' })),
  schedule: reworded(element.schedule, { refersTo: undefined }),
  requestedBy: required(text(60, { label: 'Asked by', help: 'The user.' })),
  requestedAt: required(instant({ label: 'Asked', help: 'When it was asked for.' })),
  startedAt: instant({ label: 'Started', help: 'When a worker first took it.' }),
  finishedAt: instant({ label: 'Finished', help: 'When it ended.' }),
  params: json<Record<string, unknown>>({ label: 'Parameters', help: 'What the job was given.' }),
  result: json<object>({ label: 'Result', help: 'What it made.' }),
  error: json<JobError>({ label: 'Error', help: 'Why it failed.' }),
  errorCode: text(11, { label: 'Error number', help: 'The number of the message that it failed with.' }),
  attempts: count('Attempts', 'One, and one more each time that a step was begun again.'),
  retries: count('Retries', 'How many times someone pressed Retry.'),
  children: count('Children', 'The parts that it was split into.'),
  childrenDone: count('Children done', 'The parts that are finished.'),
  title: words('Title', 'The name of its type.'),
  queue: words('Queue', 'The queue that delivers it.'),
  notice: words('Notice', 'What it is waiting for, what came of it, or why it failed. It names no one.'),
  remedy: words('What to do', 'The next step, if it has failed or cannot go on.'),
};
export type Job = DocumentOf<typeof jobFields>;

export const jobs = defineScreen({
  resource: 'jobs',
  title: 'Jobs',
  noun: 'job',
  help: 'The work given to the worker: previews, posts, reports and imports.',
  section: 'system',
  kind: 'history',
  access: { read: 'readJobs', write: 'administer' },
  key: [],
  columns: ['type', 'schedule', 'state', 'progress', 'requestedBy', 'requestedAt'],
  order: ['-requestedAt'],
  filters: ['type', 'state'],
  fields: jobFields,
  // These can hold names, employee IDs and pay, which support staff do not see.
  guarded: { right: 'read', fields: ['params', 'result', 'error'] },
  messages: Object.values(JOB_MESSAGES),
  shows: ['desk'],
  present: (job, facts) => void Object.assign(job, explainJob(job, facts)),
});

const fileFields = {
  kind: required(text(30, { label: 'Kind', help: 'What the file is.' })),
  name: required(text(200, { label: 'Name', help: "The file's name." })),
  contentType: required(text(100, { label: 'Content type', help: 'Its media type.' })),
  size: required(integer(0, 2_000_000_000, { label: 'Size', help: 'In bytes.' })),
  sha256: required(text(64, { label: 'SHA-256', help: 'The digest of its content.' })),
  run,
  job: text(26, { label: 'Job', help: 'The job that made it.' }),
  schedule: jobFields.schedule,
  right: required(text(20, { label: 'Needs', help: 'The right that a user needs to download it.' })),
  details: json<object>({ label: 'Details', help: 'Control totals and other facts about it.' }),
  createdAt: required(instant({ label: 'Made', help: 'When it was stored.' })),
};
export type StoredFile = DocumentOf<typeof fileFields>;

export const files = defineScreen({
  resource: 'files',
  title: 'Files',
  noun: 'file',
  help: 'What jobs have made: checks, stubs, bank files and reports.',
  section: null,
  kind: 'history',
  key: [],
  columns: ['name', 'kind', 'schedule', 'size', 'createdAt'],
  order: ['-createdAt'],
  filters: ['kind', 'schedule'],
  fields: fileFields,
});
