// The commands of docker-compose.yml as separate processes: a migration, two servers and two workers, all over TLS.
// The tests run in order.
import { randomBytes } from 'node:crypto';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openShell, plainly, until } from '../cli/processes.ts';
import { Caller, scriptAs, statusOf } from '../security/callers.ts';
import { ACCOUNT, fillCollege, SSN } from '../security/paid-college.ts';
import { Client, PASSWORD } from '../support/client.ts';
import { BANK } from '../support/money.ts';
import { startTlsServers } from './tls-servers.ts';

const [shell, machine] = [openShell(), openShell()];
const PUBLIC = 'https://payroll.example.edu';
let servers;
let env;
let fronts;
let workers;
let one;
let two;
let paid;

beforeAll(async () => {
  servers = await startTlsServers(machine.folder);
  env = {
    ...servers.env,
    PAYR_KEY: randomBytes(32).toString('base64'),
    PAYR_ADMIN_PASSWORD: PASSWORD,
    PAYR_LOG_LEVEL: 'debug',
    PAYR_TRUST_PROXY: 'loopback',
  };
  expect(await shell.run(env, 'migrate')).toEqual({ code: 0, stdout: 'The database is up to date.\n', stderr: '' });
  fronts = [shell.start(env, 'serve'), shell.start(env, 'serve')];
  workers = [shell.start(env, 'worker'), shell.start(env, 'worker')];
  await Promise.all(workers.map((worker) => worker.prints(/waiting for jobs/)));
  one = await new Client(await fronts[0].url()).signIn('admin', PASSWORD);
  two = Object.assign(new Client(await fronts[1].url()), { cookie: one.cookie });
  await one.add('job-classes', { code: '100J', title: 'Office assistant' });
  await two.ok('POST', 'pay-periods/generate', { payCycle: 'S1', year: 2026 });
  paid = await fillCollege(one);
});
afterAll(async () => {
  await shell.close();
  await servers?.stop();
  await machine.close();
});

const health = (part, client) => shell.run({ ...env, PORT: new URL(client.url).port }, 'health', part);

test('what one server posted the other reads, by the same session, and both workers are alive', async () => {
  expect(await two.get('runs', paid.run)).toMatchObject({ state: 'posted', totalGross: '3300.00' });
  expect(await two.ok('GET', `files/${paid.files.ach.id}/content`)).toEqual(paid.files.ach.bytes);
  await until(async () => (await two.ok('GET', 'desk')).workers.length === 2);
  expect(await Promise.all([health('server', two), health('worker', two)])).toMatchObject([{ code: 0 }, { code: 0 }]);
});

test('a line that is not TLS, or whose certificate is not trusted, is refused in plain words', async () => {
  const { DATABASE_URL, REDIS_URL } = env;
  const bySocket = servers.socketUrl;
  const ends = await Promise.all(
    [
      { DATABASE_URL: DATABASE_URL.replace('?ssl=true', '') },
      { NODE_EXTRA_CA_CERTS: '' },
      { DATABASE_URL: `${bySocket.replace('localhost', 'another-name')}&ssl=true` },
      { NODE_EXTRA_CA_CERTS: '', DATABASE_URL: bySocket },
      { REDIS_URL: REDIS_URL.replace('localhost', '127.0.0.1') },
      { REDIS_URL: REDIS_URL.replace(PASSWORD, 'wrong') },
    ].map((change) => shell.run({ ...env, ...change }, 'worker')),
  );
  expect(ends).toEqual([
    plainly('DATABASE_URL: it (takes only TLS|refused the user)'),
    plainly('DATABASE_URL: its certificate is not trusted'),
    plainly('DATABASE_URL: its certificate is not trusted'),
    plainly('REDIS_URL: its certificate is not trusted'),
    plainly('REDIS_URL: its certificate is not trusted'),
    plainly('REDIS_URL: it refused the user or password'),
  ]);
});

test('wrong passwords are counted across both servers', async () => {
  const guess = (at) =>
    statusOf(new Client([one, two][at % 2].url), 'POST', 'session', { username: 'guessed', password: 'a-wrong-guess' });
  const statuses = await Promise.all(Array.from({ length: 12 }, (_, at) => guess(at)));
  expect(statuses.sort()).toEqual([...Array(10).fill(401), 429, 429]);
});

test("behind a trusted proxy the cookie is Secure, the proxy's host is the site, and the audit trail has the client", async () => {
  const headers = {
    origin: PUBLIC,
    'x-forwarded-host': new URL(PUBLIC).host,
    'x-forwarded-proto': 'https',
    'x-forwarded-for': '198.51.100.1, 192.0.2.7',
  };
  const reply = await new Caller(two.url, headers).send('POST', 'session', { username: 'admin', password: PASSWORD });
  expect(reply.headers.get('set-cookie')).toContain('; Secure');
  expect((await one.list('audit-entries', { action: 'sign-in' }))[0].after.address).toBe('192.0.2.7');
});

