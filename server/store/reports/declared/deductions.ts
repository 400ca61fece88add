import { destination, origin } from '../../../domain/pay/sources.ts';
import { deductionCodes } from '../../../domain/screens/tables/deduction-codes.ts';
import { groupBy } from '../../../domain/values/collections.ts';
import { sum } from '../../../domain/values/decimal.ts';
import { aboutEntry, entriesOf, havingLine, type Moved } from '../entries.ts';
import { defineReport, EMPLOYEE, section, summed, text, whole } from '../report.ts';
import { deductionSums } from '../run-sums.ts';
import type { RunScope } from '../scope.ts';

const code = { code: text('Code', 6), title: text('Title', 26) };
const entry = { entry: text('Entry', 16), number: text('Number', 10) };
const moved = {
  employee: summed('From employees', 14),
  college: summed('From the college', 14),
  vendor: summed('To vendors', 14),
};

const movesOf = (lines: readonly Moved[]) => ({
  employee: sum(lines, (line) => (origin(line) === 'employee' ? line.amount : null)),
  college: sum(lines, (line) => (origin(line) === 'college' ? line.amount : null)),
  vendor: sum(lines, (line) => (destination(line) === 'vendor' ? line.amount : null)),
});

export const deductions = defineReport({
  name: 'deductions',
  number: 'PS1330',
  title: 'Deductions',
  help: 'Taxes, deductions and contributions, by code and by employee.',
  covers: 'run',
  sections: [
    section({
      title: 'By code',
      notes: ['What goes to vendors differs from what was taken by the prepayments and advances of this run.'],
      columns: { ...code, ...moved },
      detail: { section: 1, column: 'code' },
      async *rows(scope: RunScope) {
        const moving = (await deductionSums(scope)).filter((line) => origin(line) !== 'nowhere');
        for (const [code, lines] of groupBy(moving, (line) => line.code))
          yield { code, title: scope.tables.find(deductionCodes, code)?.title, ...movesOf(lines) };
      },
    }),
    section({
      title: 'By employee',
      columns: { ...EMPLOYEE, ...entry, ...code, source: text('Source', 8), ...moved },
      async *rows(scope: RunScope) {
        for await (const entry of entriesOf(scope, { lines: ['deductions'] }))
          for (const line of entry.deductions)
            if (origin(line) !== 'nowhere') yield { ...aboutEntry(entry), ...line, ...movesOf([line]) };
      },
    }),
  ],
});

const SHORT = { ND: 'skipped', SD: 'suspended', RD: 'advanced' } as const;

export const notTaken = defineReport({
  name: 'not-taken',
  title: 'Deductions not taken',
  help: 'What pay did not cover: skipped, suspended, or advanced by the college.',
  covers: 'run',
  sections: [
    section({
      title: 'By employee',
      columns: {
        ...EMPLOYEE,
        number: entry.number,
        ...code,
        skipped: summed('Skipped', 11),
        suspended: summed('Suspended', 11),
        advanced: summed('Advanced', 11),
        why: text('Why', 46),
      },
      async *rows(scope: RunScope) {
        const narrow = havingLine('deductions', (lines) => lines.whereIn('source', Object.keys(SHORT)));
        for await (const entry of entriesOf(scope, { types: ['CUR'], narrow, lines: ['deductions'] }))
          for (const { source, code, title, amount, explanation } of entry.deductions) {
            const column = SHORT[source as keyof typeof SHORT];
            if (column)
              yield { ...aboutEntry(entry), code, title, [column]: amount, why: explanation.replaceAll('\n', ' ') };
          }
      },
    }),
  ],
});

export const bonds = defineReport({
  name: 'bonds',
  title: 'Bond purchases',
  help: 'What was saved toward each bond, and the bonds to buy.',
  covers: 'run',
  sections: [
    section({
      title: 'By employee',
      columns: {
        ...EMPLOYEE,
        ...entry,
        bondNumber: whole('Bond'),
        amount: summed('Deducted'),
        bondsPurchased: { ...whole('Bonds bought', 8), total: true },
        spent: summed('Their price'),
      },
      async *rows(scope: RunScope) {
        for await (const entry of entriesOf(scope, { narrow: havingLine('bonds'), lines: ['bonds'] }))
          for (const line of entry.bonds) yield { ...aboutEntry(entry), ...line };
      },
    }),
  ],
});
