// What a posted run sends to the bank: its deposits, and the list of its checks.
import type { Field, Fields } from '../../server/domain/declare/field.ts';
import { bankSettingsProblem } from '../../server/domain/pay/banking.ts';
import { type Payment, payments } from '../../server/domain/screens/history/payments.ts';
import { collegeOf } from '../../server/domain/screens/tables/institution.ts';
import { checkDateOf } from '../../server/domain/screens/transactions/schedules.ts';
import { formatDecimal, sum } from '../../server/domain/values/decimal.ts';
import type { Cell, TableColumn } from '../../server/domain/values/table.ts';
import { type Row, readerOf } from '../../server/store/columns.ts';
import { entriesOf, entryQuery, withLines } from '../../server/store/reports/entries.ts';
import type { RunScope } from '../../server/store/reports/scope.ts';
import { CSV_TYPE, csvOf } from '../../server/store/spreadsheet/csv.ts';
import { type JobWork, keepFile, lockRun } from '../keep-file.ts';
import { depositsOf, keepBankFile, startBankFile } from './bank-files.ts';

type Deposit = Payment['deposits'][number];
const readDeposit = readerOf((payments.fields.deposits as Field & { fields: Fields }).fields);

/** Null when the run has no deposits, or the bank settings are still to be entered. */
export async function makeDepositFile(work: JobWork, scope: RunScope, replace: boolean): Promise<string | null> {
  const { run, tables } = scope;
  // One query, so that it does not take turns with the stubs, which the same worker may be printing.
  const deposits: Row[] = await withLines(entryQuery(scope, ['CUR']), 'deposits')
    .select('line.*', 'entry.name', 'posting.number')
    .orderBy(['posting.number', 'line.position']);
  const entries = deposits.flatMap((row) =>
    depositsOf(work, { name: String(row.name), number: String(row.number), deposits: [readDeposit(row) as Deposit] }),
  );
  if (entries.length === 0) return null;

  await lockRun(work, run.id);
  const made: { id: number; header: string }[] = await work.db('bank_files').where({ paid_run: run.id }).orderBy('id');
  const kept = replace ? undefined : made.at(-1);
  if (!kept && !replace && bankSettingsProblem(tables)) return null;
  const file = kept
    ? { id: kept.id, header: JSON.parse(kept.header) }
    : await startBankFile(work, tables, checkDateOf(scope.schedule), { paid_run: run.id });
  const replacements = made.length - (kept ? 1 : 0);
  const name = `${scope.period}-deposits${replacements > 0 ? `-replacement-${replacements}` : ''}.ach`;
  return keepBankFile(work, file, 'payroll', entries, { kind: 'ach', name, run });
}

const POSITIVE_PAY: TableColumn[] = [
  { label: 'Account' },
  { label: 'Check number' },
  { label: 'Date', kind: 'date' },
  { label: 'Amount', kind: 'decimal' },
  { label: 'Payee' },
  { label: 'Status' },
];

/** An overpaid check was cashed, so it is not here. A cancellation voids a check, and its reversal issues it again. */
export async function makePositivePay(work: JobWork, scope: RunScope): Promise<string | null> {
  const sealed = collegeOf(scope.tables).accountNumber;
  const account = sealed && work.store.vault.open(sealed);
  const checks = [];
  for await (const { number, checkDate, netPay, name } of entriesOf(scope, {
    types: ['CUR', 'CAN', 'HND'],
    narrow: (query) => query.where('entry.payment_type', 'C').whereNot('entry.net_pay', 0),
    lines: [],
    order: ['posting.number', 'entry.id'],
  }))
    checks.push({ number, checkDate, netPay, name });
  if (checks.length === 0) return null;
  const rows = checks.map(({ number, checkDate, netPay, name }): Cell[] => [
    account,
    number,
    checkDate,
    Math.abs(netPay),
    name,
    netPay < 0 ? 'VOID' : 'ISSUE',
  ]);
  const [issued, voids] = [checks.filter((one) => one.netPay > 0), checks.filter((one) => one.netPay < 0)];
  const amountOf = (some: typeof issued): string => formatDecimal(Math.abs(sum(some, (one) => one.netPay)));
  const details = {
    issued: issued.length,
    issuedAmount: amountOf(issued),
    voids: voids.length,
    voidAmount: amountOf(voids),
  };
  return keepFile(
    work,
    {
      kind: 'positive-pay',
      name: `${scope.period}-positive-pay.csv`,
      contentType: CSV_TYPE,
      run: scope.run,
      right: 'manage',
      details,
    },
    csvOf({ columns: POSITIVE_PAY, rows }, { mark: false }),
  );
}
