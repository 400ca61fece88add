// One employee's checks, with and without a record that is not saved, from the calculator that pays.
import { encode } from '../../domain/declare/schema.ts';
import type { Identified, Screen } from '../../domain/declare/screen.ts';
import { payableSchedule } from '../../domain/pay/schedule-findings.ts';
import type { WhatIf } from '../../domain/review/what-if.ts';
import { runPayments } from '../../domain/screens/history/payments.ts';
import { NotFound } from '../errors.ts';
import { type Draft, saveAll } from '../save.ts';
import type { Work } from '../store.ts';
import { loadInputs } from './inputs.ts';
import { previewEmployee } from './preview.ts';

async function entriesOf(
  work: Work,
  scheduleId: string,
  employeeId: string,
): Promise<{ entries: WhatIf['before']; findings: WhatIf['findings'] }> {
  const schedule = payableSchedule(scheduleId, await work.store.tables(work.db));
  const {
    inputs: [input],
    facts,
  } = await loadInputs(work, schedule, [employeeId]);
  if (!input) throw new NotFound('No employee has this ID.');
  const { postings, findings } = previewEmployee(input, schedule, facts);
  return {
    entries: postings.map((posting) =>
      encode(runPayments.fields, { ...posting, id: String(posting.transactionNumber) }),
    ),
    findings,
  };
}

/** The record is really saved, so that its defaults and effects are those of a save, and then rolled back. */
export async function whatIf(
  work: Work,
  schedule: string,
  employeeId: string,
  trial: { screen: Screen; draft: Draft<Identified> } | null,
): Promise<WhatIf> {
  const before = await entriesOf(work, schedule, employeeId);
  if (!trial) return { before: before.entries, after: null, findings: before.findings };
  await work.db.raw('SAVEPOINT what_if');
  const [outcome] = await saveAll(work, trial.screen, [trial.draft], { unattended: true });
  const after = outcome?.refused ? null : await entriesOf(work, schedule, employeeId);
  await work.db.raw('ROLLBACK TO SAVEPOINT what_if');
  return {
    before: before.entries,
    after: after?.entries ?? null,
    findings: after?.findings ?? outcome?.findings ?? [],
  };
}
