import { Queue } from 'bullmq';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { cronOf, describeRun, describeTiming, runsAfter } from '../../server/domain/desk/timing.ts';
import { CLOCK_QUEUE } from '../../worker/clock.ts';
import { startWorker } from '../../worker/worker.ts';
import { openCollege } from '../support/college.ts';
import { codesOf, salaryJob } from '../support/records.ts';
import { until } from '../support/traps.ts';

const PACIFIC = 'America/Los_Angeles';

// In 2026, Pacific clocks go forward on 8 March and back on 1 November.
test.each([
  [
    { repeat: 'daily', time: '03:00' },
    '2026-03-07T00:00:00Z',
    ['03-07T11:00', '03-08T10:00', '03-09T10:00'],
    '0 3 * * *',
    'Every day at 3:00 AM',
  ],
  [
    { repeat: 'daily', time: '02:30' },
    '2026-03-07T12:00:00Z',
    ['03-08T10:30', '03-09T09:30', '03-10T09:30'],
    '30 2 * * *',
    'Every day at 2:30 AM',
  ],
  [
    { repeat: 'daily', time: '01:30' },
    '2026-10-31T12:00:00Z',
    ['11-01T08:30', '11-02T09:30', '11-03T09:30'],
    '30 1 * * *',
    'Every day at 1:30 AM',
  ],
  [
    { repeat: 'weekdays', time: '17:00' },
    '2026-06-19T23:59:00Z',
    ['06-20T00:00', '06-23T00:00', '06-24T00:00'],
    '0 17 * * 1-5',
    'Monday to Friday at 5:00 PM',
  ],
  [
    { repeat: 'weekly', weekday: 'sunday', time: '00:05' },
    '2026-06-01T00:00:00Z',
    ['06-07T07:05', '06-14T07:05', '06-21T07:05'],
    '5 0 * * 0',
    'Every Sunday at 12:05 AM',
  ],
  [
    { repeat: 'monthly', dayOfMonth: 28, time: '12:00' },
    '2026-01-28T20:00:00Z',
    ['02-28T20:00', '03-28T19:00', '04-28T19:00'],
    '0 12 28 * *',
    'On day 28 of every month at 12:00 PM',
  ],
  [
    { repeat: 'hourly', time: '00:15' },
    '2026-11-01T08:00:00Z',
    ['11-01T08:15', '11-01T09:15', '11-01T10:15'],
    '15 * * * *',
    'Every hour at 15 minutes past',
  ],
  [
    { repeat: 'once', date: '2026-06-24', time: '18:45' },
    '2026-01-01T00:00:00Z',
    ['06-25T01:45'],
    '45 18 24 6 *',
    'Once, on 06/24/2026 at 6:45 PM',
  ],
])('%j', (timing, after, runs, cron, words) => {
  expect(runsAfter(timing, after, PACIFIC, 3)).toEqual(runs.map((run) => `2026-${run}:00.000Z`));
  expect([cronOf(timing), describeTiming(timing)]).toEqual([cron, words]);
});

test("a run is told in the college's time zone", () => {
  expect(describeRun('2026-06-20T00:00:00Z', PACIFIC)).toBe('Friday 06/19/2026 at 5:00 PM');
});

