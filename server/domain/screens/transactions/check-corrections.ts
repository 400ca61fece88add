import { choice, completed, flag, initially, lines, required, reworded, signed } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import * as pay from '../../dictionary/pay.ts';
import { sourceOf } from '../../pay/sources.ts';
import { ZERO } from '../../values/decimal.ts';
import { transactionFields } from '../shared-fields.ts';
import { correctionEdits, correctionTallies } from './check-correction-edits.ts';
import { historyEdits } from './check-correction-history.ts';
import { deductionQuarter, deductionYear, quarterOfLine } from './deduction-adjustments.ts';
import { completeDistributions, distributionFields } from './retro-adjustments.ts';

const fields = {
  ...transactionFields,
  kind: required(
    choice(
      { C: 'Cancellation', O: 'Overpayment', H: 'Handdrawn' },
      {
        label: 'Kind',
        help: 'Cancel what was never paid out; recover what was; post a check written by hand.',
        element: 'COH-IND',
      },
    ),
  ),
  paymentType: required(element.paymentType),
  number: required(element.checkNumber),
  reverse: flag({
    label: 'Reverse',
    help: 'Undoes an earlier posting. Type it as it was first typed, with no signs changed.',
    element: 'COH-RVRS',
  }),
  checkDate: required(element.checkDate),
  quarter: completed(reworded(element.quarter, { help: "The quarter that it counts in. Blank is the check date's." })),
  year: completed(reworded(element.year, { help: "The year that it counts in. Blank is the check date's." })),
  periodEndDate: required(element.periodEndDate),
  totalGross: initially(ZERO, pay.totalGross),
  netPay: initially(ZERO, pay.netPay),
  medicalAidHours: signed(
    element.hourCount('Medical aid hours', 'The insured hours, if not those of the distributions.'),
  ),
  grossOverride: flag({
    label: 'Override grosses',
    help: 'Post the taxable grosses typed here, instead of working them out.',
    element: 'GROSS-OVERRIDE',
  }),
  fwtGross: pay.taxableGrosses.fwtGross,
  oasiGross: pay.taxableGrosses.oasiGross,
  medicareGross: pay.taxableGrosses.medicareGross,
  deductions: lines(
    {
      label: 'Deductions and contributions',
      help: 'As on the check, with a minus sign on a refund.',
      table: 'correction_deductions',
      screen: 'PS1006',
    },
    {
      code: required(element.deductionCode),
      amount: signed(pay.deductionAmount),
      source: pay.deductionSource,
      adjustmentType: pay.adjustmentType,
      quarter: deductionQuarter,
      year: deductionYear,
    },
  ),
  distributions: lines(
    {
      label: 'Distributions',
      help: 'The earnings by account. They add up to the total gross.',
      table: 'correction_distributions',
      screen: 'PS1007',
    },
    distributionFields,
  ),
  bonds: lines(
    {
      label: 'Bonds',
      help: 'The savings bond deduction, by bond.',
      table: 'correction_bonds',
      screen: 'PS1008',
      most: 9,
    },
    {
      bondNumber: required(element.bondNumber),
      amount: signed(pay.deductionAmount),
    },
  ),
};
export type CheckCorrection = DocumentOf<typeof fields>;

export const checkCorrections = defineScreen({
  resource: 'check-corrections',
  numbers: ['PS1006', 'PS1007', 'PS1008'],
  title: 'Check corrections',
  noun: 'check correction',
  help: 'Cancellations, overpayments and handdrawn checks. They change history and balances, and pay no one.',
  section: 'adjustments',
  kind: 'transaction',
  dataSets: { '': 'COH-TRNS-M', deductions: 'COH-DED-D', distributions: 'COH-EARN-DISTR-D', bonds: 'COH-BOND-D' },
  key: ['schedule', 'paymentType', 'number'],
  columns: [
    'schedule',
    'name',
    'kind',
    'paymentType',
    'number',
    'reverse',
    'checkDate',
    'totalGross',
    'netPay',
    'highestSeverity',
  ],
  filters: ['kind'],
  fields,
  needs: ['jobs', 'openCorrections', 'checkHistory', 'hasSiblingCheck'],
  complete(entry, facts) {
    Object.assign(entry, quarterOfLine(entry, entry.checkDate));
    for (const line of entry.deductions) line.source ??= sourceOf(line.adjustmentType);
    completeDistributions(entry.distributions, entry.employeeId, facts);
  },
  tallies: correctionTallies,
  edits: [...correctionEdits, ...historyEdits],
});
