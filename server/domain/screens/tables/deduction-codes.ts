import { choice, code, initially, integer, list, required, reworded, system } from '../../declare/field.ts';
import { type DocumentOf, defineCodeTable } from '../../declare/screen.ts';
import type { Tables } from '../../declare/tables.ts';
import { memoize } from '../../declare/walk.ts';
import * as element from '../../dictionary/general.ts';
import { COST_KINDS, type CostKind, deductionType, employerCosts } from '../../dictionary/pay.ts';
import { known } from '../../values/collections.ts';
import { standardRowEdit } from '../shared-edits.ts';

const PURPOSES = {
  incomeTax: 'Federal income tax',
  oasi: 'OASI, employee',
  oasiEmployer: 'OASI, employer',
  medicare: 'Medicare, employee',
  medicareEmployer: 'Medicare, employer',
  additionalMedicare: 'Additional Medicare',
  medicalAid: 'Medical aid, employee',
  medicalAidEmployer: 'Medical aid, employer',
  industrialInsurance: 'Industrial insurance',
  paidLeave: 'Paid Leave, employee',
  paidLeaveEmployer: 'Paid Leave, employer',
  waCares: 'WA Cares',
  bonds: 'Savings bonds',
  payback: 'Handdrawn payback',
} as const;
export type Purpose = keyof typeof PURPOSES;

const reduces = { label: 'Reduces', help: 'The taxable grosses that a reduction lowers.' };
const costLabels = Object.fromEntries(COST_KINDS.map((kind) => [kind, employerCosts[kind].label])) as Record<
  CostKind,
  string
>;

const fields = {
  code: required(element.deductionCode),
  title: required(reworded(element.title, { element: 'DED-TITLE' })),
  type: required(deductionType),
  class: code(1, { label: 'Class', help: "T marks a tax; other letters are the college's own grouping." }),
  reduces: list(choice({ fwt: 'Income tax', oasi: 'OASI', medicare: 'Medicare' }, reduces), 3, reduces),
  priority: initially(
    500,
    integer(0, 999, { label: 'Priority', help: 'Lower numbers are taken first when pay is short.' }),
  ),
  shortfall: initially(
    'skip',
    choice(
      { skip: 'Skip it', suspend: 'Suspend it, and collect later', advance: 'The college advances it' },
      { label: 'When pay is short', help: 'What happens when the deduction does not fit.' },
    ),
  ),
  vendor: element.vendor,
  account: reworded(element.account, {
    label: 'Ledger account',
    help: 'The account that the journal credits. For the handdrawn payback, the account paid back.',
    refersTo: undefined,
  }),
  order: choice(
    { support: 'Child support', levy: 'Tax levy', general: 'General garnishment', consumer: 'Consumer debt' },
    { label: 'Legal order', help: 'An order is taken before other deductions, as far as its limit allows.' },
  ),
  deferral: choice(
    { '403b': '403(b)', '457b': '457(b)' },
    {
      label: 'Deferral limit',
      help: 'The yearly limit that it counts toward. A deduction of type D is the Roth form.',
    },
  ),
  cost: choice(costLabels, {
    label: 'Employer cost',
    help: 'The kind of cost that a contribution is charged as. Blank is other cost.',
  }),
  purpose: system(choice(PURPOSES, { label: 'Purpose', help: 'What PAYR figures under this code by itself.' })),
};
export type DeductionCode = DocumentOf<typeof fields>;

const isStandard = (row: DeductionCode): boolean => row.code < '400';

export const deductionCodes = defineCodeTable({
  resource: 'deduction-codes',
  numbers: ['PS9002'],
  title: 'Deduction codes',
  noun: 'deduction code',
  help: "Taxes, deductions, reductions and employer contributions. Codes below 400 are standard; the rest are the college's.",
  key: 'code',
  columns: ['code', 'title', 'type', 'reduces', 'priority', 'shortfall', 'vendor'],
  filters: ['type'],
  fields,
  permanent: (row) => (isStandard(row) ? 'Standard deduction codes are permanent.' : null),
  edits: (edit) => [
    edit('PAYR-0014', 'locked', 'A college adds deduction codes 400 to 999 only.', (row, { previous, report }) => {
      if (!previous && isStandard(row)) report('code', 'Codes below 400 are reserved. Choose one from 400 to 999.');
    }),
    standardRowEdit(isStandard, ['type', 'class', 'order', 'deferral']),
    edit('PS9002-0001', 'locked', 'Only a reduction lowers taxable grosses.', (row, { report }) => {
      if (row.type !== 'R' && row.reduces.length > 0)
        report('reduces', 'Only type R reduces a gross. Change the type, or clear this.');
    }),
    edit('PS9002-0002', 'locked', 'A legal order is a plain deduction.', (row, { report }) => {
      if (row.order && (row.type !== 'D' || row.deferral))
        report('order', 'A legal order has type D and no deferral limit.');
    }),
    edit('PS9002-0003', 'locked', "A code's type does not change.", (row, { previous, report }) => {
      if (previous && !isStandard(row) && row.type !== previous.type)
        report('type', 'Balances and corrections depend on the type. Add a new code instead.');
    }),
  ],
});

const byPurpose = memoize((tables: Tables) => new Map(tables.all(deductionCodes).map((row) => [row.purpose, row])));

export const codeFor = (purpose: Purpose, tables: Tables): DeductionCode =>
  known(byPurpose(tables).get(purpose), `deduction code for ${purpose}`);
