import { choice, decimal, flag, initially, list, required, signed } from '../../declare/field.ts';
import { type DocumentOf, defineCodeTable } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { hourClass } from '../../dictionary/pay.ts';
import type { Multiplier } from '../../values/decimal.ts';

const BASES = {
  fwt: 'Income tax',
  flatRate: 'Flat-rate income tax',
  supplementalRetirement: 'Supplemental retirement',
  oasi: 'OASI',
  medicare: 'Medicare',
  retirement: 'Retirement',
  paidLeave: 'Paid leave',
  medicalAidHours: 'Medical aid hours',
} as const;
export type Base = keyof typeof BASES;

const addsTo = { label: 'Adds to', help: 'The taxable grosses, and the insured hours, that this pay counts in.' };

const fields = {
  code: required(element.earningsType),
  title: required(element.title),
  basis: initially(
    'hours',
    choice(
      { hours: 'Hours times a rate', amount: 'An amount' },
      { label: 'Basis', help: 'How a time entry becomes gross pay.' },
    ),
  ),
  multiplier: initially(
    100 as Multiplier,
    signed(
      decimal<Multiplier>([1, 2], {
        label: 'Multiplier',
        help: 'Times the rate: 1.50 for overtime, -1.00 for docking.',
      }),
    ),
  ),
  addsTo: list(choice(BASES, addsTo), 8, addsTo),
  hourClass,
  earnsStaffMonths: flag({ label: 'Earns staff months', help: 'Its hours count as staff months.' }),
  earnsShift: flag({ label: 'Earns shift differential', help: "An hourly job's differential is paid on its hours." }),
  paysShift: flag({
    label: 'Pays shift differential',
    help: 'Automatic shift differential is posted under this type.',
  }),
  flsaOvertime: flag({
    label: 'FLSA overtime',
    help: 'Federal law requires this overtime, so its premium half goes on the W-2 with code TT.',
  }),
};
export type EarningsType = DocumentOf<typeof fields>;

export const earningsTypes = defineCodeTable({
  resource: 'earnings-types',
  numbers: ['PS9007'],
  title: 'Earnings types',
  noun: 'earnings type',
  help: 'The kinds of pay: how each is figured, and what it is taxed for.',
  key: 'code',
  columns: ['code', 'title', 'basis', 'multiplier', 'addsTo'],
  access: { read: 'readTime', write: 'manage' },
  fields,
  permanent: (type) => (type.paysShift ? 'Automatic shift differential is posted under this type.' : null),
});

/** Docking types post negated. */
export const signOf = (type: EarningsType): number => (type.multiplier < 0 ? -1 : 1);
