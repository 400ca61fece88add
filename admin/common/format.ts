// Values as people read them. Amounts stay text, or whole cents.
import { type CalendarDate, dateOf, showDate } from '../../server/domain/values/calendar.ts';
import { type Money, parseDecimal, ZERO } from '../../server/domain/values/decimal.ts';

/** `1234.50` as `1,234.50`. */
export const amountText = (amount: string | null | undefined): string =>
  amount?.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')) ?? '';

export const centsOf = (amount: string | null | undefined): Money => parseDecimal<Money>(amount ?? '', 2) ?? ZERO;

export const dateText = (date: string | null | undefined): string => (date ? showDate(date as CalendarDate) : '');

const MOMENT = new Intl.DateTimeFormat('en-US', {
  year: 'numeric',
  month: '2-digit',
  day: '2-digit',
  hour: 'numeric',
  minute: '2-digit',
});

/** A moment, in the browser's time zone. */
export const instantText = (instant: string | null | undefined): string =>
  instant ? MOMENT.format(new Date(instant)) : '';

export function today(): CalendarDate {
  const now = new Date();
  return dateOf(now.getFullYear(), now.getMonth() + 1, now.getDate());
}

/** `1 check`, `1,200 checks`. */
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${amountText(String(count))} ${count === 1 ? noun : plural}`;

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
