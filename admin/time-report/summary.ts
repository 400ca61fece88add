import type { UseQueryResult } from '@tanstack/react-query';
import type { PageSummary, TimeReportSummary } from '../../server/domain/time-report/summary.ts';
import { useAnswer } from '../api/records.ts';

export const useTimeReport = (schedule: string | undefined): UseQueryResult<TimeReportSummary> =>
  useAnswer(schedule ? `schedules/${schedule}/time-report` : null);

export interface LineCounts {
  lines: number;
  blank: number;
  unposted: number;
  posted: number;
}

export function countLines(pages: readonly PageSummary[]): LineCounts {
  const [lines = 0, unposted = 0, posted = 0] = (['lines', 'unposted', 'posted'] as const).map((name) =>
    pages.reduce((all, page) => all + page[name], 0),
  );
  return { lines, unposted, posted, blank: lines - unposted - posted };
}

const NAMES = new Intl.Collator('en-US', { sensitivity: 'base' });

/** The page with a number, or those on which a name that starts so would stand. */
export function pagesFor(pages: readonly PageSummary[], typed: string): readonly PageSummary[] {
  const text = typed.trim();
  if (/^\d+$/.test(text)) return pages.filter((page) => page.page === Number(text));
  const against = (name: string): number => NAMES.compare(name.slice(0, text.length), text);
  return pages.filter((page) => against(page.firstName) <= 0 && against(page.lastName) >= 0);
}
