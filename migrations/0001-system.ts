import { randomUUID } from 'node:crypto';
import type { Knex } from 'knex';
import { createTable, fill } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  await createTable(db, 'installation', [
    'id TINYINT PRIMARY KEY',
    'name VARCHAR(36) COLLATE utf8mb4_bin NOT NULL',
    'tables_revision VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'data_key VARBINARY(100)',
  ]);
  await createTable(db, 'users', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`username` VARCHAR(60) COLLATE utf8mb4_bin NOT NULL',
    '`role` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`must_change_password` BOOLEAN NOT NULL',
    '`disabled` BOOLEAN NOT NULL',
    'UNIQUE (`username`)',
  ]);
  await createTable(db, 'audit_entries', [
    'id BIGINT AUTO_INCREMENT PRIMARY KEY',
    '`at` DATETIME(3) NOT NULL',
    '`username` VARCHAR(60) NOT NULL',
    '`action` VARCHAR(30) NOT NULL',
    '`resource` VARCHAR(40) NOT NULL',
    '`record` VARCHAR(26)',
    '`employee_id` VARCHAR(9) COLLATE utf8mb4_bin',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin',
    '`before` LONGTEXT',
    '`after` LONGTEXT',
    'scope VARCHAR(8)',
    'INDEX (record)',
    'INDEX (employee_id)',
  ]);
  await createTable(db, 'jobs', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    '`type` VARCHAR(40) NOT NULL',
    '`state` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`progress` SMALLINT NOT NULL',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin',
    '`requested_by` VARCHAR(60) NOT NULL',
    '`requested_at` DATETIME(3) NOT NULL',
    '`started_at` DATETIME(3)',
    '`finished_at` DATETIME(3)',
    '`params` LONGTEXT',
    '`result` LONGTEXT',
    '`error` LONGTEXT',
    'planned BOOLEAN NOT NULL DEFAULT FALSE',
    'INDEX (state)',
    'INDEX (requested_at)',
  ]);
  await createTable(db, 'files', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    '`kind` VARCHAR(30) NOT NULL',
    '`name` VARCHAR(200) NOT NULL',
    '`content_type` VARCHAR(100) NOT NULL',
    '`size` INT NOT NULL',
    '`sha256` VARCHAR(64) NOT NULL',
    '`run` INT',
    '`job` VARCHAR(26)',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin',
    '`right` VARCHAR(20) NOT NULL',
    '`details` LONGTEXT',
    '`created_at` DATETIME(3) NOT NULL',
    'INDEX (run)',
    'INDEX (job)',
  ]);
  await createTable(db, 'passwords', [
    'user_id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'hash VARCHAR(200) COLLATE utf8mb4_bin NOT NULL',
    'FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE',
  ]);
  await createTable(db, 'sessions', [
    'token_hash VARCHAR(64) COLLATE utf8mb4_bin PRIMARY KEY',
    'user_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'seen_at DATETIME(3) NOT NULL',
    'FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE',
  ]);
  await createTable(db, 'job_tasks', [
    'job_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'number INT NOT NULL',
    'input LONGTEXT NOT NULL',
    'output LONGTEXT',
    'finished_at DATETIME(3)',
    'PRIMARY KEY (job_id, number)',
    'FOREIGN KEY (job_id) REFERENCES jobs (id) ON DELETE CASCADE',
  ]);
  await createTable(db, 'file_pieces', [
    'file_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position INT NOT NULL',
    'content MEDIUMBLOB NOT NULL',
    'PRIMARY KEY (file_id, position)',
  ]);
  await fill(db, 'installation', ['id', 'name', 'tables_revision'], [[1, randomUUID(), '']]);
}
