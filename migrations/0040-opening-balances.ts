import type { Knex } from 'knex';
import { createTable } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  await createTable(db, 'opening_balances', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`employee_id` VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    '`year` SMALLINT NOT NULL',
    '`quarter` SMALLINT NOT NULL',
    '`part` SMALLINT NOT NULL',
    '`paid_on` DATE',
    '`posted_with` VARCHAR(8) COLLATE utf8mb4_bin',
    '`total_gross` DECIMAL(10, 2) NOT NULL',
    '`fwt_gross` DECIMAL(10, 2)',
    '`flat_rate_gross` DECIMAL(10, 2)',
    '`supplemental_retirement_gross` DECIMAL(10, 2)',
    '`oasi_gross` DECIMAL(10, 2)',
    '`medicare_gross` DECIMAL(10, 2)',
    '`retirement_gross` DECIMAL(10, 2)',
    '`paid_leave_gross` DECIMAL(10, 2)',
    '`net_pay` DECIMAL(10, 2)',
    '`medical_aid_hours` DECIMAL(6, 2)',
    'UNIQUE (`employee_id`, `year`, `quarter`, `part`)',
    'FOREIGN KEY (`employee_id`) REFERENCES employees (employee_id)',
    'INDEX (`posted_with`, `employee_id`)',
    'FOREIGN KEY (`posted_with`) REFERENCES schedules (id)',
  ]);
  await createTable(db, 'opening_deductions', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`amount` DECIMAL(10, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES opening_balances (id)',
    'FOREIGN KEY (`code`) REFERENCES deduction_codes (id)',
  ]);
  await createTable(db, 'opening_earnings', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`earnings_type` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`gross` DECIMAL(10, 2) NOT NULL',
    '`hours` DECIMAL(6, 2) NOT NULL',
    '`staff_months` DECIMAL(6, 2) NOT NULL',
    '`overtime_premium` DECIMAL(10, 2)',
    '`job_number` VARCHAR(2) COLLATE utf8mb4_bin',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES opening_balances (id)',
    'FOREIGN KEY (`earnings_type`) REFERENCES earnings_types (id)',
  ]);
  await createTable(db, 'opening_arrears', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`balance_type` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`amount` DECIMAL(10, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES opening_balances (id)',
    'FOREIGN KEY (`code`) REFERENCES deduction_codes (id)',
  ]);
  await createTable(db, 'opening_leave', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`leave_type` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`hours` DECIMAL(6, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES opening_balances (id)',
    'FOREIGN KEY (`leave_type`) REFERENCES leave_types (id)',
  ]);
  await createTable(db, 'opening_bonds', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`bond_number` SMALLINT NOT NULL',
    '`amount` DECIMAL(10, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES opening_balances (id)',
  ]);
}
