// Dates as people, spreadsheets and PPMS write them.
import { Unreadable } from '../declare/read-value.ts';
import { addDays, type CalendarDate, parseDate, yearOf } from '../values/calendar.ts';
import type { DateOrder } from './outcome.ts';

/** Excel counts days from here, for every date since March 1900. */
export const EXCEL_DAY_ZERO = '1899-12-30' as CalendarDate;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const NO_END = /^(9{6}|9{8}|99[-/]99[-/](99)?99|9999-99-99|9999-12-31|12\/31\/9999)$/;
const NO_DATE = /^(0+|00[-/]00[-/](00)?00|0000-00-00)$/;
const MIDNIGHT = /[ T](0?0:00(:00(\.0+)?)?Z?|12:00(:00)? ?AM)$/i;
const SHORT_DIGITS = /^\d{3,6}$/;
/** A two-digit year is at most this far ahead. */
const YEARS_AHEAD = 30;

export interface DateHabit {
  /** As the user chose it. */
  chosen: DateOrder | null;
  /** Of a date that is six digits or fewer. */
  digits: DateOrder;
  today: CalendarDate;
  isPast: boolean;
  isEnd: boolean;
}

function assemble(
  year: string,
  month: string | number,
  day: string,
  { today, isPast }: DateHabit,
): CalendarDate | null {
  const latest = yearOf(today) + (isPast ? 0 : YEARS_AHEAD);
  const full = year.length === 2 ? latest - ((latest - Number(year)) % 100) : year;
  return parseDate(`${full}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`);
}

function fromDigits(text: string, habit: DateHabit): CalendarDate | null {
  if (habit.digits === 'excel') return text.length < 6 ? parseDate(addDays(EXCEL_DAY_ZERO, Number(text))) : null;
  const [a = '', b = '', c = ''] = text.padStart(6, '0').match(/../g) ?? [];
  if (habit.digits === 'ymd') return assemble(a, b, c, habit);
  if (text.length < 5) return null;
  return habit.digits === 'dmy' ? assemble(c, b, a, habit) : assemble(c, a, b, habit);
}

function fromWords(text: string, habit: DateHabit): CalendarDate | null {
  const words = text.toLowerCase().replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? |(?<=\d)(st|nd|rd|th)\b/g, '');
  const parts = words.match(/[a-z]+|\d+/g) ?? [];
  const name = parts.find((part) => /^[a-z]{3}/.test(part));
  const [first = '', last = ''] = parts.filter((part) => part !== name);
  const month = MONTHS.findIndex((one) => name && one.startsWith(name)) + 1;
  if (parts.length !== 3) return null;
  return first.length === 4 ? assemble(first, month, last, habit) : assemble(last, month, first, habit);
}

function fromParts(text: string, habit: DateHabit): CalendarDate | Unreadable | null {
  const [, year, month = '', day = ''] =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^((?:19|2[01])\d\d)(0\d|1[0-2])(\d\d)$/.exec(text) ?? [];
  if (year) return assemble(year, month, day, habit);
  const [, a = '', b = '', c] =
    /^(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)$/.exec(text) ?? /^(\d\d?)(\d\d)(\d{4})$/.exec(text) ?? [];
  if (!c) return null;
  const [monthFirst, dayFirst] = [assemble(c, a, b, habit), assemble(c, b, a, habit)];
  if (habit.chosen === 'dmy') return dayFirst;
  // Dots are the habit of countries that put the day first.
  const isDoubtful = dayFirst && dayFirst !== monthFirst && (!monthFirst || (text.includes('.') && !habit.chosen));
  return isDoubtful ? new Unreadable('may have its day before its month. Choose the date order') : monthFirst;
}

export function readDate(cell: string, habit: DateHabit): CalendarDate | Unreadable | null {
  const text = cell.replace(MIDNIGHT, '');
  if (NO_DATE.test(text) || (habit.isEnd && NO_END.test(text))) return null;
  if (/\d:\d\d/.test(text)) return new Unreadable('has a time of day. Give the date alone');
  const read = SHORT_DIGITS.test(text) ? fromDigits : /[a-z]{3}/i.test(text) ? fromWords : fromParts;
  return read(text, habit) ?? new Unreadable('must be a real date, such as 2026-06-30 or 06/30/2026');
}

/**
 * The order of a column's dates of six digits or fewer, or why the user must say. Five digits are an Excel day number,
 * or mmddyy without its first zero. Two in three day numbers are no such date, which tells a column of them apart.
 */
export function digitOrderOf(cells: Iterable<string>, isElement: boolean, today: CalendarDate): DateOrder | Unreadable {
  const short = [...new Set(cells)].filter(
    (text) => SHORT_DIGITS.test(text) && !NO_END.test(text) && !NO_DATE.test(text),
  );
  if (short.length === 0) return 'mdy';
  if (isElement)
    return new Unreadable(
      'has a PPMS element name and six-digit dates. PPMS stores these year first, and shows them month first. Choose the date order',
    );
  const fives = short.filter((text) => text.length === 5);
  if (fives.length === 0 || short.some((text) => text.length === 6)) return 'mdy';
  const habit = { chosen: null, digits: 'mdy', today, isPast: false, isEnd: false } as const;
  return fives.filter((text) => !fromDigits(text, habit)).length * 3 >= fives.length
    ? 'excel'
    : new Unreadable('has five-digit dates, which could be Excel day numbers or mmddyy. Choose the date order');
}
