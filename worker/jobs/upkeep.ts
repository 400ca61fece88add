import { purgeTransactions, verifyHistory } from '../../server/domain/jobs/upkeep.ts';
import { verificationOf } from '../../server/domain/verify/problem.ts';
import { purgeSchedule, schedulesToPurge } from '../../server/store/purge.ts';
import { slicesToVerify, verifyControls, verifyEmployees } from '../../server/store/verify.ts';
import { defineHandler } from '../handler.ts';

export const verify = defineHandler(verifyHistory, {
  plan: ({ db }) => slicesToVerify(db),
  child: (step, employeeIds: string[]) => verifyEmployees(step, employeeIds),
  finish: async (step, slices) => verificationOf([await verifyControls(step), ...slices]),
});

export const purge = defineHandler(purgeTransactions, {
  plan: (step) => schedulesToPurge(step),
  child: async (step, schedule: string) => ({ schedule, records: await purgeSchedule(step, schedule) }),
  finish: async (_step, purged) => ({
    schedules: purged.map((one) => one.schedule),
    records: purged.reduce((total, one) => total + one.records, 0),
  }),
});
