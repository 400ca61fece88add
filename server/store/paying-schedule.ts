import { refusal } from '../domain/declare/edit.ts';
import { balancesOnly, NOT_YEAR_END } from '../domain/declare/general-edits.ts';
import { openSchedule } from '../domain/pay/schedule-findings.ts';
import { isYearEnd, type Schedule } from '../domain/screens/transactions/schedules.ts';
import type { Reader } from './store.ts';

/** The schedule, if it is open and is not a Z schedule. Otherwise the request is refused. */
export async function payingSchedule({ store, db }: Reader, id: string): Promise<Schedule> {
  const schedule = openSchedule(id, await store.tables(db));
  if (isYearEnd(schedule)) throw refusal(NOT_YEAR_END, 'schedule', balancesOnly(id));
  return schedule;
}
