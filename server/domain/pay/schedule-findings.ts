// What a preview checks about the schedule as a whole.

import { type Message, refusal } from '../declare/edit.ts';
import type { Facts } from '../declare/facts.ts';
import { notInitialized, processed, SCHEDULE_EXISTS, SCHEDULE_OPEN } from '../declare/general-edits.ts';
import type { Tables } from '../declare/tables.ts';
import { MONEY_MESSAGES } from '../jobs/money-out.ts';
import { institution } from '../screens/tables/institution.ts';
import { severityOf } from '../screens/tables/messages.ts';
import { taxYears } from '../screens/tables/tax-years.ts';
import { batches } from '../screens/transactions/batches.ts';
import { checkDateOf, isYearEnd, postingDateOf, type Schedule, schedules } from '../screens/transactions/schedules.ts';
import { yearOf } from '../values/calendar.ts';
import { bankSettingsProblem } from './banking.ts';
import { repeatEdits } from './repeat-edits.ts';
import { RUN_MESSAGES } from './run-messages.ts';
import type { Place, RunFinding } from './setting.ts';

/** Refuses a schedule that does not exist or is processed. */
export function openSchedule(id: string, tables: Tables): Schedule {
  const schedule = tables.find(schedules, id);
  if (!schedule) throw refusal(SCHEDULE_EXISTS, 'schedule', notInitialized(id));
  const closed = processed(schedule);
  if (closed) throw refusal(SCHEDULE_OPEN, 'schedule', closed);
  return schedule;
}

/** Also refuses one that pays in a year with no tables. */
export function payableSchedule(id: string, tables: Tables): Schedule {
  const schedule = openSchedule(id, tables);
  const year = yearOf(postingDateOf(schedule));
  if (!isYearEnd(schedule) && !tables.find(taxYears, year))
    throw refusal(
      RUN_MESSAGES.noTaxYear,
      'schedule',
      `There are no tax tables for ${year}. Add the year under Tax years.`,
    );
  return schedule;
}

/** `facts` has the schedule's batches and their totals. */
export const controlFindings = (schedule: Schedule, facts: Facts): RunFinding[] => [
  ...repeatEdits(schedules, [schedule], facts),
  ...repeatEdits(batches, facts.batches(schedule.id), facts),
];

export function scheduleFindings(schedule: Schedule, facts: Facts): RunFinding[] {
  const { tables } = facts;
  const findings = controlFindings(schedule, facts);
  const note = (about: Message, message: string, { resource, id }: Place): void => {
    findings.push({
      code: about.code,
      severity: severityOf(about, tables),
      path: '',
      message,
      employeeId: null,
      resource,
      record: id,
    });
  };
  const taxYear = tables.find(taxYears, yearOf(postingDateOf(schedule)));
  if (taxYear?.status === 'provisional' && !isYearEnd(schedule)) {
    note(
      RUN_MESSAGES.provisional,
      `The ${taxYear.year} tax tables are provisional. Compare them with the published ones, and mark them final.`,
      { resource: taxYears.resource, id: taxYear.id },
    );
  }
  const bankProblem = isYearEnd(schedule) ? null : bankSettingsProblem(tables);
  if (bankProblem) note(MONEY_MESSAGES.bankSettings, bankProblem, { resource: institution.resource, id: '1' });
  for (const other of tables.all(schedules)) {
    if (other.runDate || checkDateOf(other) >= checkDateOf(schedule)) continue;
    note(
      RUN_MESSAGES.earlierOpen,
      `Schedule ${other.id} has an earlier check date and is still open. Post it first, so that wage bases fill in order.`,
      { resource: schedules.resource, id: other.id },
    );
  }
  return findings;
}
