// Exact decimals. Each is an integer count of its smallest unit, branded so that the compiler refuses to mix units.

declare const unit: unique symbol;
export type Scaled<Unit extends string = string> = number & { readonly [unit]: Unit };

/** Cents. */
export type Money = Scaled<'cents'>;
/** Hundredths of an hour. */
export type Hours = Scaled<'hours'>;
/** Thousandths of a dollar: pay rates. */
export type Rate = Scaled<'rate'>;
/** Hundredths of a percent, so 100% is `WHOLE`. */
export type Percent = Scaled<'percent'>;
/** Hundred-thousandths of a dollar: hourly insurance premiums. */
export type Premium = Scaled<'premium'>;
/** Hundredths of a staff month. */
export type StaffMonths = Scaled<'staffMonths'>;
/** Hundredths: an earnings type's multiplier. */
export type Multiplier = Scaled<'multiplier'>;

/** Zero of any unit. */
export const ZERO = 0 as Scaled<never>;
export const WHOLE = 10_000 as Percent;

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?$/;

/** Reads a plain decimal. Null when it is not one, or would have to be rounded to fit. */
export function parseDecimal<T extends Scaled>(text: string, decimals: number): T | null {
  const [, sign, whole = '', fraction = ''] = DECIMAL.exec(text) ?? [];
  if (whole + fraction === '' || /[1-9]/.test(fraction.slice(decimals))) return null;
  const size = Number(whole + fraction.slice(0, decimals).padEnd(decimals, '0'));
  if (!Number.isSafeInteger(size)) return null;
  return (sign === '-' ? 0 - size : size) as T;
}

/** `1234.50`: the form used in JSON and SQL. */
export function formatDecimal(value: number, decimals = 2): string {
  const digits = String(Math.abs(value)).padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  return `${value < 0 ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** `1,234.50`: the form people read. */
export function show(value: number, decimals = 2): string {
  let text = formatDecimal(value, decimals);
  const firstDigit = value < 0 ? 1 : 0;
  for (let at = text.length - decimals - 4; at > firstDigit; at -= 3) text = `${text.slice(0, at)},${text.slice(at)}`;
  return text;
}

/** A pay rate, with its third decimal only when it has one. */
export const showRate = (rate: Rate): string => (rate % 10 === 0 ? show(rate / 10) : show(rate, 3));

/** `6.2%` */
export function showPercent(percent: Percent): string {
  if (percent % 100 === 0) return `${percent / 100}%`;
  return `${percent % 10 === 0 ? formatDecimal(percent / 10, 1) : formatDecimal(percent)}%`;
}

export const add = <T extends Scaled>(a: T, b: T): T => (a + b) as T;
export const subtract = <T extends Scaled>(a: T, b: T): T => (a - b) as T;
export const negate = <T extends Scaled>(value: T): T => (0 - value) as T;
export const lesser = <T extends Scaled>(a: T, b: T): T => (a < b ? a : b);
export const atLeastZero = <T extends Scaled>(value: T): T => (value > 0 ? value : 0) as T;
/** Multiplies by a whole number, such as a sign or a count of payments. */
export const times = <T extends Scaled>(value: T, count: number): T => (value * count + 0) as T;

export function sum<Item, T extends Scaled>(items: readonly Item[], pick: (item: Item) => T | null): T {
  let total = 0;
  for (const item of items) total += pick(item) ?? 0;
  return total as T;
}

const bigProduct = (factors: readonly number[]): bigint => factors.reduce((all, one) => all * BigInt(one), 1n);

/** The product of `above` over the product of `below`, exactly, then rounded once, half away from zero. */
export function ratio<T extends Scaled>(above: readonly number[], below: readonly number[]): T {
  let top = 1;
  let bottom = 1;
  for (const factor of above) top *= factor;
  for (const factor of below) bottom *= factor;
  if (bottom === 0) throw new RangeError('Division by zero');
  const sign = top < 0 !== bottom < 0 ? -1 : 1;
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) {
    const [size, divisor] = [Math.abs(top), Math.abs(bottom)];
    const rest = size % divisor;
    return (sign * ((size - rest) / divisor + (rest * 2 >= divisor ? 1 : 0)) + 0) as T;
  }
  const [size, divisor] = [bigProduct(above.map(Math.abs)), bigProduct(below.map(Math.abs))];
  const rounded = Number((size * 2n + divisor) / (divisor * 2n));
  if (!Number.isSafeInteger(rounded)) throw new RangeError('The amount is too large');
  return (sign * rounded + 0) as T;
}

export const percentOf = <T extends Scaled>(value: T, percent: Percent): T => ratio([value, percent], [WHOLE]);

/**
 * Splits an amount in proportion to weights, by largest remainder, so that the parts add up to it. Negating the
 * amount negates each part. When the weights add up to zero, the first part takes it all.
 */
export function split<T extends Scaled>(amount: T, weights: readonly number[]): T[] {
  const total = weights.reduce((all, weight) => all + weight, 0);
  if (weights.length === 1 || total === 0 || amount === 0) return weights.map((_, at) => (at === 0 ? amount : 0) as T);
  const divisor = BigInt(Math.abs(total));
  const shares = weights.map((weight) => {
    const exact = BigInt(Math.abs(amount)) * BigInt(weight * Math.sign(total));
    const rest = ((exact % divisor) + divisor) % divisor;
    return { part: Number((exact - rest) / divisor), rest };
  });
  const short = shares.reduce((left, share) => left - share.part, Math.abs(amount));
  for (const share of shares.toSorted((a, b) => Number(b.rest - a.rest)).slice(0, short)) share.part += 1;
  return shares.map((share) => times(share.part as T, Math.sign(amount)));
}
