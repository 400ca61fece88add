// The forms of account codes, routing numbers, schedule ids and masked numbers.
import { type CalendarDate, monthOf, yearOf } from './calendar.ts';

const ACCOUNT_PARTS = [3, 3, 4, 2, 2, 2];

/** Reads an account with or without dashes. Its last two parts may be blank; a blank inside is kept as spaces. */
export function parseAccount(text: string): string | null {
  const parts = text.split('-');
  const fits = (part: string, at: number): boolean =>
    part.length === ACCOUNT_PARTS[at] || (at > 3 && at < 6 && part === '');
  if (parts.length > 1 && !parts.every(fits)) return null;
  const account = parts
    .map((part) => part || '  ')
    .join('')
    .trimEnd();
  return /^[A-Z0-9]{12}([A-Z0-9]{2}|([A-Z0-9]{2}| {2})[A-Z0-9]{2})?$/.test(account) ? account : null;
}

export function showAccount(account: string): string {
  const ends = [3, 6, 10, 12, 14, 16];
  return ends
    .map((end, at) => account.slice(ends[at - 1] ?? 0, end).trim())
    .join('-')
    .replace(/-+$/, '');
}

/** The program index is an account's second part. */
export const programOf = (account: string): string => account.slice(3, 6);

export const hasRoutingCheckDigit = (routing: string): boolean =>
  [3, 7, 1, 3, 7, 1, 3, 7, 1].reduce((total, weight, at) => total + weight * Number(routing[at]), 0) % 10 === 0;

export const scheduleId = (year: number, code: string): string => `${year}-${code}`;

/** The year that puts the code's month nearest the period end date. */
export function scheduleYear(code: string, periodEndDate: CalendarDate): number {
  const monthsAhead = Number(code.slice(0, 2)) - monthOf(periodEndDate);
  return yearOf(periodEndDate) + (monthsAhead > 6 ? -1 : monthsAhead < -6 ? 1 : 0);
}

/** Reads the terminal's history selections, `06B`, `06B26` and `26`, and our own `2026-06B` and `2026`. */
export function parseScheduleSelection(text: string, thisYear: number): { schedule: string } | { year: number } | null {
  const typed = text.trim().toUpperCase();
  if (/^\d{4}-\d\d[A-Z0-9]$/.test(typed)) return { schedule: typed };
  if (/^(20)?\d\d$/.test(typed)) return { year: 2000 + Number(typed.slice(-2)) };
  const [, code, year] = /^(\d\d[A-Z0-9])(\d\d)?$/.exec(typed) ?? [];
  return code ? { schedule: scheduleId(year ? 2000 + Number(year) : thisYear, code) } : null;
}

export const MASK = '*****';

/** Shows the last four characters, or fewer of a short number. */
export const mask = (text: string): string => MASK + text.slice(-Math.min(4, Math.ceil(text.length / 2)));

/** A sealed secret is `<mask>|<ciphertext>`, so it can be shown, copied and compared without the key. */
export const maskOfSealed = (sealed: string): string => sealed.slice(0, sealed.indexOf('|'));
