// Builds the sample college through the same edits and jobs as real data.
import { setTimeout as sleep } from 'node:timers/promises';
import { SYSTEM } from '../../domain/access.ts';
import type { JobType } from '../../domain/declare/job-type.ts';
import { encode } from '../../domain/declare/schema.ts';
import { postPayroll, previewPayroll } from '../../domain/jobs/payroll.ts';
import { buildTimeReport } from '../../domain/jobs/time-report.ts';
import { screenNamed } from '../../domain/registry.ts';
import { type Run, runs } from '../../domain/screens/history/runs.ts';
import { jobs } from '../../domain/screens/system/jobs.ts';
import { payPeriods } from '../../domain/screens/tables/calendar-tables.ts';
import { deductionCodes } from '../../domain/screens/tables/deduction-codes.ts';
import { collegeOf, institution } from '../../domain/screens/tables/institution.ts';
import { timeReportPages } from '../../domain/screens/transactions/time-report-pages.ts';
import { scheduleId } from '../../domain/values/codes.ts';
import { chunks, known } from '../../domain/values/collections.ts';
import { formatDecimal } from '../../domain/values/decimal.ts';
import { generate } from '../../store/actions/tables.ts';
import { postAll } from '../../store/actions/time-report.ts';
import { requestJob } from '../../store/jobs.ts';
import { loadOne } from '../../store/load.ts';
import { revision, save, saveOrRefuse } from '../../store/save.ts';
import type { Store } from '../../store/store.ts';
import { pagesOf } from '../../store/time-report/pages.ts';
import { Dice } from './dice.ts';
import { type Person, samplePerson } from './people.ts';
import { INSTITUTION, SAMPLE_YEAR, STANDARD_VENDORS, TABLE_ROWS } from './tables.ts';

export const SAMPLE_SIZE = 300;
const POSTED = ['09B', '10A', '10B', '11A', '11B'];
const OPEN = '12A';

async function addAll(store: Store, resource: string, inputs: readonly object[]): Promise<void> {
  for (const some of chunks(inputs, 2000)) {
    await store.transact(SYSTEM, (work) =>
      saveOrRefuse(
        work,
        screenNamed(resource),
        some.map((input) => ({ input })),
        { unattended: true },
      ),
    );
  }
}

/** Asks for a job, waits for a worker to finish it, and returns its result. */
export async function runJob(store: Store, type: JobType, params: object): Promise<object> {
  const { id } = await store.transact(SYSTEM, (work) => requestJob(work, type, params));
  for (;;) {
    const job = await loadOne(store.db, jobs, id);
    if (job.state === 'succeeded') return job.result ?? {};
    if (job.state === 'failed' || job.state === 'cancelled')
      throw new Error(`${type.title}: ${job.error?.message ?? job.state}`);
    await sleep(20);
  }
}

/** Adds the tables and the people to an empty system. */
export async function foundCollege(
  store: Store,
  size: number,
  personOf: (number: number) => Person = samplePerson,
): Promise<Person[]> {
  for (const [resource, rows] of Object.entries(TABLE_ROWS)) await addAll(store, resource, rows);
  await store.transact(SYSTEM, async (work) => {
    const tables = await store.tables(work.db);
    await save(work, institution, {
      id: '1',
      input: { ...encode(institution.fields, collegeOf(tables)), ...INSTITUTION },
    });
    await saveOrRefuse(
      work,
      deductionCodes,
      tables
        .all(deductionCodes)
        .map((row) =>
          revision(deductionCodes, { ...row, vendor: row.vendor ?? STANDARD_VENDORS[row.code.slice(0, 2)] ?? null }),
        ),
    );
    for (const year of [SAMPLE_YEAR - 1, SAMPLE_YEAR, SAMPLE_YEAR + 1])
      await generate.perform(work, '', { payCycle: 'S1', year });
  });
  const people = Array.from({ length: size }, (_, at) => personOf(at + 1));
  await addAll(
    store,
    'employees',
    people.map((person) => person.employee),
  );
  await addAll(
    store,
    'employee-jobs',
    people.flatMap((person) => person.jobs),
  );
  return people;
}

