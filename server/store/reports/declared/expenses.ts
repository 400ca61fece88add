import { COST_KINDS, type CostKind, employerCosts } from '../../../domain/dictionary/pay.ts';
import { showAccount } from '../../../domain/values/codes.ts';
import { groupBy } from '../../../domain/values/collections.ts';
import { type Scaled, sum } from '../../../domain/values/decimal.ts';
import { aboutEntry, entriesOf } from '../entries.ts';
import { type Column, defineReport, section, summed, text } from '../report.ts';
import { COST_FIGURES, type Costs, costSums } from '../run-sums.ts';
import type { RunScope } from '../scope.ts';

const columns = {
  account: text('Account', 25),
  staffMonths: summed('Staff months', 10),
  gross: summed('Gross', 14),
  ...(Object.fromEntries(COST_KINDS.map((kind) => [kind, summed(employerCosts[kind].label)])) as Record<
    CostKind,
    Column
  >),
  total: summed('Total cost', 14),
};

const charged = (account: string, lines: readonly Costs[]) => ({
  ...Object.fromEntries(COST_FIGURES.map((name) => [name, sum(lines, (line): Scaled => line[name])])),
  account: showAccount(account),
  total: sum(lines, (line) => sum(['gross', ...COST_KINDS] as const, (name) => line[name])),
});

export const expenses = defineReport({
  name: 'expenses',
  number: 'PS1420',
  title: 'Expense distribution',
  help: 'Gross, staff months and employer costs by account, with corrections and transfers.',
  covers: 'run',
  sections: [
    section({
      title: 'By account',
      columns,
      detail: { section: 1, column: 'account' },
      async *rows(scope: RunScope) {
        for (const [account, lines] of groupBy(await costSums(scope), (line) => line.account))
          yield charged(account, lines);
      },
    }),
    section({
      title: 'By employee',
      columns: { name: text('Name', 24), entry: text('Entry', 13), ...columns },
      async *rows(scope: RunScope) {
        for await (const entry of entriesOf(scope, { lines: ['employerCosts'] }))
          for (const line of entry.employerCosts) yield { ...aboutEntry(entry), ...charged(line.account, [line]) };
      },
    }),
  ],
});
