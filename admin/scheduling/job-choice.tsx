// Choosing a type of job, and the fields for its parameters.
import type { ReactElement } from 'react';
import { choice, type Fields } from '../../server/domain/declare/field.ts';
import type { JobType } from '../../server/domain/declare/job-type.ts';
import { findJobType, JOB_TYPES } from '../../server/domain/registry.ts';
import type { Run } from '../../server/domain/screens/history/runs.ts';
import type { ReportSummary } from '../../server/domain/values/report-page.ts';
import { useAnswer, useSearch, type Wire } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Panel } from '../common/Page.tsx';

export function JobChoice({
  type,
  onChange,
}: {
  type: JobType | undefined;
  onChange(type: JobType | undefined): void;
}): ReactElement {
  const { may } = useRole();
  const offered = JOB_TYPES.filter((one) => may(one.right) && !one.askedAt).toSorted((a, b) =>
    a.title.localeCompare(b.title),
  );
  return (
    <Panel>
      <div className="row">
        <select
          className="select"
          aria-label="Job"
          value={type?.type ?? ''}
          onChange={(event) => onChange(findJobType(event.target.value))}
        >
          <option value="">Choose a job…</option>
          {offered.map((one) => (
            <option key={one.type} value={one.type}>
              {one.title}
            </option>
          ))}
        </select>
        <span className="muted">{type?.help ?? 'These are the jobs that your role may ask for.'}</span>
      </div>
    </Panel>
  );
}

/** A job's parameters, with a run or a report chosen by its name. */
export function useParamFields(params: Fields): Fields {
  const runs = useSearch<Wire<Run>>(
    'runs',
    params.run ? { filter: { state: ['previewed', 'posted'] }, range: [0, 39] } : null,
  ).data?.data;
  const reports = useAnswer<ReportSummary[]>(params.report ? 'reports' : null).data;
  const options: Record<string, string[][] | undefined> = {
    run: runs?.map((run) => [run.id, `${run.schedule}, ${run.state}`]),
    report: reports?.map((report) => [report.name, report.title]),
  };
  return Object.fromEntries(
    Object.entries(params).map(([name, field]) => {
      const [values, { label, help, required }] = [options[name], field];
      return [name, values ? choice(Object.fromEntries(values), { label, help, required }) : field];
    }),
  );
}
