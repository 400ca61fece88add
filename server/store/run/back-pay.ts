import { FATAL } from '../../domain/declare/edit.ts';
import { encode } from '../../domain/declare/schema.ts';
import { type BackPayAnswer, backPay } from '../../domain/review/back-pay.ts';
import { payments } from '../../domain/screens/history/payments.ts';
import { retroAdjustments } from '../../domain/screens/transactions/retro-adjustments.ts';
import { formatDecimal, sum } from '../../domain/values/decimal.ts';
import { NotFound } from '../errors.ts';
import { loadFacts } from '../facts.ts';
import { loadDocuments } from '../load.ts';
import type { Reader } from '../store.ts';

export async function offerBackPay(reader: Reader, employeeId: string): Promise<BackPayAnswer> {
  const { db } = reader;
  const own = { employee_id: employeeId };
  const facts = await loadFacts(reader, ['employee', 'jobs'], {
    employeeIds: [employeeId],
    schedules: [],
    checkNumbers: [],
  });
  if (!facts.employee(employeeId)) throw new NotFound('No employee has this ID.');
  const history = await loadDocuments(db, payments, (query) => query.where(own).orderBy('id'), ['earnings']);
  const waiting = await loadDocuments(db, retroAdjustments, (query) =>
    query.where(own).whereIn('schedule', db('schedules').whereNull('run_date').select('id')),
  );
  const overrides: { schedule: string; job_number: string }[] = await db('time_transactions')
    .where({ ...own, override_automatic_pay: true })
    .select('schedule', 'job_number');
  // A held employee's missed pay comes by the carry action, which must not find it already offered.
  const held: string[] = await db('runs')
    .join('run_findings', 'run_findings.run', 'runs.id')
    .where({ ...own, state: 'posted', carried_to: null })
    .where('held', '>', 0)
    .where('severity', '>=', FATAL)
    .pluck('runs.schedule');
  const paidHere = history.filter((entry) => entry.transactionType !== 'OPN');
  const jobs = facts.jobs(employeeId);
  const overridden = new Set([
    ...overrides.map((row) => `${row.schedule} ${row.job_number}`),
    ...held.flatMap((schedule) => jobs.map((job) => `${schedule} ${job.jobNumber}`)),
  ]);

  const { offers, notes } = backPay({ jobs, history: paidHere, waiting, overridden }, facts.tables);
  const { lines } = encode(retroAdjustments.fields, { lines: offers.map((offer) => offer.line) }) as Pick<
    BackPayAnswer,
    'lines'
  >;
  return {
    lines,
    explanations: offers.map((offer) => offer.explanation),
    hashTotal: formatDecimal(sum(offers, (offer) => offer.line.gross)),
    notes,
  };
}
