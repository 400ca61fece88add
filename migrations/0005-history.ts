// A preview writes `payments` and their lines. A post adds a row to `postings` for each, which makes it history.
// These are the bulk of the data, so they carry no foreign keys and only the indexes that are read.
import type { Knex } from 'knex';
import { createTable, createView } from './steps.ts';

export async function up(db: Knex): Promise<void> {
  await createTable(db, 'runs', [
    'id INT AUTO_INCREMENT PRIMARY KEY',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin NOT NULL',
    '`state` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`job` VARCHAR(26) NOT NULL',
    '`previewed_at` DATETIME(3) NOT NULL',
    '`previewed_by` VARCHAR(60) NOT NULL',
    '`posted_at` DATETIME(3)',
    '`posted_by` VARCHAR(60)',
    '`employees` INT NOT NULL',
    '`checks` INT NOT NULL',
    '`advices` INT NOT NULL',
    '`corrections` INT NOT NULL',
    '`total_gross` DECIMAL(15, 2) NOT NULL',
    '`net_pay` DECIMAL(15, 2) NOT NULL',
    '`employer_cost` DECIMAL(15, 2) NOT NULL',
    '`fatal_findings` INT NOT NULL',
    '`warnings` INT NOT NULL',
    '`held` INT NOT NULL',
    '`carried_to` VARCHAR(8) COLLATE utf8mb4_bin',
    'cleared BOOLEAN NOT NULL DEFAULT FALSE',
    'seen_change BIGINT',
    'posted_change BIGINT',
    'posted_schedule VARCHAR(8) COLLATE utf8mb4_bin',
    'UNIQUE (job)',
    'UNIQUE (posted_schedule)',
    'INDEX (schedule)',
  ]);
  await createTable(db, 'run_findings', [
    'id BIGINT AUTO_INCREMENT PRIMARY KEY',
    '`run` INT NOT NULL',
    '`code` VARCHAR(11) COLLATE utf8mb4_bin NOT NULL',
    '`severity` SMALLINT NOT NULL',
    '`employee_id` VARCHAR(9) COLLATE utf8mb4_bin',
    '`message` VARCHAR(500) NOT NULL',
    '`resource` VARCHAR(40)',
    '`record` VARCHAR(26)',
    '`path` VARCHAR(80)',
    'INDEX (run, severity)',
  ]);
  await createTable(db, 'edit_findings', [
    'id BIGINT AUTO_INCREMENT PRIMARY KEY',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin NOT NULL',
    '`code` VARCHAR(11) COLLATE utf8mb4_bin NOT NULL',
    '`severity` SMALLINT NOT NULL',
    '`employee_id` VARCHAR(9) COLLATE utf8mb4_bin',
    '`message` VARCHAR(500) NOT NULL',
    '`resource` VARCHAR(40)',
    '`record` VARCHAR(26)',
    '`path` VARCHAR(80)',
    'INDEX (schedule)',
  ]);
  await createTable(db, 'edit_reports', [
    'id VARCHAR(26) COLLATE utf8mb4_bin PRIMARY KEY',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin NOT NULL',
    '`reported_at` DATETIME(3) NOT NULL',
    '`records` INT NOT NULL',
    '`fatal_findings` INT NOT NULL',
    '`warnings` INT NOT NULL',
    'UNIQUE (`schedule`)',
  ]);
  await createTable(db, 'payments', [
    'id BIGINT PRIMARY KEY',
    '`run` INT NOT NULL',
    '`schedule` VARCHAR(8) COLLATE utf8mb4_bin NOT NULL',
    '`year` SMALLINT NOT NULL',
    '`employee_id` VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    '`name` VARCHAR(60) NOT NULL',
    '`transaction_number` SMALLINT NOT NULL',
    '`transaction_type` VARCHAR(3) COLLATE utf8mb4_bin',
    '`reverse` BOOLEAN NOT NULL',
    '`adjust_type` VARCHAR(3) COLLATE utf8mb4_bin',
    '`separate_check` VARCHAR(1) COLLATE utf8mb4_bin',
    '`payment_type` VARCHAR(1) COLLATE utf8mb4_bin',
    '`number` VARCHAR(8) COLLATE utf8mb4_bin',
    '`check_date` DATE NOT NULL',
    '`period_end_date` DATE NOT NULL',
    '`posting_date` DATE NOT NULL',
    '`pay_cycle` VARCHAR(2) COLLATE utf8mb4_bin',
    '`total_gross` DECIMAL(10, 2) NOT NULL',
    '`net_pay` DECIMAL(10, 2) NOT NULL',
    '`fwt_gross` DECIMAL(10, 2) NOT NULL',
    '`flat_rate_gross` DECIMAL(10, 2) NOT NULL',
    '`supplemental_retirement_gross` DECIMAL(10, 2) NOT NULL',
    '`oasi_gross` DECIMAL(10, 2) NOT NULL',
    '`medicare_gross` DECIMAL(10, 2) NOT NULL',
    '`retirement_gross` DECIMAL(10, 2) NOT NULL',
    '`paid_leave_gross` DECIMAL(10, 2) NOT NULL',
    '`medical_aid_hours` DECIMAL(6, 2) NOT NULL',
    '`employer_cost` DECIMAL(10, 2) NOT NULL',
    '`transfer_number` SMALLINT',
    '`job_class` VARCHAR(6) COLLATE utf8mb4_bin',
    '`address` VARCHAR(150)',
    '`employee_type` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`employee_status` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`retirement_plan` VARCHAR(2) COLLATE utf8mb4_bin',
    '`risk_class` VARCHAR(6) COLLATE utf8mb4_bin',
    '`fica_exempt` BOOLEAN NOT NULL',
    '`wa_cares_exempt` BOOLEAN NOT NULL',
    '`w4_form` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`w4_status` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`w4_multiple_jobs` BOOLEAN NOT NULL',
    '`w4_credits` DECIMAL(10, 2) NOT NULL',
    '`w4_other_income` DECIMAL(10, 2) NOT NULL',
    '`w4_deductions` DECIMAL(10, 2) NOT NULL',
    '`w4_extra` DECIMAL(10, 2) NOT NULL',
    '`w4_allowances` SMALLINT NOT NULL',
    '`w4_exempt` BOOLEAN NOT NULL',
    '`w4_nonresident_alien` BOOLEAN NOT NULL',
    '`transaction_count` SMALLINT NOT NULL',
    'INDEX (run)',
  ]);
  await createTable(db, 'payment_earnings', [
    'parent_id BIGINT NOT NULL',
    'position SMALLINT NOT NULL',
    '`earnings_type` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`gross` DECIMAL(10, 2) NOT NULL',
    '`hours` DECIMAL(6, 2) NOT NULL',
    '`staff_months` DECIMAL(6, 2) NOT NULL',
    '`account` VARCHAR(16) COLLATE utf8mb4_bin NOT NULL',
    '`job_number` VARCHAR(2) COLLATE utf8mb4_bin NOT NULL',
    '`job_class` VARCHAR(6) COLLATE utf8mb4_bin NOT NULL',
    '`period_end_date` DATE NOT NULL',
    '`transaction_code` VARCHAR(2) COLLATE utf8mb4_bin',
    '`rate` DECIMAL(10, 3)',
    '`at_job_rate` BOOLEAN NOT NULL',
    '`hour_class` VARCHAR(32) COLLATE utf8mb4_bin',
    '`overtime_premium` DECIMAL(10, 2)',
    '`explanation` VARCHAR(2000) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
  ]);
  await createTable(db, 'payment_deductions', [
    'parent_id BIGINT NOT NULL',
    'position SMALLINT NOT NULL',
    '`type` VARCHAR(1) COLLATE utf8mb4_bin NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`title` VARCHAR(40) NOT NULL',
    '`amount` DECIMAL(10, 2) NOT NULL',
    '`source` VARCHAR(2) COLLATE utf8mb4_bin',
    '`adjustment_type` VARCHAR(2) COLLATE utf8mb4_bin',
    '`quarter` SMALLINT NOT NULL',
    '`year` SMALLINT NOT NULL',
    '`vendor` VARCHAR(10) COLLATE utf8mb4_bin',
    '`case_number` VARCHAR(30)',
    '`declined` DECIMAL(10, 2)',
    '`by_personal_check` DECIMAL(10, 2)',
    '`explanation` VARCHAR(2000) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
  ]);
  await createTable(db, 'payment_costs', [
    'parent_id BIGINT NOT NULL',
    'position SMALLINT NOT NULL',
    '`account` VARCHAR(16) COLLATE utf8mb4_bin NOT NULL',
    '`staff_months` DECIMAL(6, 2) NOT NULL',
    '`gross` DECIMAL(10, 2) NOT NULL',
    '`oasi` DECIMAL(10, 2) NOT NULL',
    '`retirement` DECIMAL(10, 2) NOT NULL',
    '`health` DECIMAL(10, 2) NOT NULL',
    '`medical_aid` DECIMAL(10, 2) NOT NULL',
    '`industrial_insurance` DECIMAL(10, 2) NOT NULL',
    '`other` DECIMAL(10, 2) NOT NULL',
    '`direction` VARCHAR(1) COLLATE utf8mb4_bin',
    'PRIMARY KEY (parent_id, position)',
  ]);
  await createTable(db, 'payment_bonds', [
    'parent_id BIGINT NOT NULL',
    'position SMALLINT NOT NULL',
    '`bond_number` SMALLINT NOT NULL',
    '`amount` DECIMAL(10, 2) NOT NULL',
    '`bonds_purchased` INT NOT NULL',
    '`spent` DECIMAL(10, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
  ]);
  await createTable(db, 'payment_deposits', [
    'parent_id BIGINT NOT NULL',
    'position SMALLINT NOT NULL',
    '`routing_number` VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    '`account_number` VARCHAR(100) COLLATE utf8mb4_bin NOT NULL',
    '`account_type` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`amount` DECIMAL(10, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
  ]);
  await createTable(db, 'payment_adjustments', [
    'parent_id BIGINT NOT NULL',
    'position SMALLINT NOT NULL',
    '`kind` VARCHAR(32) COLLATE utf8mb4_bin NOT NULL',
    '`code` VARCHAR(3) COLLATE utf8mb4_bin NOT NULL',
    '`balance_type` VARCHAR(1) COLLATE utf8mb4_bin',
    '`title` VARCHAR(40) NOT NULL',
    '`amount` DECIMAL(10, 2) NOT NULL',
    'PRIMARY KEY (parent_id, position)',
  ]);
  await createTable(db, 'postings', [
    'id BIGINT PRIMARY KEY',
    'run INT NOT NULL',
    'schedule VARCHAR(8) COLLATE utf8mb4_bin NOT NULL',
    'year SMALLINT NOT NULL',
    'employee_id VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    'payment_type VARCHAR(1) COLLATE utf8mb4_bin',
    'number VARCHAR(8) COLLATE utf8mb4_bin',
    'issued BOOLEAN',
    'transaction_type VARCHAR(3) COLLATE utf8mb4_bin',
    'period_end_date DATE NOT NULL',
    'check_date DATE NOT NULL',
    'UNIQUE (number, payment_type, issued)',
    'INDEX (employee_id, schedule)',
    'INDEX (schedule, period_end_date, check_date)',
    'INDEX (transaction_type)',
  ]);
  await createTable(db, 'run_totals', [
    'run INT NOT NULL',
    'employee_id VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    'year SMALLINT NOT NULL',
    'amounts TEXT NOT NULL',
    'PRIMARY KEY (run, employee_id, year)',
  ]);
  await createTable(db, 'employee_totals', [
    'employee_id VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    'year SMALLINT NOT NULL',
    'amounts TEXT NOT NULL',
    'PRIMARY KEY (employee_id, year)',
  ]);
  await createTable(db, 'run_job_totals', [
    'run INT NOT NULL',
    'job_id VARCHAR(26) COLLATE utf8mb4_bin NOT NULL',
    'employee_id VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    'cumulative_gross DECIMAL(10, 2) NOT NULL',
    'cumulative_hours DECIMAL(9, 2) NOT NULL',
    'cumulative_staff_months DECIMAL(9, 2) NOT NULL',
    'PRIMARY KEY (run, job_id)',
  ]);
  await createTable(db, 'run_declines', [
    'run INT NOT NULL',
    'employee_id VARCHAR(9) COLLATE utf8mb4_bin NOT NULL',
    'position SMALLINT NOT NULL',
    'remaining DECIMAL(10, 2) NOT NULL',
    'PRIMARY KEY (run, employee_id, position)',
  ]);
  await createTable(db, 'check_series', [
    'payment_type VARCHAR(1) COLLATE utf8mb4_bin PRIMARY KEY',
    'last_number INT NOT NULL',
  ]);
  await createViews(db);
}

