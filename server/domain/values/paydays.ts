import { addDays, type CalendarDate, dateOf, isWeekend, weekdayOf } from './calendar.ts';

export interface StatePeriod {
  beginDate: CalendarDate;
  endDate: CalendarDate;
  checkDate: CalendarDate;
}

/** Washington's rule: a Sunday moves to Monday; then step back over weekends and holidays. */
export function payday(nominal: CalendarDate, holidays: ReadonlySet<string>): CalendarDate {
  let date = weekdayOf(nominal) === 0 ? addDays(nominal, 1) : nominal;
  while (isWeekend(date) || holidays.has(date)) date = addDays(date, -1);
  return date;
}

/** A year's 24 periods: days 1 to 15 are paid on the 25th, and the rest on the 10th of the next month. */
export function statePeriods(year: number, holidays: ReadonlySet<string>): StatePeriod[] {
  return Array.from({ length: 12 }, (_, index) => index + 1).flatMap((month) => [
    {
      beginDate: dateOf(year, month, 1),
      endDate: dateOf(year, month, 15),
      checkDate: payday(dateOf(year, month, 25), holidays),
    },
    {
      beginDate: dateOf(year, month, 16),
      endDate: dateOf(year, month + 1, 0),
      checkDate: payday(dateOf(year, month + 1, 10), holidays),
    },
  ]);
}
