import type { Knex } from 'knex';
import { createTable } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  await createTable(db, 'time_report_pages', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin NOT NULL',
    '`pay_cycle` VARCHAR(2) COLLATE utf8mb4_bin NOT NULL',
    '`page` INT NOT NULL',
    '`period_end_date` DATE NOT NULL',
    'UNIQUE (`schedule`, `page`)',
    'FOREIGN KEY (`schedule`) REFERENCES schedules (id)',
  ]);
  await createTable(db, 'time_report_lines', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`line` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`employee_id` VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    '`job_number` VARCHAR(2) COLLATE utf8mb4_bin NOT NULL',
    '`job_class` VARCHAR(6) COLLATE utf8mb4_bin NOT NULL',
    '`account` VARCHAR(16) COLLATE utf8mb4_bin NOT NULL',
    '`rate` DECIMAL(10, 3) NOT NULL',
    '`earnings_type` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`hours` DECIMAL(6, 2)',
    '`second_earnings_type` VARCHAR(3) COLLATE utf8mb4_bin',
    '`second_hours` DECIMAL(6, 2)',
    '`posted` BOOLEAN NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES time_report_pages (id)',
    'FOREIGN KEY (`employee_id`) REFERENCES employees (employee_id)',
  ]);
}