const PAYMENT_COLUMNS = [
  'name',
  'transaction_number',
  'reverse',
  'adjust_type',
  'separate_check',
  'payment_type',
  'posting_date',
  'pay_cycle',
  'total_gross',
  'net_pay',
  'fwt_gross',
  'flat_rate_gross',
  'supplemental_retirement_gross',
  'oasi_gross',
  'medicare_gross',
  'retirement_gross',
  'paid_leave_gross',
  'medical_aid_hours',
  'employer_cost',
  'transfer_number',
  'job_class',
  'address',
  'employee_type',
  'employee_status',
  'retirement_plan',
  'risk_class',
  'fica_exempt',
  'wa_cares_exempt',
  'w4_form',
  'w4_status',
  'w4_multiple_jobs',
  'w4_credits',
  'w4_other_income',
  'w4_deductions',
  'w4_extra',
  'w4_allowances',
  'w4_exempt',
  'w4_nonresident_alien',
  'transaction_count',
];

async function createViews(db: Knex): Promise<void> {
  const posted = 'postings JOIN payments ON payments.id = postings.id';
  const posting = 'postings.schedule, postings.year, postings.employee_id';
  const columns = PAYMENT_COLUMNS.map((name) => `payments.\`${name}\``).join(', ');
  await createView(
    db,
    'history',
    // Every posting has its payment. The outer join lets the server page and count by the postings' indexes alone.
    `SELECT postings.id, payments.run, ${posting}, postings.number, postings.transaction_type, postings.period_end_date,
      postings.check_date, ${columns} FROM postings LEFT JOIN payments ON payments.id = postings.id`,
  );

  const lineView = (view: string, table: string, own: string, where: string): Promise<void> =>
    createView(
      db,
      view,
      `SELECT line.parent_id * 10000 + line.position AS id, postings.id AS payment, ${posting}, payments.name, payments.period_end_date, ${own}
      FROM ${posted} JOIN ${table} AS line ON line.parent_id = postings.id WHERE ${where}`,
    );
  await lineView(
    'dollar_balance_history',
    'payment_adjustments',
    'code AS balance_number, title, amount',
    "kind = 'dollar'",
  );
  await lineView(
    'hour_balance_history',
    'payment_adjustments',
    'code AS balance_number, title, amount AS hours',
    "kind = 'hour'",
  );
  await lineView(
    'deduction_balance_history',
    'payment_adjustments',
    'code, title, balance_type, amount',
    "kind = 'deduction'",
  );
  await lineView('bond_history', 'payment_bonds', 'bond_number, bonds_purchased, amount', 'TRUE');
  const moved =
    'transfer_number, job_class, direction, account, staff_months, gross, oasi, retirement, health, medical_aid, industrial_insurance, other';
  await lineView('expense_transfer_history', 'payment_costs', moved, "postings.transaction_type = 'EXP'");
}
