import { type Finding, finding } from '../../server/domain/declare/edit.ts';
import { encode } from '../../server/domain/declare/schema.ts';
import {
  CANCEL_MESSAGES,
  type CheckOutcome,
  type CheckRow,
  cancelChecks,
} from '../../server/domain/jobs/cancel-checks.ts';
import { cancellationOf, findCheck, nameOfCheck, readCheck } from '../../server/domain/pay/cancellation.ts';
import type { Payment } from '../../server/domain/screens/history/payments.ts';
import { checkCorrections } from '../../server/domain/screens/transactions/check-corrections.ts';
import { repeats } from '../../server/domain/values/collections.ts';
import { formatDecimal } from '../../server/domain/values/decimal.ts';
import type { Database } from '../../server/store/database.ts';
import { payingSchedule } from '../../server/store/paying-schedule.ts';
import { lockToSave, saveAll } from '../../server/store/save.ts';
import { defineHandler } from '../handler.ts';

/** The leave postings whose hours the check paid, less those that are reversed. Batch 900 is paid on the regular check. */
async function leavePaidBy(db: Database, check: Payment): Promise<string[]> {
  if (check.transactionType !== 'CUR' || check.separateCheck) return [];
  const reversals = db('leave_postings as reversal')
    .join('leave_lines as undone', 'undone.parent_id', 'reversal.id')
    .whereRaw('reversal.reverses = posting.id COLLATE utf8mb4_bin AND undone.reverses_line = line.position')
    .select('reversal.id');
  return db('leave_postings as posting')
    .join('leave_lines as line', 'line.parent_id', 'posting.id')
    .where({ schedule: check.schedule, employee_id: check.employeeId, post: true })
    .whereNot('change', 0)
    .whereNotExists(reversals)
    .groupBy('posting.id')
    .orderBy('posting.id')
    .pluck('posting.id');
}

export const handler = defineHandler(cancelChecks, {
  async plan(step): Promise<{ row: CheckRow; isRepeat: boolean }[]> {
    const { schedule, checks } = step.params;
    await payingSchedule(step, schedule);
    // Children run in any order. Deciding this here makes the first of two equal rows the one that counts.
    const repeated = new Set(repeats(checks, (row) => JSON.stringify(readCheck(row))));
    return checks.map((row, at) => ({ row, isRepeat: repeated.has(at) }));
  },

  async child(step, { row, isRepeat }): Promise<CheckOutcome> {
    const { db, params } = step;
    const check = readCheck(row);
    if (Array.isArray(check)) return { number: row.number, cancelled: false, findings: check };
    const { employeeId, paymentType, number } = check;
    const subjects = { employeeIds: [employeeId], schedules: [params.schedule], checkNumbers: [number] };
    const locked = await lockToSave(step, checkCorrections, subjects);
    const { facts } = locked;
    const original = findCheck(check, facts);
    if (Array.isArray(original)) return { number, cancelled: false, findings: original };

    const payment = {
      id: original.id,
      paymentType,
      name: original.name,
      employeeId,
      netPay: formatDecimal(original.netPay),
    };
    const refused = (findings: Finding[], correction?: string): CheckOutcome => ({
      number,
      cancelled: false,
      findings,
      payment,
      correction,
    });
    const twice = (where: string): Finding[] => [
      finding(CANCEL_MESSAGES.notOnSchedule, 'number', `${nameOfCheck(check)} is already ${where}.`),
    ];
    if (isRepeat) return refused(twice('in this list'));
    const entered = facts.openCorrections(paymentType, number).find((entry) => entry.schedule === params.schedule);
    if (entered) return refused(twice(`on PS1006 for schedule ${params.schedule}`), entered.id);

    const input = encode(checkCorrections.fields, cancellationOf(original, params.schedule, facts.tables));
    const [outcome] = await saveAll(step, checkCorrections, [{ input }], { bySystem: true, action: 'cancel' }, locked);
    if (!outcome?.document || outcome.refused) return refused(outcome?.findings ?? []);
    const { findings, document } = outcome;
    return {
      number,
      cancelled: true,
      findings,
      payment,
      correction: document.id,
      leavePostings: await leavePaidBy(db, original),
    };
  },

  finish: async (_step, checks) => ({ checks }),
});
