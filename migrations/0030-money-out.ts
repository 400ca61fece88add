import type { Knex } from 'knex';
import { addColumn, createTable } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  for (const column of ['check_offset_right', 'check_offset_down'])
    await addColumn(db, 'institution', column, 'SMALLINT NOT NULL DEFAULT 0');
  for (const column of ['cash_account', 'liability_account', 'prepaid_account', 'receivable_account'])
    await addColumn(db, 'institution', column, 'VARCHAR(30)');
  await createTable(db, 'bank_files', [
    'id INT AUTO_INCREMENT PRIMARY KEY',
    'created_on DATE NOT NULL',
    'sequence INT NOT NULL',
    'header TEXT NOT NULL',
    'paid_run INT',
    'reversed_payment BIGINT',
    'file VARCHAR(26) COLLATE utf8mb4_bin',
    'UNIQUE (created_on, sequence)',
    'UNIQUE (reversed_payment)',
    'INDEX (paid_run)',
  ]);
  await createTable(db, 'prenotes', [
    'employee_id VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    'routing_number VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    'account_number VARCHAR(100) COLLATE utf8mb4_bin NOT NULL',
    'account_type VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    'PRIMARY KEY (employee_id, routing_number, account_number, account_type)',
  ]);
}
