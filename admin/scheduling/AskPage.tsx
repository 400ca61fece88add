import { type ReactElement, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import type { JobType } from '../../server/domain/declare/job-type.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { postPayroll } from '../../server/domain/jobs/payroll.ts';
import type { Job } from '../../server/domain/screens/system/jobs.ts';
import { pathOf } from '../api/records.ts';
import { call } from '../api/request.ts';
import { Notice } from '../common/Findings.tsx';
import { Page } from '../common/Page.tsx';
import { FieldsForm } from '../form/FieldsForm.tsx';
import { JobChoice, useParamFields } from './job-choice.tsx';

/** These are asked for on a page of their own, which shows what the user must know first. */
const OWN_PAGES: Record<string, string> = { [postPayroll.type]: '/', 'cancel-checks': '/cancel-checks' };

function Ask({ type }: { type: JobType }): ReactElement {
  const [fields, navigate, ownPage] = [useParamFields(type.params), useNavigate(), OWN_PAGES[type.type]];
  const ask = async (params: Values): Promise<void> =>
    navigate(pathOf('jobs', (await call<Job>('POST', 'jobs', { type: type.type, params })).id), { replace: true });
  if (!ownPage) return <FieldsForm fields={fields} submitLabel="Run now" keepsFocus onSubmit={ask} />;
  return (
    <Notice>
      This job has a page of its own. <Link to={ownPage}>Go there</Link>
    </Notice>
  );
}

export function AskPage(): ReactElement {
  const [type, setType] = useState<JobType>();
  return (
    <Page title="Run a job" back={{ to: '/jobs', title: 'Job desk' }} help="It starts as soon as a worker is free.">
      <JobChoice type={type} onChange={setType} />
      {type && <Ask key={type.type} type={type} />}
    </Page>
  );
}
