// Stubs, and checks for pre-printed stock that has the check in its top 3.5 inches.
import { collegeOf } from '../../server/domain/screens/tables/institution.ts';
import { amountInWords } from '../../server/domain/values/amount-in-words.ts';
import { showDate } from '../../server/domain/values/calendar.ts';
import { show } from '../../server/domain/values/decimal.ts';
import type { RunScope } from '../../server/store/reports/scope.ts';
import { Pdf, type TextStyle } from '../pdf/pdf.ts';
import type { Stub } from './stub-facts.ts';
import { drawStubBelow, drawStubPages } from './stub-page.ts';

const STUB_TOP = 268;

export function drawCheck(pdf: Pdf, stub: Stub, scope: RunScope): void {
  const { entry } = stub;
  const { checkOffsetRight, checkOffsetDown } = collegeOf(scope.tables);
  const put = (text: string, x: number, y: number, style: TextStyle): void =>
    pdf.text(text, x + checkOffsetRight, y + checkOffsetDown, { size: 11, ...style });
  pdf.addPage();
  put(entry.number ?? '', 570, 58, { right: true, size: 9 });
  put(showDate(entry.checkDate), 570, 78, { right: true });
  put(entry.name, 80, 110, { bold: true, fit: 370 });
  put(`$${show(entry.netPay).padStart(13, '*')}`, 570, 110, { right: true, bold: true });
  put(`*** ${amountInWords(entry.netPay)} ***`, 42, 134, { size: 10, fit: 528 });
  put(entry.name, 80, 164, { size: 9, fit: 270 });
  for (const [at, line] of pdf.wrap(entry.address ?? '', 270).entries())
    put(line, 80, 175 + at * 10, { size: 9, fit: 270 });
  drawStubBelow(pdf, stub, scope, STUB_TOP);
}

export async function* printEach(
  title: string,
  stubs: AsyncIterable<Stub>,
  scope: RunScope,
  draw: typeof drawCheck = drawStubPages,
): AsyncGenerator<Buffer> {
  const pdf = new Pdf(title);
  for await (const stub of stubs) {
    draw(pdf, stub, scope);
    yield* pdf.take();
  }
  yield* pdf.end();
}
