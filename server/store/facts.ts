// Loads what edits look up, for many documents in a few queries.
import type { FactName, Facts, Lookups } from '../domain/declare/facts.ts';
import type { Screen } from '../domain/declare/screen.ts';
import { memoize, type Values, walker } from '../domain/declare/walk.ts';
import { type Amounts, Totals } from '../domain/pay/totals.ts';
import { payments } from '../domain/screens/history/payments.ts';
import { employeeJobs } from '../domain/screens/people/employee-jobs.ts';
import { employees } from '../domain/screens/people/employees.ts';
import { type BatchTotals, batches } from '../domain/screens/transactions/batches.ts';
import { checkCorrections } from '../domain/screens/transactions/check-corrections.ts';
import { retroAdjustments } from '../domain/screens/transactions/retro-adjustments.ts';
import { chunks, distinct, groupBy } from '../domain/values/collections.ts';
import { type Hours, parseDecimal, type Rate, ZERO } from '../domain/values/decimal.ts';
import type { Database } from './database.ts';
import { leaveChanges } from './leave-changes.ts';
import { loadWhereIn, MOST_IN_LIST } from './load.ts';
import { type Reader, todayIn } from './store.ts';
import { liveWorkers, pausedQueues } from './workers.ts';

/** What the facts are about. */
export interface Subjects {
  employeeIds: readonly string[];
  schedules: readonly string[];
  checkNumbers: readonly string[];
}

const employeeFieldsOf = memoize((screen: Screen) => walker(screen.fields, (_field, name) => name === 'employeeId'));

export function subjectsOf(screen: Screen, documents: readonly object[]): Subjects {
  const employeeIds = new Set<string>();
  const visit = employeeFieldsOf(screen);
  for (const document of documents)
    visit(document, (holder) => holder.employeeId && employeeIds.add(holder.employeeId as string));
  const all = (name: string): string[] =>
    distinct(documents.map((one) => (one as Values)[name])).filter((value) => typeof value === 'string');
  return {
    employeeIds: [...employeeIds].sort(),
    schedules: all('schedule'),
    checkNumbers: screen.fields.paymentType ? all('number') : [],
  };
}

/** Runs a query for each part of a long list, and joins the rows. */
export async function inParts<Found>(
  values: readonly string[],
  query: (some: string[]) => PromiseLike<Found[]>,
): Promise<Found[]> {
  const parts: Found[][] = [];
  for (const some of chunks(values, MOST_IN_LIST)) parts.push(await query(some));
  return parts.flat();
}

const NO_LINES: BatchTotals = { count: 0, rateHash: ZERO, timeHash: ZERO };
const thousandths = (text: string | null): Rate => parseDecimal<Rate>(text ?? '0', 3) ?? ZERO;

