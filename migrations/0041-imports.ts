import type { Knex } from 'knex';
import { createTable } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  await createTable(db, 'imports', [
    'resource VARCHAR(40) COLLATE utf8mb4_bin NOT NULL',
    'digest VARCHAR(64) COLLATE utf8mb4_bin NOT NULL',
    'schedule VARCHAR(8) COLLATE utf8mb4_bin NOT NULL',
    'imported_on DATE NOT NULL',
    'PRIMARY KEY (resource, digest, schedule)',
  ]);
}
