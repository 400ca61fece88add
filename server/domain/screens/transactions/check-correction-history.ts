// How a PS1006 entry stands to what is already posted, or waiting to be.
import { type Edit, edit } from '../../declare/edit.ts';
import type { Facts } from '../../declare/facts.ts';
import { CANCEL_MESSAGES } from '../../jobs/cancel-checks.ts';
import { show } from '../../values/decimal.ts';
import type { Payment } from '../history/payments.ts';
import type { CheckCorrection } from './check-corrections.ts';

export const TRANSACTION_TYPES = { C: 'CAN', O: 'OVP', H: 'HND' } as const;
type Kind = CheckCorrection['kind'];

const historyOf = (entry: CheckCorrection, facts: Facts): Payment[] =>
  facts.checkHistory(entry.paymentType, entry.number).filter((one) => one.employeeId === entry.employeeId);

/** The postings of a kind that no later Reverse entry undid. */
function standing(history: readonly Payment[], kind: Kind): Payment[] {
  const stack: Payment[] = [];
  for (const one of history) {
    if (one.transactionType !== TRANSACTION_TYPES[kind]) continue;
    if (!one.reverse) stack.push(one);
    else
      stack.splice(
        stack.findLastIndex((other) => other.totalGross + one.totalGross === 0),
        1,
      );
  }
  return stack;
}

const waiting = (entry: CheckCorrection, facts: Facts, kind: Kind, reverse: boolean): CheckCorrection[] =>
  facts
    .openCorrections(entry.paymentType, entry.number)
    .filter(
      (other) =>
        other.id !== entry.id &&
        other.schedule !== entry.schedule &&
        other.kind === kind &&
        other.reverse === reverse &&
        (kind === 'H' || other.employeeId === entry.employeeId),
    );

/** Among the postings with one number, the check itself: the one that PAYR issued, or else a handdrawn one. */
export const cancellable = (history: readonly Payment[]): Payment | undefined =>
  history.find((one) => one.transactionType === 'CUR') ?? standing(history, 'H').at(-1);

/** The posting that an entry undoes: the check for a cancellation, the earlier correction for a Reverse. */
export function originalOf(entry: CheckCorrection, facts: Facts): Payment | undefined {
  const history = historyOf(entry, facts);
  if (entry.reverse) {
    const postings = standing(history, entry.kind);
    return postings.findLast((one) => Math.abs(one.totalGross) === Math.abs(entry.totalGross)) ?? postings.at(-1);
  }
  return entry.kind === 'C' ? cancellable(history) : undefined;
}

const isCancellation = (entry: CheckCorrection): boolean => entry.kind === 'C' && !entry.reverse;

export const historyEdits: Edit<CheckCorrection>[] = [
  {
    ...CANCEL_MESSAGES.paidToEmployee,
    check(entry, { facts, report }) {
      const paid = facts
        .checkHistory(entry.paymentType, entry.number)
        .find((one) => one.transactionType === 'CUR' && one.checkDate === entry.checkDate);
      if (entry.kind !== 'H' && paid && paid.employeeId !== entry.employeeId && historyOf(entry, facts).length === 0)
        report('employeeId', `Number ${entry.number} was paid to another employee.`);
    },
  },
  edit(
    'PS1005-0006',
    'locked',
    'A check is not cancelled twice, nor both cancelled and recovered.',
    (entry, { facts, report }) => {
      if (entry.kind === 'H' || entry.reverse) return;
      for (const kind of entry.kind === 'C' ? (['C', 'O'] as const) : (['C'] as const)) {
        const done = kind === 'C' ? 'cancelled' : 'recovered as an overpayment';
        const [posted] = standing(historyOf(entry, facts), kind);
        const [pending] = waiting(entry, facts, kind, false);
        if (posted) report('number', `Number ${entry.number} was already ${done} on ${posted.schedule}.`);
        else if (pending)
          report('number', `Number ${entry.number} is already waiting to be ${done} on ${pending.schedule}.`);
      }
    },
  ),
  edit('PS1005-0007', 'warning', 'An advice is cancelled only if its deposit was stopped.', (entry, { report }) => {
    if (isCancellation(entry) && entry.paymentType === 'A')
      report(
        'paymentType',
        'Cancel an advice only if its deposit was stopped. If the money arrived, enter an overpayment instead.',
      );
  }),
  edit(
    'PS1005-0008',
    'warning',
    "The employee had no other check on the cancelled one's schedule.",
    (entry, { facts, report }) => {
      const original = isCancellation(entry) && originalOf(entry, facts);
      if (original && facts.hasSiblingCheck(original.id))
        report(
          'number',
          `The employee had another check on ${original.schedule}, and the regular check bore the taxes of all. Review the taxes.`,
        );
    },
  ),
  edit(
    'PS1006-0008',
    'locked',
    'A handdrawn check is posted once, and a posting is reversed once.',
    (entry, { facts, report }) => {
      if (entry.reverse) {
        const history = historyOf(entry, facts).filter((one) => one.transactionType === TRANSACTION_TYPES[entry.kind]);
        const pending = waiting(entry, facts, entry.kind, true);
        const other = pending[0] ?? history.findLast((one) => one.reverse);
        if (other && standing(history, entry.kind).length <= pending.length)
          report('reverse', `This posting is already reversed, on ${other.schedule}.`);
      } else if (entry.kind === 'H') {
        const [other] = [
          ...standing(facts.checkHistory(entry.paymentType, entry.number), 'H'),
          ...waiting(entry, facts, 'H', false),
        ];
        if (other) report('number', `Handdrawn check ${entry.number} is already on ${other.schedule}.`);
      }
    },
  ),
  edit('PS1006-0009', 'warning', 'A Reverse entry matches a posting in history.', (entry, { facts, report }) => {
    if (!entry.reverse) return;
    const original = originalOf(entry, facts);
    if (!original)
      report('reverse', 'History has no such posting to reverse. Check the kind, the number and the employee.');
    else if (
      Math.abs(original.totalGross) !== Math.abs(entry.totalGross) ||
      Math.abs(original.netPay) !== Math.abs(entry.netPay)
    ) {
      report(
        'reverse',
        `The posting on ${original.schedule} had gross ${show(Math.abs(original.totalGross))} and net ${show(Math.abs(original.netPay))}.`,
      );
    }
  }),
];
