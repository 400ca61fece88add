// Turns a declared report into a PDF or a workbook.
import type { Cell } from '../server/domain/values/table.ts';
import { cellsOf, type Report, RunningTotals, type Section } from '../server/store/reports/report.ts';
import { isPreview, type Scope } from '../server/store/reports/scope.ts';
import { XLSX_TYPE, xlsxOf } from '../server/store/spreadsheet/xlsx.ts';
import { type JobWork, keepFile } from './keep-file.ts';
import { PDF_TYPE } from './pdf/pdf.ts';
import { type PrintedTable, tableReport } from './pdf/table-report.ts';

export function tableOf<Of extends Scope>(section: Section<Of>, scope: Of, { totalled = true } = {}): PrintedTable {
  const columns = Object.values(section.columns);
  let totalRow: Cell[] | undefined;
  async function* rows(): AsyncGenerator<Cell[]> {
    const totals = new RunningTotals(columns);
    let isEmpty = true;
    for await (const row of section.rows(scope)) {
      const cells = cellsOf(section, row);
      totals.add(cells);
      isEmpty = false;
      yield cells;
    }
    totalRow = totals.row();
    if (totalled && totals.wanted && !isEmpty) yield totalRow;
  }
  return { title: section.title, notes: section.notes, columns, rows: rows(), isTotal: (row) => row === totalRow };
}

export function makeReportFile(work: JobWork, report: Report, scope: Scope, format: 'pdf' | 'xlsx'): Promise<string> {
  const stamp = isPreview(scope) ? 'PREVIEW' : undefined;
  const title = report.number ? `${report.title} (${report.number})` : report.title;
  const tables = report.sections.map((section) => tableOf(section, scope));
  const about = {
    title: 'About',
    columns: [{ label: title, width: 120 }],
    rows: [scope.subtitle, stamp ?? [], ...tables.map((table) => table.notes ?? [])].flat().map((line) => [line]),
  };
  const sheets = tables.map((table) => (stamp ? { ...table, title: `${stamp} ${table.title}` } : table));
  const name = `${scope.period}-${report.name}${stamp ? '-preview' : ''}.${format}`;
  return keepFile(
    work,
    { kind: report.name, name, contentType: format === 'pdf' ? PDF_TYPE : XLSX_TYPE, run: scope.run, right: 'read' },
    format === 'pdf' ? tableReport({ title, subtitle: scope.subtitle, stamp, tables }) : xlsxOf([...sheets, about]),
  );
}
