// The Payroll Transaction Edit Report (PS1115A). Its batch summary (PS1115B) is the list of batches.
import { editReport } from '../../server/domain/jobs/payroll.ts';
import { ENTRY_NAMES, entryFindings } from '../../server/domain/pay/repeat-edits.ts';
import { controlFindings, openSchedule } from '../../server/domain/pay/schedule-findings.ts';
import { editFindings, editReports } from '../../server/domain/screens/history/runs.ts';
import { chunks } from '../../server/domain/values/collections.ts';
import { loadFacts } from '../../server/store/facts.ts';
import { insertDocuments } from '../../server/store/insert.ts';
import { MOST_IN_LIST } from '../../server/store/load.ts';
import { countFindings, storeFindings } from '../../server/store/run/findings.ts';
import { employeesOn, loadInputs } from '../../server/store/run/inputs.ts';
import { defineHandler } from '../handler.ts';

export const report = defineHandler(editReport, {
  async finish(step) {
    const { db, params } = step;
    const controls = await loadFacts(step, ['employee', 'batches', 'batchTotals'], {
      employeeIds: [],
      schedules: [params.schedule],
      checkNumbers: [],
    });
    const schedule = openSchedule(params.schedule, controls.tables);
    const findings = controlFindings(schedule, controls);
    let records = controls.batches(schedule.id).length;
    for (const employeeIds of chunks(await employeesOn(db, schedule, true), MOST_IN_LIST)) {
      const { inputs, facts } = await loadInputs(step, schedule, employeeIds);
      for (const input of inputs) {
        findings.push(...entryFindings(input, facts));
        for (const name of ENTRY_NAMES) records += input.entries[name].length;
      }
    }
    const totals = { schedule: schedule.id, records, ...countFindings(findings) };
    // The totals go first: their row lock makes two reports of one schedule take turns.
    await insertDocuments(
      db,
      editReports.table,
      editReports.fields,
      [Object.assign({ id: schedule.id, reportedAt: new Date().toISOString() }, totals)],
      { replace: true },
    );
    await db(editFindings.table).where({ schedule: schedule.id }).delete();
    await storeFindings(db, editFindings, { schedule: schedule.id }, findings);
    return totals;
  },
});
