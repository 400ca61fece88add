import { UNFINISHED } from '../../domain/screens/system/jobs.ts';
import { type Database, fromDatetime } from '../database.ts';

export interface JobTally {
  type: string;
  state: string;
  isEnded: boolean;
  count: number;
  /** From start to end, summed. */
  seconds: number;
  oldestSeconds: number;
}

export async function jobTallies(db: Database): Promise<JobTally[]> {
  const rows = await db('jobs')
    .groupBy('type', 'state')
    .select(
      'type',
      'state',
      db.raw('COUNT(*) AS total, MIN(requested_at) AS oldest'),
      db.raw('SUM(TIMESTAMPDIFF(MICROSECOND, started_at, finished_at)) AS micros'),
    );
  return rows.map(({ type, state, total, oldest, micros }) => ({
    type,
    state,
    isEnded: !UNFINISHED.includes(state),
    count: Number(total),
    seconds: Number(micros) / 1e6,
    oldestSeconds: (Date.now() - Date.parse(fromDatetime(oldest))) / 1000,
  }));
}
