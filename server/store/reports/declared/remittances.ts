import type { Tables } from '../../../domain/declare/tables.ts';
import { taxDepositDue } from '../../../domain/pay/banking.ts';
import { destination } from '../../../domain/pay/sources.ts';
import { codeFor, deductionCodes } from '../../../domain/screens/tables/deduction-codes.ts';
import { vendors } from '../../../domain/screens/tables/simple-tables.ts';
import { checkDateOf } from '../../../domain/screens/transactions/schedules.ts';
import { quarterOf, yearOf } from '../../../domain/values/calendar.ts';
import { compareText, groupBy } from '../../../domain/values/collections.ts';
import { sum } from '../../../domain/values/decimal.ts';
import { aboutEntry, entriesOf, type Moved } from '../entries.ts';
import { day, defineReport, EMPLOYEE, section, summed, text } from '../report.ts';
import { deductionSums } from '../run-sums.ts';
import type { RunScope } from '../scope.ts';
import { codesOf, FEDERAL_TAXES } from '../tax-figures.ts';

type Owed = Moved & { vendor: string | null };
const isOwed = (line: Moved, tables: Tables): boolean =>
  destination(line) === 'vendor' && line.code !== codeFor('payback', tables).code;

function payeeOf({ vendor, code }: Owed, tables: Tables): string {
  if (vendor) return `${tables.find(vendors, vendor)?.title ?? 'Vendor'} (${vendor})`;
  return `No vendor: ${code} ${tables.find(deductionCodes, code)?.title ?? ''}`.trim();
}

async function payeesOf(scope: RunScope): Promise<[payee: string, lines: Owed[]][]> {
  const owed = (await deductionSums(scope)).filter((line) => isOwed(line, scope.tables));
  return [...groupBy(owed, (line) => payeeOf(line, scope.tables))].sort(([a], [b]) => compareText(a, b));
}

const byVendor = section({
  title: 'By vendor',
  notes: ['Corrections and refunds are taken off. A negative amount is owed to the college.'],
  columns: {
    payee: text('Payee', 44),
    address: text('Address', 44),
    reference: text('Our reference'),
    amount: summed('Amount due', 15),
  },
  detail: { section: 1, column: 'payee' },
  async *rows(scope: RunScope) {
    const payees = await payeesOf(scope);
    for (const [payee, lines] of payees) {
      const { address, reference } = scope.tables.find(vendors, lines[0]?.vendor ?? null) ?? {};
      yield { payee, address, reference, amount: sum(lines, (line) => line.amount) };
    }
  },
});

const byEmployee = section({
  title: 'Employee detail',
  columns: {
    payee: text('Payee', 38),
    name: EMPLOYEE.name,
    entry: text('Entry', 16),
    title: text('Deduction', 26),
    caseNumber: text('Case number', 18),
    amount: summed('Amount', 15),
  },
  async *rows(scope: RunScope) {
    const { tables } = scope;
    const payees = await payeesOf(scope);
    const rows = new Map(payees.map(([payee]): [string, object[]] => [payee, []]));
    for await (const entry of entriesOf(scope, { lines: ['deductions'] })) {
      const { payment, name, entry: kind } = aboutEntry(entry);
      for (const line of entry.deductions) {
        const { title, caseNumber, amount } = line;
        if (isOwed(line, tables))
          rows.get(payeeOf(line, tables))?.push({ payment, name, entry: kind, title, caseNumber, amount });
      }
    }
    for (const [payee, lines] of rows) for (const line of lines) yield { payee, ...line };
  },
});

const federalDeposit = section({
  title: 'Federal tax deposit',
  notes: [
    "The due date is a semiweekly depositor's, or the next business day from 100,000.00. It looks at this run alone: add any other payday in the same half of the week.",
    "A correction to another quarter is not part of this deposit. It changes that quarter's Form 941, by Form 941-X if that is filed.",
  ],
  columns: {
    quarter: text('Tax quarter', 14),
    incomeTax: summed('Income tax', 15),
    oasi: summed('Social Security', 15),
    medicare: summed('Medicare', 15),
    total: summed('Total', 15),
    due: day('Deposit by'),
  },
  async *rows(scope: RunScope) {
    const { tables } = scope;
    const checkDate = checkDateOf(scope.schedule);
    const federal = codesOf(Object.values(FEDERAL_TAXES).flat(), tables);
    const owed = (await deductionSums(scope)).filter((line) => isOwed(line, tables) && federal.includes(line.code));
    const quarters = [...groupBy(owed, (line) => `${line.year} Q${line.quarter}`)].sort(([a], [b]) =>
      compareText(b, a),
    );
    for (const [quarter, lines] of quarters) {
      const tax = (name: keyof typeof FEDERAL_TAXES) =>
        sum(lines, (line) => (codesOf(FEDERAL_TAXES[name], tables).includes(line.code) ? line.amount : null));
      const total = sum(lines, (line) => line.amount);
      const isDue = total > 0 && quarter === `${yearOf(checkDate)} Q${quarterOf(checkDate)}`;
      const due = isDue ? taxDepositDue(checkDate, total, tables) : null;
      yield { quarter, incomeTax: tax('incomeTax'), oasi: tax('oasi'), medicare: tax('medicare'), total, due };
    }
  },
});

export const remittances = defineReport({
  name: 'remittances',
  title: 'Vendor remittances',
  help: 'What each vendor is owed and for whom, and the federal tax deposit due.',
  covers: 'run',
  sections: [byVendor, byEmployee, federalDeposit],
});
