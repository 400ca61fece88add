import type { ReactElement } from 'react';
import { makePrenotes } from '../../server/domain/jobs/money-out.ts';
import type { StoredFile } from '../../server/domain/screens/system/jobs.ts';
import { useSearch } from '../api/records.ts';
import { Failure } from '../common/Findings.tsx';
import { JobProgress } from '../common/JobProgress.tsx';
import { Empty, Page, Panel } from '../common/Page.tsx';
import { useJob } from '../common/use-job.ts';
import { FieldsForm } from '../form/FieldsForm.tsx';
import { FileTable } from './FileTable.tsx';
import { fileOf } from './files.ts';

export function PrenotesPage(): ReactElement {
  const job = useJob();
  const { data, error } = useSearch<StoredFile>('files', { filter: { kind: 'prenotes' }, range: [0, 11] });
  return (
    <Page title="Prenotes" help={`${makePrenotes.help} Send it at least three banking days before payday.`}>
      <div>
        <FieldsForm
          fields={makePrenotes.params}
          submitLabel="Make prenotes"
          onSubmit={(values) => job.start(makePrenotes.type, values)}
        />
      </div>
      <JobProgress {...job} />
      <Failure error={error} />
      {job.job?.state === 'succeeded' && !fileOf(job.job) && (
        <p className="notice info" role="status">
          Every deposit account has been tested or paid already, so no file was made.
        </p>
      )}
      <Panel title="Latest files" flush>
        {data?.total === 0 ? <Empty title="No prenotes yet" /> : <FileTable files={data?.data ?? []} />}
      </Panel>
    </Page>
  );
}
