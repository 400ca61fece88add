import { Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useNavigate } from 'react-router';
import { Refusal } from '../../server/domain/declare/edit.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { cancelChecks } from '../../server/domain/jobs/cancel-checks.ts';
import { checkCorrections } from '../../server/domain/screens/transactions/check-corrections.ts';
import { pathOf, refresh, useSearch } from '../api/records.ts';
import { call, findingsOf } from '../api/request.ts';
import { useOpenSchedule } from '../common/use-schedule.ts';
import type { Slots } from '../features.ts';
import { FormDialog } from '../form/FieldsForm.tsx';
import { useRunDate } from '../generic/Processed.tsx';
import type { Saved } from '../generic/RecordForm.tsx';

const FIELDS = { schedule: cancelChecks.params.schedule };
const { resource } = checkCorrections;

/** Enters a posted correction again with Reverse set, from its entry on PS1006 or from history. */
export function ReverseButton({
  record: { schedule, paymentType, number },
}: Slots['recordActions']): ReactElement | null {
  const [[asking, setAsking], navigate, isPosted, open] = [
    useState(false),
    useNavigate(),
    useRunDate(schedule),
    useOpenSchedule(),
  ];
  const entry = useSearch(resource, isPosted ? { filter: { schedule, paymentType, number } } : null).data?.data[0];
  if (!entry) return null;
  async function reverse(values: Values): Promise<void> {
    const saved = await call<Saved>('POST', resource, { ...entry, ...values, reverse: true }).catch((error) => {
      // The entry's own fields are not in this dialog.
      throw new Refusal(findingsOf(error).map((one) => ({ ...one, path: one.path in FIELDS ? one.path : '' })));
    });
    await navigate(pathOf(resource, saved.id), { state: { findings: saved.findings } });
    void refresh();
  }
  return (
    <>
      <Button onClick={() => setAsking(true)}>Reverse…</Button>
      {asking && (
        <FormDialog
          title="Reverse this correction?"
          help="It is entered again on PS1006, with Reverse set, and is undone when this schedule is posted."
          fields={FIELDS}
          initial={{ schedule: open }}
          submitLabel="Enter the reversal"
          onSubmit={reverse}
          onClose={() => setAsking(false)}
        />
      )}
    </>
  );
}
