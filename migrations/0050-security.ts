import type { Knex } from 'knex';
import { addColumn, createTable } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  await addColumn(db, 'sessions', 'started_at', 'DATETIME(3) NOT NULL DEFAULT CURRENT_TIMESTAMP(3)');
  await createTable(db, 'tokens', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'token_hash VARCHAR(64) COLLATE utf8mb4_bin NOT NULL',
    '`purpose` VARCHAR(60) NOT NULL',
    '`username` VARCHAR(60) COLLATE utf8mb4_bin NOT NULL',
    '`last_day` DATE',
    '`issued_by` VARCHAR(60) NOT NULL',
    '`issued_at` DATETIME(3) NOT NULL',
    '`used_at` DATETIME(3)',
    '`revoked_at` DATETIME(3)',
    'UNIQUE (token_hash)',
    'FOREIGN KEY (`username`) REFERENCES users (username) ON DELETE CASCADE',
  ]);
  await createTable(db, 'sign_in_tries', [
    'source_hash VARCHAR(64) COLLATE utf8mb4_bin PRIMARY KEY',
    'tries INT NOT NULL',
    'ends_at DATETIME(3) NOT NULL',
    'INDEX (ends_at)',
  ]);
  await createTable(db, 'identities', [
    'user_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'issuer_hash VARCHAR(64) COLLATE utf8mb4_bin NOT NULL',
    'subject_hash VARCHAR(64) COLLATE utf8mb4_bin NOT NULL',
    'PRIMARY KEY (user_id, issuer_hash)',
    'FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE',
  ]);
}