function timeOf({ employee, jobs: held }: Person, dice: Dice): object[] {
  const { employeeId, employeeType } = employee;
  return held.flatMap(({ jobNumber, rateCode, accounts }) => {
    const entry = (earningsType: string, quarterHours: number) => ({
      employeeId,
      jobNumber,
      lines: [{ earnings: [{ earningsType, hours: formatDecimal(quarterHours * 25) }] }],
    });
    const usual = (accounts as { earningsType: string }[])[0]?.earningsType ?? '';
    if (rateCode === 'H')
      return dice.chance(92) ? entry(usual, dice.between(40, employeeType === 'H' ? 280 : 160)) : [];
    return rateCode === 'S' && employeeType === 'C' && dice.chance(6) ? entry('OVT', dice.between(4, 40)) : [];
  });
}

/** Initializes a schedule such as `09A`, and enters the time of the people given. Returns its id. */
export async function openPayroll(
  store: Store,
  code: string,
  people: readonly Person[],
  year = SAMPLE_YEAR,
): Promise<string> {
  const beginDate = `${year}-${code.slice(0, 2)}-${code.endsWith('A') ? '01' : '16'}`;
  const period = known(
    (await store.tables()).all(payPeriods).find((row) => row.beginDate === beginDate),
    'pay period',
  );
  const cycles = [
    { payCycle: 'S1', periodBeginDate: beginDate, stubMessage: 'This is sample data. No one here is a real person.' },
  ];
  await addAll(store, 'schedules', [
    { code, year, checkDate: period.checkDate, periodEndDate: period.endDate, cycles },
  ]);
  const schedule = scheduleId(year, code);
  const dice = new Dice(Number(beginDate.replaceAll('-', '')));
  const working = people.filter((person) =>
    person.jobs.every((job) => job.rateCode === 'C' || String(job.beginDate) <= beginDate),
  );
  await addAll(
    store,
    'time-transactions',
    working.flatMap((person) => timeOf(person, dice)).map((entry) => ({ ...entry, schedule })),
  );
  return schedule;
}

export async function payPayroll(store: Store, schedule: string): Promise<Run> {
  const previewed = (await runJob(store, previewPayroll, { schedule })) as { run: string };
  await runJob(store, postPayroll, previewed);
  return loadOne(store.db, runs, previewed.run);
}

async function grantLeave(store: Store, schedule: string, people: readonly Person[]): Promise<void> {
  const dice = new Dice(0);
  const lines = people
    .filter(({ employee }) => ['C', 'E'].includes(employee.employeeType))
    .flatMap(({ employee: { employeeId } }) =>
      ['VAA', 'SLA'].map((leaveCode) => ({ employeeId, leaveCode, hours: String(dice.between(2, 30) * 8) })),
    );
  await addAll(
    store,
    'leave-postings',
    chunks(lines, 40).map((some) => ({ schedule, screen: 'PS1018', lines: some })),
  );
}

/** Builds the time report, and enters and approves the first half of its lines. */
async function startTimeReport(store: Store, schedule: string): Promise<void> {
  const { lines } = (await runJob(store, buildTimeReport, { schedule })) as { lines: number };
  const dice = new Dice(lines);
  let left = Math.floor(lines / 2);
  await store.transact(SYSTEM, async (work) => {
    const drafts = (await pagesOf(work.db, schedule)).map(({ id, version, lines }) => ({
      id,
      input: {
        version,
        lines: lines.map(({ line }) => ({
          line,
          hours: left-- > 0 ? formatDecimal(dice.between(40, 160) * 25) : null,
        })),
      },
    }));
    await saveOrRefuse(work, timeReportPages, drafts, { unattended: true });
  });
  await store.transact(SYSTEM, (work) => postAll.perform(work, '', { schedule }));
}

export interface SampleCollege {
  people: Person[];
  posted: Run[];
  /** The schedule that is open, with half of its time report still to enter. */
  open: string;
}

/** A worker must be running. */
export async function buildSampleCollege(store: Store, size = SAMPLE_SIZE): Promise<SampleCollege> {
  const people = await foundCollege(store, size);
  const posted: Run[] = [];
  for (const code of POSTED) {
    const schedule = await openPayroll(store, code, people);
    if (posted.length === 0) await grantLeave(store, schedule, people);
    posted.push(await payPayroll(store, schedule));
  }
  const salaried = people.filter((person) => person.jobs.every((job) => job.rateCode !== 'H'));
  const open = await openPayroll(store, OPEN, salaried);
  await startTimeReport(store, open);
  return { people, posted, open };
}
