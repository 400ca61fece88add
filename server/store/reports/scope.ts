// What a report or a file covers: a run, a quarter or a year.
import { refusal } from '../../domain/declare/edit.ts';
import type { ValuesOf } from '../../domain/declare/field.ts';
import type { Tables } from '../../domain/declare/tables.ts';
import { MONEY_MESSAGES, type scopeFields } from '../../domain/jobs/money-out.ts';
import { type Run, runs } from '../../domain/screens/history/runs.ts';
import { collegeOf } from '../../domain/screens/tables/institution.ts';
import { type TaxYear, taxYears } from '../../domain/screens/tables/tax-years.ts';
import { checkDateOf, isYearEnd, type Schedule, schedules } from '../../domain/screens/transactions/schedules.ts';
import { showDate } from '../../domain/values/calendar.ts';
import type { ReportSummary } from '../../domain/values/report-page.ts';
import type { Database } from '../database.ts';
import { loadOne } from '../load.ts';
import type { Reader } from '../store.ts';

export interface Scope {
  db: Database;
  tables: Tables;
  /** With a year: history is read as it stood after this run, or would stand if it is a preview. */
  run: Run | null;
  /** For file names: `2026-06A`, `2026-Q2` or `2026`. */
  period: string;
  subtitle: string;
}
export interface RunScope extends Scope {
  run: Run;
  schedule: Schedule;
}
export interface YearScope extends Scope {
  year: number;
  rates: TaxYear;
}
export interface QuarterScope extends YearScope {
  quarter: number;
}

export const isPreview = ({ run }: Scope): boolean => run !== null && run.state !== 'posted';
const refused = (path: string, text: string): Error => refusal(MONEY_MESSAGES.noReport, path, text);

export async function runScope({ db, store }: Reader, id: string): Promise<RunScope> {
  const [tables, run] = [await store.tables(db), await loadOne(db, runs, id)];
  if (run.state !== 'posted' && run.state !== 'previewed')
    throw refused('run', 'This preview is unfinished, or a later one has replaced it. Use the latest run.');
  const schedule = await loadOne(db, schedules, run.schedule);
  const dates = `Period ending ${showDate(schedule.periodEndDate)} · Check date ${showDate(checkDateOf(schedule))}`;
  const subtitle = `${collegeOf(tables).name} · Schedule ${schedule.id} · ${dates} · Run ${id}`;
  return { db, tables, run, schedule, period: schedule.id, subtitle };
}

export async function scopeOf(
  reader: Reader,
  { covers }: ReportSummary,
  asked: ValuesOf<typeof scopeFields>,
): Promise<RunScope | YearScope | QuarterScope> {
  const ofRun = asked.run === null ? null : await runScope(reader, asked.run);
  if (ofRun && covers !== (isYearEnd(ofRun.schedule) ? 'year' : 'run'))
    throw refused('run', 'A Z schedule has the two W-2 reports alone, and other schedules have the reports of a run.');
  if (covers === 'run') {
    if (!ofRun) throw refused('run', 'Name the run that the report is to cover.');
    return ofRun;
  }
  const tables = await reader.store.tables(reader.db);
  const year = ofRun?.schedule.year ?? asked.year;
  const rates = tables.find(taxYears, year);
  if (year === null || !rates) throw refused('year', 'Name a year that is on the Tax years screen.');
  const { name } = collegeOf(tables);
  const subtitle = `${name} · Tax year ${year}${ofRun ? ` · As of schedule ${ofRun.period}` : ''}`;
  const scope = { db: reader.db, tables, run: ofRun?.run ?? null, year, rates, period: String(year), subtitle };
  if (covers === 'year') return scope;
  const { quarter } = asked;
  if (quarter === null) throw refused('quarter', 'Name the quarter, from 1 to 4.');
  return { ...scope, quarter, period: `${year}-Q${quarter}`, subtitle: `${name} · Quarter ${quarter} of ${year}` };
}
