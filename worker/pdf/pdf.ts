// A PDF that is streamed as it is drawn. The same drawing always gives the same bytes.
// Places are in points from the top left of a US Letter page, and text stands on its `y`.
import PDFDocument from 'pdfkit';
import { Typeface } from './typeface.ts';

export const PDF_TYPE = 'application/pdf';

export interface TextStyle {
  size?: number;
  bold?: boolean;
  /** 0 is black and 1 is white. */
  gray?: number;
  /** `x` is where the text ends. */
  right?: boolean;
  /** Longer text is squeezed to this width. Nothing is ever cut off. */
  fit?: number;
}

const SIZE = 9;
const short = (value: number): number => Math.round(value * 100) / 100;

export class Pdf {
  readonly width: number;
  readonly height: number;
  pages = 0;
  readonly #document: PDFKit.PDFDocument;
  readonly #regular: Typeface;
  readonly #bold: Typeface;
  #drawing = '';

  constructor(title: string, { landscape = false } = {}) {
    [this.width, this.height] = landscape ? [792, 612] : [612, 792];
    this.#document = new PDFDocument({
      autoFirstPage: false,
      size: [this.width, this.height],
      lang: 'en-US',
      displayTitle: true,
      info: { Title: title, Creator: 'PAYR', CreationDate: new Date(0) },
    });
    this.#regular = new Typeface(this.#document, 'regular');
    this.#bold = new Typeface(this.#document, 'bold');
  }

  addPage(): void {
    this.#endPage();
    this.#document.addPage();
    this.pages += 1;
  }

  widthOf(text: string, { size = SIZE, bold }: TextStyle = {}): number {
    return ((bold ? this.#bold : this.#regular).glyphs(text).width * size) / 1000;
  }

  text(text: string, x: number, y: number, { size = SIZE, bold, gray = 0, right, fit }: TextStyle = {}): void {
    if (text === '') return;
    const face = bold ? this.#bold : this.#regular;
    const { hex, width } = face.glyphs(text);
    const natural = (width * size) / 1000;
    const squeeze = fit && natural > fit ? Math.floor((100 * fit) / natural) / 100 : 1;
    const left = short(right ? x - natural * squeeze : x);
    this.#drawing += `BT ${gray} g /${face.nameOn(this.#document.page)} ${size} Tf ${squeeze} 0 0 -1 ${left} ${short(y)} Tm <${hex}> Tj ET\n`;
  }

  /** Breaks text at spaces into lines of a width. Draw them with `fit`, since one word may be wider. */
  wrap(text: string, width: number, style: TextStyle = {}): string[] {
    if (this.widthOf(text, style) <= width) return [text];
    const lines: string[] = [];
    for (const word of text.split(' ')) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && this.widthOf(longer, style) <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  }

  box(x: number, y: number, width: number, height: number, gray: number): void {
    this.#drawing += `${gray} g ${short(x)} ${short(y)} ${short(width)} ${short(height)} re f\n`;
  }

  rule(x: number, y: number, width: number, gray = 0.5): void {
    this.box(x, y, width, 0.5, gray);
  }

  /** The bytes of the pages that are finished. Take them often, so that they do not pile up. */
  *take(): Generator<Buffer> {
    for (let bytes = this.#document.read(); bytes; bytes = this.#document.read()) yield bytes as Buffer;
  }

  /** The rest of the file. */
  async *end(): AsyncGenerator<Buffer> {
    this.#endPage();
    this.#document.end();
    for await (const bytes of this.#document) yield bytes as Buffer;
  }

  #endPage(): void {
    if (this.#drawing !== '') this.#document.page.write(Buffer.from(this.#drawing, 'latin1'));
    this.#drawing = '';
  }
}
