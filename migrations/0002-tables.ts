import type { Knex } from 'knex';
import { createTable } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  await createTable(db, 'messages', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`number` VARCHAR(11) COLLATE utf8mb4_bin',
    '`text` VARCHAR(200)',
    '`severity` SMALLINT NOT NULL',
    '`locked` BOOLEAN NOT NULL',
    'UNIQUE (`number`)',
  ]);
  await createTable(db, 'institution', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`name` VARCHAR(60) NOT NULL',
    '`ein` VARCHAR(9) COLLATE utf8mb4_bin',
    '`address` VARCHAR(150)',
    '`time_zone` VARCHAR(40) NOT NULL',
    '`bank_name` VARCHAR(40)',
    '`routing_number` VARCHAR(9) COLLATE utf8mb4_bin',
    '`account_number` VARCHAR(100) COLLATE utf8mb4_bin',
    '`company_id` VARCHAR(10) COLLATE utf8mb4_bin',
    '`second_person_posts` BOOLEAN NOT NULL DEFAULT FALSE',
    '`first_check_number` INT NOT NULL',
    '`first_advice_number` INT NOT NULL',
  ]);
  await createTable(db, 'parameters', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`number` SMALLINT NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`value` VARCHAR(200)',
    'UNIQUE (`number`)',
  ]);
  await createTable(db, 'holidays', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`date` DATE NOT NULL',
    '`name` VARCHAR(40) NOT NULL',
    '`closes` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    'UNIQUE (`date`)',
  ]);
  await createTable(db, 'pay_frequencies', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`periods_per_year` SMALLINT NOT NULL',
    '`standard_hours` SMALLINT NOT NULL',
    '`maximum_gross` DECIMAL(10, 2)',
    '`maximum_net` DECIMAL(10, 2)',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'pay_periods', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`pay_cycle` VARCHAR(2) COLLATE utf8mb4_bin NOT NULL',
    '`begin_date` DATE NOT NULL',
    '`end_date` DATE NOT NULL',
    '`check_date` DATE NOT NULL',
    'UNIQUE (`pay_cycle`, `begin_date`)',
  ]);
  await createTable(db, 'schedule_codes', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'pay_scales', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(4) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'pay_scale_steps', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`step` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`rate` DECIMAL(10, 3) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES pay_scales (id)',
  ]);
  await createTable(db, 'job_classes', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(6) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`pay_range` VARCHAR(4) COLLATE utf8mb4_bin',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'employee_types', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`volunteer` BOOLEAN NOT NULL',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'job_types', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(2) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'personnel_actions', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(4) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'accounts', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(16) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'vendors', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(10) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`address` VARCHAR(150)',
    '`reference` VARCHAR(30)',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'earnings_types', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`basis` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`multiplier` DECIMAL(3, 2) NOT NULL',
    '`adds_to` VARCHAR(200) COLLATE utf8mb4_bin NOT NULL',
    '`hour_class` VARCHAR(32) COLLATE utf8mb4_bin',
    '`earns_staff_months` BOOLEAN NOT NULL',
    '`earns_shift` BOOLEAN NOT NULL',
    '`pays_shift` BOOLEAN NOT NULL',
    '`flsa_overtime` BOOLEAN NOT NULL',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'deduction_codes', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`type` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`class` VARCHAR(1) COLLATE utf8mb4_bin',
    '`reduces` VARCHAR(200) COLLATE utf8mb4_bin NOT NULL',
    '`priority` SMALLINT NOT NULL',
    '`shortfall` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`vendor` VARCHAR(10) COLLATE utf8mb4_bin',
    '`account` VARCHAR(16) COLLATE utf8mb4_bin',
    '`order` VARCHAR(32) COLLATE utf8mb4_bin',
    '`deferral` VARCHAR(32) COLLATE utf8mb4_bin',
    '`cost` VARCHAR(32) COLLATE utf8mb4_bin',
    '`purpose` VARCHAR(32) COLLATE utf8mb4_bin',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'deduction_calendar', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin NOT NULL',
    '`pay_cycle` VARCHAR(2) COLLATE utf8mb4_bin NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`action` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`periods` SMALLINT',
    'UNIQUE (`schedule`, `pay_cycle`, `code`)',
    'FOREIGN KEY (`code`) REFERENCES deduction_codes (id)',
  ]);
  await createTable(db, 'retirement_plans', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(2) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`member_code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`employer_code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    'UNIQUE (`code`)',
    'FOREIGN KEY (`member_code`) REFERENCES deduction_codes (id)',
    'FOREIGN KEY (`employer_code`) REFERENCES deduction_codes (id)',
  ]);
  await createTable(db, 'retirement_rates', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`begin_date` DATE',
    '`from_age` SMALLINT NOT NULL',
    '`member_rate` DECIMAL(5, 2) NOT NULL',
    '`employer_rate` DECIMAL(5, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES retirement_plans (id)',
  ]);
  await createTable(db, 'risk_classes', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(6) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'risk_class_rates', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`begin_date` DATE',
    '`employee_rate` DECIMAL(7, 5) NOT NULL',
    '`employer_rate` DECIMAL(7, 5) NOT NULL',
    '`industrial_rate` DECIMAL(7, 5) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES risk_classes (id)',
  ]);
  await createTable(db, 'tax_years', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`year` SMALLINT NOT NULL',
    '`status` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`married_deduction` DECIMAL(10, 2) NOT NULL',
    '`other_deduction` DECIMAL(10, 2) NOT NULL',
    '`allowance` DECIMAL(10, 2) NOT NULL',
    '`flat_rate` DECIMAL(5, 2) NOT NULL',
    '`high_flat_rate` DECIMAL(5, 2) NOT NULL',
    '`high_flat_threshold` DECIMAL(10, 2) NOT NULL',
    '`oasi_rate` DECIMAL(5, 2) NOT NULL',
    '`wage_base` DECIMAL(10, 2) NOT NULL',
    '`medicare_rate` DECIMAL(5, 2) NOT NULL',
    '`additional_medicare_rate` DECIMAL(5, 2) NOT NULL',
    '`additional_medicare_threshold` DECIMAL(10, 2) NOT NULL',
    '`deferral_limit` DECIMAL(10, 2) NOT NULL',
    '`catch_up` DECIMAL(10, 2) NOT NULL',
    '`catch_up_age` SMALLINT NOT NULL',
    '`higher_catch_up` DECIMAL(10, 2) NOT NULL',
    '`higher_catch_up_from_age` SMALLINT NOT NULL',
    '`higher_catch_up_to_age` SMALLINT NOT NULL',
    '`roth_catch_up_wages` DECIMAL(10, 2)',
    '`retirement_pay_cap` DECIMAL(10, 2) NOT NULL',
    '`paid_leave_rate` DECIMAL(5, 2) NOT NULL',
    '`paid_leave_employee_share` DECIMAL(5, 2) NOT NULL',
    '`wa_cares_rate` DECIMAL(5, 2) NOT NULL',
    '`minimum_wage` DECIMAL(10, 2) NOT NULL',
    '`federal_minimum_wage` DECIMAL(10, 2) NOT NULL',
    '`protected_hours` SMALLINT NOT NULL',
    '`support_limit` DECIMAL(5, 2) NOT NULL',
    '`garnishment_limit` DECIMAL(5, 2) NOT NULL',
    '`consumer_debt_limit` DECIMAL(5, 2) NOT NULL',
    'UNIQUE (`year`)',
  ]);
  await createTable(db, 'tax_brackets', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`table` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`status` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`at_least` DECIMAL(10, 2) NOT NULL',
    '`base` DECIMAL(10, 3) NOT NULL',
    '`rate` DECIMAL(5, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES tax_years (id)',
  ]);
  await createTable(db, 'tax_alien_additions', [
    'parent_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    '`periods_per_year` SMALLINT NOT NULL',
    '`form2019` DECIMAL(10, 2) NOT NULL',
    '`form2020` DECIMAL(10, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
    'FOREIGN KEY (parent_id) REFERENCES tax_years (id)',
  ]);
  await createTable(db, 'dollar_balances', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`number` VARCHAR(2) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`period` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`follows` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`measure` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    'UNIQUE (`number`)',
  ]);
  await createTable(db, 'hour_balances', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`number` VARCHAR(2) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`period` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`follows` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`measure` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    'UNIQUE (`number`)',
  ]);
  await createTable(db, 'leave_types', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    'UNIQUE (`code`)',
  ]);
  await createTable(db, 'leave_codes', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    'version INT NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`effect` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`leave_type` VARCHAR(3) COLLATE utf8mb4_bin',
    '`earnings_type` VARCHAR(3) COLLATE utf8mb4_bin',
    'UNIQUE (`code`)',
    'FOREIGN KEY (`leave_type`) REFERENCES leave_types (id)',
    'FOREIGN KEY (`earnings_type`) REFERENCES earnings_types (id)',
  ]);
}
