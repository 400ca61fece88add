// A college with real worker processes, on servers of its own that a test may kill.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { localDatabaseUrl, localRedisUrl, startMariaDb, startRedis } from '../../server/cli/local/servers.ts';
import { SYSTEM } from '../../server/domain/access.ts';
import { employeeJobs } from '../../server/domain/screens/people/employee-jobs.ts';
import { employees } from '../../server/domain/screens/people/employees.ts';
import { saveOrRefuse } from '../../server/store/save.ts';
import { openCollege } from '../support/college.ts';
import { salaryJob } from '../support/records.ts';

export async function startServers() {
  const folder = mkdtempSync(join(tmpdir(), 'payr-faults-'));
  const starts = { database: startMariaDb, redis: startRedis };
  const daemons = {};
  const start = async (name) => {
    daemons[name] = await starts[name](folder, () => undefined);
  };
  await Promise.all([start('database'), start('redis')]);
  return {
    folder,
    databaseUrl: localDatabaseUrl(folder),
    redisUrl: localRedisUrl(folder),
    start,
    async kill(name) {
      process.kill(daemons[name].pid, 'SIGKILL');
      await daemons[name].stop();
    },
    async stop() {
      await Promise.all(Object.values(daemons).map((daemon) => daemon.stop()));
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** More than one slice of a preview. */
export const STAFF = 510;
export const idOf = (at) => `900${String(at).padStart(6, '0')}`;

const personOf = (at) => ({
  employeeId: idOf(at),
  name: `Sample, ${String.fromCharCode(65 + (at % 26), 97 + Math.floor(at / 26))}`,
  employeeType: 'C',
  retirementPlan: 'P2',
  deductions: at % 5 === 0 ? [{ code: '430', amount: '100', remaining: '150' }] : [],
  bonds: at % 7 === 0 ? [{ bondNumber: 1, amount: '25', price: '50' }] : [],
  deposits: at % 2 === 0 ? [] : [{ routingNumber: '123456780', accountNumber: `77${at}`, accountType: 'checking' }],
});

export async function openRig(servers) {
  const college = await openCollege({ worker: false, servers });
  await college.add('deduction-codes', { code: '430', title: 'Loan', type: 'D' });
  const everyone = (inputOf) => Array.from({ length: STAFF }, (_, at) => ({ input: inputOf(at) }));
  await college.store.transact(SYSTEM, async (work) => {
    await saveOrRefuse(work, employees, everyone(personOf));
    await saveOrRefuse(
      work,
      employeeJobs,
      everyone((at) => ({ employeeId: idOf(at), ...salaryJob(String(2000 + at)) })),
    );
  });
  const workers = [];

  async function startWorker() {
    const env = { ...process.env, ...college.env, PAYR_DATA_DIR: servers.folder, PAYR_LEASE_SECONDS: '4' };
    const child = spawn(process.execPath, ['server/cli/payr.js', 'worker'], { env, stdio: ['ignore', 'pipe', 'pipe'] });
    const exited = once(child, 'exit');
    const worker = {
      pid: child.pid,
      log: '',
      signal: (name) => child.kill(name),
      isAlive: () => child.exitCode === null && child.signalCode === null,
      async kill() {
        child.kill('SIGKILL');
        await exited;
      },
    };
    child.stderr.on('data', (text) => (worker.log += text));
    workers.push(worker);
    await Promise.race([once(child.stdout, 'data'), exited]);
    if (!worker.isAlive()) throw new Error(`The worker did not start: ${worker.log}`);
    return worker;
  }

  const { close } = college;
  return Object.assign(college, {
    workers,
    startWorker,
    async close() {
      await Promise.all(workers.map((worker) => worker.kill()));
      await close();
    },
  });
}

const PLAIN = ['employee_totals', 'check_series'];
const LINES = ['payment_earnings', 'payment_deductions', 'payment_costs', 'payment_bonds'];

/** All of history and every balance, as lines of text, without the ids that differ from one database to the next. */
export async function booksOf({ store: { db } }) {
  const queries = [
    db('history'),
    ...PLAIN.map((table) => db(table)),
    ...LINES.map((table) =>
      db(table)
        .join('history', 'history.id', 'parent_id')
        .select(`${table}.*`, 'schedule', 'employee_id', 'transaction_number'),
    ),
    db('employee_deductions').join('employees', 'employees.id', 'parent_id').select('employee_id', 'code', 'remaining'),
  ];
  const rows = (await Promise.all(queries)).flat();
  return rows.map(({ id: _id, run: _run, parent_id: _parent, ...row }) => JSON.stringify(row)).sort();
}
