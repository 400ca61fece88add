import { makeRunFiles } from '../../server/domain/jobs/money-out.ts';
import { clearPreviews, postPayroll, previewPayroll } from '../../server/domain/jobs/payroll.ts';
import { requestJob } from '../../server/store/jobs.ts';
import { clearRun, runsToClear } from '../../server/store/run/clear.ts';
import { postRun } from '../../server/store/run/post.ts';
import {
  finishPreview,
  previewSlice,
  runOfJob,
  type SliceTotals,
  startPreview,
  supersede,
} from '../../server/store/run/preview.ts';
import { defineHandler } from '../handler.ts';

export const preview = defineHandler(previewPayroll, {
  plan: (step) => startPreview(step, step.job, step.params.schedule),
  child: async (step, employeeIds: string[], slice): Promise<SliceTotals> =>
    previewSlice(step, await runOfJob(step.db, step.job), step.params.schedule, slice, employeeIds),
  async finish(step, slices) {
    const run = await runOfJob(step.db, step.job);
    await finishPreview(step, run, step.params.schedule, slices);
    if (await supersede(step.db, step.params.schedule, run)) await requestJob(step, clearPreviews, {});
    return { run };
  },
});

export const post = defineHandler(postPayroll, {
  async finish(step) {
    const run = await postRun(step, step.params.run, step.params.skipFatal);
    await requestJob(step, makeRunFiles, { run: run.id });
    if (await supersede(step.db, run.schedule, null)) await requestJob(step, clearPreviews, {});
    return { run: run.id };
  },
});

export const clear = defineHandler(clearPreviews, {
  plan: ({ db }) => runsToClear(db),
  child: ({ db }, run: string) => clearRun(db, run),
  finish: async (_step, cleared) => ({ runs: cleared.length }),
});
