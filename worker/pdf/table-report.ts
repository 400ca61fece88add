// Tables on landscape pages, with the heading and the column labels repeated on each.
import { bandOf, type Cell, isNumeric, shownCell, type Table, widthOf } from '../../server/domain/values/table.ts';
import { Pdf, type TextStyle } from './pdf.ts';

export interface PrintedTable extends Table {
  /** Sentences under the title. */
  notes?: readonly string[];
  /** Rows to set in bold under a rule, such as totals. */
  isTotal?(row: readonly Cell[]): boolean;
}

export interface TableReport {
  title: string;
  subtitle: string;
  /** Stands out on every page, such as `PREVIEW`. */
  stamp?: string;
  tables: readonly PrintedTable[];
}

const [MARGIN, WIDTH, TOP, BOTTOM] = [36, 720, 72, 580];
const [SIZE, LEADING, GAP] = [7.5, 10, 6];
const MOST_POINTS_A_CHARACTER = 6;
const BOLD = { size: SIZE, bold: true };

class Printer {
  y = BOTTOM;

  constructor(
    readonly pdf: Pdf,
    readonly report: TableReport,
  ) {}

  /** Returns whether it had to start a page. */
  makeRoom(height: number): boolean {
    if (this.y + height <= BOTTOM) return false;
    const { pdf, report } = this;
    pdf.addPage();
    pdf.text(report.title, MARGIN, 44, { size: 14, bold: true, fit: 480 });
    pdf.text(report.subtitle, MARGIN, 58, { gray: 0.3, fit: 640 });
    pdf.text(report.stamp ?? '', MARGIN + WIDTH, 44, { size: 14, bold: true, right: true });
    pdf.text(`Page ${pdf.pages}`, MARGIN + WIDTH, 58, { gray: 0.3, right: true });
    this.y = TOP;
    return true;
  }

  lines(lines: readonly string[], style: TextStyle): void {
    for (const line of lines) {
      this.y += LEADING;
      this.pdf.text(line, MARGIN + GAP / 2, this.y - 2.5, { ...style, fit: WIDTH - GAP });
    }
  }

  async *table({ title, notes = [], columns, rows, isTotal }: PrintedTable): AsyncGenerator<Buffer> {
    const { pdf } = this;
    const listed = columns.flatMap((column, at) => (column.band ? [] : [{ column, at }]));
    const unit = Math.min(MOST_POINTS_A_CHARACTER, WIDTH / listed.reduce((all, one) => all + widthOf(one.column), 0));
    let edge = MARGIN + GAP / 2;
    const places = listed.map(({ column, at }) => {
      const [left, fit, right] = [edge, widthOf(column) * unit - GAP, isNumeric(column)];
      edge += fit + GAP;
      return { column, at, fit, right, x: right ? left + fit : left };
    });
    const span = columns.some((column) => column.band) ? WIDTH : edge - MARGIN - GAP / 2;
    const heightOf = (cells: string[][]): number => Math.max(...cells.map((lines) => lines.length)) * LEADING;
    const print = (cells: string[][], bold: boolean): void => {
      places.forEach(({ x, fit, right }, place) => {
        for (const [line, text] of (cells[place] ?? []).entries())
          pdf.text(text, x, this.y + (line + 1) * LEADING - 2.5, { size: SIZE, bold, fit, right });
      });
      this.y += heightOf(cells);
    };
    const labels = places.map(({ column, fit }) => pdf.wrap(column.label, fit, BOLD));
    const printLabels = (): void => {
      print(labels, true);
      pdf.rule(MARGIN, this.y, span, 0);
      this.y += 2;
    };

    const noteLines = notes.flatMap((note) => pdf.wrap(note, WIDTH - GAP, { size: SIZE }));
    this.makeRoom((noteLines.length + 8) * LEADING);
    this.lines([title], { size: 10, bold: true });
    this.lines(noteLines, { size: SIZE, gray: 0.3 });
    this.y += 4;
    printLabels();
    let [band, isEmpty] = ['', true];
    for await (const row of rows) {
      const bold = isTotal?.(row) ?? false;
      const cells = places.map(({ column, at, fit, right }) => {
        const text = shownCell(column, row[at] ?? null);
        return right || !text.includes(' ') ? [text] : pdf.wrap(text, fit, { size: SIZE, bold });
      });
      const own = bandOf(columns, row);
      if (this.makeRoom(heightOf(cells) + (own === band ? 0 : 4 * LEADING))) {
        printLabels();
        band = '';
        yield* pdf.take();
      }
      if (own !== band && own !== '') {
        const lines = pdf.wrap(own, WIDTH - GAP, BOLD);
        this.y += 2;
        pdf.box(MARGIN, this.y, WIDTH, lines.length * LEADING, 0.92);
        this.lines(lines, BOLD);
      }
      [band, isEmpty] = [own, false];
      if (bold) {
        pdf.rule(MARGIN, this.y + 1, span);
        this.y += 3;
      }
      print(cells, bold);
      if (heightOf(cells) > LEADING) this.y += 3;
    }
    if (isEmpty) this.lines(['None.'], { size: SIZE });
    this.y += 2 * LEADING;
  }
}

export async function* tableReport(report: TableReport): AsyncGenerator<Buffer> {
  const printer = new Printer(new Pdf(report.title, { landscape: true }), report);
  for (const table of report.tables) yield* printer.table(table);
  yield* printer.pdf.end();
}
