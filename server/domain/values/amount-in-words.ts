import type { Money } from './decimal.ts';

const SMALL =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SCALES = [
  [1_000_000, 'million'],
  [1000, 'thousand'],
  [100, 'hundred'],
] as const;

function words(count: number): string {
  for (const [size, name] of SCALES)
    if (count >= size)
      return `${words(Math.floor(count / size))} ${name}${count % size ? ` ${words(count % size)}` : ''}`;
  return SMALL[count] ?? `${TENS[Math.floor(count / 10) - 2]}${count % 10 ? `-${SMALL[count % 10]}` : ''}`;
}

/** `ONE HUNDRED TWENTY-THREE AND 05/100 DOLLARS` */
export const amountInWords = (amount: Money): string =>
  `${words(Math.floor(amount / 100))} and ${String(amount % 100).padStart(2, '0')}/100 dollars`.toUpperCase();
