// The six-month purge. It deletes what was typed for a payroll, and never what the payroll made of it.
import { KEPT_MONTHS } from '../domain/jobs/upkeep.ts';
import { SCREENS } from '../domain/registry.ts';
import { leavePostings } from '../domain/screens/transactions/leave-postings.ts';
import { schedules } from '../domain/screens/transactions/schedules.ts';
import { dateOf, dayOf, monthOf, yearOf } from '../domain/values/calendar.ts';
import { audit } from './audit.ts';
import { lineTablesOf } from './columns.ts';
import { type Reader, todayIn, type Work } from './store.ts';

/** Leave balances are added up from the leave postings, so those are history too. */
const purgeable = () =>
  SCREENS.filter((screen) => screen.kind === 'transaction' && screen.resource !== leavePostings.resource);

/** A schedule whose post held someone is kept until that has been carried, since carrying reads its entries. */
export async function schedulesToPurge({ store, db }: Reader): Promise<string[]> {
  const today = todayIn(await store.tables(db));
  const [year, month] = [yearOf(today), monthOf(today) - KEPT_MONTHS];
  const cutoff = dateOf(year, month, Math.min(dayOf(today), dayOf(dateOf(year, month + 1, 0))));
  return db(schedules.table)
    .where('run_date', '<', cutoff)
    .whereNotIn('id', db('runs').where({ state: 'posted', carried_to: null }).where('held', '>', 0).select('schedule'))
    .where((any) => {
      for (const { table } of purgeable()) any.orWhereIn('id', db(table).select('schedule'));
    })
    .orderBy('id')
    .pluck('id');
}

/** Returns how many entries it deleted. */
export async function purgeSchedule(work: Work, schedule: string): Promise<number> {
  const { db } = work;
  const deleted: Record<string, number> = {};
  for (const { resource, table, fields } of purgeable()) {
    for (const lines of lineTablesOf(fields))
      await db.raw(
        'DELETE line FROM ?? AS line JOIN ?? AS entry ON entry.id = line.parent_id WHERE entry.schedule = ?',
        [lines.table, table, schedule],
      );
    deleted[resource] = await db(table).where({ schedule }).delete();
  }
  await audit(work, { action: 'purge', resource: schedules.resource, record: schedule, schedule, after: deleted });
  return Object.values(deleted).reduce((total, count) => total + count, 0);
}
