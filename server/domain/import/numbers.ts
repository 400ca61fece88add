// Numbers as people and spreadsheets write them.
import type { Field } from '../declare/field.ts';
import { Unreadable } from '../declare/read-value.ts';
import { formatDecimal, ratio } from '../values/decimal.ts';

/** `unsure` is a file in which 1,234 could be a thousand or a little over one. */
export type DecimalMark = 'point' | 'comma' | 'unsure';

const FORMS = {
  point: /^(\d{1,3}(,\d{3})+|\d{1,3}([ '’]\d{3})+|\d*)(\.\d*)?$/,
  comma: /^(\d{1,3}(\.\d{3})+|\d{1,3}([ '’]\d{3})+|\d*)(,\d*)?$/,
};
const EITHER = /^[1-9]\d{0,2}[.,]\d{3}$/;
const SIGNED = /^(\(?)([-+]?) ?(\(?)([^-+()]*?) ?(-?)(\)?)$/;

/** Takes off the currency and the sign. */
function unsigned(text: string): { digits: string; sign: string } | null {
  const bare = text
    .replace(/[−–]/g, '-')
    .replace(/US\$|\$|USD/i, '')
    .replace(/\s+/g, ' ')
    .trim();
  // The accounting format shows zero as a dash.
  if (bare === '-' && bare !== text) return { digits: '0', sign: '' };
  const [found, outer, before, inner, digits = '', after, closing] = SIGNED.exec(bare) ?? [];
  const minuses = [outer, inner, before === '-', after].filter(Boolean).length;
  if (!found || minuses > 1 || Boolean(outer || inner) !== Boolean(closing) || !/\d/.test(digits)) return null;
  return { digits: digits.trim(), sign: minuses ? '-' : '' };
}

/** A file that is split by commas has points. Any other shows its mark by the numbers that fit only one. */
export function decimalMarkOf(delimiter: string | null, numbers: Iterable<string>): DecimalMark {
  if (delimiter === null || delimiter === ',') return 'point';
  let hasComma = false;
  for (const text of numbers) {
    const digits = /[.,]/.test(text) ? unsigned(text.replace('%', ''))?.digits : undefined;
    if (!digits || EITHER.test(digits)) continue;
    if (FORMS.point.test(digits) && !/^0,/.test(digits)) return 'point';
    hasComma ||= FORMS.comma.test(digits);
  }
  return hasComma ? 'comma' : delimiter === ';' ? 'unsure' : 'point';
}

function clockHours(digits: string, note: (text: string) => void): string | Unreadable {
  const [, hours, minutes] = /^(\d{1,6}):([0-5]\d)(?::00)?$/.exec(digits) ?? [];
  if (!hours) return new Unreadable('must be hours and minutes, such as 7:30');
  if (Number(minutes) % 3 !== 0) note('Minutes were rounded to hundredths of an hour, so 0:20 is 0.33.');
  return formatDecimal(Number(hours) * 100 + ratio([Number(minutes), 100], [60]));
}

/** Gives the number as the API takes it. */
export function readNumber(
  field: Field,
  text: string,
  mark: DecimalMark,
  note: (text: string) => void,
): string | Unreadable {
  const number = unsigned(field.unit === 'percent' ? text.replace('%', '') : text);
  if (!number || (field.unit && /\$|USD/i.test(text)))
    return new Unreadable(`must be a number${field.unit ? '' : ', such as 1234.50'}`);
  const { digits, sign } = number;
  if (field.unit === 'hours' && digits.includes(':')) {
    const hours = clockHours(digits, note);
    return hours instanceof Unreadable ? hours : sign + hours;
  }
  if (field.kind === 'decimal' && /^0\d{2,}$/.test(digits) && Number(digits) !== 0)
    return new Unreadable('has leading zeros and no point, so its decimals may be implied. Write the point');
  if (mark === 'unsure' && EITHER.test(digits))
    return new Unreadable('could have a decimal mark or a thousands separator. Choose the decimal mark');
  if (mark === 'comma')
    return FORMS.comma.test(digits) && !/^0\./.test(digits)
      ? sign + digits.replace(/[. '’]/g, '').replace(',', '.')
      : new Unreadable("must be a number with a decimal comma, like the file's others");
  if (FORMS.point.test(digits) && !/^0,/.test(digits)) return sign + digits.replace(/[, '’]/g, '');
  return new Unreadable(
    FORMS.comma.test(digits)
      ? 'seems to have a decimal comma. Write a point, or choose the comma as the decimal mark'
      : 'must be a number, such as 1234.50',
  );
}
