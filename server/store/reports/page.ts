// One page of one section of a report, for the screen.
import { initially, integer, text, type ValuesOf } from '../../domain/declare/field.ts';
import { scopeFields } from '../../domain/jobs/money-out.ts';
import type { ReportPage, ReportSummary } from '../../domain/values/report-page.ts';
import { type Cell, plainCell } from '../../domain/values/table.ts';
import { BadRequest } from '../errors.ts';
import type { Reader } from '../store.ts';
import { cellsOf, type Report, RunningTotals } from './report.ts';
import { isPreview, scopeOf } from './scope.ts';

export const pageFields = {
  ...scopeFields,
  section: initially(0, integer(0, 99, { label: 'Section', help: 'Counted from 0.' })),
  offset: initially(0, integer(0, 99_999_999, { label: 'Offset', help: 'How many rows to pass over.' })),
  limit: initially(100, integer(1, 1000, { label: 'Limit', help: 'The most rows to return.' })),
  find: text(60, { label: 'Find', help: 'Keeps the rows that have this in their text.' }),
  column: text(40, { label: 'Column', help: 'Keeps the rows that have the value in this column.' }),
  value: text(200, { label: 'Value', help: 'Goes with the column.' }),
};

export const summaryOf = ({ sections: _, ...summary }: Report): ReportSummary => summary;

export async function reportPage(
  reader: Reader,
  report: Report,
  asked: ValuesOf<typeof pageFields>,
): Promise<ReportPage> {
  const section = report.sections[asked.section];
  if (!section) throw new BadRequest(`The report's sections are numbered 0 to ${report.sections.length - 1}.`);
  if (asked.column && !Object.hasOwn(section.columns, asked.column))
    throw new BadRequest(`The column must be one of ${Object.keys(section.columns).join(', ')}.`);
  const scope = await scopeOf(reader, report, asked);
  const columns = Object.entries(section.columns).map(([name, column]) => ({ name, ...column }));
  const exact = (cells: Cell[]): Cell[] =>
    columns.map((column, at) => {
      const cell = cells[at] ?? null;
      return cell !== null && column.kind === 'decimal' ? plainCell(column, cell) : cell;
    });
  const find = asked.find?.toLowerCase();
  const totals = new RunningTotals(columns);
  const rows: ReportPage['rows'] = [];
  let count = 0;
  for await (const row of section.rows(scope)) {
    if (asked.column && (row[asked.column] ?? null) !== asked.value) continue;
    const cells = cellsOf(section, row);
    if (find && !cells.some((cell) => typeof cell === 'string' && cell.toLowerCase().includes(find))) continue;
    totals.add(cells);
    count += 1;
    if (count <= asked.offset) continue;
    if (rows.length < asked.limit) rows.push({ cells: exact(cells), payment: row.payment });
    else if (!totals.wanted) break;
  }
  return {
    ...summaryOf(report),
    subtitle: scope.subtitle,
    preview: isPreview(scope),
    sections: report.sections.map((one) => one.title),
    notes: section.notes ?? [],
    detail: section.detail,
    columns,
    rows,
    totals: totals.wanted && count > 0 ? exact(totals.row()) : null,
    more: count > asked.offset + asked.limit,
  };
}
