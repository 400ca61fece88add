// The files of a posted run. Each kind is a child of its own, so that the bank file does not wait for the stubs.
import type { Knex } from 'knex';
import { refusal } from '../../server/domain/declare/edit.ts';
import { MONEY_MESSAGES, makeRunFiles, makeStub } from '../../server/domain/jobs/money-out.ts';
import { payments } from '../../server/domain/screens/history/payments.ts';
import { isYearEnd } from '../../server/domain/screens/transactions/schedules.ts';
import { formatDecimal, type Money } from '../../server/domain/values/decimal.ts';
import { loadOne } from '../../server/store/load.ts';
import { reportNamed } from '../../server/store/reports/catalog.ts';
import { journalLines } from '../../server/store/reports/declared/journal.ts';
import { addUp, entryQuery } from '../../server/store/reports/entries.ts';
import { isPreview, type RunScope, runScope, scopeOf } from '../../server/store/reports/scope.ts';
import { CSV_TYPE, csvOf } from '../../server/store/spreadsheet/csv.ts';
import { notesOn } from '../bank/notes.ts';
import { makeDepositFile, makePositivePay } from '../bank/run-files.ts';
import { defineHandler, type Step } from '../handler.ts';
import { keepFile } from '../keep-file.ts';
import { drawCheck, printEach } from '../paper/print.ts';
import { stubsOf } from '../paper/stub-facts.ts';
import { PDF_TYPE } from '../pdf/pdf.ts';
import { makeReportFile, tableOf } from '../report-file.ts';

/** Returns the file's id, or null if the run has nothing for such a file. */
type Maker = (step: Step<typeof makeRunFiles.params>, scope: RunScope) => Promise<string | null>;

const checks: Maker = async (step, scope) => {
  const narrow = (query: Knex.QueryBuilder) => query.where('entry.payment_type', 'C');
  const series = await narrow(entryQuery(scope, ['CUR']))
    .first()
    .count({ count: '*' })
    .min({ firstNumber: 'posting.number' })
    .max({ lastNumber: 'posting.number' });
  const [total] = await addUp<{ netPay: Money }>(narrow(entryQuery(scope, ['CUR'])), ['entry.run'], ['entry.netPay']);
  if (!total) return null;
  const { count, ...numbers } = series;
  const details = { issued: Number(count), issuedAmount: formatDecimal(total.netPay), ...numbers };
  return keepFile(
    step,
    {
      kind: 'checks',
      name: `${scope.period}-checks.pdf`,
      contentType: PDF_TYPE,
      run: scope.run,
      right: 'manage',
      details,
    },
    printEach(`Checks ${scope.period}`, stubsOf(scope, { narrow, order: ['posting.number'] }), scope, drawCheck),
  );
};

const stubs: Maker = async (step, scope) => {
  if (!(await entryQuery(scope, ['CUR']).first('entry.id'))) return null;
  return keepFile(
    step,
    { kind: 'stubs', name: `${scope.period}-stubs.pdf`, contentType: PDF_TYPE, run: scope.run, right: 'read' },
    printEach(`Pay stubs ${scope.period}`, stubsOf(scope, {}), scope),
  );
};

const ledger: Maker = (step, scope) =>
  keepFile(
    step,
    { kind: 'ledger', name: `${scope.period}-journal.csv`, contentType: CSV_TYPE, run: scope.run, right: 'read' },
    csvOf(tableOf(journalLines, scope, { totalled: false }), { mark: false }),
  );

const yearReport =
  (name: string): Maker =>
  async (step, { run }) => {
    const report = reportNamed(name);
    return makeReportFile(step, report, await scopeOf(step, report, { run: run.id, year: null, quarter: null }), 'pdf');
  };

const makersOf = ({ schedule }: RunScope): Record<string, Maker> =>
  isYearEnd(schedule)
    ? { 'w2-confirmation': yearReport('w2-confirmation'), 'w2-reconciliation': yearReport('w2-reconciliation') }
    : {
        ach: (step, scope) => makeDepositFile(step, scope, step.params.replaceBankFile),
        ledger,
        'positive-pay': makePositivePay,
        checks,
        stubs,
      };

export const runFilesHandler = defineHandler<typeof makeRunFiles.params, string, [string, string | null]>(
  makeRunFiles,
  {
    async plan(step) {
      const scope = await runScope(step, step.params.run);
      if (isPreview(scope))
        throw refusal(MONEY_MESSAGES.notPosted, 'run', 'A preview has no checks or bank files. Post it first.');
      return Object.keys(makersOf(scope));
    },
    async child(step, kind) {
      const scope = await runScope(step, step.params.run);
      return [kind, (await makersOf(scope)[kind]?.(step, scope)) ?? null];
    },
    async finish(step, made) {
      const [files, scope] = [Object.fromEntries(made), await runScope(step, step.params.run)];
      return { run: scope.run.id, files, notes: await notesOn(scope, files.ach === null) };
    },
  },
);

export const stubHandler = defineHandler(makeStub, {
  async finish(step) {
    const entry = await loadOne(step.db, payments, step.params.payment);
    if (entry.transactionType !== 'CUR')
      throw refusal(
        MONEY_MESSAGES.notPosted,
        'payment',
        'Corrections and adjustments pay no one, so they have no stub.',
      );
    const scope = await runScope(step, entry.run);
    const name = `${scope.period}-stub-${entry.paymentType}${entry.number}.pdf`;
    const stub = stubsOf(scope, { narrow: (query) => query.where('entry.id', entry.id) });
    const label = { kind: 'stub', name, contentType: PDF_TYPE, run: scope.run, right: 'read' } as const;
    return { file: await keepFile(step, label, printEach(`Pay stub ${scope.period}`, stub, scope)) };
  },
});
