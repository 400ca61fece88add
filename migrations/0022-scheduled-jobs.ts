import type { Knex } from 'knex';
import { createTable, fill } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  await createTable(db, 'scheduled_jobs', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`type` VARCHAR(40) NOT NULL',
    '`params` LONGTEXT',
    '`repeat` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`time` VARCHAR(5) COLLATE utf8mb4_bin NOT NULL',
    '`date` DATE',
    '`weekday` VARCHAR(32) COLLATE utf8mb4_bin',
    '`day_of_month` SMALLINT',
    '`enabled` BOOLEAN NOT NULL',
    '`set_by` VARCHAR(60)',
    '`due_after` DATETIME(3) NOT NULL',
    '`last_run_at` DATETIME(3)',
    '`last_job` VARCHAR(26)',
  ]);
  const now = new Date().toISOString().slice(0, 23).replace('T', ' ');
  await fill(
    db,
    'scheduled_jobs',
    ['id', 'version', 'type', 'params', 'repeat', 'time', 'day_of_month', 'enabled', 'set_by', 'due_after'],
    [
      ['nightly-edit-report', 1, 'edit-report', '{}', 'daily', '03:00', null, true, '(system)', now],
      ['monthly-purge', 1, 'purge-transactions', '{}', 'monthly', '04:00', 1, false, '(system)', now],
    ],
  );
}
