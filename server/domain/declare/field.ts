// The kinds of field that a declaration is made of.
import type { CalendarDate } from '../values/calendar.ts';
import type { Scaled } from '../values/decimal.ts';

/**
 * Where a value comes from. `typed`: entered and stored. `passing`: entered but never stored, like a hash total.
 * `system`: stored, and set by PAYR. `shown`: worked out when the record is read.
 */
export type Origin = 'typed' | 'passing' | 'system' | 'shown';

export interface About {
  label: string;
  help: string;
  /** The PPMS data element's name. */
  element?: string;
  /** The resource whose record this value names. */
  refersTo?: string;
  required?: boolean;
  /** The value of a field left blank. */
  initial?: unknown;
  origin?: Origin;
  /** Encrypted when stored, and masked when shown. */
  secret?: boolean;
  /** Lets a file write the number as `7:30` or as `50%`. */
  unit?: 'hours' | 'percent';
  /** A date that is never in the future, which settles the century of a two-digit year. */
  past?: boolean;
}

/** A code is upper case, and compared exactly. */
export interface CodeForm {
  size: number;
  pattern: RegExp;
  /** Completes "must be …". */
  expects: string;
  /** Dashes and spaces are dropped. */
  punctuated?: boolean;
  /** A short number is filled with zeros on the left. */
  padded?: boolean;
}

export type Shape =
  | { kind: 'text'; size: number }
  | ({ kind: 'code' } & CodeForm)
  | { kind: 'account' }
  | { kind: 'choice'; values: Readonly<Record<string, string>> }
  | { kind: 'integer'; min: number; max: number }
  | { kind: 'decimal'; digits: number; decimals: number; signed: boolean }
  | { kind: 'date' }
  | { kind: 'instant' }
  | { kind: 'flag' }
  | { kind: 'json' }
  | { kind: 'list'; item: Field; most: number }
  | { kind: 'group'; fields: Fields }
  /** Lines live in a table of their own or, with none named, in numbered columns of their parent. */
  | ({ kind: 'lines'; fields: Fields; most: number; table?: string; screen?: string } & InFiles);

export interface InFiles {
  /** The fields by which an update finds a stored line. Unless given, the required ones that are not figures. */
  key?: readonly string[];
  across?: Across;
}

/** A file may give such lines side by side: each column is headed by a code for `by`, and holds a `value`. */
export interface Across {
  by: string;
  value: string;
}

/** `holds` exists for the compiler alone: it carries the type of the field's value. */
export type Field<Value = unknown> = About & Shape & { readonly holds?: { value: Value } };
export type Fields = Readonly<Record<string, Field>>;
export type ValuesOf<Declared extends Fields> = {
  -readonly [Name in keyof Declared]: Declared[Name] extends Field<infer Value> ? Value : never;
};

export const text = (size: number, about: About): Field<string | null> => ({ kind: 'text', size, ...about });

export function code(size: number, about: About & Partial<CodeForm>): Field<string | null> {
  const expects = size === 1 ? 'one letter or digit' : `up to ${size} letters or digits`;
  return { kind: 'code', size, pattern: /^[A-Z0-9]+$/, expects, ...about };
}

export const digits = (size: number, about: About & Partial<CodeForm>): Field<string | null> =>
  code(size, { pattern: new RegExp(`^\\d{${size}}$`), expects: `${size} digits`, ...about });

export const account = (about: About): Field<string | null> => ({ kind: 'account', ...about });

export const choice = <Value extends string>(
  values: Readonly<Record<Value, string>>,
  about: About,
): Field<Value | null> => ({ kind: 'choice', values, ...about });

export const integer = (min: number, max: number, about: About): Field<number | null> => ({
  kind: 'integer',
  min,
  max,
  ...about,
});

/** `places` is the digits before and after the point. */
export const decimal = <Unit extends Scaled>(places: [number, number], about: About): Field<Unit | null> => ({
  kind: 'decimal',
  digits: places[0],
  decimals: places[1],
  signed: false,
  ...about,
});

export const date = (about: About): Field<CalendarDate | null> => ({ kind: 'date', ...about });
/** A moment, as ISO text in UTC. */
export const instant = (about: About): Field<string | null> => ({ kind: 'instant', ...about });
export const flag = (about: About): Field<boolean> => ({ kind: 'flag', initial: false, ...about });
export const json = <Value>(about: About): Field<Value | null> => ({ kind: 'json', ...about });

export const list = <Value>(item: Field<Value>, most: number, about: About): Field<NonNullable<Value>[]> => ({
  kind: 'list',
  item,
  most,
  ...about,
});

export const group = <Declared extends Fields>(about: About, fields: Declared): Field<ValuesOf<Declared>> => ({
  kind: 'group',
  fields,
  ...about,
});

const MOST_LINES = 2000;

/** `required` asks for at least one line; `screen` is the number of the PPMS screen that held these lines. */
export const lines = <Declared extends Fields>(
  about: About & { table?: string; most?: number; screen?: string } & InFiles,
  fields: Declared,
): Field<ValuesOf<Declared>[]> => ({ kind: 'lines', fields, most: MOST_LINES, ...about });

const vary = <Value>(field: Field, changes: Partial<About> & { signed?: boolean }): Field<Value> =>
  ({ ...field, ...changes }) as Field<Value>;

export const required = <Value>(field: Field<Value>): Field<NonNullable<Value>> => vary(field, { required: true });
export const initially = <Value>(
  initial: NoInfer<NonNullable<Value>>,
  field: Field<Value>,
): Field<NonNullable<Value>> => vary(field, { initial });
/** May be left blank; the screen's `complete` then fills it in. */
export const completed = <Value>(field: Field<Value>): Field<NonNullable<Value>> => vary(field, {});
export const signed = <Value>(field: Field<Value>): Field<Value> => vary(field, { signed: true });
export const system = <Value>(field: Field<Value>): Field<Value> => vary(field, { origin: 'system' });
export const shown = <Value>(field: Field<Value>): Field<Value> => vary(field, { origin: 'shown' });
export const passing = <Value>(field: Field<Value>): Field<Value> => vary(field, { origin: 'passing' });
/** The same element under another label or with other help. */
export const reworded = <Value>(field: Field<Value>, about: Partial<About>): Field<Value> => vary(field, about);

export const isTyped = (field: Field): boolean => field.origin !== 'system' && field.origin !== 'shown';
export const isStored = (field: Field): boolean => field.origin !== 'passing' && field.origin !== 'shown';
export const isNested = (field: Field): field is Field & { fields: Fields } => 'fields' in field;
