import type { Knex } from 'knex';
import { createTable } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  await createTable(db, 'old_register', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin NOT NULL',
    '`employee_id` VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    '`name` VARCHAR(60)',
    '`check_number` VARCHAR(12) COLLATE utf8mb4_bin NOT NULL',
    '`total_gross` DECIMAL(10, 2) NOT NULL',
    '`net_pay` DECIMAL(10, 2) NOT NULL',
    'UNIQUE (`schedule`, `employee_id`, `check_number`)',
    'FOREIGN KEY (`schedule`) REFERENCES schedules (id)',
  ]);
  await createTable(db, 'old_register_deductions', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`amount` DECIMAL(10, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES old_register (id)',
    'FOREIGN KEY (`code`) REFERENCES deduction_codes (id)',
  ]);
}
