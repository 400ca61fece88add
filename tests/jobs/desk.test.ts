import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SYSTEM } from '../../server/domain/access.ts';
import { attempt } from '../../worker/attempt.ts';
import { JobEnded } from '../../worker/failures.ts';
import { withLease } from '../../worker/lease.ts';
import { startWorker } from '../../worker/worker.ts';
import { openCollege } from '../support/college.ts';
import { codesOf, salaryJob } from '../support/records.ts';
import { breakWrite, setTrap, until } from '../support/traps.ts';

let college;
let support;
let worker;
let schedule;
beforeEach(async () => {
  college = await openCollege({ worker: false });
  support = await college.as('support');
  await college.hire(salaryJob('2345.67'), { name: 'Quimby, Quinn' });
  schedule = await college.schedule('09A');
  worker = undefined;
});
afterEach(async () => {
  await worker?.stop();
  await college.close();
});

const work = () => (worker = startWorker(college.store, college.queues, 6));
const ask = async (type, params, client = college) => (await client.add('jobs', { type, params })).id;
const deskActions = async () =>
  (await college.store.db('audit_entries').whereIn('action', ['retry', 'cancel', 'pause', 'resume']).orderBy('id')).map(
    (row) => `${row.username} ${row.action}`,
  );

test('with no worker a queued job says so, and goes on when one starts', async () => {
  const id = await ask('preview-payroll', { schedule });
  expect((await support.get('jobs', id)).notice).toBe('No worker is running, so this job is waiting.');
  expect(await support.ok('GET', 'desk')).toMatchObject({
    workers: [],
    redisAnswers: true,
    queues: [
      { name: 'long', queued: 1 },
      { name: 'short', queued: 0 },
    ],
  });
  work();
  expect(await support.ended(id)).toMatchObject({
    state: 'succeeded',
    requestedBy: 'admin',
    children: 1,
    childrenDone: 1,
    progress: 100,
    notice: null,
  });
  await until(async () => (await support.ok('GET', 'desk')).workers.length === 1);
  await worker.stop();
  worker = undefined;
  expect((await support.ok('GET', 'desk')).workers).toEqual([]);
});

test('a paused queue holds its own jobs alone, and pausing is audited', async () => {
  work();
  expect((await (await college.as('clerk')).send('POST', 'queues/long/pause')).status).toBe(403);
  expect((await support.send('POST', 'queues/other/pause')).status).toBe(404);
  await support.ok('POST', 'queues/long/pause');
  const id = await ask('preview-payroll', { schedule });
  await college.result('edit-report', { schedule });
  await until(async () => (await support.ok('GET', 'desk')).workers.length === 1);
  expect(await support.get('jobs', id)).toMatchObject({
    state: 'queued',
    notice: 'The long queue is paused, so this job is waiting.',
  });
  await support.ok('POST', 'queues/long/resume');
  expect((await support.ended(id)).state).toBe('succeeded');
  expect(await deskActions()).toEqual(['support pause', 'support resume']);
});

test('long runs that fill their queue do not hold up a short job', async () => {
  work();
  const trap = await setTrap(college, 'INSERT ON payments');
  const previews = [];
  for (let count = 0; count < 5; count += 1) previews.push(await ask('preview-payroll', { schedule }));
  await trap.sprung();
  expect((await college.job('edit-report', { schedule })).state).toBe('succeeded');
  expect(await college.list('jobs', { id: previews, state: 'succeeded' })).toEqual([]);
  await trap.release();
});

test('a post that is cancelled part-way posts nothing, and support cannot bring it back', async () => {
  work();
  const run = await college.preview(schedule);
  const trap = await setTrap(college, 'INSERT ON employee_totals');
  const id = await ask('post-payroll', { run });
  await trap.sprung();
  expect((await support.ok('POST', `jobs/${id}/cancel`)).state).toBe('cancelled');
  await trap.release();
  // A save waits at the gate until the post has let go of it.
  await college.add('job-classes', { code: '200A', title: 'Tutor' });
  expect(await college.list('payments')).toEqual([]);
  expect((await support.send('POST', `jobs/${id}/retry`)).status).toBe(403);

  await college.ok('POST', `jobs/${id}/retry`);
  expect(await college.ended(id)).toMatchObject({ state: 'succeeded', retries: 1 });
  expect(await college.list('payments')).toHaveLength(1);
  for (const control of ['retry', 'cancel'])
    expect(codesOf((await support.send('POST', `jobs/${id}/${control}`)).body)).toEqual(['JOBS-0005']);
  expect(await deskActions()).toEqual(['support cancel', 'admin retry']);
});

