import { refusal } from '../../domain/declare/edit.ts';
import { encode } from '../../domain/declare/schema.ts';
import { LEAVE_BATCH } from '../../domain/screens/transactions/batches.ts';
import {
  type LeaveLine,
  leavePostings,
  REVERSED_ONCE,
  reverseLeave,
} from '../../domain/screens/transactions/leave-postings.ts';
import { schedules } from '../../domain/screens/transactions/schedules.ts';
import { timeTransactions } from '../../domain/screens/transactions/time-transactions.ts';
import { negate } from '../../domain/values/decimal.ts';
import { defineActionBody } from '../hooks.ts';
import { timeForLeave } from '../leave.ts';
import { loadDocuments, loadOne } from '../load.ts';
import { present } from '../present.ts';
import { remove } from '../remove.ts';
import { revision, save } from '../save.ts';
import { passGate, type Work } from '../store.ts';

/** Takes the leave's lines off PS1002. Returns false if a clerk had changed any, so that it could not be found. */
async function withdrawTime(work: Work, schedule: string, lines: readonly LeaveLine[]): Promise<boolean> {
  let foundAll = true;
  for (const { employeeId, jobNumber, line } of await timeForLeave(work, schedule, lines)) {
    const [entry] = await loadDocuments(work.db, timeTransactions, (query) =>
      query.where({ schedule, employee_id: employeeId, job_number: jobNumber }),
    );
    const made = entry?.lines.find(
      (one) =>
        one.batchNumber === LEAVE_BATCH &&
        one.account === line.account &&
        JSON.stringify(one.earnings) === JSON.stringify(line.earnings),
    );
    if (!entry || !made) foundAll = false;
    else if (entry.lines.length === 1 && !entry.overrideAutomaticPay) await remove(work, timeTransactions, entry.id);
    else
      await save(
        work,
        timeTransactions,
        revision(timeTransactions, { ...entry, lines: entry.lines.filter((one) => one !== made) }),
        { bySystem: true },
      );
  }
  return foundAll;
}

export const reverse = defineActionBody(reverseLeave, async (work, id, { schedule, employeeId }) => {
  await passGate(work, 'alone');
  const posting = await loadOne(work.db, leavePostings, id);
  const earlier = await loadDocuments(work.db, leavePostings, (query) => query.where({ reverses: id }));
  const done = new Set(earlier.flatMap((one) => one.lines.map((line) => line.reversesLine)));
  const chosen = [...posting.lines.entries()].filter(
    ([at, line]) => !done.has(at) && (employeeId ?? line.employeeId) === line.employeeId,
  );
  if (posting.reverses) throw refusal(REVERSED_ONCE, '', 'This is a reversal. Enter the leave again instead.');
  if (chosen.length === 0) throw refusal(REVERSED_ONCE, 'employeeId', 'Nothing here is left to reverse.');

  const lines = chosen.map(([at, line]) => ({ ...line, post: false, change: negate(line.change), reversesLine: at }));
  const input = encode(leavePostings.fields, { schedule: schedule ?? posting.schedule, screen: posting.screen, lines });
  const { document } = await save(
    work,
    leavePostings,
    { input, fixed: { reverses: id, lines } },
    { action: 'reverse' },
  );

  const paying = chosen.map(([, line]) => line).filter((line) => line.post);
  const wasPaid =
    paying.length > 0 && (await work.store.tables(work.db)).get(schedules, posting.schedule).runDate !== null;
  let message = 'The leave is reversed.';
  if (wasPaid)
    message += ` Its pay was posted on ${posting.schedule}: unless that check is cancelled, correct the pay on PS1003.`;
  else if (!(await withdrawTime(work, posting.schedule, paying)))
    message += ' Its batch 900 line has been changed on PS1002, so remove it there.';
  const [record] = await present(work, leavePostings, [document], work.actor.role);
  return { ...record, message };
});
