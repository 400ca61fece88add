// What a calculation is given, and the working state that it keeps for one employee.

import type { Finding, Message } from '../declare/edit.ts';
import type { Facts } from '../declare/facts.ts';
import type { Tables } from '../declare/tables.ts';
import type { EmployeeJob } from '../screens/people/employee-jobs.ts';
import type { Employee } from '../screens/people/employees.ts';
import type { OpeningBalance } from '../screens/people/opening-balances.ts';
import type { TaxYear } from '../screens/tables/tax-years.ts';
import type {
  DeductionBalanceAdjustment,
  DollarBalanceAdjustment,
  HourBalanceAdjustment,
} from '../screens/transactions/balance-adjustments.ts';
import type { CheckCorrection } from '../screens/transactions/check-corrections.ts';
import type { DeductionAdjustment } from '../screens/transactions/deduction-adjustments.ts';
import type { ExpenseTransfer } from '../screens/transactions/expense-transfers.ts';
import type { RetroAdjustment } from '../screens/transactions/retro-adjustments.ts';
import type { Schedule } from '../screens/transactions/schedules.ts';
import type { TimeTransaction } from '../screens/transactions/time-transactions.ts';
import type { UnpostedTime } from '../time-report/unposted.ts';
import type { CalendarDate } from '../values/calendar.ts';
import type { Money } from '../values/decimal.ts';
import type { Ledger } from './ledger.ts';

/** One employee's transactions on the schedule, by screen. */
export interface Entries {
  time: readonly TimeTransaction[];
  retroAdjustments: readonly RetroAdjustment[];
  deductionAdjustments: readonly DeductionAdjustment[];
  corrections: readonly CheckCorrection[];
  transfers: readonly ExpenseTransfer[];
  hourAdjustments: readonly HourBalanceAdjustment[];
  dollarAdjustments: readonly DollarBalanceAdjustment[];
  deductionBalanceAdjustments: readonly DeductionBalanceAdjustment[];
}

/** Regular pay that another schedule posted for a period that ends on or after this one begins. */
export interface PaidElsewhere {
  schedule: string;
  jobNumber: string;
  periodEndDate: CalendarDate;
  automatic: boolean;
  gross: Money;
}

export interface PayInput {
  employee: Employee;
  jobs: readonly EmployeeJob[];
  entries: Entries;
  paidElsewhere: readonly PaidElsewhere[];
  /** From the time report. It is not paid, only reported. */
  unposted?: readonly UnpostedTime[];
  /** Those that no payroll has posted yet. */
  openings?: readonly OpeningBalance[];
}

/** A finding, with the record to fix. */
export interface RunFinding extends Finding {
  employeeId: string | null;
  resource: string | null;
  record: string | null;
}

export interface Place {
  resource: string;
  id: string;
}

export interface Setting extends PayInput {
  schedule: Schedule;
  facts: Facts;
  tables: Tables;
  /** The day that picks the tax year, and the periods of the balances. */
  postingDate: CalendarDate;
  year: number;
  quarter: number;
  ledger: Ledger;
  /** With no place, the finding points to the employee. */
  note(about: Message, message: string, place?: Place): void;
}

/** The setting of a schedule that pays, whose year is known to have tables. */
export interface PaySetting extends Setting {
  taxYear: TaxYear;
}

export const placeOfJob = (job: EmployeeJob): Place => ({ resource: 'employee-jobs', id: job.id });
