// Edits that several screens have, each under its own number.
import { type Edit, edit } from '../declare/edit.ts';
import { hasRoutingCheckDigit } from '../values/codes.ts';
import { type Scaled, show, sum } from '../values/decimal.ts';

/** `numbersOf` gives the path and the value of each routing number in the document. */
export const routingEdit = <Document>(numbersOf: (document: Document) => [string, string | null][]): Edit<Document> =>
  edit('PAYR-0013', 'locked', "A routing number's check digit is right.", (document, { report }) => {
    for (const [path, number] of numbersOf(document)) {
      if (number && !hasRoutingCheckDigit(number))
        report(path, 'This is not a valid routing number. Compare it with the one on a check.');
    }
  });

/** A blank hash total counts as zero. It is not stored, so it is not checked again; nor does PAYR type one. */
export const hashTotalEdit = <Line>(
  code: string,
  amountOf: (line: Line) => Scaled | null,
): Edit<{ hashTotal: Scaled | null; lines: Line[] }> =>
  edit(
    code,
    'fatal',
    'The hash total equals the sum of the lines.',
    ({ hashTotal, lines }, { report, repeated, unattended }) => {
      const total = sum(lines, amountOf);
      if (!repeated && !unattended && total !== (hashTotal ?? 0))
        report('hashTotal', `The lines add up to ${show(total)}, but the hash total is ${show(hashTotal ?? 0)}.`);
    },
  );

type Distribution = Record<'gross' | 'hours' | 'staffMonths', Scaled | null>;

export const notAllZeroEdit = <Name extends string>(code: string, name: Name): Edit<Record<Name, Distribution[]>> =>
  edit(code, 'locked', 'Gross, time and staff months are not all zero.', (document, { report }) => {
    for (const [at, line] of document[name].entries()) {
      if (!line.gross && !line.hours && !line.staffMonths)
        report(`${name}.${at}.gross`, 'Enter a gross amount, hours or staff months.');
    }
  });

/** PAYR's own calculation reads standard rows, so the named fields of those are fixed. */
export const standardRowEdit = <Row>(
  isStandard: (row: Row) => boolean,
  fixed: readonly (string & keyof Row)[],
): Edit<Row> =>
  edit('PAYR-0015', 'locked', 'What a standard code means does not change.', (row, { previous, report }) => {
    if (!previous || !isStandard(previous)) return;
    for (const name of fixed) {
      if (row[name] !== previous[name])
        report(name, "This is fixed for a standard code. Add a code of the college's own instead.");
    }
  });
