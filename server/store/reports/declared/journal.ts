// The journal of a run. Costs are debited; each deduction line then moves its amount as `pay/sources.ts` says.
import type { Knex } from 'knex';
import { COST_KINDS, employerCosts } from '../../../domain/dictionary/pay.ts';
import { destination, origin, type Place } from '../../../domain/pay/sources.ts';
import { codeFor, deductionCodes } from '../../../domain/screens/tables/deduction-codes.ts';
import { collegeOf } from '../../../domain/screens/tables/institution.ts';
import { checkDateOf } from '../../../domain/screens/transactions/schedules.ts';
import { showAccount } from '../../../domain/values/codes.ts';
import { groupBy } from '../../../domain/values/collections.ts';
import { type Money, negate, show, sum } from '../../../domain/values/decimal.ts';
import { addUp, ENTRY_TYPES, type EntryType, entryQuery, MONEY_ENTRIES } from '../entries.ts';
import { band, day, defineReport, section, summed, text } from '../report.ts';
import { costSums, type DeductionSum, deductionSums } from '../run-sums.ts';
import type { RunScope } from '../scope.ts';

interface Target {
  category:
    | 'Wages'
    | 'Employer cost'
    | 'Liability'
    | 'Prepayment'
    | 'Receivable'
    | 'Receipt'
    | 'Payback'
    | 'Cash'
    | 'Cancelled pay';
  account: string | null;
  description: string;
  vendor?: string | null;
}
/** A debit is positive. */
type Move = [type: EntryType, target: Target, amount: Money];

function payback({ tables }: RunScope): Target {
  const { account, title } = codeFor('payback', tables);
  return { category: 'Payback', account: account && showAccount(account), description: title };
}

/** Null for the employee and the college, whose side of the move is the debit of wages and employer costs. */
function targetOf(place: Place, { code, vendor }: DeductionSum, scope: RunScope): Target | null {
  const college = collegeOf(scope.tables);
  const declared = scope.tables.find(deductionCodes, code);
  const description = `${code} ${declared?.title ?? ''}`.trim();
  if (place === 'prepaid') return { category: 'Prepayment', account: college.prepaidAccount, description };
  if (place === 'receivable') return { category: 'Receivable', account: college.receivableAccount, description };
  if (place === 'personalCheck')
    return { category: 'Receipt', account: college.cashAccount, description: `${description}, by personal check` };
  if (place !== 'vendor') return null;
  if (declared?.purpose === 'payback') return payback(scope);
  const account = declared?.account ? showAccount(declared.account) : college.liabilityAccount;
  return { category: 'Liability', account, description, vendor };
}

function netTarget(type: EntryType, paymentType: string | null, scope: RunScope): Target {
  const { cashAccount, receivableAccount } = collegeOf(scope.tables);
  const description = `Net pay, ${paymentType === 'C' ? 'checks' : 'deposits'}`;
  if (type === 'HND') return payback(scope);
  if (type === 'OVP') return { category: 'Receivable', account: receivableAccount, description: 'Net pay overpaid' };
  return { category: type === 'CAN' ? 'Cancelled pay' : 'Cash', account: cashAccount, description };
}

/** Cancellations of checks that were drawn by hand, and so never on the payroll's cash. */
function cancelledHanddrawn(scope: RunScope): Knex.QueryBuilder {
  const issuedAs = (type: EntryType): Knex.QueryBuilder =>
    scope
      .db('postings as issued')
      .join('payments as original', 'original.id', 'issued.id')
      .where('original.transaction_type', type)
      .whereRaw('issued.number = entry.number AND issued.payment_type = entry.payment_type')
      .whereRaw('issued.employee_id = entry.employee_id');
  return entryQuery(scope, ['CAN']).whereExists(issuedAs('HND')).whereNotExists(issuedAs('CUR'));
}

async function movesOf(scope: RunScope): Promise<Move[]> {
  const moves: Move[] = [];
  for (const cost of await costSums(scope)) {
    const [type, account] = [cost.transactionType, showAccount(cost.account)];
    moves.push([type, { category: 'Wages', account, description: 'Gross pay' }, cost.gross]);
    for (const kind of COST_KINDS)
      moves.push([type, { category: 'Employer cost', account, description: employerCosts[kind].label }, cost[kind]]);
  }
  for (const line of await deductionSums(scope)) {
    const [from, to] = [targetOf(origin(line), line, scope), targetOf(destination(line), line, scope)];
    if (from) moves.push([line.transactionType, from, line.amount]);
    if (to) moves.push([line.transactionType, to, negate(line.amount)]);
  }
  type Net = { transactionType: EntryType; paymentType: string | null; netPay: Money };
  const netsOf = (entries: Knex.QueryBuilder): Promise<Net[]> =>
    addUp(entries, ['entry.transactionType', 'entry.paymentType'], ['entry.netPay']);
  for (const net of await netsOf(entryQuery(scope)))
    moves.push([net.transactionType, netTarget(net.transactionType, net.paymentType, scope), negate(net.netPay)]);
  for (const { paymentType, netPay } of await netsOf(cancelledHanddrawn(scope)))
    moves.push(['CAN', netTarget('CAN', paymentType, scope), netPay], ['CAN', payback(scope), negate(netPay)]);
  return moves;
}

export const journalLines = section({
  title: 'Journal',
  columns: {
    category: text('Category', 15),
    account: text('Account', 25),
    description: text('Description', 40),
    vendor: text('Vendor', 12),
    debit: summed('Debit', 15),
    credit: summed('Credit', 15),
    schedule: band(text('Schedule', 9)),
    date: band(day('Date')),
    entry: band(text('Entry', 16)),
  },
  async *rows(scope: RunScope) {
    const byType = groupBy(await movesOf(scope), ([type]) => type);
    for (const type of ENTRY_TYPES) {
      const moves = byType.get(type) ?? [];
      const left = sum(moves, (move) => move[2]);
      if (left !== 0) throw new Error(`The ${type} journal of run ${scope.run.id} is out of balance by ${show(left)}`);
      const about = { schedule: scope.schedule.id, date: checkDateOf(scope.schedule), entry: MONEY_ENTRIES[type] };
      for (const same of groupBy(moves, ([, target]) => JSON.stringify(target)).values()) {
        const amount = sum(same, (move) => move[2]);
        if (amount !== 0) yield { ...about, ...same[0]?.[1], [amount > 0 ? 'debit' : 'credit']: Math.abs(amount) };
      }
    }
  },
});

export const journal = defineReport({
  name: 'journal',
  title: 'Journal',
  help: 'The debits and credits that the run gives the finance system.',
  covers: 'run',
  sections: [journalLines],
});
