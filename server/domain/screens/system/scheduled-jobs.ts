import {
  choice,
  code,
  completed,
  date,
  type Fields,
  flag,
  initially,
  instant,
  integer,
  json,
  list,
  required,
  reworded,
  shown,
  system,
  text,
} from '../../declare/field.ts';
import { WELL_FORMED } from '../../declare/general-edits.ts';
import type { JobType } from '../../declare/job-type.ts';
import { parse } from '../../declare/schema.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import { jobTypeNamed } from '../../desk/job-types.ts';
import { describeRun, describeTiming, REPEATS, runsAfter, WEEKDAYS } from '../../desk/timing.ts';
import { collegeOf } from '../tables/institution.ts';

const words = (label: string, help: string) => shown(text(200, { label, help }));

const fields = {
  type: required(text(40, { label: 'Job', help: 'The type of job to ask for.' })),
  params: json<Record<string, unknown>>({
    label: 'Parameters',
    help: 'What the job is given. With its schedule left blank, it runs for each open schedule.',
  }),
  repeat: initially('once', choice(REPEATS, { label: 'Repeat', help: 'How often it runs.' })),
  time: required(
    code(5, {
      label: 'Time',
      help: "In the college's time zone, on the 24-hour clock. An hourly job uses the minutes alone.",
      pattern: /^([01]\d|2[0-3]):[0-5]\d$/,
      expects: 'a time such as 17:30',
    }),
  ),
  date: date({ label: 'Date', help: 'The day of a job that runs once.' }),
  weekday: choice(WEEKDAYS, { label: 'Day of the week', help: 'The day of a weekly job.' }),
  dayOfMonth: integer(1, 28, { label: 'Day of the month', help: 'The day of a monthly job, from 1 to 28.' }),
  enabled: initially(true, flag({ label: 'Switched on', help: 'A job that is switched off does not run.' })),
  setBy: system(text(60, { label: 'Set by', help: 'Who last saved it. The job runs in that name.' })),
  dueAfter: system(completed(instant({ label: 'Due after', help: 'Its next run is the first after this.' }))),
  lastRunAt: system(instant({ label: 'Last run', help: 'When it last came due.' })),
  lastJob: system(text(26, { label: 'Last job', help: 'The job that it last asked for.' })),
  title: words('Title', 'The name of the job.'),
  worksOn: words('Works on', 'The schedule or run that it is for.'),
  timing: words('When', 'Its timing, in words.'),
  timeZone: words('Time zone', "The college's, in which its times are read."),
  nextRuns: shown(
    list(text(60, { label: 'Run', help: 'A day and a time.' }), 3, {
      label: 'Next runs',
      help: 'When it will run next.',
    }),
  ),
};
export type ScheduledJob = DocumentOf<typeof fields>;

/** Whether the entry leaves its job's schedule to be filled in, once for each that is open. */
export const isForOpenSchedules = (entry: Pick<ScheduledJob, 'params'>, type: JobType): boolean =>
  type.params.schedule?.required === true && !entry.params?.schedule;

/** A job's parameters, with the schedule made optional. */
export const schedulableParams = ({ params }: JobType): Fields =>
  params.schedule?.required
    ? { ...params, schedule: reworded(params.schedule, { required: false, help: 'Blank is each open schedule.' }) }
    : params;

export const DAY_FIELDS = { once: 'date', weekly: 'weekday', monthly: 'dayOfMonth' } as const;

export const scheduledJobs = defineScreen({
  resource: 'scheduled-jobs',
  title: 'Scheduled jobs',
  noun: 'scheduled job',
  help: "Jobs that are set for a time, or to repeat, in the college's time zone.",
  section: 'system',
  kind: 'system',
  access: { read: 'readJobs', write: 'keep' },
  guarded: { right: 'read', fields: ['params'] },
  key: [],
  columns: ['type', 'timing', 'nextRuns', 'enabled', 'setBy'],
  order: ['type', 'time'],
  fields,
  complete(entry, { now }) {
    entry.dueAfter = now;
    for (const [repeat, name] of Object.entries(DAY_FIELDS)) if (entry.repeat !== repeat) entry[name] = null;
  },
  present(entry, { tables }) {
    const { timeZone } = collegeOf(tables);
    const type = jobTypeNamed(entry.type);
    const { schedule, run } = entry.params ?? {};
    const named = schedule ? `Schedule ${schedule}` : run ? `Run ${run}` : null;
    const runs = entry.enabled ? runsAfter(entry, entry.dueAfter, timeZone, 3) : [];
    entry.title = type?.title ?? entry.type;
    entry.worksOn = type && isForOpenSchedules(entry, type) ? 'The open schedules' : named;
    entry.timing = describeTiming(entry);
    entry.timeZone = timeZone;
    entry.nextRuns = runs.map((at) => describeRun(at, timeZone));
  },
  edits: (edit) => [
    {
      ...WELL_FORMED,
      check(entry, { report }) {
        const type = jobTypeNamed(entry.type);
        if (!type) return report('type', 'There is no such type of job.');
        if (type.askedAt) return report('type', 'This type of job cannot be scheduled.');
        for (const { path, message } of parse(schedulableParams(type), entry.params ?? {}).problems ?? [])
          report(path ? `params.${path}` : 'params', message);
        for (const [repeat, name] of Object.entries(DAY_FIELDS))
          if (entry.repeat === repeat && entry[name] === null) report(name, `${fields[name].label} is required.`);
      },
    },
    edit('JOBS-0006', 'locked', 'A job that runs once is set for a time to come.', (entry, { facts, report }) => {
      const { timeZone } = collegeOf(facts.tables);
      if (entry.enabled && entry.date && runsAfter(entry, facts.now, timeZone, 1).length === 0)
        report('time', `That time has passed in ${timeZone}. Choose a later one.`);
    }),
    edit(
      'JOBS-0007',
      'locked',
      'A repeating job works on the open schedules, and on no one schedule or run.',
      (entry, { report }) => {
        const params = jobTypeNamed(entry.type)?.params;
        if (entry.repeat === 'once') return;
        if (params?.run?.required)
          report('repeat', 'This job is for one run, so it can be set for a time but cannot repeat.');
        else if (params?.schedule?.required && entry.params?.schedule)
          report('params.schedule', 'Leave this blank. A repeating job works on each open schedule.');
      },
    ),
  ],
});
