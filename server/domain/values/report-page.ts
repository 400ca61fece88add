// What the API answers about reports, and the console draws.
import type { Cell, TableColumn } from './table.ts';

export interface ReportSummary {
  name: string;
  title: string;
  /** The PPMS report that it replaces. */
  number?: string;
  help: string;
  covers: 'run' | 'quarter' | 'year';
}

export interface ReportPage extends ReportSummary {
  subtitle: string;
  preview: boolean;
  sections: string[];
  notes: string[];
  columns: (TableColumn & { name: string })[];
  /** A row leads to the rows of another section that have its value in a column. */
  detail?: { section: number; column: string };
  /** Decimals are exact text. `payment` is the entry that the row comes from. */
  rows: { cells: Cell[]; payment?: string }[];
  totals: Cell[] | null;
  more: boolean;
}
