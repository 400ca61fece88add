// Compares a run with the last one like it. The database adds up the lines; the domain names the reasons.
import type { Knex } from 'knex';
import { COST_KINDS } from '../../domain/dictionary/pay.ts';
import { isFromEmployee, type Movable } from '../../domain/pay/sources.ts';
import {
  type AccountCost,
  type BankChange,
  type PaySummary,
  type Reason,
  type RunReview,
  reasonsFor,
} from '../../domain/review/changes.ts';
import { type Run, runs } from '../../domain/screens/history/runs.ts';
import { deductionCodes } from '../../domain/screens/tables/deduction-codes.ts';
import { accounts } from '../../domain/screens/tables/simple-tables.ts';
import { cycleOf, type Schedule, schedules } from '../../domain/screens/transactions/schedules.ts';
import { maskOfSealed } from '../../domain/values/codes.ts';
import { compareText, distinct, groupBy } from '../../domain/values/collections.ts';
import { formatDecimal, parseDecimal, ratio } from '../../domain/values/decimal.ts';
import { columnName } from '../columns.ts';
import type { Database } from '../database.ts';
import { inParts } from '../facts.ts';
import { loadDocuments } from '../load.ts';
import type { Reader } from '../store.ts';
import { heldIn } from './findings.ts';
import { idRange } from './ids.ts';

const scaled = (text: string | null): number => parseDecimal(text ?? '0', 2) ?? 0;

/** A run's entries: all that a preview holds, or those that were posted. */
function entriesOf(db: Database, run: Run): Knex.QueryBuilder {
  const query = db('payments').whereBetween('payments.id', idRange(run.id));
  return run.held > 0 ? query.whereNotIn('employee_id', heldIn(db, run.id)) : query;
}
const paidOn = (db: Database, run: Run): Knex.QueryBuilder => entriesOf(db, run).where({ transaction_type: 'CUR' });

async function summariesOf({ db, store }: Reader, run: Run | undefined): Promise<Map<string, PaySummary>> {
  const found = new Map<string, PaySummary>();
  if (!run) return found;
  const tables = await store.tables(db);
  const schedule = tables.find(schedules, run.schedule);
  // A salary's hours vary with the calendar while its pay does not, so its measure is millionths of the period.
  const quantityOf = (row: Record<string, string>): number => {
    const hours = scaled(row.hours ?? null);
    if (row.transaction_code !== 'AU') return row.transaction_code === 'TI' ? hours : 0;
    const periodHours = schedule && cycleOf(schedule, row.pay_cycle ?? '')?.periodHours;
    return periodHours ? ratio([hours, 1_000_000], [periodHours]) : hours;
  };
  for (const row of await paidOn(db, run).select('employee_id', 'name', 'net_pay')) {
    found.set(row.employee_id, {
      name: row.name,
      net: scaled(row.net_pay) + (found.get(row.employee_id)?.net ?? 0),
      taxes: 0,
      parts: new Map(),
    });
  }
  for (const row of await paidOn(db, run)
    .join('payment_earnings', 'parent_id', 'payments.id')
    .select('employee_id', 'job_number', 'earnings_type', 'transaction_code', 'pay_cycle', 'gross', 'hours')) {
    const parts = found.get(row.employee_id)?.parts;
    const key = `${row.job_number} ${row.earnings_type} ${row.transaction_code}`;
    const { gross = 0, quantity = 0 } = parts?.get(key) ?? {};
    parts?.set(key, { gross: gross + scaled(row.gross), quantity: quantity + quantityOf(row) });
  }
  const taxCodes = tables
    .all(deductionCodes)
    .filter((code) => code.class === 'T' && code.type !== 'C')
    .map((code) => code.code);
  const taxes = await paidOn(db, run)
    .join('payment_deductions', 'parent_id', 'payments.id')
    .whereIn('code', taxCodes)
    .groupBy('employee_id', 'type', 'source', 'adjustment_type')
    .select('employee_id', 'type', 'source', 'adjustment_type as adjustmentType')
    .sum({ amount: 'amount' });
  for (const row of taxes as (Movable & { employee_id: string; amount: string })[]) {
    const summary = found.get(row.employee_id);
    if (summary && isFromEmployee(row)) summary.taxes += scaled(row.amount);
  }
  return found;
}

async function comparableRun({ db, store }: Reader, run: Run): Promise<Run | undefined> {
  const tables = await store.tables(db);
  const own = tables.find(schedules, run.schedule);
  const kindOf = (schedule: Schedule): string =>
    schedule.cycles
      .map((cycle) => cycle.payCycle)
      .sort()
      .join() + schedule.code.endsWith('Z');
  const [latest] = tables
    .all(schedules)
    .filter((one) => own && one.runDate && one.checkDate < own.checkDate && kindOf(one) === kindOf(own))
    .sort((a, b) => compareText(b.checkDate, a.checkDate));
  return latest && (await loadDocuments(db, runs, (query) => query.where({ posted_schedule: latest.id })))[0];
}

type Routes = Map<string, string[]>;

