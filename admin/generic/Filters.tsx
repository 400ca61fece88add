import type { KeyboardEvent, ReactElement } from 'react';
import { choice, type Field, reworded, text } from '../../server/domain/declare/field.ts';
import { CodeInput } from '../form/CodeInput.tsx';
import { focusOn } from '../form/keys.ts';
import type { Listing } from './use-listing.ts';

const SELECTION = text(8, { label: 'Schedule or year', help: '06B, 06B26, or 26 for a whole year.' });
const WITH_FINDINGS = choice(
  { 1: 'Warnings and fatal', 4: 'Fatal only' },
  { label: 'Findings', help: 'As found when last saved or checked.' },
);

const SEVERITY = reworded(WITH_FINDINGS, { label: 'Severity', help: 'A fatal finding stops a post.' });

function FilterInput({
  field,
  value,
  onChange,
}: {
  field: Field;
  value: string;
  onChange(value: string): void;
}): ReactElement {
  const label = field.refersTo === 'employees' ? 'Employee' : field.label;
  const values = field.kind === 'flag' ? { true: 'Yes', false: 'No' } : field.kind === 'choice' ? field.values : null;
  if (values) {
    return (
      <select
        className="select"
        aria-label={label}
        title={field.help}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      >
        <option value="">{label}: all</option>
        {Object.entries(values).map(([code, title]) => (
          <option key={code} value={code}>
            {title}
          </option>
        ))}
      </select>
    );
  }
  const input = { 'aria-label': label, placeholder: label, title: field.help, autoComplete: 'off' };
  return (
    <span className={field.refersTo === 'employees' ? 'wide' : undefined}>
      {field.refersTo ? (
        <CodeInput {...{ field, value, onChange, input }} />
      ) : (
        <span className="control">
          <input {...input} value={value} onChange={(event) => onChange(event.target.value)} />
        </span>
      )}
    </span>
  );
}

export function toFirstRow(event: KeyboardEvent<HTMLElement>): void {
  if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
  event.preventDefault();
  focusOn(event.currentTarget.closest('.panel')?.querySelector('tbody a'));
}

export function Filters({
  listing: { screen, fixed, typed, unread, choose },
  focused,
}: {
  listing: Listing;
  focused?: boolean;
}): ReactElement {
  const set = (name: string, value: string): void => choose({ typed: { ...typed, [name]: value } });
  const offered = [...new Set([...(screen.filters ?? []), ...Object.keys(typed)])].flatMap(
    (name): [string, Field][] => {
      if (name === 'severity') return [['severity_gte', SEVERITY]];
      if (name.endsWith('_gte')) return [];
      const field = name === 'schedule' ? SELECTION : screen.fields[name];
      // The search finds an employee.
      const isLeftOut = name in fixed || (name === 'employeeId' && !(name in typed));
      return field && !isLeftOut ? [[name, field]] : [];
    },
  );
  if (screen.fields.highestSeverity) offered.push(['highestSeverity_gte', WITH_FINDINGS]);
  return (
    <search className="toolbar">
      {!('employeeRecord' in fixed) && (
        <span className="control wide">
          <input
            // biome-ignore lint/a11y/noAutofocus: a clerk who opens a list starts typing
            autoFocus={focused}
            type="search"
            aria-label="Search"
            placeholder={screen.fields.employeeId ? 'Search by name or ID' : 'Search'}
            autoComplete="off"
            value={typed.q ?? ''}
            onChange={(event) => set('q', event.target.value)}
            onKeyDown={toFirstRow}
          />
        </span>
      )}
      {offered.map(([name, field]) => (
        <FilterInput key={name} field={field} value={typed[name] ?? ''} onChange={(value) => set(name, value)} />
      ))}
      {unread.length > 0 && (
        <div className="warn" role="status">
          Not applied: {unread.join(' ')}
        </div>
      )}
    </search>
  );
}
