// A preview calculates a schedule in slices and stores the results. It changes nothing else.

import { setImmediate } from 'node:timers/promises';
import type { Facts } from '../../domain/declare/facts.ts';
import type { ValuesOf } from '../../domain/declare/field.ts';
import { calculate, type PayResult } from '../../domain/pay/calculate.ts';
import { entryFindings, personFindings } from '../../domain/pay/repeat-edits.ts';
import { payableSchedule, scheduleFindings } from '../../domain/pay/schedule-findings.ts';
import type { PayInput, RunFinding } from '../../domain/pay/setting.ts';
import { type Posting, runPayments } from '../../domain/screens/history/payments.ts';
import { runFindings, runs, runTotalFields } from '../../domain/screens/history/runs.ts';
import type { Schedule } from '../../domain/screens/transactions/schedules.ts';
import { chunks } from '../../domain/values/collections.ts';
import { sum } from '../../domain/values/decimal.ts';
import { columnsOf, toColumn } from '../columns.ts';
import type { Database } from '../database.ts';
import { loadFacts } from '../facts.ts';
import { DocumentBatch, insertDocuments, type Plain } from '../insert.ts';
import { passGate, type Work } from '../store.ts';
import { BalanceBatch } from './balances.ts';
import { countFindings, storeFindings } from './findings.ts';
import { MOST_SLICES, paymentId } from './ids.ts';
import { employeesOn, loadInputs } from './inputs.ts';

const SLICE_SIZE = 500;
const EMPLOYEES_A_TURN = 10;
const EMPLOYEES_A_WRITE = 125;

export type RunTotals = ValuesOf<typeof runTotalFields>;
export type SliceTotals = RunTotals & { fatalFindings: number; warnings: number };

type Counted = Pick<
  Posting,
  'employeeId' | 'transactionType' | 'paymentType' | 'totalGross' | 'netPay' | 'employerCost'
>;

export function totalsOf(postings: readonly Counted[]): RunTotals {
  const paid = postings.filter((one) => one.transactionType === 'CUR');
  const checks = paid.filter((one) => one.paymentType === 'C').length;
  return {
    employees: new Set(postings.map((one) => one.employeeId)).size,
    checks,
    advices: paid.length - checks,
    corrections: postings.length - paid.length,
    totalGross: sum(paid, (one) => one.totalGross),
    netPay: sum(paid, (one) => one.netPay),
    employerCost: sum(paid, (one) => one.employerCost),
  };
}

export const totalColumns = (totals: RunTotals): Record<string, Plain> =>
  Object.fromEntries(
    columnsOf(runTotalFields).map(({ name, field, path }) => [
      name,
      toColumn(field, totals[path[0] as keyof RunTotals]),
    ]),
  );

export const runOfJob = async (db: Database, job: string): Promise<string> =>
  String((await db(runs.table).where({ job }).first('id')).id);

/** Opens a run, and returns its slices of employees. */
export async function startPreview(work: Work, job: string, scheduleId: string): Promise<string[][]> {
  const { db, actor } = work;
  // Alone at the gate, every earlier change has committed. Any change with a later id makes the preview stale.
  await passGate(work, 'alone');
  const schedule = payableSchedule(scheduleId, await work.store.tables(db));
  const seen = await db('audit_entries').max({ id: 'id' }).first();
  const run = {
    ...totalsOf([]),
    id: undefined,
    schedule: schedule.id,
    state: 'calculating',
    job,
    previewedAt: new Date().toISOString(),
    previewedBy: actor.username,
    fatalFindings: 0,
    warnings: 0,
    held: 0,
  };
  await insertDocuments(db, runs.table, runs.fields, [run]);
  await db(runs.table)
    .where({ job })
    .update({ seen_change: seen?.id ?? 0 });
  const employeeIds = await employeesOn(db, schedule);
  return chunks(employeeIds, Math.max(SLICE_SIZE, Math.ceil(employeeIds.length / MOST_SLICES)));
}

/** The calculation, with every edit repeated. Someone who gets nothing and has no entries is not looked at. */
export function previewEmployee(input: PayInput, schedule: Schedule, facts: Facts): PayResult {
  const result = calculate(input, schedule, facts);
  result.findings.unshift(
    ...(result.postings.length > 0 ? personFindings(input, schedule, facts) : []),
    ...entryFindings(input, facts),
  );
  return result;
}

export async function previewSlice(
  work: Work,
  run: string,
  scheduleId: string,
  slice: number,
  employeeIds: readonly string[],
): Promise<SliceTotals> {
  const { db } = work;
  const schedule = payableSchedule(scheduleId, await work.store.tables(db));
  const { inputs, facts } = await loadInputs(work, schedule, employeeIds);
  const [rows, balances] = [new DocumentBatch(runPayments.table, runPayments.fields), new BalanceBatch(run)];
  const payments: Counted[] = [];
  const findings: RunFinding[] = [];
  // Each result becomes SQL at once. Keeping a slice's results whole made the garbage collector copy them all.
  for (const [at, input] of inputs.entries()) {
    // Other slices send their next statements meanwhile, so the database writes while this one calculates.
    if (at % EMPLOYEES_A_TURN === 0) await setImmediate();
    if (at % EMPLOYEES_A_WRITE === 0) await rows.store(db);
    const result = previewEmployee(input, schedule, facts);
    for (const posting of result.postings) {
      rows.add(Object.assign(posting, { run, id: paymentId(run, slice, payments.length) }));
      const { employeeId, transactionType, paymentType, totalGross, netPay, employerCost } = posting;
      payments.push({ employeeId, transactionType, paymentType, totalGross, netPay, employerCost });
    }
    balances.add(input.employee.employeeId, result.ledger);
    findings.push(...result.findings);
  }
  await rows.store(db);
  await balances.store(db);
  await storeFindings(db, runFindings, { run }, findings);
  return { ...totalsOf(payments), ...countFindings(findings) };
}

/** Marks a schedule's other previews as replaced. Returns whether there were any. */
export async function supersede(db: Database, schedule: string, below: string | null): Promise<boolean> {
  const others = db(runs.table).where({ schedule }).whereIn('state', ['calculating', 'previewed']);
  return (await (below ? others.where('id', '<', below) : others).update({ state: 'superseded' })) > 0;
}

export async function finishPreview(
  work: Work,
  run: string,
  scheduleId: string,
  slices: readonly SliceTotals[],
): Promise<void> {
  const { db } = work;
  await passGate(work, 'together');
  const facts = await loadFacts(work, ['employee', 'batches', 'batchTotals'], {
    employeeIds: [],
    schedules: [scheduleId],
    checkNumbers: [],
  });
  const findings = scheduleFindings(payableSchedule(scheduleId, facts.tables), facts);
  await storeFindings(db, runFindings, { run }, findings);
  const totals = { ...totalsOf([]), ...countFindings(findings) };
  for (const slice of slices)
    for (const name of Object.keys(totals) as (keyof SliceTotals)[]) (totals[name] as number) += slice[name];
  await db(runs.table)
    .where({ id: run })
    .update({ ...totalColumns(totals), fatal_findings: totals.fatalFindings, warnings: totals.warnings });
  await db(runs.table).where({ id: run, state: 'calculating' }).update({ state: 'previewed' });
}
