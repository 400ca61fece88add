// Reads one value as the API takes it. Nothing is rounded or cut to fit.
import { parseDate } from '../values/calendar.ts';
import { MASK, parseAccount } from '../values/codes.ts';
import { formatDecimal, parseDecimal } from '../values/decimal.ts';
import type { CodeForm, Field } from './field.ts';

/** Why a value was not read. It completes a sentence that starts with the field's label, and never quotes the value. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

const isBlank = (raw: unknown): boolean =>
  raw === undefined || raw === null || (typeof raw === 'string' && raw.trim() === '');

export function readValue(field: Field, raw: unknown): unknown {
  if (isBlank(raw)) {
    if (field.required) return new Unreadable('is required');
    return field.kind === 'list' ? [] : (field.initial ?? null);
  }
  if (field.kind === 'json') return raw;
  if (field.kind === 'flag') return typeof raw === 'boolean' ? raw : new Unreadable('must be true or false');
  if (field.kind === 'list') return readList(field.item, field.most, raw);
  const numeric = field.kind === 'integer' || field.kind === 'decimal';
  if (typeof raw !== 'string' && !(numeric && typeof raw === 'number')) {
    return new Unreadable(numeric ? 'must be a number' : 'must be sent as text, in quotes');
  }
  // A password is taken exactly as typed.
  if (field.kind === 'text' && field.secret) return String(raw).length <= field.size ? raw : tooLong(field.size);
  return readText(field, String(raw).trim());
}

const tooLong = (size: number): Unreadable => new Unreadable(`must be at most ${size} characters`);

function readText(field: Field, text: string): unknown {
  switch (field.kind) {
    case 'text': {
      if (/[\p{Cc}\p{Cs}]/u.test(text)) return new Unreadable('must be one line of ordinary characters');
      const composed = text.normalize('NFC');
      return composed.length > field.size && [...composed].length > field.size ? tooLong(field.size) : composed;
    }
    case 'code':
      return field.secret && text.startsWith(MASK) ? text : readCode(field, text.toUpperCase());
    case 'account':
      return (
        parseAccount(text.toUpperCase()) ??
        new Unreadable('must be an account code such as 001-011-4A01-AA-00-00; the last two parts may be blank')
      );
    case 'choice': {
      const values = Object.keys(field.values);
      return (
        values.find((value) => value.toUpperCase() === text.toUpperCase()) ??
        new Unreadable(`must be one of ${values.join(', ')}`)
      );
    }
    case 'integer':
      if (/^-?\d{1,16}$/.test(text) && Number(text) >= field.min && Number(text) <= field.max) return Number(text) + 0;
      return new Unreadable(`must be a whole number from ${field.min} to ${field.max}`);
    case 'decimal':
      return readDecimal(field, text);
    case 'date':
      return parseDate(text) ?? new Unreadable('must be a real date, written YYYY-MM-DD');
    case 'instant':
      if (
        parseDate(text.slice(0, 10)) &&
        /^.{10}T[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text) &&
        !Number.isNaN(Date.parse(text))
      )
        return new Date(text).toISOString();
      return new Unreadable('must be a date and time such as 2026-06-15T17:00:00Z');
    default:
      return new Unreadable('cannot be given as one value');
  }
}

function readCode(form: CodeForm, text: string): string | Unreadable {
  const bare = form.punctuated ? text.replace(/[- ]/g, '') : text;
  const full = form.padded && /^\d+$/.test(bare) ? bare.padStart(form.size, '0') : bare;
  return full.length <= form.size && form.pattern.test(full) ? full : new Unreadable(`must be ${form.expects}`);
}

function readDecimal(field: Field & { kind: 'decimal' }, text: string): number | Unreadable {
  const value = parseDecimal(text, field.decimals);
  if (value === null) return new Unreadable(`must be a number with at most ${field.decimals} decimals`);
  if (value < 0 && !field.signed) return new Unreadable('cannot be negative');
  const largest = 10 ** (field.digits + field.decimals) - 1;
  return Math.abs(value) > largest
    ? new Unreadable(`cannot be more than ${formatDecimal(largest, field.decimals)}`)
    : value;
}

function readList(item: Field, most: number, raw: unknown): unknown {
  if (!Array.isArray(raw) || raw.length > most) return new Unreadable(`must be a list of at most ${most}`);
  const values = raw.filter((one) => !isBlank(one)).map((one) => readValue(item, one));
  return values.find((value) => value instanceof Unreadable) ?? [...new Set(values)];
}
