import { type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { FATAL } from '../../server/domain/declare/edit.ts';
import { type Field, type Fields, isNested, isTyped } from '../../server/domain/declare/field.ts';
import { Findings } from '../common/Findings.tsx';
import { counted } from '../common/format.ts';
import { Panel } from '../common/Page.tsx';
import { Value } from '../common/Value.tsx';
import { isPlumbing } from './cells.ts';
import { FieldFindings, FieldInput } from './FieldInput.tsx';
import { focusOn, onFormKey, startOf, stopsOf } from './keys.ts';
import { LineGrid } from './LineGrid.tsx';
import { valueAt } from './typed.ts';
import type { Entry } from './use-entry.ts';

export const isWide = (field: Field): boolean =>
  field.kind === 'text'
    ? field.size > 25
    : field.label.length > 26 ||
      field.kind === 'list' ||
      field.kind === 'account' ||
      /^employee(s|-jobs)$/.test(field.refersTo ?? '');

function Labelled({
  entry,
  path,
  field,
  locked,
}: {
  entry: Entry;
  path: string;
  field: Field;
  locked: boolean;
}): ReactElement | null {
  const [id, value] = [useId(), valueAt(entry.values, path)];
  const findings = entry.findings.filter((one) => one.path === path);
  if (!isTyped(field)) {
    if (value === null || value === undefined) return null;
    return (
      <div className={field.kind === 'text' && field.size > 60 ? 'field wide' : 'field'} title={field.help}>
        <span className="label">{field.label}</span>
        <span className="derived">
          <Value field={field} value={value} />
        </span>
      </div>
    );
  }
  return (
    <div className={`field ${field.kind === 'flag' ? 'flag' : isWide(field) ? 'wide' : ''}`}>
      <label htmlFor={id} title={field.help} className={field.required ? 'label required' : 'label'}>
        {field.label}
      </label>
      <FieldInput
        {...{ id, field, path, value, findings }}
        set={entry.set}
        readOnly={locked}
        employeeId={entry.values.employeeId as string | undefined}
        describedBy={`${id}-findings`}
      />
      {findings.length > 0 && <FieldFindings id={`${id}-findings`} findings={findings} />}
    </div>
  );
}

interface FormProps {
  entry: Entry;
  onSubmit(): void;
  /** Fields that show but cannot change. */
  locked?: readonly string[];
  /** The buttons; one is of type submit. */
  actions: ReactNode;
  /** Shown above the buttons, and kept in view with them. */
  summary?: ReactNode;
  /** In place of those drawn from the fields. */
  inputs?: ReactNode;
  /** The cursor stays where it is when the form appears. */
  keepsFocus?: boolean;
  /** It changes a record, so the cursor starts on the first field that can change. */
  isStored?: boolean;
  children?: ReactNode;
}

/** A form drawn from declared fields. Its state comes from `useEntry`. */
export function Form({
  entry,
  onSubmit,
  locked = [],
  actions,
  summary,
  inputs,
  keepsFocus,
  isStored,
  children,
}: FormProps): ReactElement {
  const form = useRef<HTMLFormElement>(null);
  const [help, setHelp] = useState('');
  useEffect(() => {
    if (keepsFocus && entry.refusals === 0) return;
    const stops = stopsOf(form.current);
    const wanted =
      entry.refusals > 0
        ? stops.find((one) => one.ariaInvalid)
        : (stops.find((one) => one.ariaInvalid) ?? (isStored ? stops[0] : startOf(stops)));
    focusOn(wanted);
  }, [entry.refusals, keepsFocus, isStored]);

  const labelled = (fields: Fields, prefix = ''): ReactElement => (
    <div className="fields">
      {Object.entries(fields)
        .filter(([name, field]) => !isNested(field) && !isPlumbing(name, fields) && field.kind !== 'json')
        .map(([name, field]) => (
          <Labelled
            key={name}
            entry={entry}
            path={prefix + name}
            field={field}
            locked={locked.includes(prefix + name)}
          />
        ))}
    </div>
  );
  const isPlaced = (path: string): boolean => {
    const [name = ''] = path.split('.');
    const field = entry.fields[name];
    return field !== undefined && isTyped(field) && !(field.kind === 'group' && path === name);
  };
  const fatal = entry.findings.filter((one) => one.severity >= FATAL && isPlaced(one.path)).length;
  return (
    <form
      ref={form}
      className="form"
      noValidate
      onKeyDown={onFormKey}
      onFocus={({ target }) => setHelp(target.dataset.help ?? '')}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onSubmit();
      }}
    >
      {inputs ?? (
        <>
          {Object.values(entry.fields).some((field) => !isNested(field)) && <Panel>{labelled(entry.fields)}</Panel>}
          {Object.entries(entry.fields).map(
            ([name, field]) =>
              isNested(field) && (
                <Panel key={name} title={field.label} help={field.help} flush={field.kind === 'lines'}>
                  {field.kind === 'lines' ? (
                    <LineGrid entry={entry} name={name} field={field} />
                  ) : (
                    labelled(field.fields, `${name}.`)
                  )}
                </Panel>
              ),
          )}
        </>
      )}
      {children}
      <div className="form-foot">
        <Findings findings={entry.findings.filter((one) => !isPlaced(one.path))} />
        {summary}
        <div className="form-bar">
          {fatal > 0 && (
            <strong className="bad" role="alert">
              {counted(fatal, 'field')} to fix
            </strong>
          )}
          <span className="form-help">{help}</span>
          <div className="actions">{actions}</div>
        </div>
      </div>
    </form>
  );
}
