import { type Compared, compare, GROSS, NET } from '../../../domain/review/parallel-run.ts';
import type { Payment } from '../../../domain/screens/history/payments.ts';
import { oldRegister } from '../../../domain/screens/transactions/old-register.ts';
import { compareText, groupBy } from '../../../domain/values/collections.ts';
import { loadDocuments } from '../../load.ts';
import { entriesOf } from '../entries.ts';
import { defineReport, EMPLOYEE, figure, section, text, whole } from '../report.ts';
import type { RunScope } from '../scope.ts';

interface Person {
  employeeId: string;
  name: string | null;
  payment?: string;
  items: Compared[];
}

/** Those whom PAYR pays, by name, and then those whom only the old system does. With no register, no one. */
async function* peopleOf(scope: RunScope): AsyncGenerator<Person> {
  const register = await loadDocuments(scope.db, oldRegister, (query) =>
    query.where({ schedule: scope.schedule.id }).orderBy('name'),
  );
  if (register.length === 0) return;
  const listed = new Set(register.flatMap((check) => check.deductions.map((line) => line.code)));
  const unmatched = groupBy(register, (check) => check.employeeId);
  const personOf = (employeeId: string, ours: readonly Payment[]): Person => {
    const old = unmatched.get(employeeId) ?? [];
    unmatched.delete(employeeId);
    const name = (ours[0] ?? old[0])?.name ?? null;
    return { employeeId, name, payment: ours[0]?.id, items: compare(old, ours, listed, scope.tables) };
  };
  let checks: Payment[] = [];
  for await (const check of entriesOf(scope, { types: ['CUR'], lines: ['earnings', 'deductions'] })) {
    if (checks[0] && checks[0].employeeId !== check.employeeId) {
      yield personOf(checks[0].employeeId, checks);
      checks = [];
    }
    checks.push(check);
  }
  if (checks[0]) yield personOf(checks[0].employeeId, checks);
  for (const employeeId of [...unmatched.keys()]) yield personOf(employeeId, []);
}

const figures = { old: figure('Old system', 14), ours: figure('PAYR', 14), difference: figure('PAYR less old', 14) };
const rank = (item: string): string => (item === GROSS ? '' : item === NET ? '~' : item);

const byItem = section({
  title: 'By item',
  notes: [
    "The run beside the old system's register, which is uploaded on Going live. Differences can cancel out in a total, so go by the employees who differ.",
  ],
  columns: {
    item: text('Item', 40),
    agreeing: whole('Employees who agree', 12),
    differing: whole('Employees who differ', 12),
    ...figures,
  },
  detail: { section: 1, column: 'item' },
  async *rows(scope: RunScope) {
    const rows = new Map<string, Record<'agreeing' | 'differing' | 'old' | 'ours', number>>();
    for await (const { items } of peopleOf(scope))
      for (const { item, old, ours } of items) {
        const row = rows.get(item) ?? { agreeing: 0, differing: 0, old: 0, ours: 0 };
        row[old === ours ? 'agreeing' : 'differing'] += 1;
        rows.set(item, { ...row, old: row.old + old, ours: row.ours + ours });
      }
    for (const [item, row] of [...rows].sort(([a], [b]) => compareText(rank(a), rank(b))))
      yield { item, ...row, difference: row.ours - row.old };
  },
});

const differences = section({
  title: 'Differences',
  columns: { ...EMPLOYEE, item: text('Item', 26), ...figures, why: text('How PAYR figured it', 60) },
  async *rows(scope: RunScope) {
    for await (const { items, ...person } of peopleOf(scope))
      for (const { item, old, ours, why } of items)
        if (old !== ours) yield { ...person, item, old, ours, difference: ours - old, why: why() };
  },
});

export const parallelRun = defineReport({
  name: 'parallel-run',
  title: 'Parallel run',
  help: "Where the run differs from the old system's register, by employee and deduction.",
  covers: 'run',
  sections: [byItem, differences],
});
