import type { Knex } from 'knex';
import { addColumn, addIndex, createTable, fill } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  for (const count of ['attempts', 'retries', 'children', 'children_done'])
    await addColumn(db, 'jobs', count, 'INT NOT NULL DEFAULT 0');
  await addColumn(db, 'jobs', 'error_code', 'VARCHAR(11) COLLATE utf8mb4_bin');
  await addIndex(db, 'jobs', 'jobs_by_schedule', ['schedule']);
  await createTable(db, 'job_turns', [
    'job_id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'FOREIGN KEY (job_id) REFERENCES jobs (id) ON DELETE CASCADE',
  ]);
  // No foreign key: it would make each entry wait for whoever holds the job's row.
  await createTable(db, 'job_log', [
    'id BIGINT AUTO_INCREMENT PRIMARY KEY',
    'job_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'retry INT NOT NULL',
    'at DATETIME(3) NOT NULL',
    'step VARCHAR(12) COLLATE utf8mb4_bin',
    'event VARCHAR(12) COLLATE utf8mb4_bin NOT NULL',
    'who VARCHAR(100) NOT NULL',
    'detail VARCHAR(300)',
    'INDEX (job_id, step)',
  ]);
  await createTable(db, 'workers', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'name VARCHAR(100) NOT NULL',
    'steps INT NOT NULL',
    'started_at DATETIME(3) NOT NULL',
    'seen_at DATETIME(3) NOT NULL',
  ]);
  await createTable(db, 'job_queues', ['name VARCHAR(20) COLLATE utf8mb4_bin PRIMARY KEY', 'paused_by VARCHAR(60)']);
  await fill(db, 'job_queues', ['name'], [['long'], ['short']]);
}
