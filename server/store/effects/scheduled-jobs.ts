import { may } from '../../domain/access.ts';
import { refusal } from '../../domain/declare/edit.ts';
import { notInitialized, SCHEDULE_EXISTS, WELL_FORMED } from '../../domain/declare/general-edits.ts';
import { findJobType } from '../../domain/registry.ts';
import { schedulableParams, scheduledJobs } from '../../domain/screens/system/scheduled-jobs.ts';
import { Forbidden } from '../errors.ts';
import { defineEffect } from '../hooks.ts';
import { readParams } from '../jobs.ts';

/** Scheduling a job is asking for it, so it takes the same right, and the job runs in the name of whoever did. */
export const signScheduledJobs = defineEffect(scheduledJobs, async ({ db, actor }, changes) => {
  for (const { before, after } of changes) {
    for (const entry of [before, after]) {
      const type = entry && findJobType(entry.type);
      if (type && !may(actor.role, type.right)) throw new Forbidden(`Your role may not schedule "${type.title}".`);
    }
    const type = after && findJobType(after.type);
    if (!after || !type) continue;
    const { schedule, run } = readParams(schedulableParams(type), after.params);
    if (typeof schedule === 'string' && !(await db('schedules').where({ id: schedule }).first('id')))
      throw refusal(SCHEDULE_EXISTS, 'params.schedule', notInitialized(schedule));
    if (typeof run === 'string' && !(await db('runs').where({ id: run }).first('id')))
      throw refusal(WELL_FORMED, 'params.run', `There is no run ${run}.`);
    after.setBy = actor.username;
    await db(scheduledJobs.table).where({ id: after.id }).update({ set_by: actor.username });
  }
});
