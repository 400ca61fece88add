// A form holds text as it was typed. These turn records into that text, and back into what the API takes.
import { type Field, type Fields, isTyped } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { parseDate } from '../../server/domain/values/calendar.ts';
import { parseAccount, showAccount } from '../../server/domain/values/codes.ts';
import { formatDecimal, parseDecimal } from '../../server/domain/values/decimal.ts';
import { dateText, today } from '../common/format.ts';

const YEARS_AHEAD = 15;

/** Reads `061526`, `06152026`, `6/15/26` and `2026-06-15`. A short year is at most 15 years ahead. */
export function readDate(text: string, thisYear = Number(today().slice(0, 4))): string | null {
  const [, month, day, year] =
    /^(\d\d)(\d\d)(\d\d|\d{4})$/.exec(text) ?? /^(\d\d?)[/.-](\d\d?)[/.-](\d\d|\d{4})$/.exec(text) ?? [];
  if (!month || !day || !year) return parseDate(text);
  const century = year.length === 4 ? '' : 2000 + Number(year) > thisYear + YEARS_AHEAD ? '19' : '20';
  return parseDate(`${century}${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`);
}

/** Reads amounts as spreadsheets and adding machines write them: `$1,200.50`, `(25.00)` and `25-`. */
export function readAmount(text: string): string {
  const plain = text.replace(/^\((.+)\)$|^([^-]+)-$/, '-$1$2').replace(/^(-?)\$\s*/, '$1');
  return /^-?\d{1,3}(,\d{3})+(\.\d*)?$/.test(plain) ? plain.replaceAll(',', '') : plain;
}

/** What cannot be read is sent as it is, for the API to refuse by name. */
export function sentValue(field: Field, typed: unknown): unknown {
  if (field.kind === 'flag') return typed ?? field.initial;
  if (typeof typed !== 'string') return typed ?? null;
  if (field.kind === 'text' && field.secret) return typed || null;
  const text = typed.trim();
  if (field.kind === 'list') return text.split(/[\s,]+/).filter(Boolean);
  if (text === '') return null;
  if (field.kind === 'date') return text === '999999' ? null : (readDate(text) ?? text);
  if (field.kind === 'decimal') return readAmount(text);
  if (field.kind !== 'choice') return text;
  const names = (one: string): boolean => one.toUpperCase() === text.toUpperCase();
  const choices = Object.entries(field.values);
  return (choices.find(([code]) => names(code)) ?? choices.find(([, title]) => names(title)))?.[0] ?? text;
}

function typedValue(field: Field, value: unknown): unknown {
  if (field.kind === 'group') return toTyped(field.fields, (value ?? {}) as Values);
  if (field.kind === 'lines') return ((value ?? []) as Values[]).map((line) => toTyped(field.fields, line));
  if (!isTyped(field) || field.kind === 'json') return value;
  if (field.kind === 'flag') return value ?? field.initial;
  if (value === null || value === undefined) return '';
  if (field.kind === 'date') return parseDate(value as string) ? dateText(value as string) : value;
  if (field.kind === 'account') {
    const account = parseAccount(String(value).toUpperCase());
    return account ? showAccount(account) : value;
  }
  return field.kind === 'list' ? (value as unknown[]).join(', ') : String(value);
}

export const toTyped = (fields: Fields, record: Values): Values =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, typedValue(field, record[name])]));

/** The usual way to write what was typed, for when the cursor leaves the field. */
export function tidied(field: Field, text: string): string {
  const value = sentValue(field, text);
  if (field.kind === 'code') return text.trim().toUpperCase();
  if (field.kind !== 'decimal') return field.kind === 'text' ? text : (typedValue(field, value) as string);
  const scaled = parseDecimal(String(value), field.decimals);
  return scaled === null ? text : formatDecimal(scaled, field.decimals);
}

export const isBlankLine = (fields: Fields, line: Values | undefined): boolean =>
  Object.entries(fields).every(([name, field]) => {
    const value = line?.[name];
    if (field.kind === 'lines') return ((value ?? []) as Values[]).every((inner) => isBlankLine(field.fields, inner));
    return !isTyped(field) || !value || (typeof value === 'string' && value.trim() === '');
  });

export function withoutBlankLines(fields: Fields, values: Values): Values {
  const kept = { ...values };
  for (const [name, field] of Object.entries(fields)) {
    if (field.kind !== 'lines') continue;
    kept[name] = ((values[name] ?? []) as Values[])
      .filter((line) => !isBlankLine(field.fields, line))
      .map((line) => withoutBlankLines(field.fields, line));
  }
  return kept;
}

export function toSent(fields: Fields, typed: Values): Values {
  const values = withoutBlankLines(fields, typed);
  const sent = (field: Field, value: unknown): unknown => {
    if (field.kind === 'group') return toSent(field.fields, (value ?? {}) as Values);
    if (field.kind === 'lines') return (value as Values[]).map((line) => toSent(field.fields, line));
    return sentValue(field, value);
  };
  return Object.fromEntries(
    Object.entries(fields)
      .filter(([, field]) => isTyped(field))
      .map(([name, field]) => [name, sent(field, values[name])]),
  );
}

/** The value at a path such as `lines.0.amount`. */
export const valueAt = (values: unknown, path: string): unknown =>
  path.split('.').reduce((holder, name) => (holder as Values | undefined)?.[name], values);

/** A copy with one value changed. Lines that do not exist yet are made. */
export function withValue<Holder>(holder: Holder, path: string, value: unknown): Holder {
  const [name = '', ...rest] = path.split('.');
  const inner = rest.length > 0 ? withValue((holder as Values | undefined)?.[name], rest.join('.'), value) : value;
  if (!/^\d+$/.test(name)) return { ...holder, [name]: inner };
  const lines = (holder ?? []) as unknown[];
  const length = Math.max(lines.length, Number(name) + 1);
  return Array.from({ length }, (_, at) => (at === Number(name) ? inner : (lines[at] ?? {}))) as Holder;
}
