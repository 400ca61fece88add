import { LEAVE_BATCH } from '../../domain/screens/transactions/batches.ts';
import { leavePostings } from '../../domain/screens/transactions/leave-postings.ts';
import { groupBy } from '../../domain/values/collections.ts';
import { defineEffect } from '../hooks.ts';
import { timeForLeave } from '../leave.ts';
import { addSystemTime } from '../system-time.ts';

export const postLeaveToPayroll = defineEffect(leavePostings, async (work, changes) => {
  for (const [schedule, postings] of groupBy(
    changes.flatMap(({ after }) => after ?? []),
    (posting) => posting.schedule,
  )) {
    await addSystemTime(
      work,
      schedule,
      LEAVE_BATCH,
      await timeForLeave(
        work,
        schedule,
        postings.flatMap((posting) => posting.lines),
      ),
    );
  }
});