/** Where each employee's pay went. Sealed accounts compare without being opened. */
async function routesOf(payments: Knex.QueryBuilder): Promise<Routes> {
  const rows: Record<string, string>[] = await payments
    .where('net_pay', '>', 0)
    .leftJoin('payment_deposits', 'parent_id', 'payments.id')
    .select('employee_id', 'routing_number', 'account_number');
  return new Map(
    [...groupBy(rows, (row) => row.employee_id as string)].map(([id, own]) => [
      id,
      distinct(own.flatMap((row) => (row.account_number ? `${row.routing_number} ${row.account_number}` : []))),
    ]),
  );
}

/** Someone whom the comparable run did not pay is compared with their last payment on any run. */
async function bankChanges(
  db: Database,
  run: Run,
  previous: Run | undefined,
): Promise<[employeeId: string, before: string[], after: string[]][]> {
  const now = await routesOf(paidOn(db, run));
  const before: Routes = previous ? await routesOf(paidOn(db, previous)) : new Map();
  const lastIds = await inParts<{ id: string }>(
    [...now.keys()].filter((id) => !before.has(id)),
    (some) =>
      db('history')
        .whereIn('employee_id', some)
        .where({ transaction_type: 'CUR' })
        .where('net_pay', '>', 0)
        .where('id', '<', idRange(run.id)[0])
        .groupBy('employee_id')
        .max({ id: 'id' }),
  );
  for (const found of await inParts(
    lastIds.map((row) => row.id),
    async (some) => [await routesOf(db('payments').whereIn('payments.id', some))],
  )) {
    for (const [id, routes] of found) before.set(id, routes);
  }
  return [...now].flatMap(([id, after]): [string, string[], string[]][] => {
    const was = before.get(id);
    return was && (after.some((route) => !was.includes(route)) || (after.length === 0 && was.length > 0))
      ? [[id, was.map(maskOfSealed), after.map(maskOfSealed)]]
      : [];
  });
}

const asText = (amounts: Partial<Record<Reason, number>>): RunReview['reasons'] =>
  Object.fromEntries(Object.entries(amounts).map(([reason, amount]) => [reason, formatDecimal(amount)]));

export async function reviewRun(reader: Reader, run: Run, limit: number): Promise<RunReview> {
  const previous = await comparableRun(reader, run);
  const [before, after] = [await summariesOf(reader, previous), await summariesOf(reader, run)];
  const totals: Partial<Record<Reason, number>> = {};
  const changes = distinct([...after.keys(), ...before.keys()]).flatMap((id) => {
    const [was, now] = [before.get(id), after.get(id)];
    const reasons = reasonsFor(was, now);
    for (const [reason, amount] of Object.entries(reasons) as [Reason, number][])
      totals[reason] = (totals[reason] ?? 0) + amount;
    return Object.keys(reasons).length > 0
      ? { id, name: (now ?? was)?.name ?? '', was: was?.net ?? 0, now: now?.net ?? 0, reasons }
      : [];
  });
  const largest = changes
    .toSorted((a, b) => Math.abs(b.now - b.was) - Math.abs(a.now - a.was) || compareText(a.name, b.name))
    .slice(0, limit);
  const banks = await bankChanges(reader.db, run, previous);
  const people = await inParts<{ id: string; employee_id: string }>(
    [...largest.map(({ id }) => id), ...banks.map(([id]) => id)],
    (some) => reader.db('employees').whereIn('employee_id', some).select('id', 'employee_id'),
  );
  const records = new Map(people.map((row) => [row.employee_id, row.id]));
  const netOf = (summaries: Map<string, PaySummary>): number =>
    [...summaries.values()].reduce((total, one) => total + one.net, 0);
  const nets = (was: number, now: number) => ({
    netBefore: formatDecimal(was),
    netAfter: formatDecimal(now),
    change: formatDecimal(now - was),
  });
  return {
    comparedWith: previous ? { run: previous.id, schedule: previous.schedule } : null,
    ...nets(netOf(before), netOf(after)),
    reasons: asText(totals),
    employeeCount: changes.length,
    employees: largest.map(({ id, name, was, now, reasons }) => ({
      employeeRecord: records.get(id) ?? null,
      name,
      ...nets(was, now),
      reasons: asText(reasons),
    })),
    bankChanges: banks.map(
      ([id, was, now]): BankChange => ({
        employeeRecord: records.get(id) ?? null,
        name: after.get(id)?.name ?? '',
        before: was,
        after: now,
      }),
    ),
  };
}

export async function costsByAccount({ db, store }: Reader, run: Run): Promise<AccountCost[]> {
  const tables = await store.tables(db);
  const rows: { account: string; gross: string; cost: string }[] = await entriesOf(db, run)
    .join('payment_costs', 'parent_id', 'payments.id')
    .groupBy('account')
    .select('account', db.raw(`SUM(gross) AS gross, SUM(${COST_KINDS.map(columnName).join(' + ')}) AS cost`));
  const totalOf = (row: (typeof rows)[number]): number => scaled(row.gross) + scaled(row.cost);
  return rows
    .sort((a, b) => totalOf(b) - totalOf(a))
    .map((row) => ({
      account: row.account,
      title: tables.find(accounts, row.account)?.title ?? null,
      gross: row.gross,
      employerCost: row.cost,
      total: formatDecimal(totalOf(row)),
    }));
}
