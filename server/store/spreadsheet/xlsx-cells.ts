// Writes out a workbook's numbers as their formats show them. Without the format, 50% would read as 0.5 and 7:30 as
// 0.3125, which is why this is not left to a library that gives values alone.
import { EXCEL_DAY_ZERO } from '../../domain/import/dates.ts';
import { addDays } from '../../domain/values/calendar.ts';

export type Look = 'date' | 'time' | 'percent' | 'plain' | { zeros: number };

const BUILT_IN: Record<string, string> = {
  9: '0%',
  10: '0%',
  18: 'h',
  19: 'h',
  20: 'h',
  21: 'h',
  45: 'h',
  46: 'h',
  47: 'h',
};
const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
const DAYS_TO_1904 = 1462;
const LAST_DAY = 2_958_465;
const SECONDS_A_DAY = 86_400;

export function lookOf(id: string, custom: string | undefined): Look {
  const format = (custom ?? BUILT_IN[id] ?? (BUILT_IN_DATES.test(id) ? 'd' : ''))
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '')
    .split(';')[0] as string;
  if (/[dy]/i.test(format)) return 'date';
  if (/[hs]/i.test(format)) return 'time';
  if (/^0[-0]+$/.test(format)) return { zeros: format.replaceAll('-', '').length };
  return format.includes('%') ? 'percent' : /m/i.test(format) ? 'date' : 'plain';
}

/** A spreadsheet keeps fifteen digits. What lies past them is noise, or in a long number is lost. */
function plain(value: number): string {
  if (Math.abs(value) >= 1e15) return value.toExponential(5).toUpperCase();
  return Math.abs(value) < 1e-6 ? '0' : String(Number(value.toPrecision(15)));
}

function clock(days: number): string {
  const seconds = Math.round(Math.abs(days) * SECONDS_A_DAY);
  const two = (part: number): string => String(Math.floor(part) % 60).padStart(2, '0');
  return `${days < 0 ? '-' : ''}${Math.floor(seconds / 3600)}:${two(seconds / 60)}${seconds % 60 ? `:${two(seconds)}` : ''}`;
}

export function numberText(stored: string, look: Look, isFrom1904: boolean): string {
  const value = Number(stored);
  if (!Number.isFinite(value)) return stored;
  if (look === 'time') return clock(value);
  if (look === 'percent') return `${plain(value * 100)}%`;
  if (look === 'date' && value >= 1 && value <= LAST_DAY) {
    const day = addDays(EXCEL_DAY_ZERO, Math.floor(value) + (isFrom1904 ? DAYS_TO_1904 : 0));
    return value % 1 === 0 ? day : `${day} ${clock(value % 1)}`;
  }
  return typeof look === 'object' && /^\d+$/.test(stored) ? plain(value).padStart(look.zeros, '0') : plain(value);
}
