import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { makeStub, reverseDeposit } from '../../server/domain/jobs/money-out.ts';
import type { StoredFile } from '../../server/domain/screens/system/jobs.ts';
import { type Row, useSearch } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { Failure } from '../common/Findings.tsx';
import { JobProgress } from '../common/JobProgress.tsx';
import { useJob } from '../common/use-job.ts';
import { FieldsForm } from '../form/FieldsForm.tsx';
import { FileTable } from './FileTable.tsx';
import { makeAndDownload } from './files.ts';

const FIELDS = { effectiveDate: reverseDeposit.params.effectiveDate };

function ReversalDialog({ advice, onClose }: { advice: Row; onClose(): void }): ReactElement {
  const job = useJob();
  const { data } = useSearch<StoredFile>('files', { filter: { run: advice.run, kind: 'reversal' } });
  const made = data?.data.filter((file) => (file.details as { payment: string }).payment === advice.id) ?? [];
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth={made.length > 0 ? 'lg' : 'sm'}>
      <DialogTitle>Reverse advice {String(advice.number)}</DialogTitle>
      <DialogContent className="stack">
        <p className="muted">
          The file takes back the whole deposit, and must reach the bank within five banking days of payday. Tell the
          employee. It changes no history: once the money is back, cancel the advice on PS1005.
        </p>
        <JobProgress {...job} />
        {made.length > 0 ? (
          <FileTable files={made} />
        ) : (
          <FieldsForm
            fields={FIELDS}
            submitLabel="Make the reversal file"
            destructive
            onSubmit={(values) => job.start(reverseDeposit.type, { ...values, payment: advice.id })}
            onCancel={onClose}
          />
        )}
      </DialogContent>
      {made.length > 0 && (
        <DialogActions>
          <Button onClick={onClose}>Close</Button>
        </DialogActions>
      )}
    </Dialog>
  );
}

export function PaymentActions({ record }: { record: Row }): ReactElement {
  const stub = useJob();
  const [reversing, setReversing] = useState(false);
  const mayReverse = useRole().may('manage') && (record.deposits as unknown[]).length > 0;
  return (
    <>
      <Failure error={stub.error} />
      <Button
        variant="outlined"
        loading={stub.busy}
        onClick={() => makeAndDownload(stub, makeStub.type, { payment: record.id })}
      >
        Pay stub
      </Button>
      {mayReverse && <Button onClick={() => setReversing(true)}>Reverse deposit</Button>}
      {reversing && <ReversalDialog advice={record} onClose={() => setReversing(false)} />}
    </>
  );
}
