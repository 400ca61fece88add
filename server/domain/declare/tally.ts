// Running totals: what a clerk would check on an adding machine before saving.
import { type Scaled, sum } from '../values/decimal.ts';
import type { Tables } from './tables.ts';

/** Its figures are in hundredths. */
export interface Tally {
  label?: string;
  figures: Readonly<Record<string, number>>;
  /** Must come to zero. */
  difference?: number;
}

export interface Tallies<Document> {
  /** The resources that `of` looks up. */
  tables?: readonly string[];
  /** The document is half typed: any field that is blank or unreadable is null, or its initial value. */
  of(document: Document, tables: Tables): Tally[];
}

/** The sum of one column of the lines, against the hash total once there is one. */
export const hashTally = <Name extends string>(
  name: Name,
): Tallies<{ hashTotal: Scaled | null; lines: Record<Name, Scaled | null>[] }> => ({
  of({ hashTotal, lines }): Tally[] {
    const Lines = sum(lines, (line): Scaled | null => line[name]);
    return [
      hashTotal === null
        ? { figures: { Lines } }
        : { figures: { Lines, 'Hash total': hashTotal }, difference: Lines - hashTotal },
    ];
  },
});
