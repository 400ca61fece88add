// A report is declared once, as sections of columns and rows. Its screen, PDF and spreadsheet follow from that.
import { refusal } from '../../domain/declare/edit.ts';
import { MONEY_MESSAGES } from '../../domain/jobs/money-out.ts';
import type { ReportPage, ReportSummary } from '../../domain/values/report-page.ts';
import type { Cell, Rows, TableColumn } from '../../domain/values/table.ts';
import type { QuarterScope, RunScope, Scope, YearScope } from './scope.ts';

export interface Column extends TableColumn {
  /** It is added up in a last row. */
  total?: boolean;
}

/** `payment` is the id of the entry to drill down to. A column that is left out is blank. */
export type ReportRow<Name extends string = string> = { [Key in Name]?: Cell } & { payment?: string };

export interface Section<Of = Scope, Name extends string = string> {
  title: string;
  notes?: string[];
  columns: Record<Name, Column>;
  detail?: ReportPage['detail'];
  rows(scope: Of): Rows<ReportRow<NoInfer<Name>>>;
}

interface Scopes {
  run: RunScope;
  quarter: QuarterScope;
  year: YearScope;
}

export interface Report extends ReportSummary {
  sections: Section[];
}

export const defineReport = <Covers extends keyof Scopes>(
  report: ReportSummary & { covers: Covers; sections: Section<Scopes[Covers]>[] },
): Report => report as unknown as Report;

/** Has the compiler check the rows' names against the columns. */
export const section = <Of, Name extends string>(declared: Section<Of, Name>): Section<Of> => declared;

export const text = (label: string, width?: number): Column => ({ label, width });
export const day = (label: string): Column => ({ label, kind: 'date' });
export const whole = (label: string, width?: number): Column => ({ label, kind: 'integer', width });
export const figure = (label: string, width?: number): Column => ({ label, kind: 'decimal', width });
export const summed = (label: string, width?: number): Column => ({ ...figure(label, width), total: true });
export const band = (column: Column): Column => ({ ...column, band: true });

export const EMPLOYEE = { name: text('Name', 28), employeeId: text('Employee ID', 12) };

export const cellsOf = ({ columns }: Pick<Section, 'columns'>, row: ReportRow): Cell[] =>
  Object.keys(columns).map((name) => row[name] ?? null);

/** Adds up the columns that ask for it. */
export class RunningTotals {
  readonly #sums: (number | null)[];

  constructor(readonly columns: readonly Column[]) {
    this.#sums = columns.map((column) => (column.total ? 0 : null));
  }

  get wanted(): boolean {
    return this.columns.some((column) => column.total);
  }

  add(cells: readonly Cell[]): void {
    this.#sums.forEach((sum, at) => {
      if (sum !== null) this.#sums[at] = sum + Number(cells[at]);
    });
  }

  row(): Cell[] {
    return this.#sums.map((sum, at) => (at === 0 ? 'Total' : sum));
  }
}

/** The part of a report that is about one row of its summary, such as the remittance to send to one vendor. */
export function partOf(report: Report, value: string): Report {
  const column = report.sections[0]?.detail?.column;
  if (!column) throw refusal(MONEY_MESSAGES.noReport, 'only', 'This report has no summary to take a row of.');
  const narrowed = (whole: Section): Section => ({
    ...whole,
    async *rows(scope) {
      for await (const row of whole.rows(scope)) if (row[column] === value) yield row;
    },
  });
  return { ...report, sections: report.sections.filter((one) => column in one.columns).map(narrowed) };
}
