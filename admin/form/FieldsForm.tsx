import { Button, Dialog, DialogContent, DialogTitle } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import type { Fields } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { useSchedule } from '../common/use-schedule.ts';
import { Form } from './Form.tsx';
import { useEntry } from './use-entry.ts';

interface FieldsFormProps {
  fields: Fields;
  /** As the API gives them. A required `schedule` starts as the chosen one. */
  initial?: Values;
  submitLabel: string;
  /** For when the word Cancel could mean the deed itself. */
  cancelLabel?: string;
  keepsFocus?: boolean;
  /** Shown below the fields, for what is typed so far. */
  echo?(values: Values): ReactNode;
  /** The button is red, for what cannot be undone. */
  destructive?: boolean;
  /** Is given the values as the API takes them. If it throws a refusal, the findings land on the fields. */
  onSubmit(values: Values): unknown;
  onCancel?(): void;
  children?: ReactNode;
}

/** A whole form for any declared fields, such as the parameters of a job or an action. */
export function FieldsForm({
  fields,
  initial,
  submitLabel,
  cancelLabel = 'Cancel',
  keepsFocus,
  echo,
  destructive,
  onSubmit,
  onCancel,
  children,
}: FieldsFormProps): ReactElement {
  const { schedule } = useSchedule();
  const entry = useEntry(fields, { schedule: fields.schedule?.required ? schedule?.id : null, ...initial });
  const actions = (
    <>
      {onCancel && <Button onClick={onCancel}>{cancelLabel}</Button>}
      <Button type="submit" variant="contained" color={destructive ? 'error' : 'primary'} aria-busy={entry.busy}>
        {submitLabel}
      </Button>
    </>
  );
  return (
    <Form entry={entry} keepsFocus={keepsFocus} onSubmit={() => entry.submit(onSubmit)} actions={actions}>
      {echo?.(entry.sent)}
      {children}
    </Form>
  );
}

type FormDialogProps = Omit<FieldsFormProps, 'fields' | 'onCancel'> & {
  title: string;
  help?: ReactNode;
  fields?: Fields;
  wide?: boolean;
  onClose(): void;
};

const NO_FIELDS: Fields = {};

/** The same in a dialog, which closes once `onSubmit` succeeds. With no fields, it asks for confirmation. */
export function FormDialog({
  title,
  help,
  wide,
  fields = NO_FIELDS,
  onSubmit,
  onClose,
  ...form
}: FormDialogProps): ReactElement {
  async function submit(values: Values): Promise<void> {
    await onSubmit(values);
    onClose();
  }
  const hasLines = Object.values(fields).some((field) => field.kind === 'lines');
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth={hasLines ? 'lg' : wide ? 'md' : 'sm'}>
      <DialogTitle>{title}</DialogTitle>
      <DialogContent className="stack">
        {help && <div className="muted">{help}</div>}
        <FieldsForm {...form} fields={fields} onSubmit={submit} onCancel={onClose} />
      </DialogContent>
    </Dialog>
  );
}
