// The batch 900 lines that leave makes.
import { accountsIn, periodOf } from '../domain/pay/rates.ts';
import { jobOf } from '../domain/screens/people/employee-jobs.ts';
import { leaveCodes } from '../domain/screens/tables/leave-tables.ts';
import { type LeaveLine, leavePostings } from '../domain/screens/transactions/leave-postings.ts';
import { schedules } from '../domain/screens/transactions/schedules.ts';
import { known } from '../domain/values/collections.ts';
import { split } from '../domain/values/decimal.ts';
import { loadFacts, subjectsOf } from './facts.ts';
import type { Reader } from './store.ts';
import type { SystemTime } from './system-time.ts';

/** A job that is split between accounts has its leave paid or docked in the same proportions. */
export async function timeForLeave(
  reader: Reader,
  scheduleId: string,
  lines: readonly LeaveLine[],
): Promise<SystemTime[]> {
  const posted = lines.filter((line) => line.post);
  const facts = await loadFacts(reader, ['jobs'], subjectsOf(leavePostings, [{ lines: posted }]));
  const schedule = facts.tables.get(schedules, scheduleId);
  return posted.flatMap(({ employeeId, jobNumber, leaveCode, hours }) => {
    const job = known(jobOf(facts, employeeId, jobNumber), 'job');
    const earningsType = facts.tables.get(leaveCodes, leaveCode).earningsType ?? '';
    const accounts = accountsIn(job, periodOf(job, schedule, schedule.periodEndDate, facts.tables));
    const parts =
      accounts.length > 0
        ? split(
            hours,
            accounts.map((line) => line.percent ?? 0),
          )
        : [hours];
    return parts.flatMap((part, at) =>
      part === 0
        ? []
        : {
            employeeId,
            jobNumber: job.jobNumber,
            line: { earnings: [{ earningsType, hours: part }], account: accounts[at]?.account },
          },
    );
  });
}
