// Each test takes a college through the same story under some fault: pay 09A, cancel three of its checks, pay 09B.
// It must end with the books of a college to which nothing happened.
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { codesOf, timeEntry } from '../support/records.ts';
import { breakWrite, setTrap, someoneWaits, until } from '../support/traps.ts';
import { booksOf, idOf, openRig, STAFF, startServers } from './rig.ts';

vi.setConfig({ testTimeout: 300_000, hookTimeout: 300_000 });

const [FIRST, SECOND] = ['2026-09A', '2026-09B'];
const CANCELLED = [0, 35, 505].map(idOf);
const SUCCEEDING = ['UPDATE ON jobs', "NEW.state = 'succeeded'"];

let servers;
let college;
let undisturbed;

const ask = async (type, params) => (await college.add('jobs', { type, params })).id;
const quiet = () => until(async () => (await college.list('jobs', { state: ['queued', 'running'] })).length === 0);

async function resultOf(id) {
  const job = await college.ended(id);
  expect([job.state, job.error]).toEqual(['succeeded', null]);
  return job.result;
}

async function checksToCancel() {
  const paid = await college.list('payments', { schedule: FIRST, employeeId: CANCELLED });
  return paid.map(({ checkDate, employeeId, paymentType, number }) => ({ checkDate, employeeId, paymentType, number }));
}

/** A disturbance is given the way to ask for its job, and returns the id of the job that is to succeed. */
async function story(disturbances = {}) {
  const step = async (name, type, params) => {
    await quiet();
    const request = () => ask(type, params);
    return resultOf(await (disturbances[name]?.(request, params) ?? request()));
  };
  const first = await step('preview', 'preview-payroll', { schedule: FIRST });
  await step('post', 'post-payroll', first);
  const { checks } = await step('cancel', 'cancel-checks', { schedule: SECOND, checks: await checksToCancel() });
  expect(checks.map((check) => check.cancelled)).toEqual([true, true, true]);
  const second = await step('secondPreview', 'preview-payroll', { schedule: SECOND });
  await step('secondPost', 'post-payroll', second);
  expect(await college.result('verify', {})).toMatchObject({ problems: [], entries: 2 * STAFF + 3 });
  await quiet();
  return booksOf(college);
}

/** Asks for a job, and does something each time that it reaches the next of some writes. */
const at = (points, interfere) => async (request) => {
  const traps = [];
  for (const point of points) traps.push(await setTrap(college, ...point));
  const id = await request();
  for (const trap of traps) {
    await trap.sprung();
    await interfere(trap, id);
  }
  return id;
};

async function open() {
  college = await openRig(servers);
  for (const code of ['09A', '09B']) await college.schedule(code);
  await college.change('scheduled-jobs', 'nightly-edit-report', { enabled: false });
  await college.startWorker();
}

beforeAll(async () => {
  servers = await startServers();
  await open();
  undisturbed = await story();
  const numbers = (await college.list('payments', { transactionType: 'CUR', paymentType: 'C' })).map((one) =>
    Number(one.number),
  );
  expect(numbers.sort((a, b) => a - b)).toEqual(Array.from({ length: STAFF }, (_, place) => place + 1));
  // A loan of 150 at 100 a check: paid off by two checks, or at 50 after one cancelled and one that stands.
  const remaining = async (at) =>
    (await college.list('employees', { employeeId: idOf(at) }))[0].deductions[0].remaining;
  expect([await remaining(5), await remaining(35)]).toEqual(['0.00', '50.00']);
  await college.close();
});
beforeEach(open);
afterEach(() => college.close());
afterAll(() => servers.stop());

test('three workers give the results of one', async () => {
  await Promise.all([college.startWorker(), college.startWorker()]);
  await until(async () => (await college.ok('GET', 'desk')).workers.length === 3);
  expect(await story()).toEqual(undisturbed);
});

test('a worker is killed at several points of a preview, a post and a cancellation', async () => {
  const killed = [];
  async function kill(trap, id) {
    await college.workers.at(-1).kill();
    await trap.release();
    expect((await college.get('jobs', id)).state).toBe('running');
    killed.push(id);
    await college.startWorker();
  }
  const books = await story({
    preview: at(
      [['INSERT ON job_tasks'], ['INSERT ON run_totals', `NEW.employee_id = '${idOf(250)}'`], SUCCEEDING],
      kill,
    ),
    post: at([['INSERT ON postings', `NEW.employee_id = '${idOf(250)}'`], SUCCEEDING], kill),
    cancel: at([['INSERT ON correction_distributions'], SUCCEEDING], kill),
    secondPost: at([['UPDATE ON employee_deductions']], kill),
  });
  expect(books).toEqual(undisturbed);
  expect(killed).toHaveLength(8);
  expect((await college.get('jobs', killed[0])).attempts).toBeGreaterThanOrEqual(4);
});