const LOADERS: { [Name in FactName]: (db: Database, about: Subjects) => Promise<Lookups[Name]> } = {
  async employee(db, { employeeIds }) {
    const found = new Map(
      (await loadWhereIn(db, employees, 'employee_id', employeeIds)).map((one) => [one.employeeId, one]),
    );
    return (employeeId) => found.get(employeeId);
  },
  async jobs(db, { employeeIds }) {
    const found = groupBy(
      await loadWhereIn(db, employeeJobs, 'employee_id', employeeIds, (query) =>
        query.orderBy(['employee_id', 'job_number']),
      ),
      (job) => job.employeeId,
    );
    return (employeeId) => found.get(employeeId) ?? [];
  },
  async batches(db, { schedules }) {
    const found = groupBy(await loadWhereIn(db, batches, 'schedule', schedules), (batch) => batch.schedule);
    return (schedule) => found.get(schedule) ?? [];
  },
  async batchTotals(db, { schedules }) {
    const hours = [1, 2, 3].map((slot) => `COALESCE(earnings${slot}_hours, 0)`).join(' + ');
    const rows = await inParts<{ schedule: string; batch_number: number; count: string; rates: string; hours: string }>(
      schedules,
      (some) =>
        db('time_transactions as entry')
          .join('time_lines as line', 'line.parent_id', 'entry.id')
          .whereIn('schedule', some)
          .whereNotNull('batch_number')
          .groupBy('schedule', 'batch_number')
          .select('schedule', 'batch_number', db.raw(`COUNT(*) AS count, SUM(rate) AS rates, SUM(${hours}) AS hours`)),
    );
    const found = new Map(
      rows.map((row) => [
        `${row.schedule} ${row.batch_number}`,
        { count: Number(row.count), rateHash: thousandths(row.rates), timeHash: thousandths(row.hours) },
      ]),
    );
    return (schedule, batchNumber) => found.get(`${schedule} ${batchNumber}`) ?? NO_LINES;
  },
  async retroAdjustment(db, { employeeIds, schedules }) {
    const entries = await loadWhereIn(db, retroAdjustments, 'employee_id', employeeIds, (query) =>
      query.whereIn('schedule', schedules),
    );
    const found = new Map(entries.map((entry) => [entry.schedule + entry.employeeId, entry]));
    return (schedule, employeeId) => found.get(schedule + employeeId);
  },
  async openCorrections(db, { checkNumbers }) {
    const entries = await loadWhereIn(db, checkCorrections, 'number', checkNumbers, (query) =>
      query.whereIn('schedule', db('schedules').whereNull('run_date').select('id')),
    );
    const found = groupBy(entries, (entry) => entry.paymentType + entry.number);
    return (paymentType, number) => found.get(paymentType + number) ?? [];
  },
  async checkHistory(db, { checkNumbers }) {
    const found = groupBy(
      await loadWhereIn(db, payments, 'number', checkNumbers, (query) => query.orderBy('id')),
      (entry) => `${entry.paymentType}${entry.number}`,
    );
    return (paymentType, number) => found.get(paymentType + number) ?? [];
  },
  async hasSiblingCheck(db, { checkNumbers }) {
    const ids = await inParts<string>(checkNumbers, (some) =>
      db('postings as one')
        .join('postings as other', (on) =>
          on
            .on('other.employee_id', 'one.employee_id')
            .on('other.schedule', 'one.schedule')
            .on('other.id', '<>', 'one.id'),
        )
        .whereIn('one.number', some)
        .where({ 'one.issued': 1, 'other.issued': 1 })
        .pluck('one.id'),
    );
    const found = new Set(ids);
    return (paymentId) => found.has(paymentId);
  },
  async totals(db, { employeeIds }) {
    const rows = await inParts<{ employee_id: string; year: number; amounts: string }>(employeeIds, (some) =>
      db('employee_totals').whereIn('employee_id', some),
    );
    const found = groupBy(rows, (row) => row.employee_id);
    return (employeeId) =>
      new Totals(found.get(employeeId)?.map((row) => [row.year, JSON.parse(row.amounts) as Amounts]));
  },
  async leaveBalances(db, { employeeIds }) {
    const rows = await inParts<{ employee_id: string; leave_type: string; hours: string }>(employeeIds, (some) =>
      leaveChanges(db, some)
        .groupBy('employee_id', 'leave_type')
        .select('employee_id', 'leave_type', db.raw('SUM(`change`) AS hours')),
    );
    const found = groupBy(rows, (row) => row.employee_id);
    return (employeeId) =>
      new Map(found.get(employeeId)?.map((row) => [row.leave_type, parseDecimal<Hours>(row.hours, 2) ?? ZERO]));
  },
  async desk(db) {
    const state = { workers: (await liveWorkers(db)).length, paused: await pausedQueues(db) };
    return () => state;
  },
};

export async function loadFacts({ store, db }: Reader, needs: readonly FactName[], about: Subjects): Promise<Facts> {
  const tables = await store.tables(db);
  const moment = new Date();
  const facts: Values = { tables, today: todayIn(tables, moment), now: moment.toISOString() };
  for (const name of Object.keys(LOADERS) as FactName[]) {
    facts[name] = needs.includes(name)
      ? await LOADERS[name](db, about)
      : (): never => {
          throw new Error(`The fact "${name}" was not asked for`);
        };
  }
  return facts as unknown as Facts;
}

/** What a screen's edits need: its own list, and what the general edits look up. */
export const needsOf = memoize((screen: Screen): FactName[] => {
  if (screen === (employees as Screen)) return [];
  return distinct<FactName>(['employee', ...(screen.needs ?? [])]);
});
