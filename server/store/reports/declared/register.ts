import { takenFromPay } from '../../../domain/pay/sources.ts';
import { deductionCodes } from '../../../domain/screens/tables/deduction-codes.ts';
import { sum } from '../../../domain/values/decimal.ts';
import { aboutEntry, type EntryType, entriesOf } from '../entries.ts';
import { defineReport, EMPLOYEE, type Section, section, summed, text } from '../report.ts';
import type { RunScope } from '../scope.ts';

const listing = (title: string, note: string, types: EntryType[]): Section<RunScope> =>
  section({
    title,
    notes: [note],
    columns: {
      ...EMPLOYEE,
      kind: text('Kind', types.length > 1 ? 22 : 9),
      number: text('Number', 10),
      hours: summed('Hours'),
      gross: summed('Gross', 14),
      taxes: summed('Taxes', 14),
      deductions: summed('Other deductions', 14),
      net: summed('Net', 14),
      employerCost: summed('Employer cost', 14),
    },
    async *rows(scope: RunScope) {
      for await (const entry of entriesOf(scope, { types, lines: ['earnings', 'deductions'] })) {
        const about = aboutEntry(entry);
        const taxes = takenFromPay(
          entry.deductions.filter((line) => scope.tables.find(deductionCodes, line.code)?.class === 'T'),
        );
        const paidBy = entry.paymentType === 'C' ? 'Check' : 'Advice';
        yield {
          ...about,
          kind: entry.transactionType === 'CUR' ? paidBy : `${about.entry}${entry.reverse ? ', reversed' : ''}`,
          hours: sum(entry.earnings, (line) => line.hours),
          gross: entry.totalGross,
          taxes,
          deductions: takenFromPay(entry.deductions) - taxes,
          net: entry.netPay,
          employerCost: entry.employerCost,
        };
      }
    },
  });

export const register = defineReport({
  name: 'register',
  title: 'Payroll register',
  help: 'Each check and advice from gross to net, and the corrections that posted with them.',
  covers: 'run',
  sections: [
    listing('Checks and advices', 'The total of net is what this run pays out.', ['CUR']),
    listing('Corrections', 'These change history and the journal, and pay no one.', ['CAN', 'OVP', 'HND']),
  ],
});
