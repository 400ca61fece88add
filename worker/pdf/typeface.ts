// Turns text into glyphs a letter at a time. PDFKit lays out every word anew, which is too slow for 25,000 stubs.
import { createRequire } from 'node:module';
import anyAscii from 'any-ascii';

/** The part of PDFKit's embedded font that is used here. A test reads a page back, in case it changes. */
interface EmbeddedFont {
  id: string;
  font: { hasGlyphForCodePoint(point: number): boolean };
  encode(text: string, features: string[]): [string[], { advanceWidth: number }[]];
  ref(): unknown;
}

export interface Glyphs {
  hex: string;
  /** In thousandths of the type size. */
  width: number;
}

const FILES = { regular: 'DejaVuSansCondensed', bold: 'DejaVuSansCondensed-Bold' };
/** Hebrew and Arabic are joined and ordered as a whole phrase. */
const RIGHT_TO_LEFT = /([\u0590-\u06ff]+(?:[ ,]+[\u0590-\u06ff]+)*)/;
const PLAIN = /^[ -~]*$/;

export class Typeface {
  readonly #font: EmbeddedFont;
  readonly #letters = new Map<string, Glyphs>();

  constructor(document: PDFKit.PDFDocument, weight: keyof typeof FILES) {
    document.font(createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${FILES[weight]}.ttf`));
    this.#font = (document as unknown as { _font: EmbeddedFont })._font;
  }

  /** Makes the font available on a page, and returns its name there. */
  nameOn(page: PDFKit.PDFPage): string {
    page.fonts[this.#font.id] ??= this.#font.ref();
    return this.#font.id;
  }

  glyphs(text: string): Glyphs {
    const all = { hex: '', width: 0 };
    const append = ({ hex, width }: Glyphs): void => {
      all.hex += hex;
      all.width += width;
    };
    const parts = PLAIN.test(text) ? [text] : text.normalize('NFC').split(RIGHT_TO_LEFT);
    parts.forEach((part, at) => {
      if (at % 2 === 1) append(this.#shape(part));
      else for (const letter of part) append(this.#letters.get(letter) ?? this.#learn(letter));
    });
    return all;
  }

  #learn(letter: string): Glyphs {
    const glyphs = this.#shape(/\p{Cc}/u.test(letter) ? ' ' : letter);
    this.#letters.set(letter, glyphs);
    return glyphs;
  }

  /** A letter that the font lacks, such as a Chinese or Korean one, is spelled in Latin letters, as in the bank file. */
  #shape(text: string): Glyphs {
    const drawable = [...text]
      .map((letter) => (this.#font.font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0) ? letter : anyAscii(letter)))
      .join('');
    const [codes, positions] = this.#font.encode(drawable, []);
    return { hex: codes.join(''), width: positions.reduce((total, one) => total + one.advanceWidth, 0) };
  }
}
