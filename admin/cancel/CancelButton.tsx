import { Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import type { Values } from '../../server/domain/declare/walk.ts';
import { cancelChecks } from '../../server/domain/jobs/cancel-checks.ts';
import { pathOf, useSearch } from '../api/records.ts';
import { amountText } from '../common/format.ts';
import { useOpenSchedule, useSchedule } from '../common/use-schedule.ts';
import type { Slots } from '../features.ts';
import { FormDialog } from '../form/FieldsForm.tsx';
import { AdviceWarning, askToCancel } from './asking.tsx';

const FIELDS = { schedule: cancelChecks.params.schedule };

/** Cancels a check in history, or leads to the cancellation that it already has. */
export function CancelButton({ record }: Slots['recordActions']): ReactElement | null {
  const [[asking, setAsking], navigate, { schedules }, schedule] = [
    useState(false),
    useNavigate(),
    useSchedule(),
    useOpenSchedule(),
  ];
  const { checkDate, employeeId, paymentType, number } = record;
  const open = schedules.filter((one) => !one.runDate);
  const posted = useSearch('payments', { filter: { paymentType, number, transactionType: 'CAN' } }).data?.data;
  const entered = useSearch('check-corrections', { filter: { paymentType, number, kind: 'C', reverse: false } }).data
    ?.data;
  if (!posted || !entered) return null;
  const waiting = entered.find((one) => open.some(({ id }) => id === one.schedule));
  const standing = posted.filter((one) => !one.reverse).slice(posted.filter((one) => one.reverse).length)[0];
  const done = waiting ?? standing;
  if (done)
    return (
      <Button component={Link} color="error" to={pathOf(waiting ? 'check-corrections' : 'payments', done.id)}>
        {waiting ? 'To be cancelled' : 'Cancelled'} on {String(done.schedule)}
      </Button>
    );
  const noun = paymentType === 'A' ? 'advice' : 'check';
  const cancel = async (values: Values): Promise<void> =>
    navigate(await askToCancel(values.schedule, [{ checkDate, employeeId, paymentType, number }]));
  return (
    <>
      <Button color="error" onClick={() => setAsking(true)}>
        Cancel {noun}…
      </Button>
      {asking && (
        <FormDialog
          destructive
          title={`Cancel ${noun} ${number}?`}
          help={`${record.name}, net ${amountText(record.netPay as string)}. The cancellation is entered on PS1006, and takes effect when this schedule is posted.`}
          fields={FIELDS}
          initial={{ schedule }}
          submitLabel={`Cancel the ${noun}`}
          cancelLabel="Keep it"
          onSubmit={cancel}
          onClose={() => setAsking(false)}
        >
          {paymentType === 'A' && <AdviceWarning />}
        </FormDialog>
      )}
    </>
  );
}
