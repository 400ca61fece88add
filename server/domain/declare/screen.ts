// A screen is declared once. Its schema, routes, pages, import, export and reference page all follow from this.
import type { Right } from '../access.ts';
import { type Edit, edit, type Message } from './edit.ts';
import type { FactName, Facts } from './facts.ts';
import type { Fields, ValuesOf } from './field.ts';
import type { Tallies } from './tally.ts';

export interface Identified {
  id: string;
  version: number;
}
export type DocumentOf<Declared extends Fields> = ValuesOf<Declared> & Identified;

export const SECTIONS = {
  payroll: 'Payroll',
  time: 'Time and leave',
  adjustments: 'Adjustments',
  people: 'People',
  history: 'History',
  tables: 'Tables',
  system: 'System',
} as const;

export type Operation = 'add' | 'change' | 'delete';

/** A named function beside add, change and delete: `POST /api/<resource>[/<id>]/<name>`. */
export interface Action<Params extends Fields = Fields> {
  name: string;
  label: string;
  help: string;
  on: 'record' | 'list';
  right: Right;
  params: Params;
}

type Name<Document> = string & keyof Document;

export interface Screen<Document extends object = Identified> {
  resource: string;
  /** PPMS screen numbers, the main one first. */
  numbers: readonly string[];
  title: string;
  /** What one record is called, in lower case. */
  noun: string;
  help: string;
  /** Where the menu lists it; null leaves it out. */
  section: keyof typeof SECTIONS | null;
  /**
   * `table`: reference data, held in memory for every edit. `person`: about one employee, whatever the schedule.
   * `transaction`: on one schedule, and closed with it. `history`: read-only results. `system`: no bearing on pay.
   */
  kind: 'table' | 'person' | 'transaction' | 'history' | 'system';
  table: string;
  /** The PPMS data sets that it replaces: the header's under `''`, and each line group's under its name. */
  dataSets?: Readonly<Record<string, string>>;
  fields: Fields;
  /** The fields that no two records share. They cannot change. */
  key: readonly string[];
  /** What a list shows. */
  columns: readonly string[];
  /** The usual order of a list; `-` before a name means descending. The key, if not given. */
  order?: readonly string[];
  /** The fields that the console offers as filters. The API filters on any. */
  filters?: readonly string[];
  /** The fields that a search looks in, beside the employee's name and ID. The columns, if not given. */
  searched?: readonly string[];
  access: { read: Right; write: Right };
  /** Fields that read as null, and cannot be searched, without a further right. */
  guarded?: { right: Right; fields: readonly string[] };
  operations: readonly Operation[];
  /** A table that a college need not fill: codes are checked against it only once it has rows. */
  optional?: boolean;
  /** Its rows change only when a payroll is posted, so a list need not count them again until then. */
  posted?: boolean;
  /** A change here cannot alter a preview. */
  payNeutral?: boolean;
  /** What its edits look up, beyond the tables and the employee. */
  needs?: readonly FactName[];
  edits: readonly Edit<Document>[];
  /** Messages that its actions and jobs raise. */
  messages?: readonly Message[];
  actions?: readonly Action[];
  /** Running totals that the console shows while a record is typed. */
  tallies?: Tallies<Document>;
  /** The console shows an add back, as it would be saved, and asks for confirmation in these words. */
  confirmation?: string;
  /** An id that means something, such as the code. Otherwise ids are opaque. */
  idOf?(document: Document): string;
  /** Whether this record is barred from Z schedules. */
  movesPay?(document: Document): boolean;
  /** Fills in defaults and system fields, before the edits. */
  complete?(document: Document, facts: Facts, previous: Document | null): void;
  /** Fills in shown fields, from the facts in `shows`. */
  present?(document: Document, facts: Facts): void;
  shows?: readonly FactName[];
  /** Why this record cannot be deleted, apart from other records that name it. */
  permanent?(document: Document, facts: Facts): string | null;
}

const ACCESS: Record<Screen['kind'], Screen['access']> = {
  table: { read: 'read', write: 'manage' },
  person: { read: 'read', write: 'keep' },
  transaction: { read: 'read', write: 'keep' },
  history: { read: 'read', write: 'administer' },
  system: { read: 'administer', write: 'administer' },
};

type Defaulted = 'fields' | 'table' | 'access' | 'operations' | 'edits' | 'numbers' | 'key' | 'columns';
type Declaration<Declared extends Fields, Document extends object = DocumentOf<Declared>> = Omit<
  Screen<Document>,
  Defaulted
> &
  Partial<Pick<Screen<Document>, 'table' | 'access' | 'operations' | 'numbers'>> & {
    /** As a function, it is handed an `edit` that knows the document's type. */
    edits?: readonly Edit<Document>[] | ((make: typeof edit<Document>) => readonly Edit<Document>[]);
    fields: Declared;
    key: readonly Name<Document>[];
    columns: readonly Name<Document>[];
  };

export function defineScreen<Declared extends Fields>(
  declaration: Declaration<Declared>,
): Screen<DocumentOf<Declared>> {
  const { edits = [] } = declaration;
  return {
    table: declaration.resource.replaceAll('-', '_'),
    access: ACCESS[declaration.kind],
    operations: declaration.kind === 'history' ? [] : ['add', 'change', 'delete'],
    numbers: [],
    ...declaration,
    edits: typeof edits === 'function' ? edits(edit) : edits,
  };
}

/** A table whose records are known by one field, which is also their id. */
export function defineCodeTable<Declared extends Fields>(
  declaration: Omit<Declaration<Declared>, 'kind' | 'section' | 'key' | 'columns'> & {
    key: Name<Declared>;
    columns?: readonly Name<Declared>[];
  },
): Screen<DocumentOf<Declared>> {
  return defineScreen({
    kind: 'table',
    section: 'tables',
    idOf: (row) => String(row[declaration.key]).replaceAll(' ', '_'),
    ...declaration,
    key: [declaration.key],
    columns: declaration.columns ?? Object.keys(declaration.fields),
  });
}

/** Records that can be written carry a version. */
export const isVersioned = (screen: Screen): boolean => screen.operations.length > 0;
