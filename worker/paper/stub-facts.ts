// What a stub shows beyond its own entry: the year to date and the leave balances, both as of that check.
import { Totals } from '../../server/domain/pay/totals.ts';
import { type Payment, payments } from '../../server/domain/screens/history/payments.ts';
import { yearOf } from '../../server/domain/values/calendar.ts';
import { distinct, groupBy, known } from '../../server/domain/values/collections.ts';
import type { Hours, Money } from '../../server/domain/values/decimal.ts';
import { leaveChanges } from '../../server/store/leave-changes.ts';
import { loadWhereIn } from '../../server/store/load.ts';
import { addUp, entrySlices, type Selection } from '../../server/store/reports/entries.ts';
import type { RunScope } from '../../server/store/reports/scope.ts';

export interface Stub {
  entry: Payment;
  toDate: Totals;
  leave: { leaveType: string; change: Hours }[];
}

/** The totals after the run, less what the employee's later checks on it added. Its corrections come before any check. */
function totalsAsOf(entry: Payment, afterRun: string | undefined, later: readonly Payment[]): Totals {
  const year = yearOf(entry.postingDate);
  const amounts: Record<string, Money> = JSON.parse(afterRun ?? '{}');
  const since = new Totals();
  for (const other of later) if (other.transactionNumber > entry.transactionNumber) since.post(other);
  for (const [name, amount] of Object.entries(new Map(since.years()).get(year) ?? {}))
    amounts[name] = ((amounts[name] ?? 0) - amount) as Money;
  return new Totals([[year, amounts]]);
}

export async function* stubsOf(scope: RunScope, selection: Pick<Selection, 'narrow' | 'order'>): AsyncGenerator<Stub> {
  const { db, run } = scope;
  const lines = ['earnings', 'deductions', 'deposits'] as const;
  for await (const entries of entrySlices(scope, { ...selection, types: ['CUR'], lines })) {
    const employeeIds = distinct(entries.map((entry) => entry.employeeId));
    const totals: { employee_id: string; year: number; amounts: string }[] = await db('run_totals')
      .where({ run: run.id })
      .whereIn('employee_id', employeeIds);
    const afterRun = new Map(totals.map((row) => [`${row.employee_id} ${row.year}`, row.amounts]));
    const withMore = entries.filter((entry) => entry.transactionNumber < entry.transactionCount);
    const others = await loadWhereIn(
      db,
      payments,
      'employee_id',
      distinct(withMore.map((entry) => entry.employeeId)),
      (query) => query.where({ schedule: run.schedule, transaction_type: 'CUR' }),
    );
    const leaveLines = leaveChanges(db, employeeIds, known(run.postedAt, 'when the run was posted'));
    type Balance = Stub['leave'][number] & { employeeId: string };
    const balances = await addUp<Balance>(leaveLines, ['line.employeeId', 'line.leaveType'], ['line.change']);
    const [leave, later] = [groupBy(balances, (row) => row.employeeId), groupBy(others, (row) => row.employeeId)];
    for (const entry of entries) {
      const amounts = afterRun.get(`${entry.employeeId} ${yearOf(entry.postingDate)}`);
      yield {
        entry,
        toDate: totalsAsOf(entry, amounts, later.get(entry.employeeId) ?? []),
        leave: leave.get(entry.employeeId) ?? [],
      };
    }
  }
}
