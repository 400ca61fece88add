import { FATAL, type Message } from '../declare/edit.ts';
import type { ImportFinding } from './outcome.ts';

/** What an import has found so far. */
export class Findings {
  readonly refusals: ImportFinding[] = [];
  readonly warnings: ImportFinding[] = [];
  readonly notes = new Set<string>();

  /** A refusal stops the import. A finding that only stops the payroll later is listed with the warnings. */
  add(finding: ImportFinding, refuses: boolean): void {
    (refuses ? this.refusals : this.warnings).push(finding);
  }

  raise({ code, severity }: Message, row: number | null, column: string | null, message: string): void {
    this.add({ row, column, code, severity, message }, severity >= FATAL);
  }

  get isRefused(): boolean {
    return this.refusals.length > 0;
  }
}

const MOST_NAMED = 5;

/** `Row 7`, `Rows 7 and 9`, or `Rows 1, 2, 3, 4, 5 and 12 more`. */
export function rowList(rows: readonly { number: number }[]): string {
  const named = rows.slice(0, MOST_NAMED).map((row) => String(row.number));
  if (rows.length > MOST_NAMED) named.push(`${rows.length - MOST_NAMED} more`);
  return `${rows.length === 1 ? 'Row' : 'Rows'} ${new Intl.ListFormat('en-GB').format(named)}`;
}
