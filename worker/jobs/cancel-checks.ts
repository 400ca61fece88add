import { type Finding, finding } from '../../server/domain/declare/edit.ts';
import type { Facts } from '../../server/domain/declare/facts.ts';
import { encode } from '../../server/domain/declare/schema.ts';
import {
  CANCEL_MESSAGES,
  type CheckOutcome,
  type CheckRow,
  cancelChecks,
} from '../../server/domain/jobs/cancel-checks.ts';
import { cancellationOf, findCheck, nameOfCheck, readCheck } from '../../server/domain/pay/cancellation.ts';
import type { Payment } from '../../server/domain/screens/history/payments.ts';
import { type CheckCorrection, checkCorrections } from '../../server/domain/screens/transactions/check-corrections.ts';
import { repeats } from '../../server/domain/values/collections.ts';
import { formatDecimal } from '../../server/domain/values/decimal.ts';
import type { Database } from '../../server/store/database.ts';
import { subjectsOf } from '../../server/store/facts.ts';
import { payingSchedule } from '../../server/store/paying-schedule.ts';
import { type Locked, lockToSave, saveAll } from '../../server/store/save.ts';
import type { Work } from '../../server/store/store.ts';
import { defineHandler } from '../handler.ts';

interface Task {
  row: CheckRow;
  isRepeat: boolean;
}

/** A check that is in history, and not yet cancelled on the schedule. */
interface Found {
  original: Payment;
  outcome: CheckOutcome;
}

/** The leave postings whose hours a check paid, less those that are reversed. Batch 900 is paid on the regular check. */
async function leavePaidBy(db: Database, checks: readonly Payment[]): Promise<(check: Payment) => string[]> {
  const reversals = db('leave_postings as reversal')
    .join('leave_lines as undone', 'undone.parent_id', 'reversal.id')
    .whereRaw('reversal.reverses = posting.id COLLATE utf8mb4_bin AND undone.reverses_line = line.position')
    .select('reversal.id');
  const rows: { id: string; schedule: string; employee_id: string }[] = await db('leave_postings as posting')
    .join('leave_lines as line', 'line.parent_id', 'posting.id')
    .whereIn(
      'employee_id',
      checks.map((check) => check.employeeId),
    )
    .where({ post: true })
    .whereNot('change', 0)
    .whereNotExists(reversals)
    .distinct('posting.id', 'schedule', 'employee_id')
    .orderBy('posting.id');
  return ({ transactionType, separateCheck, schedule, employeeId }) =>
    transactionType === 'CUR' && !separateCheck
      ? rows.filter((row) => row.schedule === schedule && row.employee_id === employeeId).map((row) => row.id)
      : [];
}

function lookUp({ row, isRepeat }: Task, schedule: string, facts: Facts): Found | { outcome: CheckOutcome } {
  const check = readCheck(row);
  if (Array.isArray(check)) return { outcome: { number: row.number, cancelled: false, findings: check } };
  const { employeeId, paymentType, number } = check;
  const original = findCheck(check, facts);
  if (Array.isArray(original)) return { outcome: { number, cancelled: false, findings: original } };

  const payment = {
    id: original.id,
    paymentType,
    name: original.name,
    employeeId,
    netPay: formatDecimal(original.netPay),
  };
  const outcome: CheckOutcome = { number, cancelled: false, findings: [], payment };
  const twice = (where: string): Finding[] => [
    finding(CANCEL_MESSAGES.notOnSchedule, 'number', `${nameOfCheck(check)} is already ${where}.`),
  ];
  if (isRepeat) return { outcome: { ...outcome, findings: twice('in this list') } };
  const entered = facts.openCorrections(paymentType, number).find((entry) => entry.schedule === schedule);
  return entered
    ? { outcome: { ...outcome, findings: twice(`on PS1006 for schedule ${schedule}`), correction: entered.id } }
    : { original, outcome };
}

/** Saves the copies, and fills in each outcome. A save is all or none, so it tries again without any that are refused. */
async function enter(
  work: Work,
  schedule: string,
  found: readonly Found[],
  locked: Locked<CheckCorrection>,
): Promise<void> {
  if (found.length === 0) return;
  const drafts = found.map(({ original }) => ({
    input: encode(checkCorrections.fields, cancellationOf(original, schedule, locked.facts.tables)),
  }));
  const verdicts = await saveAll(work, checkCorrections, drafts, { bySystem: true, action: 'cancel' }, locked);
  for (const [at, { outcome }] of found.entries()) outcome.findings = verdicts[at]?.findings ?? [];
  const passed = found.filter((_, at) => !verdicts[at]?.refused);
  if (passed.length < found.length) return enter(work, schedule, passed, locked);
  const leaveOf = await leavePaidBy(
    work.db,
    found.map(({ original }) => original),
  );
  for (const [at, { original, outcome }] of found.entries())
    Object.assign(outcome, {
      cancelled: true,
      correction: verdicts[at]?.document?.id,
      leavePostings: leaveOf(original),
    });
}

export const handler = defineHandler(cancelChecks, {
  async plan(step): Promise<Task[]> {
    const { schedule, checks } = step.params;
    await payingSchedule(step, schedule);
    // Children run in any order. Deciding this here makes the first of two equal rows the one that counts.
    const repeated = new Set(repeats(checks, (row) => JSON.stringify(readCheck(row))));
    return checks.map((row, at) => ({ row, isRepeat: repeated.has(at) }));
  },

  async children(step, tasks): Promise<CheckOutcome[]> {
    const { schedule } = step.params;
    const checks = tasks.map(({ row }) => readCheck(row)).filter((check) => !Array.isArray(check));
    const subjects = subjectsOf(
      checkCorrections,
      checks.map((check) => ({ ...check, schedule })),
    );
    const locked = await lockToSave(step, checkCorrections, subjects);
    const looked = tasks.map((task) => lookUp(task, schedule, locked.facts));
    await enter(
      step,
      schedule,
      looked.filter((one): one is Found => 'original' in one),
      locked,
    );
    return looked.map(({ outcome }) => outcome);
  },

  finish: async (_step, checks) => ({ checks }),
});
