// Loads all that the calculation reads, for a slice of employees, in a fixed number of queries.

import type { FactName, Facts } from '../../domain/declare/facts.ts';
import type { Identified, Screen } from '../../domain/declare/screen.ts';
import type { Tables } from '../../domain/declare/tables.ts';
import { ENTRY_NAMES, ENTRY_SCREENS } from '../../domain/pay/repeat-edits.ts';
import type { Entries, PaidElsewhere, PayInput } from '../../domain/pay/setting.ts';
import type { CheckCorrection } from '../../domain/screens/transactions/check-corrections.ts';
import { type Schedule, schedules } from '../../domain/screens/transactions/schedules.ts';
import type { CalendarDate } from '../../domain/values/calendar.ts';
import { distinct, groupBy } from '../../domain/values/collections.ts';
import { type Money, parseDecimal, ZERO } from '../../domain/values/decimal.ts';
import type { Database } from '../database.ts';
import { inParts, loadFacts, needsOf } from '../facts.ts';
import { loadWhereIn } from '../load.ts';
import { loadOpenings, waitingOpenings } from '../openings.ts';
import type { Reader } from '../store.ts';
import { loadUnposted, unpostedLines } from '../time-report/unposted.ts';

const entryScreens = (): Screen[] => ENTRY_NAMES.map((name) => ENTRY_SCREENS[name]);

/** Everyone with a transaction on the schedule and, unless `enteredOnly`, with a job on its cycles or an opening balance. */
export async function employeesOn(db: Database, schedule: Schedule, enteredOnly = false): Promise<string[]> {
  const cycles = enteredOnly ? [] : schedule.cycles.map((cycle) => cycle.payCycle);
  const rows: { employee_id: string }[] = await db('employee_jobs')
    .whereIn('pay_cycle', cycles)
    .distinct('employee_id')
    .union(entryScreens().map(({ table }) => db(table).where({ schedule: schedule.id }).select('employee_id')))
    .union(unpostedLines(db, schedule.id).select('employee_id'))
    .union(enteredOnly ? [] : [waitingOpenings(db).select('employee_id')]);
  return rows.map((row) => row.employee_id).sort();
}

/** Only a posted schedule that ends in or after this period can have paid for it, so usually nothing is read. */
async function loadPaidElsewhere(
  db: Database,
  schedule: Schedule,
  employeeIds: readonly string[],
  tables: Tables,
): Promise<Map<string, PaidElsewhere[]>> {
  const [begins] = schedule.cycles.flatMap((cycle) => cycle.periodBeginDate ?? []).sort();
  const others = tables
    .all(schedules)
    .filter((other) => begins && other.runDate && other.periodEndDate >= begins)
    .map((other) => other.id);
  if (others.length === 0) return new Map();
  const rows = await inParts<Record<string, string>>(employeeIds, (some) =>
    db('postings')
      .join('payment_earnings', 'parent_id', 'postings.id')
      .whereIn('employee_id', some)
      .whereIn('schedule', others)
      .where('hour_class', 'regular')
      .where('payment_earnings.period_end_date', '>=', begins ?? '')
      .select('employee_id', 'schedule', 'job_number', 'payment_earnings.period_end_date', 'transaction_code', 'gross'),
  );
  const paid = rows.map((row) => ({
    employeeId: row.employee_id as string,
    schedule: row.schedule as string,
    jobNumber: row.job_number as string,
    periodEndDate: row.period_end_date as CalendarDate,
    automatic: row.transaction_code === 'AU',
    gross: parseDecimal<Money>(row.gross ?? '', 2) ?? ZERO,
  }));
  return groupBy(paid, (one) => one.employeeId);
}

/** Most screens have nothing on most schedules. */
async function screensInUse(db: Database, schedule: Schedule): Promise<(keyof Entries)[]> {
  const anyOn = (name: keyof Entries) =>
    db(ENTRY_SCREENS[name].table).where({ schedule: schedule.id }).select('schedule').limit(1).as(name);
  const [found] = await db.select(ENTRY_NAMES.map(anyOn));
  return ENTRY_NAMES.filter((name) => found[name] !== null);
}

export async function loadInputs(
  reader: Reader,
  schedule: Schedule,
  employeeIds: readonly string[],
): Promise<{ inputs: PayInput[]; facts: Facts }> {
  const entered = new Map<string, Map<string, Identified[]>>();
  for (const name of await screensInUse(reader.db, schedule)) {
    const documents = await loadWhereIn<Identified>(
      reader.db,
      ENTRY_SCREENS[name],
      'employee_id',
      employeeIds,
      (query) => query.where({ schedule: schedule.id }).orderBy('id'),
    );
    entered.set(
      name,
      groupBy(documents, (one) => (one as Identified & { employeeId: string }).employeeId),
    );
  }
  const checkNumbers = [...(entered.get('corrections')?.values() ?? [])]
    .flat()
    .map((one) => (one as CheckCorrection).number);
  const needs = distinct<FactName>(['jobs', 'totals', ...entryScreens().flatMap(needsOf)]);
  const facts = await loadFacts(reader, needs, { employeeIds, schedules: [schedule.id], checkNumbers });
  const paidElsewhere = await loadPaidElsewhere(reader.db, schedule, employeeIds, facts.tables);
  const unposted = await loadUnposted(reader.db, schedule.id, employeeIds);
  const openings = await loadOpenings(reader.db, employeeIds);

  const inputs = employeeIds.flatMap((employeeId): PayInput[] => {
    const employee = facts.employee(employeeId);
    const entries: Record<string, readonly Identified[]> = {};
    for (const name of ENTRY_NAMES) entries[name] = entered.get(name)?.get(employeeId) ?? [];
    return employee
      ? [
          {
            employee,
            jobs: facts.jobs(employeeId),
            entries: entries as unknown as Entries,
            paidElsewhere: paidElsewhere.get(employeeId) ?? [],
            unposted: unposted.get(employeeId),
            openings: openings.get(employeeId),
          },
        ]
      : [];
  });
  return { inputs, facts };
}
