// The bank files that are asked for apart from a post: prenotes and reversals.
import { refusal } from '../../server/domain/declare/edit.ts';
import { MONEY_MESSAGES, makePrenotes, reverseDeposit } from '../../server/domain/jobs/money-out.ts';
import { addBankingDays } from '../../server/domain/pay/banking.ts';
import { payments } from '../../server/domain/screens/history/payments.ts';
import { showDate } from '../../server/domain/values/calendar.ts';
import { ZERO } from '../../server/domain/values/decimal.ts';
import { insertRows } from '../../server/store/insert.ts';
import { loadOne } from '../../server/store/load.ts';
import { runScope } from '../../server/store/reports/scope.ts';
import type { Work } from '../../server/store/store.ts';
import { depositsOf, effectiveDateOf, keepBankFile, startBankFile } from '../bank/bank-files.ts';
import type { BankEntry } from '../bank/nacha.ts';
import { defineHandler } from '../handler.ts';
import { lockRun } from '../keep-file.ts';

const ACCOUNT = ['routing_number', 'account_number', 'account_type'] as const;
const REVERSAL_DAYS = 5;
type NewAccount = Record<(typeof ACCOUNT)[number] | 'id' | 'employee_id' | 'name', string>;

/** Equal account numbers seal alike, so they are compared without being opened. */
function newAccounts({ db }: Work): Promise<NewAccount[]> {
  const sameAccount = ACCOUNT.map((name) => `known.${name} = deposit.${name}`).join(' AND ');
  const same = `employee_id = employees.employee_id AND ${sameAccount}`;
  return db('employees')
    .join('employee_deposits as deposit', 'deposit.parent_id', 'employees.id')
    .where('employees.status', 'A')
    .whereNotExists(db('prenotes as known').whereRaw(same))
    .whereNotExists(
      db('postings as used').join('payment_deposits as known', 'known.parent_id', 'used.id').whereRaw(same),
    )
    .distinct('employees.id', 'employees.employee_id', 'employees.name', ...ACCOUNT)
    .orderBy(['employees.name', 'employees.id', ...ACCOUNT]);
}

export const prenotesHandler = defineHandler(makePrenotes, {
  async finish(step) {
    const tables = await step.store.tables(step.db);
    const effectiveDate = effectiveDateOf(step.params.effectiveDate, tables);
    const accounts = await newAccounts(step);
    if (accounts.length === 0) return { file: null, accounts: 0 };
    const columns = ['employee_id', ...ACCOUNT] as const;
    await insertRows(
      step.db,
      'prenotes',
      columns,
      accounts.map((account) => columns.map((name) => account[name])),
    );
    const entries = accounts.map(
      (account): BankEntry => ({
        routingNumber: account.routing_number,
        accountNumber: step.store.vault.open(account.account_number),
        accountType: account.account_type as BankEntry['accountType'],
        amount: ZERO,
        reference: account.id.slice(-15),
        name: account.name,
      }),
    );
    const started = await startBankFile(step, tables, effectiveDate);
    const name = `prenotes-${started.header.createdOn}-${started.header.modifier}.ach`;
    const file = await keepBankFile(step, started, 'prenote', entries, { kind: 'prenotes', name, run: null });
    return { file, accounts: accounts.length };
  },
});

export const reversalHandler = defineHandler(reverseDeposit, {
  async finish(step) {
    const advice = await loadOne(step.db, payments, step.params.payment);
    const { run, tables, period } = await runScope(step, advice.run);
    await lockRun(step, run.id);
    const earlier = await step.db('bank_files').where({ reversed_payment: advice.id }).first('file');
    if (earlier) return { file: earlier.file };

    const entries = advice.transactionType === 'CUR' ? depositsOf(step, advice) : [];
    if (entries.length === 0) throw refusal(MONEY_MESSAGES.notReversible, 'payment', 'This entry made no deposit.');
    if (!(await step.db('bank_files').where({ paid_run: run.id }).first('id')))
      throw refusal(MONEY_MESSAGES.notReversible, 'payment', 'This run has no bank file, so nothing was deposited.');
    const effectiveDate = effectiveDateOf(step.params.effectiveDate, tables);
    const [first, last] = [advice.checkDate, addBankingDays(advice.checkDate, REVERSAL_DAYS, tables)];
    if (effectiveDate < first || effectiveDate > last)
      throw refusal(
        MONEY_MESSAGES.effectiveDate,
        'effectiveDate',
        `This deposit can be reversed from ${showDate(first)} to ${showDate(last)}. After that, recover it as an overpayment.`,
      );
    const started = await startBankFile(step, tables, effectiveDate, { reversed_payment: advice.id });
    const label = {
      kind: 'reversal',
      name: `${period}-reversal-${advice.number}.ach`,
      run,
      details: { payment: advice.id },
    };
    return { file: await keepBankFile(step, started, 'reversal', entries, label) };
  },
});