test('metrics count requests by route, and queues and jobs from the database', async () => {
  await one.ok('POST', 'queues/long/pause');
  const { id } = await one.add('jobs', { type: 'verify' });
  const lines = (await (await scriptAs(two, 'support')).ok('GET', 'metrics')).toString().split('\n');
  expect(lines).toEqual(
    expect.arrayContaining([
      'payr_http_request_duration_seconds_count{method="GET",route="/runs/:id",status="200"} 1',
      'payr_queue_paused{queue="long"} 1',
      'payr_queue_waiting_jobs{queue="long"} 1',
      'payr_jobs{type="post-payroll",state="succeeded"} 1',
      'payr_redis_up 1',
      expect.stringMatching(/^payr_workers [12]$/),
      expect.stringMatching(/^payr_job_run_seconds\{type="post-payroll",state="succeeded"\} \d*\.?\d*[1-9]/),
      expect.stringMatching(/^payr_job_oldest_seconds\{type="verify",state="queued"\} /),
    ]),
  );
  await two.ok('POST', 'queues/long/resume');
  await two.ended(id);
});

test('logs are JSON with a request id, and hold no ID, SSN, account or password, even when a query fails', async () => {
  await one.send('GET', `employees?filter=${JSON.stringify({ employeeId: paid.salaried })}`);
  await one.send('GET', `employees/${paid.salaried}`);
  await one.ok('POST', `employees/${paid.employee.id}/reveal`, { path: 'ssn' });
  await new Caller(one.url).send('POST', 'session', `{"password":"${PASSWORD}`);
  await servers.db.raw('RENAME TABLE employee_deposits TO moved_away');
  const deposits = [{ routingNumber: '123456780', accountNumber: ACCOUNT, accountType: 'checking' }];
  const failed = await one.send('POST', 'employees', {
    employeeId: '900000077',
    name: 'Secretive, Jo',
    employeeType: 'C',
    ssn: SSN,
    deposits,
  });
  await servers.db.raw('RENAME TABLE moved_away TO employee_deposits');

  const requestId = failed.headers.get('x-request-id');
  expect([failed.status, failed.body.message]).toEqual([500, expect.stringContaining(requestId)]);
  await until(() => fronts[0].stderr.includes('"status":500') && fronts[0].stderr.endsWith('\n'));
  const entries = fronts[0].stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(entries.filter((entry) => entry.requestId === requestId)).toMatchObject([
    { error: { code: 'ER_NO_SUCH_TABLE' } },
    { method: 'POST', route: '/employees', status: 500 },
  ]);
  const told = [...fronts, ...workers].map((job) => job.stdout + job.stderr).join() + JSON.stringify(failed.body);
  for (const secret of [
    '9000000',
    SSN,
    ACCOUNT,
    BANK.accountNumber,
    PASSWORD,
    'a-wrong-guess',
    'Secretive',
    one.cookie.split('=')[1],
    env.PAYR_KEY,
  ])
    expect(told).not.toContain(secret);
});

test('on SIGTERM a server finishes the request in hand, and a worker the post in hand', async () => {
  const { db } = servers;
  const run = await one.preview(paid.open);
  const { id } = await one
    .ok('POST', 'queues/long/pause')
    .then(() => one.add('jobs', { type: 'post-payroll', params: { run } }));
  // Every write passes this row, so holding it keeps both pieces of work in hand.
  const gate = await db.transaction();
  onTestFinished(() => void (gate.isCompleted() || gate.commit()));
  await gate('installation').forUpdate().first();
  await two.ok('POST', 'queues/long/resume');
  const saving = one.send('POST', 'users', { username: 'late', role: 'clerk' });
  const waiting = () =>
    db('information_schema.processlist').where({ user: 'payr' }).where('info', 'like', 'SELECT id FROM installation%');
  await until(async () => (await waiting()).length >= 2);

  const leaving = [fronts[0], ...workers];
  for (const job of leaving) job.signal('SIGTERM');
  await until(() =>
    fetch(`${one.url}/healthz`).then(
      () => false,
      () => true,
    ),
  );
  await gate.commit();
  expect((await saving).status).toBe(201);
  expect((await Promise.all(leaving.map((job) => job.ended))).map((end) => end.code)).toEqual([0, 0, 0]);
  expect(await two.get('jobs', id)).toMatchObject({ state: 'succeeded', attempts: 1 });
  expect(await health('worker', two)).toEqual(plainly('No worker'));
});
