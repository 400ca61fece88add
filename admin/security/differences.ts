// An audit entry's before and after, as the fields that differ.
import { type Field, type Fields, isNested } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { findScreen } from '../../server/domain/registry.ts';
import { distinct } from '../../server/domain/values/collections.ts';
import { capitalized } from '../common/format.ts';

export interface Entry {
  id: string;
  at: string;
  username: string;
  action: string;
  resource: string;
  record: string | null;
  before: Values | null;
  after: Values | null;
}

export interface Difference {
  label: string;
  /** None for a detail of an action. */
  field: Field | undefined;
  before: unknown;
  after: unknown;
}

/** `deposits.0.amount` as `Deposits 1, Amount`, with its field. */
function follow(fields: Fields, path: string): Pick<Difference, 'label' | 'field'> {
  let [label, within, field]: [string, Fields, Field | undefined] = ['', fields, undefined];
  for (const part of path.split('.')) {
    if (/^\d+$/.test(part)) {
      label += ` ${Number(part) + 1}`;
      continue;
    }
    field = within[part];
    within = field && isNested(field) ? field.fields : {};
    label +=
      (label && ', ') + (field?.label ?? capitalized(part.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)));
  }
  return { label, field };
}

export const labelOf = (fields: Fields, path: string): string => follow(fields, path).label;

function flatten(value: unknown, path: string): [string, unknown][] {
  if (value === null || value === undefined) return [];
  const isPlainList = Array.isArray(value) && value.every((item) => typeof item !== 'object');
  if (isPlainList) return value.length > 0 ? [[path, value]] : [];
  if (typeof value !== 'object') return [[path, value]];
  return Object.entries(value).flatMap(([name, inner]) => flatten(inner, path ? `${path}.${name}` : name));
}

export function differencesOf(entry: Entry): Difference[] {
  const fields = findScreen(entry.resource)?.fields ?? {};
  const [was, is] = [new Map(flatten(entry.before, '')), new Map(flatten(entry.after, ''))];
  return distinct([...is.keys(), ...was.keys()])
    .filter((path) => path !== 'id' && String(was.get(path) ?? false) !== String(is.get(path) ?? false))
    .map((path) => ({ ...follow(fields, path), before: was.get(path), after: is.get(path) }));
}
