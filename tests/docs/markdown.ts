export const GENERATED = '<!-- Made from the declarations by `npm run docs`. Change those, not this page. -->';

const cell = (text) => String(text ?? '').replace(/[|<]/g, '\\$&');
const row = (cells) => `| ${cells.map(cell).join(' | ')} |`;

export const table = (headings, rows) =>
  [row(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(row)].join('\n');

export const page = (...blocks) => `${[GENERATED, ...blocks].flat(3).filter(Boolean).join('\n\n')}\n`;
export const code = (text) => `\`${text}\``;
export const anchor = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