test("support's retry of a post renews the manager's request, and no more", async () => {
  work();
  const manager = await college.as('manager');
  const mend = await breakWrite(college, 'INSERT ON postings', 'TRUE', 'The disk is full');
  const id = await ask('post-payroll', { run: await college.preview(schedule) }, manager);
  expect((await support.ended(id)).errorCode).toBe('JOBS-0001');
  await mend();
  const [user] = await college.list('users', { username: 'manager' });
  await college.change('users', user.id, { role: 'clerk' });
  expect((await support.send('POST', `jobs/${id}/retry`)).status).toBe(403);
  await college.change('users', user.id, { role: 'manager' });
  expect((await (await college.as('clerk')).send('POST', `jobs/${id}/retry`)).status).toBe(403);

  await college.hire(salaryJob('9000'));
  await support.ok('POST', `jobs/${id}/retry`);
  expect(await support.ended(id)).toMatchObject({
    errorCode: 'PAYR-0020',
    remedy: expect.stringContaining('preview again'),
  });
  expect(await college.list('payments')).toEqual([]);
});

test('support sees no pay, name or employee ID, and can ask for no job that changes anything', async () => {
  work();
  await college.pay(schedule);
  const [{ checkDate, employeeId, paymentType, number }] = await college.list('payments');
  const next = await college.schedule('09B');
  const { id } = await college.job('cancel-checks', {
    schedule: next,
    checks: [{ checkDate, employeeId, paymentType, number }],
  });
  const stale = await college.preview(next);
  await college.change('employees', (await college.list('employees'))[0].id, { name: 'Quimby, Quincy' });
  await college.job('post-payroll', { run: stale });

  const secrets = /Quimby|900000001|2,?345\.67/;
  expect(JSON.stringify(await college.get('jobs', id))).toMatch(secrets);
  const jobs = await support.list('jobs');
  const steps = await Promise.all(jobs.map((job) => support.get('jobs', `${job.id}/steps`)));
  expect(
    JSON.stringify([jobs, steps, await support.ok('GET', 'desk'), await support.list('scheduled-jobs')]),
  ).not.toMatch(secrets);
  expect(jobs.flatMap((job) => [job.params, job.result, job.error]).filter(Boolean)).toEqual([]);
  expect((await support.get('jobs', id)).notice).toBe('1 of 1 cancelled.');
  expect((await support.send('POST', 'jobs', { type: 'post-payroll', params: { run: stale } })).status).toBe(403);
});

test('a step that keeps losing its connection ends as failed, not as running for ever', async () => {
  const { db } = college.store;
  const trap = await setTrap(college, 'INSERT ON edit_reports');
  const id = await ask('edit-report', { schedule });
  work();
  await until(async () => {
    for (const waiting of await db('information_schema.processlist')
      .whereRaw("db = DATABASE() AND state = 'User lock'")
      .pluck('id'))
      await db.raw(`KILL ${waiting}`).catch(() => undefined);
    return (await college.get('jobs', id)).state === 'failed';
  });
  await trap.release();
  expect(await college.get('jobs', id)).toMatchObject({ errorCode: 'JOBS-0002', attempts: 6 });
});

test('a live step keeps its lease through a gap between queries that is longer than the lease', async () => {
  const answer = await college.store.transact(SYSTEM, (step) =>
    withLease(step, 4, async () => {
      await sleep(4500);
      return step.db('installation').first('id');
    }),
  );
  expect(answer).toEqual({ id: 1 });
});

test('a step that is stopped can write nothing afterwards', async () => {
  let resolve: () => void;
  const promise = new Promise<void>((done) => (resolve = done));
  let late: Promise<unknown>;
  const pause = (step) => step.db('job_queues').update({ paused_by: 'late' });
  const stopped = college.store.transact(SYSTEM, (step) =>
    withLease(
      step,
      4,
      () =>
        (late = pause(step)
          .then(() => promise)
          .then(() => pause(step))),
      async () => new JobEnded(),
    ),
  );
  await expect(stopped).rejects.toThrow(/closed/);
  resolve();
  await expect(late).rejects.toThrow();
  expect(await college.store.db('job_queues').whereNotNull('paused_by')).toEqual([]);
});

test('JOBS-0003 stops a step that has run for over an hour, and not one of 59 minutes', async () => {
  const stateAfter = async (minutes) => {
    const id = await ask('preview-payroll', { schedule });
    const perform = async ({ db }) => {
      vi.setSystemTime(Date.now() + minutes * 60_000);
      // The step is looked at with each ping, and goes on for three of them.
      const pings = vi.spyOn(await db.client.acquireConnection(), 'ping').mockClear();
      await until(() => pings.mock.calls.length > 2 || isOver);
    };
    let isOver = false;
    const done = await attempt({ store: college.store, leaseSeconds: 6 }, id, {
      step: 'plan',
      isDue: async () => true,
      perform,
    }).finally(() => vi.useRealTimers());
    isOver = true;
    return [done, (await college.get('jobs', id)).errorCode];
  };
  expect(await stateAfter(59)).toEqual([true, null]);
  expect(await stateAfter(61)).toEqual([false, 'JOBS-0003']);
});
