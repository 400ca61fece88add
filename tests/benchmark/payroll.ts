// One payroll through the API, and the floor that it is measured against.
import { setTimeout as sleep } from 'node:timers/promises';
import { chunks } from '../../server/domain/values/collections.ts';
import { idRange } from '../../server/store/run/ids.ts';
import { secondsOf } from './rig.ts';

export async function timePayroll(rig, schedule) {
  let run;
  const previewSeconds = await secondsOf(async () => {
    run = await rig.preview(schedule);
  });
  const postSeconds = await secondsOf(() => rig.result('post-payroll', { run }));
  return { run, previewSeconds, postSeconds, runSeconds: Math.round((previewSeconds + postSeconds) * 1000) / 1000 };
}

/** Stops the files that a post asked for, and waits until the workers are idle. */
export async function skipFiles(rig) {
  for (const job of await rig.list('jobs', { type: 'make-run-files', state: ['queued', 'running'] }))
    await rig.send('POST', `jobs/${job.id}/cancel`);
  const { db } = rig.store;
  const [[{ now }]] = await db.raw('SELECT NOW(3) AS now');
  while (await db('workers').where('seen_at', '<=', now).orWhere('steps', '>', 0).first()) await sleep(100);
}

const TABLES = { payments: 'id', payment_earnings: 'parent_id', payment_deductions: 'parent_id' };
const CHECKS_IN_MEMORY = 25_000;
const ROWS_A_STATEMENT = 1000;

/**
 * Stores the run's payments, earnings and deductions in empty copies of their tables, in one transaction.
 * Only the INSERTs and the commit are timed, not reading the rows back.
 */
export async function timeFloor({ store: { db } }, run) {
  const pooled = await db.client.acquireConnection();
  const connection = pooled.promise();
  const ids = await db('payments').whereBetween('id', idRange(run)).orderBy('id').pluck('id');
  for (const table of Object.keys(TABLES)) await connection.query(`CREATE TABLE floor_${table} LIKE ${table}`);
  const counts = {};
  let seconds = 0;
  await connection.beginTransaction();
  for (const some of chunks(ids, CHECKS_IN_MEMORY)) {
    for (const [table, id] of Object.entries(TABLES)) {
      const sql = `SELECT * FROM ${table} WHERE ${id} BETWEEN ${some[0]} AND ${some.at(-1)}`;
      const [rows] = await connection.query({ sql, rowsAsArray: true });
      counts[table] = (counts[table] ?? 0) + rows.length;
      seconds += await secondsOf(async () => {
        for (const part of chunks(rows, ROWS_A_STATEMENT))
          await connection.query(`INSERT INTO floor_${table} VALUES ?`, [part]);
      });
    }
  }
  seconds += await secondsOf(() => connection.commit());
  for (const table of Object.keys(TABLES)) await connection.query(`DROP TABLE floor_${table}`);
  await db.client.releaseConnection(pooled);
  return {
    checks: counts.payments,
    deductionsPerCheck: Math.round((10 * counts.payment_deductions) / counts.payments) / 10,
    floorSeconds: Math.round(seconds * 1000) / 1000,
  };
}
