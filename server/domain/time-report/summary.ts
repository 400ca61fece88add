export const TIME_REPORT_FILE = 'time-report';

export interface PageSummary {
  id: string;
  page: number;
  payCycle: string;
  firstName: string;
  lastName: string;
  lines: number;
  /** Lines with time that waits for approval. */
  unposted: number;
  posted: number;
}

/** A schedule's time report at a glance. */
export interface TimeReportSummary {
  /** The id of the printed report. */
  file: string | null;
  pages: PageSummary[];
}
