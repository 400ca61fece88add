// Calendar dates are `YYYY-MM-DD` strings: they compare with < and have no time zone.

declare const calendar: unique symbol;
export type CalendarDate = string & { readonly [calendar]: true };

/** Stands in for a missing end date in comparisons. */
export const FOREVER = '9999-12-31' as CalendarDate;

export interface DateSpan {
  beginDate: CalendarDate | null;
  endDate: CalendarDate | null;
}

const DAY = 86_400_000;

export const yearOf = (date: CalendarDate): number => Number(date.slice(0, 4));
export const monthOf = (date: CalendarDate): number => Number(date.slice(5, 7));
export const dayOf = (date: CalendarDate): number => Number(date.slice(8, 10));
export const quarterOf = (date: CalendarDate): number => Math.ceil(monthOf(date) / 3);
/** The state's fiscal year ends on 30 June and is named for the year in which it ends. */
export const fiscalYearOf = (date: CalendarDate): number => yearOf(date) + (monthOf(date) > 6 ? 1 : 0);

/** Months and days past their range roll over: day 0 is the last day of the month before. */
export const dateOf = (year: number, month: number, day: number): CalendarDate =>
  new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10) as CalendarDate;

export function parseDate(text: string): CalendarDate | null {
  if (!/^(19|20|21)\d\d-\d\d-\d\d$/.test(text)) return null;
  const date = text as CalendarDate;
  return dateOf(yearOf(date), monthOf(date), dayOf(date)) === date ? date : null;
}

const dayNumber = (date: CalendarDate): number => Date.UTC(yearOf(date), monthOf(date) - 1, dayOf(date)) / DAY;

export const addDays = (date: CalendarDate, days: number): CalendarDate =>
  dateOf(yearOf(date), monthOf(date), dayOf(date) + days);
export const daysBetween = (from: CalendarDate, to: CalendarDate): number => dayNumber(to) - dayNumber(from);
/** 0 is Sunday. */
export const weekdayOf = (date: CalendarDate): number => (((dayNumber(date) + 4) % 7) + 7) % 7;
export const isWeekend = (date: CalendarDate): boolean => weekdayOf(date) % 6 === 0;

function weekdaysBefore(day: number): number {
  const sinceMonday = day + 3;
  const weeks = Math.floor(sinceMonday / 7);
  return weeks * 5 + Math.min(sinceMonday - weeks * 7, 5);
}

/** Mondays to Fridays, holidays included, counting both ends. */
export const workingDays = (from: CalendarDate, to: CalendarDate): number =>
  from > to ? 0 : weekdaysBefore(dayNumber(to) + 1) - weekdaysBefore(dayNumber(from));

/** The working days that a span has between two dates. */
export const workingDaysWithin = (span: DateSpan, from: CalendarDate, to: CalendarDate): number =>
  workingDays(
    span.beginDate && span.beginDate > from ? span.beginDate : from,
    span.endDate && span.endDate < to ? span.endDate : to,
  );

export const overlaps = (span: DateSpan, from: CalendarDate, to: CalendarDate): boolean =>
  (span.beginDate === null || span.beginDate <= to) && (span.endDate === null || span.endDate >= from);
export const covers = (span: DateSpan, date: CalendarDate): boolean => overlaps(span, date, date);

export const ageOn = (birthDate: CalendarDate, date: CalendarDate): number =>
  yearOf(date) - yearOf(birthDate) - (date.slice(5) < birthDate.slice(5) ? 1 : 0);

export const isLaterQuarter = (year: number, quarter: number, than: CalendarDate): boolean =>
  year * 4 + quarter > yearOf(than) * 4 + quarterOf(than);

/** The day of a quarter that is nearest to a date. */
export function nearestInQuarter(date: CalendarDate, year: number, quarter: number): CalendarDate {
  if (yearOf(date) === year && quarterOf(date) === quarter) return date;
  return isLaterQuarter(year, quarter, date) ? dateOf(year, quarter * 3 - 2, 1) : dateOf(year, quarter * 3 + 1, 0);
}

/** `06/15/2026` */
export const showDate = (date: CalendarDate): string => `${date.slice(5, 7)}/${date.slice(8)}/${date.slice(0, 4)}`;
