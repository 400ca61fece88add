// Which workers are alive and which queues are paused. Both are kept in the database, by its clock alone.
import type { LiveWorker } from '../domain/desk/views.ts';
import { type Database, fromDatetime } from './database.ts';

const SILENT_SECONDS = 20;

export async function liveWorkers(db: Database): Promise<LiveWorker[]> {
  const rows = await db('workers').whereRaw('seen_at > NOW(3) - INTERVAL ? SECOND', [SILENT_SECONDS]).orderBy('id');
  return rows.map(({ id, name, steps, started_at, seen_at }) => ({
    id,
    name,
    steps,
    startedAt: fromDatetime(started_at),
    seenAt: fromDatetime(seen_at),
  }));
}

export async function noteAlive(db: Database, worker: Pick<LiveWorker, 'id' | 'name' | 'steps'>): Promise<void> {
  const now = db.raw('NOW(3)');
  await db('workers')
    .insert({ ...worker, started_at: now, seen_at: now })
    .onConflict('id')
    .merge(['steps', 'seen_at']);
}

/** Also clears away workers that died without a word. */
export async function noteGone(db: Database, id: string): Promise<void> {
  await db('workers').where({ id }).orWhereRaw('seen_at < NOW(3) - INTERVAL 1 DAY').delete();
}

export const pausedQueues = (db: Database): Promise<string[]> =>
  db('job_queues').whereNotNull('paused_by').pluck('name');