describe('scheduled jobs', () => {
  let college;
  let workers;
  beforeEach(async () => {
    college = await openCollege({ worker: false });
    workers = [1, 2].map(() => startWorker(college.store, college.queues, 6));
  });
  afterEach(async () => {
    await Promise.all(workers.map((worker) => worker.stop()));
    await college.close();
  });

  const FAR_OFF = { repeat: 'once', date: '2190-06-24', time: '18:45' };

  /** Moves an entry into the past, as if its time had come, and gives the job that it then asks for. */
  async function comeDue({ id, repeat }) {
    await college.store
      .db('scheduled_jobs')
      .where({ id })
      .update({ due_after: '2020-01-01', date: repeat === 'once' ? '2020-01-02' : null });
    return college.ended(await until(async () => (await college.get('scheduled-jobs', id)).lastJob));
  }

  test('the nightly edit report ships on, and runs once for each open schedule; the purge ships off', async () => {
    const [nightly, purge] = await college.list('scheduled-jobs');
    expect(nightly).toMatchObject({
      type: 'edit-report',
      enabled: true,
      timing: 'Every day at 3:00 AM',
      worksOn: 'The open schedules',
    });
    expect(nightly.nextRuns).toHaveLength(3);
    expect(purge).toMatchObject({ type: 'purge-transactions', enabled: false, nextRuns: [] });
    await college.pay(await college.schedule('06A'));
    const open = [await college.schedule('06B'), await college.schedule('07A')];
    expect(await comeDue(nightly)).toMatchObject({ state: 'succeeded', requestedBy: '(system)' });
    expect((await college.list('jobs', { type: 'edit-report' })).map((job) => job.schedule).sort()).toEqual(open);
  });

  test("each has a Job Scheduler in the college's zone, which follows changes and comes back if Redis loses it", async () => {
    const clock = new Queue(CLOCK_QUEUE, { connection: college.queues.redis, prefix: college.queues.prefix });
    const becomes = (...wanted) =>
      until(
        async () =>
          (await clock.getJobSchedulers())
            .map((one) => `${one.pattern} ${one.tz}`)
            .sort()
            .join() === wanted.join(),
      );
    await becomes(`0 3 * * * ${PACIFIC}`);
    await college.change('scheduled-jobs', 'nightly-edit-report', { enabled: false });
    const entry = await college.add('scheduled-jobs', { type: 'verify', ...FAR_OFF });
    expect(entry.nextRuns).toEqual(['Thursday 06/24/2190 at 6:45 PM']);
    await college.change('institution', '1', { timeZone: 'America/New_York' });
    await becomes('45 18 24 6 * America/New_York');
    const [{ key, next }] = await clock.getJobSchedulers();
    expect(new Date(next).toISOString()).toBe('2190-06-24T22:45:00.000Z');
    await clock.removeJobScheduler(key);
    await becomes('45 18 24 6 * America/New_York');
    await clock.close();
  });

  test('a post set for later runs in the name of its manager, and is refused if stale or no longer allowed', async () => {
    const manager = await college.as('manager');
    const schedule = await college.schedule('06A');
    const postLater = async () =>
      manager.add('scheduled-jobs', {
        type: 'post-payroll',
        params: { run: await college.preview(schedule) },
        ...FAR_OFF,
      });
    const stale = await postLater();
    await college.hire(salaryJob('2000'));
    expect((await comeDue(stale)).errorCode).toBe('PAYR-0020');

    const [user] = await college.list('users', { username: 'manager' });
    const [barred, good] = [await postLater(), await postLater()];
    await college.change('users', user.id, { disabled: true });
    expect((await comeDue(barred)).errorCode).toBe('JOBS-0004');
    await college.change('users', user.id, { disabled: false });
    expect(await comeDue(good)).toMatchObject({ state: 'succeeded', requestedBy: 'manager' });
    expect(await college.list('payments')).toHaveLength(1);
    expect((await college.get('scheduled-jobs', good.id)).nextRuns).toEqual([]);
  });

  test('scheduling takes the right to the job, good parameters, and a time to come', async () => {
    const schedule = await college.schedule('06A');
    const post = { type: 'post-payroll', params: { run: await college.preview(schedule) }, ...FAR_OFF };
    const [clerk, entry] = [await college.as('clerk'), await college.add('scheduled-jobs', post)];
    const denied = [
      await clerk.send('POST', 'scheduled-jobs', post),
      await clerk.send('PUT', `scheduled-jobs/${entry.id}`, { ...entry, type: 'verify', params: {} }),
      await clerk.send('DELETE', `scheduled-jobs/${entry.id}`),
      await (await college.as('support')).send('POST', 'scheduled-jobs', { type: 'verify', ...FAR_OFF }),
    ];
    expect(denied.map((answer) => answer.status)).toEqual([403, 403, 403, 403]);
    const codes = async (changes) =>
      codesOf((await college.send('POST', 'scheduled-jobs', { ...post, ...changes })).body);
    expect(await codes({ date: '2020-01-01' })).toEqual(['JOBS-0006']);
    expect(await codes({ repeat: 'daily' })).toEqual(['JOBS-0007']);
    expect(await codes({ type: 'edit-report', params: { schedule }, repeat: 'daily' })).toEqual(['JOBS-0007']);
    expect(await codes({ type: 'edit-report', params: {}, repeat: 'daily' })).toEqual([]);
    expect(await codes({ type: 'edit-report', params: { schedule: '2026-11A' } })).toEqual(['PAYR-0002']);
    for (const slip of [{ type: 'nap' }, { params: {} }, { params: { run: '999' } }, { time: '25:00' }, { date: null }])
      expect(await codes(slip)).toEqual(['PAYR-0001']);
  });
});
