// The Payroll Time Report (PS1710A): a sheet for each page of PS1004, with room to write the hours.
import { cycleOf, type Schedule } from '../../server/domain/screens/transactions/schedules.ts';
import type { TimeReportLine, TimeReportPage } from '../../server/domain/screens/transactions/time-report-pages.ts';
import { showDate } from '../../server/domain/values/calendar.ts';
import { mask, showAccount } from '../../server/domain/values/codes.ts';
import { type Hours, show, showRate } from '../../server/domain/values/decimal.ts';
import { Pdf } from './pdf.ts';

const [LEFT, WIDTH, TOP, ROW, PAD] = [36, 720, 112, 31, 5];
const time = (hours: Hours | null): string => (hours ? show(hours) : '');

interface Column {
  label: string;
  width: number;
  right?: boolean;
  /** Has a box to write in. */
  written?: boolean;
  cell(line: TimeReportLine): string;
}

const COLUMNS: Column[] = [
  { label: 'Line', width: 30, cell: (line) => line.line },
  { label: 'Name', width: 160, cell: (line) => line.name ?? '' },
  { label: 'ID', width: 56, cell: (line) => mask(line.employeeId) },
  { label: 'Job', width: 28, cell: (line) => line.jobNumber },
  { label: 'Account', width: 122, cell: (line) => showAccount(line.account) },
  { label: 'Rate', width: 52, right: true, cell: (line) => showRate(line.rate) },
  { label: 'Type', width: 36, cell: (line) => line.earningsType },
  { label: 'Hours', width: 64, right: true, written: true, cell: (line) => time(line.hours) },
  { label: 'Second type', width: 64, written: true, cell: (line) => line.secondEarningsType ?? '' },
  { label: 'Second hours', width: 68, right: true, written: true, cell: (line) => time(line.secondHours) },
  { label: 'Posted', width: 40, written: true, cell: (line) => (line.posted ? 'Yes' : '') },
];

function drawRow(pdf: Pdf, y: number, textOf: (column: Column) => string, bold: boolean): void {
  let x = LEFT;
  for (const column of COLUMNS) {
    const { width, right, written } = column;
    if (written && !bold) pdf.box(x, y, 0.5, ROW, 0.5);
    pdf.text(textOf(column), right ? x + width - PAD : x + PAD, y + ROW - (bold ? 6 : 12), {
      size: bold ? 8 : 9,
      bold,
      right,
      fit: width - 2 * PAD,
    });
    x += width;
  }
  pdf.rule(LEFT, y + ROW, WIDTH, bold ? 0 : 0.5);
}

export async function* timeReportPdf(
  college: string,
  schedule: Schedule,
  pages: readonly TimeReportPage[],
): AsyncGenerator<Buffer> {
  const pdf = new Pdf(`Payroll Time Report ${schedule.id}`, { landscape: true });
  const heading = (about: string): void => {
    pdf.addPage();
    pdf.text('Payroll Time Report (PS1710A)', LEFT, 50, { size: 14, bold: true });
    pdf.text([college, `Schedule ${schedule.id}`, about].filter(Boolean).join(' · '), LEFT, 66, {
      gray: 0.3,
      fit: WIDTH,
    });
  };
  for (const { payCycle, page, periodEndDate, lines } of pages) {
    const begins = cycleOf(schedule, payCycle)?.periodBeginDate;
    heading(
      `Pay cycle ${payCycle} · ${begins ? `${showDate(begins)} to` : 'Period ending'} ${showDate(periodEndDate)}`,
    );
    pdf.text(`Page ${page} of ${pages.length}`, LEFT + WIDTH, 50, { size: 14, bold: true, right: true });
    drawRow(pdf, TOP - ROW, (column) => column.label, true);
    for (const [at, line] of lines.entries()) drawRow(pdf, TOP + at * ROW, (column) => column.cell(line), false);
    for (const [at, label] of ['Prepared by, and date', 'Approved by, and date'].entries()) {
      pdf.rule(LEFT + at * 380, 562, 340, 0);
      pdf.text(label, LEFT + at * 380, 573, { size: 8, gray: 0.3 });
    }
    yield* pdf.take();
  }
  if (pages.length === 0) heading('No job reports time on this schedule.');
  yield* pdf.end();
}
