// Reads the text of a PDF back, by way of each font's map to Unicode.
import { inflateSync } from 'node:zlib';

/** For each page, its pieces of text in the order drawn: `{ text, x, y }`. */
export function readPdf(bytes) {
  const objects = new Map(
    [...bytes.toString('latin1').matchAll(/(\d+) 0 obj\n(.*?)\nendobj/gs)].map(([, id, body]) => [id, body]),
  );
  const linked = (body, name) => objects.get(body.match(new RegExp(`/${name} (\\d+) 0 R`))[1]);
  const stream = (body) => inflateSync(Buffer.from(body.match(/stream\n(.*)\nendstream/s)[1], 'latin1')).toString();
  const lettersOf = (font) =>
    [...stream(linked(font, 'ToUnicode')).matchAll(/\[(.*?)\]/gs)]
      .flatMap(([, list]) => [...list.matchAll(/<(.*?)>/g)])
      .map(([, hex]) => Buffer.from(hex.replaceAll(' ', ''), 'hex').swap16().toString('utf16le'));
  const fonts = {};
  return [...objects.values()]
    .filter((body) => body.includes('/Type /Page\n'))
    .map((page) =>
      [...stream(linked(page, 'Contents')).matchAll(/\/(F\d+) .* (\S+) (\S+) Tm <(\w*)>/g)].map(
        ([, font, x, y, hex]) => {
          fonts[font] ??= lettersOf(linked(linked(page, 'Resources'), font));
          const text = hex.replace(/.{4}/g, (glyph) => fonts[font][Number.parseInt(glyph, 16)]);
          return { text, x: Number(x), y: Number(y) };
        },
      ),
    );
}

/** Each page's pieces of text, joined by ` | `. */
export const pagesOf = (bytes) => readPdf(bytes).map((page) => page.map((piece) => piece.text).join(' | '));
