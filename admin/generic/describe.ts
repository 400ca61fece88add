import type { Fields } from '../../server/domain/declare/field.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { showAccount } from '../../server/domain/values/codes.ts';
import { capitalized, dateText } from '../common/format.ts';

/** A record's heading. It never holds an employee ID. */
export function headingOf(screen: Screen, record: Values): string {
  const named = screen.fields.employeeId !== undefined && record.name;
  const keys = screen.key
    .filter((name) => !['employeeId', 'run'].includes(name) && !(named && name === 'schedule'))
    .map((name) => {
      const [field, value] = [screen.fields[name], String(record[name])];
      if (named && field?.kind === 'choice') return field.values[value];
      if (named) return `${field?.label.toLowerCase()} ${value}`;
      if (field?.kind === 'account') return showAccount(value);
      return field?.kind === 'date' ? dateText(value) : value;
    });
  const parts = named ? [record.name, ...keys] : [keys.join(' '), record.title ?? record.name];
  return parts.filter(Boolean).join(' · ') || capitalized(screen.noun);
}

/** A screen's fields for its form. Its own key does not complete, or a new code could turn into one that exists. */
export const formFieldsOf = ({ fields, key, resource }: Screen): Fields =>
  Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [
      name,
      key.includes(name) && field.refersTo === resource ? { ...field, refersTo: undefined } : field,
    ]),
  );

/** Where a screen's Add page is. Only an employee's opaque id goes in the address. */
export const addPath = (resource: string, given: Record<string, string> = {}): string =>
  `/${resource}/create?${new URLSearchParams(given)}`.replace(/\?$/, '');
