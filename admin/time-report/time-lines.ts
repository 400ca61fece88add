import type { Fields } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { type TimeReportPage, timeReportPages } from '../../server/domain/screens/transactions/time-report-pages.ts';
import { sum } from '../../server/domain/values/decimal.ts';
import type { Wire } from '../api/records.ts';
import { centsOf } from '../common/format.ts';

export type TimeSheet = Wire<TimeReportPage>;
export type TimeLine = TimeSheet['lines'][number];

export const LINE_FIELDS = (timeReportPages.fields.lines as { fields: Fields }).fields;
export const TYPED = ['hours', 'secondEarningsType', 'secondHours'] as const;

/** In hundredths. What cannot be read counts as none. */
export const hoursOf = (lines: readonly Values[]): number =>
  sum(lines, (line) => centsOf(line.hours as string | null)) +
  sum(lines, (line) => centsOf(line.secondHours as string | null));

export const hasTime = (line: Values): boolean =>
  Boolean(centsOf(line.hours as string | null) || centsOf(line.secondHours as string | null));

const whose = (line: TimeLine): string => [line.employeeId, line.jobNumber, line.account, line.earningsType].join();
const timeText = (line: Values): string =>
  TYPED.map((name) => line[name])
    .filter(Boolean)
    .join(' ') || 'no time';

/**
 * Puts what was typed on an old version of a page onto the latest. A rebuild can give a letter to someone else, so
 * time follows the person, job and account. `notes` tell of time that had no place, or that replaces another's.
 */
export function carryTime(
  base: readonly TimeLine[],
  mine: readonly Values[],
  latest: readonly TimeLine[],
): { lines: Values[]; notes: string[] } {
  const [lines, notes]: [Values[], string[]] = [[...latest], []];
  for (const [at, old] of base.entries()) {
    const typed = mine[at] ?? old;
    if (timeText(typed) === timeText(old)) continue;
    const fits = latest.filter((line) => whose(line) === whose(old));
    const line = fits.length > 1 ? fits.find((one) => one.rate === old.rate) : fits[0];
    if (!line || line.posted) {
      notes.push(
        `${old.name} is ${line ? 'already approved' : 'no longer on this page'}; you typed ${timeText(typed)}.`,
      );
      continue;
    }
    if (![timeText(old), timeText(typed)].includes(timeText(line)))
      notes.push(`They gave ${old.name} ${timeText(line)}, and you ${timeText(typed)}.`);
    lines[latest.indexOf(line)] = { ...line, ...Object.fromEntries(TYPED.map((name) => [name, typed[name]])) };
  }
  return { lines, notes };
}
