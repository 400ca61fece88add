// Carries what a post held to an open schedule: missed earnings as PS1003 lines, and other entries as they are.

import { FATAL, type Finding, finding, refusal } from '../../domain/declare/edit.ts';
import type { Facts } from '../../domain/declare/facts.ts';
import { encode } from '../../domain/declare/schema.ts';
import type { Identified, Screen } from '../../domain/declare/screen.ts';
import { settingOf } from '../../domain/pay/calculate.ts';
import { earningsOf } from '../../domain/pay/gross/earnings.ts';
import { alreadyPaid } from '../../domain/pay/gross/findings.ts';
import { asTyped } from '../../domain/pay/gross/time.ts';
import { postOpenings } from '../../domain/pay/opening.ts';
import { ENTRY_SCREENS } from '../../domain/pay/repeat-edits.ts';
import { RUN_MESSAGES } from '../../domain/pay/run-messages.ts';
import { openSchedule } from '../../domain/pay/schedule-findings.ts';
import type { PayInput, RunFinding } from '../../domain/pay/setting.ts';
import { CARRIED_ONCE, carryHeld, runs } from '../../domain/screens/history/runs.ts';
import { severityOf } from '../../domain/screens/tables/messages.ts';
import { type CheckCorrection, checkCorrections } from '../../domain/screens/transactions/check-corrections.ts';
import { type RetroAdjustment, retroAdjustments } from '../../domain/screens/transactions/retro-adjustments.ts';
import { cycleOf, type Schedule, schedules } from '../../domain/screens/transactions/schedules.ts';
import { withUnposted } from '../../domain/time-report/unposted.ts';
import { audit } from '../audit.ts';
import { defineActionBody } from '../hooks.ts';
import { loadDocuments, loadOne } from '../load.ts';
import { heldIn } from '../run/findings.ts';
import { loadInputs } from '../run/inputs.ts';
import { type Draft, save, saveAll } from '../save.ts';
import { passGate, type Work } from '../store.ts';

/** Worked out from the jobs as they are now, since what held the employee may have been put right. */
function missedEarnings(input: PayInput, schedule: Schedule, facts: Facts): RetroAdjustment['lines'] {
  const findings: RunFinding[] = [];
  // Unapproved time that held the employee comes along. Where the college lets payrolls pass over it, so does this.
  const unposted = severityOf(RUN_MESSAGES.unpostedTime, facts.tables) >= FATAL ? (input.unposted ?? []) : [];
  const entries = { ...input.entries, time: withUnposted(input.entries.time, unposted) };
  const setting = settingOf({ ...input, entries }, schedule, facts, findings);
  postOpenings(setting, input);
  const { regular, separate } = earningsOf(setting);
  const unended = findings.find((one) => one.code === RUN_MESSAGES.separated.code && one.severity >= FATAL);
  if (unended) throw refusal(CARRIED_ONCE, '', `${input.employee.name}: ${unended.message}`);
  return [[null, regular] as const, ...separate]
    .flatMap(([separateCheck, lines]) => lines.map((line) => ({ ...asTyped(line, facts.tables), separateCheck })))
    .filter((line) => line.gross || line.hours || line.staffMonths);
}

/** Someone who was held has often been paid by hand or on XX since. `handdrawn` are those not yet posted. */
function paidSince(
  input: PayInput,
  lines: RetroAdjustment['lines'],
  handdrawn: readonly CheckCorrection[],
  schedule: Schedule,
  facts: Facts,
): Finding[] {
  const corrections = handdrawn.filter((entry) => entry.employeeId === input.employee.employeeId);
  const setting = settingOf({ ...input, entries: { ...input.entries, corrections } }, schedule, facts, []);
  const to = schedule.periodEndDate;
  return input.jobs
    .filter((job) => lines.some((line) => line.jobNumber === job.jobNumber))
    .flatMap((job) => {
      const from = cycleOf(schedule, job.payCycle)?.periodBeginDate ?? to;
      const twice = alreadyPaid(setting, job, { from, to, endDate: to });
      const advice = 'To pay it once, take that off the carried PS1003 lines.';
      return twice ? finding(RUN_MESSAGES.paidAlready, '', `${input.employee.name}: ${twice} ${advice}`) : [];
    });
}

/** An employee has one entry on each of these screens, so lines join those that are already there. */
async function merged(
  work: Work,
  screen: Screen,
  schedule: string,
  employeeId: string,
  lines: readonly object[],
): Promise<Draft<Identified>> {
  const [there] = await loadDocuments(work.db, screen, (query) => query.where({ schedule, employee_id: employeeId }));
  return {
    id: there?.id,
    input: encode(screen.fields, {
      schedule,
      employeeId,
      ...there,
      lines: [...((there as { lines?: object[] } | undefined)?.lines ?? []), ...lines],
    }),
  };
}

