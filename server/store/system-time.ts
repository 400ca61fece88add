// Adds lines to PS1002 on a user's behalf, in one of the system's batches.
import { type Finding, Refusal } from '../domain/declare/edit.ts';
import { encode } from '../domain/declare/schema.ts';
import { batches, SYSTEM_ORIGIN } from '../domain/screens/transactions/batches.ts';
import {
  type TimeLine,
  type TimeTransaction,
  timeTransactions,
} from '../domain/screens/transactions/time-transactions.ts';
import { distinct, groupBy } from '../domain/values/collections.ts';
import { loadWhereIn } from './load.ts';
import { type Draft, type Saved, save, saveAll } from './save.ts';
import type { Work } from './store.ts';

export interface SystemTime {
  employeeId: string;
  jobNumber: string;
  /** What is left out comes from the job, as when a clerk types it. */
  line: Pick<TimeLine, 'earnings'> & Partial<TimeLine>;
}

/** Says whose entry on PS1002 was refused. */
export class TimeRefused extends Refusal {
  constructor(
    findings: Finding[],
    readonly time: SystemTime | undefined,
  ) {
    super(findings);
  }
}

const keyOf = (entry: { employeeId: string; jobNumber: string }): string => entry.employeeId + entry.jobNumber;

/** The caller has locked the employees, as a save of a document that names them does. */
export async function addSystemTime(
  work: Work,
  schedule: string,
  batchNumber: number | null,
  time: readonly SystemTime[],
): Promise<Saved<TimeTransaction>[]> {
  if (time.length === 0) return [];
  if (batchNumber && !(await work.db(batches.table).where({ schedule, batch_number: batchNumber }).first('id'))) {
    await save(work, batches, { input: { schedule, batchNumber, origin: SYSTEM_ORIGIN } }, { bySystem: true });
  }
  const entries = await loadWhereIn(
    work.db,
    timeTransactions,
    'employee_id',
    distinct(time.map((one) => one.employeeId)),
    (query) => query.where({ schedule }),
  );
  const stored = new Map(entries.map((entry) => [keyOf(entry), entry]));
  const byJob = [...groupBy(time, keyOf)];
  const drafts = byJob.map(([key, added]): Draft<TimeTransaction> => {
    const entry = stored.get(key);
    const lines = [...(entry?.lines ?? []), ...added.map(({ line }) => ({ ...line, batchNumber }))];
    return { id: entry?.id, input: encode(timeTransactions.fields, { ...added[0], ...entry, schedule, lines }) };
  });
  const outcomes = await saveAll(work, timeTransactions, drafts, { bySystem: true });
  return outcomes.map(({ document, findings, refused }, at) => {
    if (refused || !document) throw new TimeRefused(findings, byJob[at]?.[1][0]);
    return { document, findings };
  });
}
