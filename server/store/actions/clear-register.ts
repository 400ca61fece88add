import { openSchedule } from '../../domain/pay/schedule-findings.ts';
import { clearRegister, oldRegister } from '../../domain/screens/transactions/old-register.ts';
import { defineActionBody } from '../hooks.ts';
import { loadDocuments } from '../load.ts';
import { passGate } from '../store.ts';
import { writeChanges } from '../write.ts';

export const clear = defineActionBody(clearRegister, async (work, _id, { schedule }) => {
  await passGate(work, 'alone');
  openSchedule(schedule, await work.store.tables(work.db));
  const checks = await loadDocuments(work.db, oldRegister, (query) => query.where({ schedule }));
  await writeChanges(
    work,
    oldRegister,
    checks.map((before) => ({ before, after: null })),
  );
  return { schedule, checks: checks.length, message: `The old system's register for ${schedule} is cleared.` };
});
