// Which values of a record are encrypted, and who may see them whole.
import type { Right } from '../access.ts';
import { maskOfSealed } from '../values/codes.ts';
import { type Field, isStored } from './field.ts';
import type { Screen } from './screen.ts';
import { leaves, memoize, walker } from './walk.ts';

const isSealed = (field: Field): boolean => field.secret === true && isStored(field);

export const secretsOf = memoize((screen: Screen) => walker(screen.fields, isSealed));

/** Null for a screen with no secrets. Clerks see those that they keep; the rest are a manager's. */
export function rightToReveal(screen: Screen): Right | null {
  if (!leaves(screen.fields).some(({ field }) => isSealed(field))) return null;
  return screen.kind === 'person' ? 'keep' : 'manage';
}

export interface Secret {
  /** Such as `deposits.0.accountNumber`. */
  path: string;
  label: string;
  /** Sealed in a stored document, and masked in one that the API gave. */
  value: string;
}

export function secretsIn(screen: Screen, record: object): Secret[] {
  const found: Secret[] = [];
  secretsOf(screen)(record, (holder, name, { label }, prefix) => {
    if (holder[name]) found.push({ path: prefix + name, label, value: holder[name] as string });
  });
  return found;
}

/** Two numbers can share a mask. In `masked`, which is `after` as the API gives it, this marks those that are new. */
export function markNewSecrets<Masked extends object>(
  screen: Screen,
  masked: Masked,
  after: object,
  before: object,
): Masked {
  const old = secretsIn(screen, before).map(({ value }) => value);
  const disguised = secretsIn(screen, after)
    .filter(({ value }) => !old.includes(value) && old.map(maskOfSealed).includes(maskOfSealed(value)))
    .map(({ path }) => path);
  secretsOf(screen)(masked, (holder, name, _field, prefix) => {
    if (disguised.includes(prefix + name)) holder[name] += ' (new)';
  });
  return masked;
}
