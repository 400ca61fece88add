import type { InputHTMLAttributes, ReactElement } from 'react';
import { FATAL, type Finding } from '../../server/domain/declare/edit.ts';
import type { Field } from '../../server/domain/declare/field.ts';
import { encodeValue } from '../../server/domain/declare/schema.ts';
import { CodeInput } from './CodeInput.tsx';
import { tidied } from './typed.ts';
import type { SetValue } from './use-entry.ts';

export interface FieldInputProps {
  field: Field;
  path: string;
  value: unknown;
  set: SetValue;
  label?: string;
  id?: string;
  readOnly?: boolean;
  /** Whose jobs a job number is chosen from. */
  employeeId?: string;
  /** What is wrong with it, and the id of the element that says so. */
  findings?: readonly Finding[];
  describedBy?: string;
  /** Enter on this field, while it is blank, skips all fields whose paths start with this. */
  skips?: string;
}

function hintOf(field: Field): string | undefined {
  if (field.initial === undefined || field.initial === null || field.secret) return undefined;
  return field.kind === 'choice' ? field.values[field.initial as string] : String(encodeValue(field, field.initial));
}

export function helpOf(field: Field): string {
  const item = field.kind === 'list' ? field.item : undefined;
  const listed =
    item?.kind === 'choice' ? ` Any of: ${Object.keys(item.values).join(', ')}.` : ' Put commas between them.';
  return field.help + (item ? listed : field.kind === 'date' ? ' Type it as 061526 or 6/15/2026.' : '');
}

/** The input for one declared field. Amounts are typed as text, so that no float ever holds them. */
export function FieldInput(props: FieldInputProps): ReactElement {
  const { field, path, value, set, readOnly, findings = [] } = props;
  const input: InputHTMLAttributes<HTMLInputElement> & Record<`data-${string}`, string | undefined> = {
    id: props.id,
    readOnly,
    tabIndex: readOnly ? -1 : undefined,
    autoComplete: 'off',
    spellCheck: false,
    'aria-label': props.label,
    'aria-required': field.required,
    'aria-invalid': findings.some((one) => one.severity >= FATAL) || undefined,
    'aria-describedby': findings.length > 0 ? props.describedBy : undefined,
    'aria-description': field.help,
    'data-path': path,
    'data-skips': props.skips,
    'data-help': `${field.label}: ${helpOf(field)}`,
  };
  if (field.kind === 'flag') {
    return (
      <input
        {...input}
        type="checkbox"
        disabled={readOnly}
        checked={Boolean(value)}
        onChange={(event) => set(path, event.target.checked)}
        onKeyDown={({ key }) => /^[yn]$/i.test(key) && set(path, /y/i.test(key))}
      />
    );
  }
  const text = String(value ?? '');
  input.placeholder = hintOf(field);
  if (field.kind === 'choice' || field.refersTo)
    return (
      <CodeInput
        field={field}
        value={text}
        employeeId={props.employeeId}
        onChange={(next) => set(path, next)}
        input={input}
      />
    );
  return (
    <span className="control">
      <input
        {...input}
        type={field.kind === 'text' && field.secret ? 'password' : 'text'}
        autoComplete={field.kind === 'text' && field.secret ? 'new-password' : 'off'}
        className={field.kind === 'decimal' ? 'numeric' : undefined}
        value={text}
        onChange={(event) => set(path, event.target.value)}
        onBlur={() => set(path, tidied(field, text))}
      />
    </span>
  );
}

const nameBefore = (message: string, name = ''): string => (message.startsWith(name) ? '' : `${name}: `);

export const FieldFindings = ({
  id,
  findings,
  named,
}: {
  id: string;
  findings: readonly Finding[];
  named?(path: string): string;
}): ReactElement => (
  <div id={id} className="field-findings">
    {findings.map(({ path, code, severity, message }) => (
      <div key={path + code + message} className={severity >= FATAL ? 'bad' : 'warn'}>
        {nameBefore(message, named?.(path))}
        {message} <small>{code}</small>
      </div>
    ))}
  </div>
);