/** Returns the findings of entries that the open schedule refuses, such as a cancellation that was typed again. */
async function carryEntries(work: Work, { employee, entries }: PayInput, schedule: string): Promise<Finding[]> {
  const refused: Finding[] = [];
  const carry = async (screen: Screen, draft: Draft<Identified>): Promise<void> => {
    const [outcome] = await saveAll(work, screen, [draft], { unattended: true, action: 'carry' });
    const reason = outcome?.refused && outcome.findings.find((one) => one.severity >= FATAL);
    if (reason) refused.push({ ...reason, message: `${employee.name}, ${screen.noun}: ${reason.message}` });
  };
  for (const name of [
    'deductionAdjustments',
    'hourAdjustments',
    'dollarAdjustments',
    'deductionBalanceAdjustments',
  ] as const) {
    // An OR line replaced one period's amount; it must not replace another's.
    const lines = entries[name]
      .flatMap((entry): object[] => entry.lines)
      .filter((line) => !('adjustmentType' in line && line.adjustmentType === 'OR'));
    if (lines.length > 0)
      await carry(ENTRY_SCREENS[name], await merged(work, ENTRY_SCREENS[name], schedule, employee.employeeId, lines));
  }
  for (const entry of entries.corrections)
    await carry(ENTRY_SCREENS.corrections, { input: encode(ENTRY_SCREENS.corrections.fields, { ...entry, schedule }) });
  for (const entry of entries.transfers) {
    const taken: number[] = await work
      .db(ENTRY_SCREENS.transfers.table)
      .where({ schedule, employee_id: employee.employeeId })
      .pluck('transfer_number');
    const transferNumber = taken.includes(entry.transferNumber) ? Math.max(...taken) + 1 : entry.transferNumber;
    await carry(ENTRY_SCREENS.transfers, {
      input: encode(ENTRY_SCREENS.transfers.fields, { ...entry, schedule, transferNumber }),
    });
  }
  return refused;
}

export const carry = defineActionBody(carryHeld, async (work, id, { schedule, evenIfPaid }) => {
  await passGate(work, 'alone');
  const run = await loadOne(work.db, runs, id);
  if (run.carriedTo) throw refusal(CARRIED_ONCE, '', `What this run held was already carried to ${run.carriedTo}.`);
  if (run.held === 0) throw refusal(CARRIED_ONCE, '', 'This run has not been posted with anyone held.');
  const tables = await work.store.tables(work.db);
  openSchedule(schedule, tables);
  const from = tables.get(schedules, run.schedule);
  const { inputs, facts } = await loadInputs(work, from, await heldIn(work.db, id).pluck('employee_id'));

  const unposted = tables.all(schedules).filter((one) => !one.runDate || one.id === from.id);
  const handdrawn = await loadDocuments(work.db, checkCorrections, (query) =>
    query.where({ kind: 'H' }).whereIn(
      'schedule',
      unposted.map((one) => one.id),
    ),
  );

  const [findings, warnings]: [Finding[], Finding[]] = [[], []];
  for (const input of inputs) {
    const lines = missedEarnings(input, from, facts);
    const twice = paidSince(input, lines, handdrawn, from, facts);
    if (twice[0] && !evenIfPaid)
      throw refusal(CARRIED_ONCE, 'evenIfPaid', `${twice[0].message} To go on, tick "Even if paid since".`);
    warnings.push(...twice);
    if (lines.length > 0)
      await save<Identified>(
        work,
        retroAdjustments,
        await merged(work, retroAdjustments, schedule, input.employee.employeeId, lines),
        { unattended: true, action: 'carry' },
      );
    findings.push(...(await carryEntries(work, input, schedule)));
  }
  await work.db(runs.table).where({ id }).update({ carried_to: schedule });
  await audit(work, {
    action: 'carry',
    resource: runs.resource,
    record: id,
    schedule,
    after: { employees: inputs.length, leftBehind: findings },
  });
  const leftBehind =
    findings.length > 0
      ? ` These entries were refused there and left behind. ${findings.map((one) => one.message).join(' ')}`
      : '';
  const message = [`What was held is now on ${schedule}.`, ...warnings.map((one) => one.message)].join(' ');
  return { schedule, employees: inputs.length, findings: [...warnings, ...findings], message: message + leftBehind };
});
