// `npm run bench`. The method and the current figures are in docs/performance.md.
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { InvalidArgumentError, program } from 'commander';
import { buildCollege } from './college.ts';
import { timeCancellations, timeFiles, timeImport, timeTimeReport, timeWhatIf } from './jobs.ts';
import { skipFiles, timeFloor, timePayroll } from './payroll.ts';
import { startRig } from './rig.ts';
import { hireClerks } from './users.ts';

const within = (min, max) => (text) => {
  if (!/^\d+$/.test(text) || text < min || text > max)
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  return Number(text);
};

const options = program
  .name('npm run bench --')
  .option('--employees <n>', 'the size of the sample college', within(20, 500_000), 25_000)
  .option('--workers <n>', 'worker processes', within(1, 64), 1)
  .option('--payrolls <n>', 'pay this many payrolls of the year, and time each', within(1, 24), 1)
  .option('--jobs', "also time the run's files, what-if, the time report, cancellations and an import")
  .option('--users <seconds>', 'also time 20 users for this long, and again during a payroll', within(1, 3600))
  .option('--json', 'print the figures as JSON, on the last line')
  .parse()
  .opts();

const figures = { employees: options.employees, workers: options.workers };

function record(found) {
  Object.assign(figures, found);
  for (const [name, value] of Object.entries(found)) console.log(`${name.padEnd(28)}${JSON.stringify(value)}`);
}

async function measurePayrolls(rig, college) {
  const { run, ...times } = await timePayroll(rig, await college.openNext());
  record({ ...times, employeesPerSecond: Math.round(options.employees / times.runSeconds) });
  if (options.jobs) record(await timeFiles(rig, run));
  await skipFiles(rig);
  record(await timeFloor(rig, run));
  record({ runOverFloor: Math.round((100 * figures.runSeconds) / figures.floorSeconds) / 100 });
  const each = [times];
  while (each.length < options.payrolls) {
    each.push(await timePayroll(rig, await college.openNext()));
    await skipFiles(rig);
  }
  const all = (name) => each.map((one) => one[name]);
  if (each.length > 1) record({ eachPreviewSeconds: all('previewSeconds'), eachRunSeconds: all('runSeconds') });
  return run;
}

async function measureUsers(rig, { people, openNext }) {
  const [toPay, toEnter] = [await openNext(), await openNext()];
  const work = await hireClerks(rig, people, toEnter);
  record({ checksStored: Number((await rig.store.db('postings').count({ all: '*' }).first()).all) });
  record({ usersP95Ms: await work(sleep(options.users * 1000)) });
  record({ usersDuringRunP95Ms: await work(rig.pay(toPay)) });
  await skipFiles(rig);
}

async function measureJobs(rig, { people, openNext }, run) {
  const schedule = await openNext([]);
  record(await timeWhatIf(rig, schedule, people));
  record(await timeTimeReport(rig, schedule));
  record(await timeCancellations(rig, schedule, run));
  record(await timeImport(rig, schedule, people));
}

console.log(
  `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}. Building a college of ${options.employees}…`,
);
const rig = await startRig(options.workers);
try {
  const college = await buildCollege(rig.store, options.employees);
  const run = await measurePayrolls(rig, college);
  if (options.users) await measureUsers(rig, college);
  if (options.jobs) await measureJobs(rig, college, run);
  record({ peakMemoryMb: rig.peakMemory() });
  if (options.json) console.log(JSON.stringify(figures));
} finally {
  await rig.stop();
}
