// From declared fields to the zod schema that reads JSON, and back to JSON.
import { z } from 'zod';
import { maskOfSealed } from '../values/codes.ts';
import { formatDecimal } from '../values/decimal.ts';
import type { Problem } from './edit.ts';
import { type Field, type Fields, isNested, isTyped, type ValuesOf } from './field.ts';
import { readValue, Unreadable } from './read-value.ts';
import { memoize, type Values } from './walk.ts';

/** What every answer carries besides its declared fields. A client may send these back. */
const ENVELOPE = new Set(['id', 'version', 'findings']);

export function blankOf(field: Field): unknown {
  if (field.kind === 'lines' || field.kind === 'list') return [];
  if (field.kind !== 'group') return field.initial ?? null;
  return Object.fromEntries(Object.entries(field.fields).map(([name, inner]) => [name, blankOf(inner)]));
}

function fieldSchema(field: Field): z.ZodType {
  if (!isTyped(field)) return z.preprocess(() => blankOf(field), z.unknown());
  if (field.kind === 'group') return z.preprocess((raw) => raw ?? {}, schemaOf(field.fields));
  if (field.kind === 'lines') {
    const counted = z
      .array(z.unknown(), `${field.label} must be a list of lines.`)
      .min(field.required ? 1 : 0, `${field.label} needs at least one line.`)
      .max(field.most, `${field.label} can have at most ${field.most} lines.`);
    return z.preprocess((raw) => raw ?? [], counted.pipe(z.array(schemaOf(field.fields))));
  }
  return z.preprocess((raw, context) => {
    const value = readValue(field, raw);
    if (!(value instanceof Unreadable)) return value;
    context.issues.push({ code: 'custom', input: undefined, message: `${field.label} ${value.reason}.` });
    return z.NEVER;
  }, z.unknown());
}

export const schemaOf: (fields: Fields) => z.ZodType = memoize((fields: Fields) =>
  z.strictObject(
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, fieldSchema(field)])),
    'Send a JSON object here.',
  ),
);

const MOST_UNKNOWN_NAMES = 20;

function problemsOf(issue: z.core.$ZodIssue): Problem[] {
  if (issue.code !== 'unrecognized_keys') return [{ path: issue.path.join('.'), message: issue.message }];
  return issue.keys.slice(0, MOST_UNKNOWN_NAMES).map((key) => ({
    path: [...issue.path, key.slice(0, 60)].join('.'),
    message: `There is no field named "${key.slice(0, 60)}".`,
  }));
}

export type Parsed<Result> = { values: Result; problems?: undefined } | { values?: undefined; problems: Problem[] };

/** Reads JSON into typed values, or says all that is wrong with it. Read-only fields are ignored. */
export function parse<Declared extends Fields>(fields: Declared, input: unknown): Parsed<ValuesOf<Declared>> {
  const isRecord = typeof input === 'object' && input !== null && !Array.isArray(input);
  const isRead = (name: string): boolean => !ENVELOPE.has(name) || name in fields;
  const bare = isRecord ? Object.fromEntries(Object.entries(input).filter(([name]) => isRead(name))) : input;
  const result = schemaOf(fields).safeParse(bare);
  return result.success
    ? { values: result.data as ValuesOf<Declared> }
    : { problems: result.error.issues.flatMap(problemsOf) };
}

export function encodeValue(field: Field, value: unknown): unknown {
  if (value === null || value === undefined) return isNested(field) ? blankOf(field) : null;
  if (field.secret) return maskOfSealed(value as string);
  if (field.kind === 'decimal') return formatDecimal(value as number, field.decimals);
  if (field.kind === 'group') return encode(field.fields, value);
  if (field.kind === 'lines') return (value as Values[]).map((line) => encode(field.fields, line));
  return value;
}

/** Typed values as the API gives them: decimals as text, secrets masked, and passing fields left out. */
export function encode(fields: Fields, values: object): Values {
  const held = values as Values;
  const json: Values = held.id === undefined ? {} : { id: held.id };
  if (held.version !== undefined) json.version = held.version;
  for (const [name, field] of Object.entries(fields)) {
    if (field.origin !== 'passing') json[name] = encodeValue(field, held[name]);
  }
  return json;
}