test('a frozen worker loses its locks to another, and does no harm when it wakes', async () => {
  async function freeze(trap, id) {
    const frozen = college.workers.at(-1);
    frozen.signal('SIGSTOP');
    await trap.release();
    const other = await college.startWorker();
    await resultOf(id);
    await quiet();
    frozen.signal('SIGCONT');
    await until(async () =>
      (await college.get('jobs', `${id}/steps`)).log.some(
        (line) => line.who.endsWith(`:${frozen.pid}`) && /cut off/.test(line.text),
      ),
    );
    expect([frozen.isAlive(), other.isAlive(), (await college.get('jobs', id)).state]).toEqual([
      true,
      true,
      'succeeded',
    ]);
    await frozen.kill();
  }
  const books = await story({
    preview: at([['INSERT ON run_totals', `NEW.employee_id = '${idOf(250)}'`]], freeze),
    post: at([['INSERT ON employee_totals']], freeze),
  });
  expect(books).toEqual(undisturbed);
});

test('Redis is down when a job is asked for, and is flushed in the middle of others', async () => {
  async function flush(trap) {
    await college.queues.redis.flushall();
    await trap.release();
  }
  const books = await story({
    async preview(request) {
      await servers.kill('redis');
      const id = await request();
      expect([(await college.get('jobs', id)).state, (await college.ok('GET', 'desk')).redisAnswers]).toEqual([
        'queued',
        false,
      ]);
      await servers.start('redis');
      await until(() => college.queues.answers());
      return id;
    },
    post: at([['INSERT ON postings']], flush),
    cancel: at([['INSERT ON check_corrections']], flush),
    secondPreview: at([['INSERT ON payments']], flush),
  });
  expect(books).toEqual(undisturbed);
});

test('the database is killed in the middle of a post, and restarted', async () => {
  const books = await story({
    post: at([['INSERT ON employee_totals']], async (trap) => {
      await servers.kill('database');
      await trap.release();
      await servers.start('database');
    }),
  });
  expect(books).toEqual(undisturbed);
  expect(college.workers.map((worker) => worker.isAlive())).toEqual([true]);
});

test('two posts at once, of one schedule and of two that share employees; one check cancelled twice at once', async () => {
  await college.startWorker();
  const later = await college.schedule('10A');
  const books = await story({
    async post(request) {
      const early = await college.preview(SECOND);
      const rivals = [];
      const id = await at([['INSERT ON employee_totals']], async (trap) => {
        rivals.push(await request(), await ask('post-payroll', { run: early }));
        for (const rival of rivals) await until(async () => (await college.get('jobs', rival)).state === 'running');
        await trap.release();
      })(request);
      expect((await Promise.all(rivals.map((rival) => college.ended(rival)))).map((job) => job.error.code)).toEqual([
        'PAYR-0003',
        'PAYR-0020',
      ]);
      return id;
    },
    async cancel(request, { checks }) {
      const check = checks.find((one) => one.employeeId === CANCELLED[0]);
      let rival: string;
      const id = await at(
        [['INSERT ON check_corrections', `NEW.employee_id = '${check.employeeId}'`]],
        async (trap) => {
          rival = await ask('cancel-checks', { schedule: later, checks: [check] });
          await someoneWaits(college);
          await trap.release();
        },
      )(request);
      const [outcome] = (await resultOf(rival)).checks;
      expect([outcome.cancelled, codesOf(outcome)]).toEqual([false, ['PS1005-0006']]);
      return id;
    },
  });
  expect(books).toEqual(undisturbed);
});

test('an entry saved while a post starts is refused, or makes the post stale; it is never lost', async () => {
  const enter = (schedule) => college.send('POST', 'time-transactions', timeEntry(schedule, idOf(1), 'OVT', '3'));
  const books = await story({
    post: at([['INSERT ON postings']], async (trap) => {
      const saving = enter(FIRST);
      await someoneWaits(college);
      await trap.release();
      expect(codesOf((await saving).body)).toEqual(['PAYR-0003']);
    }),
    async secondPost(request) {
      const trap = await setTrap(college, 'INSERT ON time_lines');
      const saving = enter(SECOND);
      await trap.sprung();
      const post = await request();
      await someoneWaits(college);
      await trap.release();
      const saved = await saving;
      expect([saved.status, (await college.ended(post)).error.code]).toEqual([201, 'PAYR-0020']);
      await college.ok('DELETE', `time-transactions/${saved.body.id}`);
      return ask('post-payroll', { run: await college.preview(SECOND) });
    },
  });
  expect(books).toEqual(undisturbed);
});

test('a child that always fails ends its job with the reason, and a retry finishes it', async () => {
  const support = await college.as('support');
  const books = await story({
    async preview(request) {
      const mend = await breakWrite(
        college,
        'INSERT ON payments',
        `NEW.employee_id = '${idOf(505)}'`,
        `Sample, ${idOf(505)}`,
      );
      const id = await request();
      expect(await college.ended(id)).toMatchObject({
        state: 'failed',
        error: {
          code: 'JOBS-0001',
          message: expect.stringContaining('The database refused a statement (ER_SIGNAL_EXCEPTION)'),
        },
      });
      const steps = await support.get('jobs', `${id}/steps`);
      expect(steps.children[1].state).toBe('failed');
      expect(steps.log.filter((line) => line.text.startsWith('Child 2 met an error')).length).toBeGreaterThanOrEqual(3);
      expect(JSON.stringify([steps, await support.get('jobs', id)]) + college.workers[0].log).not.toMatch(
        /Sample|900000505/,
      );
      await mend();
      await support.ok('POST', `jobs/${id}/retry`);
      return id;
    },
  });
  expect(books).toEqual(undisturbed);
});
