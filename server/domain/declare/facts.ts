import type { Totals } from '../pay/totals.ts';
import type { Payment } from '../screens/history/payments.ts';
import type { EmployeeJob } from '../screens/people/employee-jobs.ts';
import type { Employee } from '../screens/people/employees.ts';
import type { Batch, BatchTotals } from '../screens/transactions/batches.ts';
import type { CheckCorrection } from '../screens/transactions/check-corrections.ts';
import type { RetroAdjustment } from '../screens/transactions/retro-adjustments.ts';
import type { CalendarDate } from '../values/calendar.ts';
import type { Hours } from '../values/decimal.ts';
import type { Tables } from './tables.ts';

/** What edits can look up. The store loads each for many documents at once. */
export interface Lookups {
  employee(employeeId: string): Employee | undefined;
  /** In job number order. */
  jobs(employeeId: string): readonly EmployeeJob[];
  batches(schedule: string): readonly Batch[];
  batchTotals(schedule: string, batchNumber: number): BatchTotals;
  retroAdjustment(schedule: string, employeeId: string): RetroAdjustment | undefined;
  /** The PS1006 entries for this check or advice on schedules that are still open. */
  openCorrections(paymentType: string, number: string): readonly CheckCorrection[];
  /** History with this check or advice number, in posting order: the payment, and corrections of it. */
  checkHistory(paymentType: string, number: string): readonly Payment[];
  /** Whether that payment's employee had another check on its schedule. */
  hasSiblingCheck(paymentId: string): boolean;
  totals(employeeId: string): Totals;
  leaveBalances(employeeId: string): ReadonlyMap<string, Hours>;
  /** How many workers are alive, and which queues are paused. */
  desk(): { workers: number; paused: readonly string[] };
}
export type FactName = keyof Lookups;

/** A lookup that the screen did not list in `needs` throws: a missing fact is never taken as "none". */
export interface Facts extends Lookups {
  tables: Tables;
  /** In the college's time zone. */
  today: CalendarDate;
  now: string;
}
