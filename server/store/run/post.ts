// Makes a preview history, in one transaction: all of it or none.
import { FATAL, refusal } from '../../domain/declare/edit.ts';
import { RUN_MESSAGES } from '../../domain/pay/run-messages.ts';
import { openSchedule } from '../../domain/pay/schedule-findings.ts';
import { runPayments } from '../../domain/screens/history/payments.ts';
import { type Run, runs } from '../../domain/screens/history/runs.ts';
import { collegeOf, type Institution } from '../../domain/screens/tables/institution.ts';
import { formatDecimal } from '../../domain/values/decimal.ts';
import { audit } from '../audit.ts';
import { type Database, datetimeNow } from '../database.ts';
import { loadDocuments, loadOne } from '../load.ts';
import { markOpeningsPosted } from '../openings.ts';
import { noteTablesChanged, passGate, todayIn, type Work } from '../store.ts';
import { moveBalances } from './balances.ts';
import { heldIn } from './findings.ts';
import { idRange } from './ids.ts';
import { type RunTotals, totalColumns, totalsOf } from './preview.ts';
import { stalenessOf } from './staleness.ts';

const LAST_NUMBER = 99_999_999;

async function refuseUnlessPostable(work: Work, run: Run, college: Institution, skipFatal: boolean): Promise<void> {
  if (run.state === 'calculating')
    throw refusal(RUN_MESSAGES.stale, 'run', 'This preview did not finish. Preview the payroll again.');
  const { stale, reasons } = await stalenessOf(work, run);
  if (stale)
    throw refusal(
      RUN_MESSAGES.stale,
      'run',
      `The preview is out of date. ${reasons.join(' ')} Preview the payroll again.`,
    );
  if (college.secondPersonPosts && run.previewedBy === work.actor.username)
    throw refusal(RUN_MESSAGES.secondPerson, 'run', 'You previewed this payroll, so another manager must post it.');
  if (run.fatalFindings === 0) return;
  if (
    await work.db('run_findings').where({ run: run.id, employee_id: null }).where('severity', '>=', FATAL).first('id')
  ) {
    throw refusal(
      RUN_MESSAGES.fatalStands,
      'run',
      'A fatal finding concerns the whole payroll. Fix it, and preview again.',
    );
  }
  if (!skipFatal)
    throw refusal(
      RUN_MESSAGES.fatalStands,
      'run',
      `The preview has fatal findings (${run.fatalFindings}). Fix them and preview again, or post without those employees.`,
    );
}

async function totalsWithoutHeld(db: Database, run: Run): Promise<RunTotals> {
  const held = totalsOf(
    await loadDocuments(
      db,
      runPayments,
      (query) => query.whereBetween('id', idRange(run.id)).whereIn('employee_id', heldIn(db, run.id)),
      [],
    ),
  );
  return Object.fromEntries(
    Object.entries(held).map(([name, value]) => [name, run[name as keyof RunTotals] - value]),
  ) as RunTotals;
}

/** Takes the next numbers of a series, and returns the one before them. */
async function reserve(db: Database, paymentType: 'C' | 'A', count: number, first: number): Promise<number> {
  const last: number =
    (await db('check_series').where({ payment_type: paymentType }).first('last_number'))?.last_number ?? first - 1;
  if (last + count > LAST_NUMBER)
    throw refusal(RUN_MESSAGES.tooLarge, 'run', 'The series of check or advice numbers has run past eight digits.');
  if (count > 0)
    await db('check_series')
      .insert({ payment_type: paymentType, last_number: last + count })
      .onConflict('payment_type')
      .merge();
  return last;
}

/** Checks and advices are numbered in name order, which is the order in which they are handed out. */
async function enterHistory(db: Database, run: Run, totals: RunTotals, college: Institution): Promise<void> {
  const [from, to] = idRange(run.id);
  await db.raw(
    `INSERT INTO postings (id, run, schedule, year, employee_id, transaction_type, period_end_date, check_date, payment_type, number, issued)
     SELECT id, run, schedule, year, employee_id, transaction_type, period_end_date, check_date, payment_type,
       IF(transaction_type = 'CUR', LPAD(IF(payment_type = 'C', :checks, :advices)
         + ROW_NUMBER() OVER (PARTITION BY transaction_type, payment_type ORDER BY name, id), 8, '0'), number),
       IF(transaction_type = 'CUR', TRUE, NULL)
     FROM payments WHERE id BETWEEN :from AND :to AND employee_id NOT IN :held`,
    {
      from,
      to,
      held: heldIn(db, run.id),
      checks: await reserve(db, 'C', totals.checks, college.firstCheckNumber),
      advices: await reserve(db, 'A', totals.advices, college.firstAdviceNumber),
    },
  );
}

export async function postRun(work: Work, id: string, skipFatal: boolean): Promise<Run> {
  const { db, actor } = work;
  await passGate(work, 'alone');
  const run = await loadOne(db, runs, id);
  const tables = await work.store.tables(db);
  const schedule = openSchedule(run.schedule, tables);
  await refuseUnlessPostable(work, run, collegeOf(tables), skipFatal);

  const held = (await heldIn(db, id)).length;
  const totals = held > 0 ? await totalsWithoutHeld(db, run) : run;
  await enterHistory(db, run, totals, collegeOf(tables));
  await moveBalances(db, id);
  await markOpeningsPosted(db, schedule.id, heldIn(db, id));
  await db('schedules')
    .where({ id: schedule.id })
    .update({ run_date: todayIn(tables), version: schedule.version + 1 });
  await noteTablesChanged(work);
  const after = {
    checks: totals.checks,
    advices: totals.advices,
    totalGross: formatDecimal(totals.totalGross),
    netPay: formatDecimal(totals.netPay),
    held,
  };
  await audit(work, { action: 'post', resource: runs.resource, record: id, schedule: schedule.id, after });
  await db(runs.table)
    .where({ id })
    .update({
      ...totalColumns(totals),
      held,
      state: 'posted',
      posted_at: datetimeNow(),
      posted_by: actor.username,
      posted_schedule: schedule.id,
      posted_change: db.raw('LAST_INSERT_ID()'),
    });
  return run;
}
