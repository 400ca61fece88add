// The other jobs whose time matters. Each returns its figures.
import { Dice } from '../../server/cli/sample/dice.ts';
import { secondsOf } from './rig.ts';
import { percentile } from './users.ts';

/** From the end of the post until each of its files is stored. They are made side by side. */
export async function timeFiles(rig, run) {
  const job = await rig.ended((await rig.list('jobs', { type: 'make-run-files' }))[0].id);
  if (job.state !== 'succeeded') throw new Error(`The files were not made: ${JSON.stringify(job.error)}`);
  const files = await rig.list('files', { run });
  const secondsTo = (...kinds) =>
    Math.max(
      ...files
        .filter(({ kind }) => kinds.includes(kind))
        .map(({ createdAt }) => (Date.parse(createdAt) - Date.parse(job.requestedAt)) / 1000),
    );
  return { bankFileAndJournalSeconds: secondsTo('ach', 'ledger'), stubsSeconds: secondsTo('stubs') };
}

export async function timeWhatIf(rig, schedule, people) {
  const dice = new Dice(1);
  const salaried = people.filter(({ jobs }) => jobs[0].rateCode === 'S');
  const times = [];
  for (let count = 0; count < 100; count += 1) {
    const { employeeId } = dice.pick(salaried).employee;
    const record = {
      schedule,
      employeeId,
      jobNumber: '01',
      lines: [{ earnings: [{ earningsType: 'OVT', hours: '4' }] }],
    };
    times.push(
      await secondsOf(() => rig.add('what-if', { schedule, employeeId, resource: 'time-transactions', record })),
    );
  }
  return { whatIfP95Ms: percentile(times, 95) };
}

export async function timeTimeReport(rig, schedule) {
  let result;
  const timeReportSeconds = await secondsOf(async () => {
    result = await rig.result('build-time-report', { schedule });
  });
  return { timeReportLines: result.lines, timeReportSeconds };
}

export async function timeCancellations(rig, schedule, run) {
  const paid = await rig.ok('POST', 'payments/search', { filter: { run }, sort: ['id', 'ASC'], range: [0, 999] });
  const checks = paid.map(({ checkDate, employeeId, paymentType, number }) => ({
    checkDate,
    employeeId,
    paymentType,
    number,
  }));
  let result;
  const cancelSeconds = await secondsOf(async () => {
    result = await rig.result('cancel-checks', { schedule, checks });
  });
  return { cancelled: result.checks.filter((one) => one.cancelled).length, cancelSeconds };
}

/** Two rows of overtime for each employee, from the upload until the job ends. */
export async function timeImport(rig, schedule, people) {
  const hourly = people.filter(({ jobs }) => jobs[0].rateCode !== 'C');
  const rows = Array.from({ length: people.length * 2 }, (_, at) => {
    const { employee } = hourly[at % hourly.length];
    return `${employee.employeeId},01,OVT,${1 + (at % 4) / 4}`;
  });
  const body = ['employeeId,jobNumber,earningsType,hours', ...rows].join('\n');
  let job;
  const importSeconds = await secondsOf(async () => {
    const reply = await fetch(`${rig.url}/api/imports?resource=time-transactions&schedule=${schedule}`, {
      method: 'POST',
      headers: { cookie: rig.cookie, 'content-type': 'text/csv' },
      body,
    });
    job = await rig.ended((await reply.json()).id);
  });
  if (!job.result?.imported) throw new Error(`The import was refused: ${JSON.stringify(job).slice(0, 800)}`);
  return { importRows: rows.length, importSeconds };
}
