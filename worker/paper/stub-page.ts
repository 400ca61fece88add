// Lays a stub out in two columns: alone on as many pages as it needs, or under a check on the check's one page.
import { collegeOf } from '../../server/domain/screens/tables/institution.ts';
import { cycleOf } from '../../server/domain/screens/transactions/schedules.ts';
import { showDate } from '../../server/domain/values/calendar.ts';
import { mask } from '../../server/domain/values/codes.ts';
import { chunks } from '../../server/domain/values/collections.ts';
import type { RunScope } from '../../server/store/reports/scope.ts';
import type { Pdf } from '../pdf/pdf.ts';
import type { Stub } from './stub-facts.ts';
import { type Block, blocksOf, type Line } from './stub-lines.ts';

const [LEFT, RIGHT, BOTTOM] = [36, 576, 760];
const [COLUMN, FIGURE, HEADING] = [262, 57, 76];
const [LEADING, LEAST_LEADING] = [12, 7.5];

/** Null is a blank line. */
type Row = { line: Line; look: 'heading' | 'plain' | 'total' } | null;

const rowsOf = (blocks: readonly Block[]): Row[] =>
  blocks.flatMap(({ heading, lines, total }, at): Row[] => [
    ...(at > 0 ? [null] : []),
    { line: heading, look: 'heading' },
    ...lines.map((line): Row => ({ line, look: 'plain' })),
    ...(total ? [{ line: total, look: 'total' } as const] : []),
  ]);

function drawHeading(pdf: Pdf, { entry }: Stub, { tables, schedule }: RunScope, top: number, part = ''): void {
  const college = collegeOf(tables);
  const cycle = cycleOf(schedule, entry.payCycle ?? '');
  const from = cycle?.periodBeginDate ? `${showDate(cycle.periodBeginDate)} to` : 'ending';
  const right = { right: true };
  pdf.text(college.name, LEFT, top + 10, { size: 12, bold: true, fit: 340 });
  pdf.text(college.address ?? '', LEFT, top + 21, { size: 8, gray: 0.3, fit: 340 });
  pdf.text(entry.name, LEFT, top + 39, { size: 10, bold: true, fit: 340 });
  pdf.text(entry.address ?? '', LEFT, top + 50, { size: 8, fit: 340 });
  pdf.text(`${entry.paymentType === 'C' ? 'Check' : 'Advice'} ${entry.number}${part}`, RIGHT, top + 10, {
    ...right,
    size: 12,
    bold: true,
    fit: 190,
  });
  pdf.text('Pay stub. This is not a check.', RIGHT, top + 21, { ...right, size: 8, gray: 0.3 });
  pdf.text(`Paid ${showDate(entry.checkDate)} · Employee ${mask(entry.employeeId)}`, RIGHT, top + 39, right);
  pdf.text(`Period ${from} ${showDate(entry.periodEndDate)}`, RIGHT, top + 50, right);
  pdf.text(cycle?.stubMessage ?? '', LEFT, top + 66, { bold: true, fit: RIGHT - LEFT });
}

function drawColumn(pdf: Pdf, rows: readonly Row[], side: number, top: number, leading: number): void {
  const left = side === 0 ? LEFT : RIGHT - COLUMN;
  const size = Math.min(8.5, Math.floor(leading * 8.5) / 10);
  rows.forEach((row, at) => {
    if (!row) return;
    const [y, bold, [label, ...figures]] = [top + HEADING + at * leading, row.look !== 'plain', row.line];
    if (row.look === 'heading') pdf.box(left, y, COLUMN, leading, 0.9);
    if (row.look === 'total') pdf.rule(left, y - 0.5, COLUMN);
    const base = y + leading * 0.76;
    const filled = figures.length - Math.max(0, figures.findIndex(Boolean));
    pdf.text(label, left + 3, base, { size, bold, fit: COLUMN - 6 - filled * FIGURE });
    for (const [place, figure] of figures.toReversed().entries())
      pdf.text(figure, left + COLUMN - 3 - place * FIGURE, base, { size, bold, right: true, fit: FIGURE - 6 });
  });
}

export function drawStubPages(pdf: Pdf, stub: Stub, scope: RunScope): void {
  const top = 36;
  const room = Math.floor((BOTTOM - top - HEADING) / LEADING);
  const columns = blocksOf(stub, scope.tables).map((blocks) => chunks(rowsOf(blocks), room));
  const pages = Math.max(...columns.map((column) => column.length));
  for (let page = 0; page < pages; page += 1) {
    pdf.addPage();
    drawHeading(pdf, stub, scope, top, pages > 1 ? `, ${page + 1} of ${pages}` : '');
    for (const [side, column] of columns.entries()) drawColumn(pdf, column[page] ?? [], side, top, LEADING);
  }
}

/** A second page would use up a numbered check, so a long stub is set smaller, and past that it is cut short. */
export function drawStubBelow(pdf: Pdf, stub: Stub, scope: RunScope, top: number): void {
  const height = BOTTOM - top - HEADING;
  const room = Math.floor(height / LEAST_LEADING);
  const rest: Row = { line: ['Continued on the full pay stub, which payroll can print'], look: 'total' };
  const columns = blocksOf(stub, scope.tables)
    .map(rowsOf)
    .map((rows) => (rows.length > room ? [...rows.slice(0, room - 1), rest] : rows));
  const leading = Math.min(LEADING, height / Math.max(...columns.map((rows) => rows.length)));
  drawHeading(pdf, stub, scope, top);
  for (const [side, rows] of columns.entries()) drawColumn(pdf, rows, side, top, leading);
}
