// What paying through a bank needs: its settings, its calendar, and the day on which federal taxes are due.
import type { Tables } from '../declare/tables.ts';
import { holidayFor } from '../screens/tables/calendar-tables.ts';
import { collegeOf, institution } from '../screens/tables/institution.ts';
import { addDays, type CalendarDate, isWeekend, weekdayOf } from '../values/calendar.ts';
import type { Money } from '../values/decimal.ts';

const BANK_SETTINGS = ['bankName', 'routingNumber', 'accountNumber', 'companyId'] as const;

/** What to tell someone while a bank setting is blank. */
export function bankSettingsProblem(tables: Tables): string | null {
  const missing = BANK_SETTINGS.filter((name) => !collegeOf(tables)[name]);
  if (missing.length === 0) return null;
  const labels = missing.map((name) => institution.fields[name]?.label).join(', ');
  return `No bank file can be made until these are entered on the Institution screen: ${labels}.`;
}

export const isBankingDay = (day: CalendarDate, tables: Tables): boolean =>
  !isWeekend(day) && !holidayFor('banks', day, tables);

export function addBankingDays(from: CalendarDate, days: number, tables: Tables): CalendarDate {
  let day = from;
  for (let left = days; left > 0; left -= isBankingDay(day, tables) ? 1 : 0) day = addDays(day, 1);
  return day;
}

/** IRS Publication 15: from $100,000, a deposit is due on the next business day. */
const NEXT_DAY_FROM = 100_000_00;

/** A semiweekly depositor has three business days from the Tuesday or Friday that ends the payday's half of the week. */
export function taxDepositDue(checkDate: CalendarDate, amount: Money, tables: Tables): CalendarDate {
  if (amount >= NEXT_DAY_FROM) return addBankingDays(checkDate, 1, tables);
  let periodEnd = checkDate;
  while (weekdayOf(periodEnd) !== 2 && weekdayOf(periodEnd) !== 5) periodEnd = addDays(periodEnd, 1);
  return addBankingDays(periodEnd, 3, tables);
}
