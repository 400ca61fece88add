import { bankSettingsProblem } from '../../server/domain/pay/banking.ts';
import { entryQuery, withLines } from '../../server/store/reports/entries.ts';
import type { RunScope } from '../../server/store/reports/scope.ts';

/** What a manager must know before using a run's files: that someone is unpaid, or could be paid twice. */
export async function notesOn(scope: RunScope, hasNoBankFile: boolean): Promise<string[]> {
  const notes: string[] = [];
  const problem = hasNoBankFile && bankSettingsProblem(scope.tables);
  if (problem && (await withLines(entryQuery(scope, ['CUR']), 'deposits').first('entry.id')))
    notes.push(`The deposits have not gone out. ${problem} Then make the files again.`);
  const cancelled = await entryQuery(scope, ['CUR'])
    .join('postings as later', { 'later.number': 'posting.number', 'later.payment_type': 'posting.payment_type' })
    .join('payments as correction', 'correction.id', 'later.id')
    .where('correction.transaction_type', 'CAN')
    .groupBy('entry.id')
    .havingRaw('SUM(correction.net_pay) < 0')
    .select('entry.id');
  if (cancelled.length > 0)
    notes.push(
      `Checks and advices that have since been cancelled (${cancelled.length}) are still in these files. Do not pay them again.`,
    );
  return notes;
}
