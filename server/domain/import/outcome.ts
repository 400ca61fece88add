// What an import is asked, and what it answers.
import { message } from '../declare/edit.ts';
import { choice, flag, json, required, reworded, text, type ValuesOf } from '../declare/field.ts';
import type { Screen } from '../declare/screen.ts';
import * as element from '../dictionary/general.ts';

export const LIMITS = { megabytes: 50, rows: 500_000, columns: 1000, unpackedMegabytes: 400, findings: 1000 } as const;
export const MOST_BYTES = LIMITS.megabytes * 2 ** 20;
export const TOO_LARGE = `The file is larger than ${LIMITS.megabytes} MB. Split it, and import each part.`;

export const IMPORT_MESSAGES = {
  file: message('PAYR-0601', 'locked', 'An import is a whole CSV, TSV or xlsx file, within the limits.'),
  columns: message('PAYR-0602', 'locked', 'Each column of an import is one field, and the needed ones are there.'),
  cell: message('PAYR-0603', 'locked', 'Each imported value is undamaged, and can be read in one way only.'),
  rows: message('PAYR-0604', 'locked', 'Imported rows that share a key agree, and fit their headings.'),
  existing: message('PAYR-0605', 'locked', 'An import changes a record only when asked, and not from an old export.'),
  repeated: message('PAYR-0606', 'locked', 'Entries that have no key are not imported twice.'),
  sameAsBefore: message('PAYR-0608', 'warning', "An import's rows are not those of another schedule's."),
  totals: message('PAYR-0609', 'warning', "An import's totals row agrees with its rows."),
  zeros: message('PAYR-0600', 'warning', 'Imported bank accounts come from a file that has kept its leading zeros.'),
  cleared: message('PAYR-0618', 'warning', 'An update clears no stored value.'),
  lines: message('PAYR-0607', 'warning', "An update lists all of a record's lines."),
} as const;

export const DATE_ORDERS = {
  mdy: 'Month first (063026)',
  ymd: 'Year first, as PPMS stores them (260630)',
  dmy: 'Day first (300626, 30/06/2026)',
  excel: 'Excel day numbers (46203)',
} as const;
export type DateOrder = keyof typeof DATE_ORDERS;

export const importOptions = {
  resource: required(text(40, { label: 'Screen', help: 'The resource to import into.' })),
  schedule: reworded(element.schedule, { help: 'The schedule of every row, where the file does not name it.' }),
  dryRun: flag({ label: 'Dry run', help: 'Check everything, and save nothing.' }),
  update: flag({
    label: 'Update existing records',
    help: 'Change records that are already there. Columns and lines that the file does not have are left alone.',
  }),
  replaceLines: flag({
    label: 'Replace their lines',
    help: 'In an update, also remove the lines that the file does not list.',
  }),
  dateOrder: choice(DATE_ORDERS, { label: 'Date order', help: 'How to read dates that could mean two things.' }),
  decimalMark: choice(
    { point: 'Point (1,234.50)', comma: 'Comma (1.234,50)' },
    { label: 'Decimal mark', help: 'How to read numbers that could mean two things.' },
  ),
  sheet: text(31, { label: 'Sheet', help: 'Which sheet of a workbook to read.' }),
  columns: json<Record<string, string | null>>({
    label: 'Columns',
    help: 'The field for a heading, where PAYR does not find it. Null leaves the column out.',
  }),
};
export type ImportOptions = ValuesOf<typeof importOptions>;

export interface ImportFinding {
  /** As a spreadsheet numbers it. Null is the file as a whole. */
  row: number | null;
  /** The file's heading, or the field's name if the file has no such column. */
  column: string | null;
  code: string;
  severity: number;
  message: string;
}

export interface MatchedColumn {
  heading: string;
  field: string | null;
  state: 'matched' | 'readOnly' | 'leftOut' | 'unknown';
  /** Its first value, masked if it may be a secret. */
  example: string | null;
}

export interface ImportResult {
  dryRun: boolean;
  rows: number;
  /** The rows saved: all of them, or none. */
  imported: number;
  /** Whether a problem stopped the import, or would. */
  refused: boolean;
  refusedRows: number;
  /** Records, as they were saved or would be. */
  added: number;
  changed: number;
  unchanged: number;
  columns: MatchedColumn[];
  /** The sheets of a workbook. */
  sheets: string[];
  /** What was skipped, repaired or assumed. */
  notes: string[];
  findingCount: number;
  /** The first of them, refusals before warnings. */
  findings: ImportFinding[];
  /** The id of a file that holds the refused rows with their reasons. */
  refusedFile: string | null;
}

/** Why no row of a file can be read. */
export class BadFile extends Error {}

export const isImportable = (screen: Screen): boolean =>
  screen.operations.includes('add') || screen.operations.includes('change');
