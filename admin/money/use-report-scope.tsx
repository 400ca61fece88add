import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import type { TaxYear } from '../../server/domain/screens/tables/tax-years.ts';
import { quarterOf, yearOf } from '../../server/domain/values/calendar.ts';
import type { ReportSummary } from '../../server/domain/values/report-page.ts';
import { useSearch } from '../api/records.ts';
import { today } from '../common/format.ts';
import { useSchedule } from '../common/use-schedule.ts';

export interface ReportScope {
  /** As the API takes it. Null while it is not known, or when the chosen schedule has no run. */
  scope: { run?: string; year?: number; quarter?: number } | null;
  hasNoRun: boolean;
  pickers: ReactElement | null;
}

/** What the address asks a report to cover. By default: the chosen schedule's latest run, or its quarter or year. */
export function useReportScope(report: ReportSummary | undefined): ReportScope {
  const [address, setAddress] = useSearchParams();
  const { schedule } = useSchedule();
  const run = address.get('run');
  const needsRun = report?.covers === 'run' && !run;
  const runs = useSearch<Run>('runs', needsRun && schedule ? { filter: { schedule: schedule.id } } : null).data?.data;
  const years = useSearch<TaxYear>('tax-years', report && report.covers !== 'run' ? {} : null).data?.data ?? [];
  if (!report || run) return { scope: report && run ? { run } : null, hasNoRun: false, pickers: null };
  if (needsRun) {
    const latest = runs?.find((one) => one.state === 'posted' || one.state === 'previewed');
    return {
      scope: latest ? { run: latest.id } : null,
      hasNoRun: !latest && (!schedule || runs !== undefined),
      pickers: null,
    };
  }
  const day = schedule?.checkDate ?? today();
  const year = Number(address.get('year') ?? yearOf(day));
  const quarter = report.covers === 'quarter' ? Number(address.get('quarter') ?? quarterOf(day)) : undefined;
  const picker = (name: string, label: string, value: number, choices: number[]): ReactElement => (
    <label className="row">
      {label}
      <select
        className="select"
        value={value}
        onChange={(event) => setAddress({ ...Object.fromEntries(address), [name]: event.target.value })}
      >
        {choices.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    </label>
  );
  const pickers = (
    <>
      {picker(
        'year',
        'Year',
        year,
        years.map((one) => one.year),
      )}
      {quarter !== undefined && picker('quarter', 'Quarter', quarter, [1, 2, 3, 4])}
    </>
  );
  return { scope: { year, quarter }, hasNoRun: false, pickers };
}
