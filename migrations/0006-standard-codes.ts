import type { Knex } from 'knex';
import { type Cell, fill, fillCodes } from './steps.ts';

const WAGES = 'fwt,oasi,medicare,retirement,paidLeave';
const WORK = `${WAGES},medicalAidHours`;

const EARNINGS: Cell[][] = [
  ['REG', 'Salary', 'hours', '1', WORK, 'regular', true, false, false, false],
  ['HRY', 'Hourly', 'hours', '1', WORK, 'regular', true, true, false, false],
  ['CON', 'Contract', 'hours', '1', WORK, 'regular', true, false, false, false],
  ['OVT', 'Overtime', 'hours', '1.5', WORK, 'overtime', true, true, false, true],
  ['LWO', 'Leave without pay', 'hours', '-1', WORK, 'unpaid', true, false, false, false],
  ['SHF', 'Shift differential', 'amount', '1', WAGES, null, false, false, true, false],
  ['STP', 'Stipend', 'amount', '1', WAGES, null, false, false, false, false],
  ['BON', 'One-time pay', 'amount', '1', 'flatRate,oasi,medicare,paidLeave', null, false, false, false, false],
  ['VBO', 'Vacation buyout', 'hours', '1', 'flatRate,oasi,medicare', null, false, false, false, false],
  ['SRP', 'Supplemental retirement', 'amount', '1', 'supplementalRetirement', null, false, false, false, false],
  ['VOL', 'Volunteer', 'hours', '0', 'medicalAidHours', 'volunteer', false, false, false, false],
];

const tax = (code: string, title: string, purpose: string, cost: string | null = null): Cell[] => [
  code,
  title,
  cost ? 'C' : 'D',
  'T',
  '',
  10,
  'advance',
  null,
  null,
  cost,
  purpose,
];
const plan = (member: string, employer: string, title: string): Cell[][] => [
  [member, title, 'R', null, 'fwt', 10, 'advance'],
  [employer, `${title}, employer`, 'C', null, '', 10, 'skip', null, null, 'retirement'],
];

const DEDUCTIONS: Cell[][] = [
  tax('010', 'Federal income tax', 'incomeTax'),
  tax('020', 'Social Security', 'oasi'),
  tax('021', 'Social Security, employer', 'oasiEmployer', 'oasi'),
  tax('030', 'Medicare', 'medicare'),
  tax('031', 'Medicare, employer', 'medicareEmployer', 'oasi'),
  tax('032', 'Additional Medicare', 'additionalMedicare'),
  tax('040', 'Medical aid', 'medicalAid'),
  tax('041', 'Medical aid, employer', 'medicalAidEmployer', 'medicalAid'),
  tax('042', 'Industrial insurance', 'industrialInsurance', 'industrialInsurance'),
  tax('050', 'WA Paid Leave', 'paidLeave'),
  tax('051', 'WA Paid Leave, employer', 'paidLeaveEmployer', 'other'),
  tax('060', 'WA Cares', 'waCares'),
  ...plan('100', '101', 'PERS 2'),
  ...plan('102', '103', 'PERS 3'),
  ...plan('104', '105', 'TRS 2'),
  ...plan('106', '107', 'TRS 3'),
  ...plan('110', '111', 'SBRP'),
  ['120', 'Health premium', 'R', null, 'fwt,oasi,medicare', 100, 'advance'],
  ['121', 'Health, employer', 'C', null, '', 100, 'skip', null, null, 'health'],
  ['130', '403(b)', 'R', null, 'fwt', 300, 'skip', null, '403b'],
  ['131', 'Roth 403(b)', 'D', null, '', 300, 'skip', null, '403b'],
  ['135', '457(b)', 'R', null, 'fwt', 300, 'skip', null, '457b'],
  ['136', 'Roth 457(b)', 'D', null, '', 300, 'skip', null, '457b'],
  ['150', 'Savings bonds', 'D', null, '', 600, 'skip', null, null, null, 'bonds'],
  ['160', 'Child support', 'D', null, '', 50, 'skip', 'support'],
  ['161', 'Garnishment', 'D', null, '', 50, 'skip', 'general'],
  ['162', 'Consumer debt', 'D', null, '', 50, 'skip', 'consumer'],
  ['163', 'Tax levy', 'D', null, '', 50, 'skip', 'levy'],
  ['200', 'Handdrawn payback', 'D', null, '', 500, 'skip', null, null, null, 'payback'],
];

const MEASURES = [
  ['Total gross', 'totalGross'],
  ['FWT gross', 'fwtGross'],
  ['OASI gross', 'oasiGross'],
  ['Medicare gross', 'medicareGross'],
  ['Retirement gross', 'retirementGross'],
  ['Flat-rate gross', 'flatRateGross'],
  ['Supplemental retirement', 'supplementalRetirementGross'],
  ['Paid leave gross', 'paidLeaveGross'],
  ['Net pay', 'netPay'],
] as const;

const DOLLAR_BALANCES: Cell[][] = [
  ...MEASURES.map(([title, measure], at) => [`0${at + 1}`, `${title}, year`, 'Y', 'C', measure]),
  ...MEASURES.map(([title, measure], at) => [`2${at + 1}`, `${title}, quarter`, 'Q', 'C', measure]),
  ['31', 'Total gross, fiscal year', 'F', 'C', 'totalGross'],
  ['41', 'Total gross, month', 'M', 'C', 'totalGross'],
  ['42', 'Retirement gross, month', 'M', 'P', 'retirementGross'],
];

const HOUR_BALANCES: Cell[][] = [
  ['01', 'Regular, year', 'Y', 'C', 'regular'],
  ['02', 'Overtime, year', 'Y', 'C', 'overtime'],
  ['03', 'Overtime, fiscal year', 'F', 'C', 'overtime'],
  ['04', 'Medical aid, quarter', 'Q', 'C', 'medicalAid'],
  ['05', 'Medical aid, month', 'M', 'C', 'medicalAid'],
  ['06', 'Unpaid leave, employment', 'E', 'C', 'unpaid'],
  ['10', 'Volunteer, fiscal year', 'F', 'C', 'volunteer'],
  ['11', 'Volunteer, quarter', 'Q', 'C', 'volunteer'],
  ['12', 'Volunteer, month', 'M', 'C', 'volunteer'],
  ['13', 'Worked, quarter', 'Q', 'C', 'worked'],
];

const JOB_TYPES = [
  'Permanent',
  'Probationary',
  'Trial service',
  'Provisional',
  'Emergency',
  'Temporary',
  'Seasonal',
  'Intermittent',
  'Courtesy',
  'Acting',
  'Replacement',
  'Sabbatical replacement',
];
const EMPLOYEE_TYPES = {
  C: 'Classified',
  E: 'Exempt',
  F: 'Faculty',
  H: 'Hourly',
  P: 'Part-time faculty',
  R: 'Supplemental retiree',
  S: 'Student',
  V: 'Volunteer',
};
const ACTIONS = {
  HIRE: 'Hire',
  RHIR: 'Rehire',
  RENW: 'New term',
  PROM: 'Promotion',
  RATE: 'Pay change',
  ACCT: 'Account change',
  TRAN: 'Transfer',
  CORR: 'Correction',
  SEPR: 'Separation',
};
const SCHEDULE_CODES = {
  A: 'Days 1 to 15',
  B: 'Day 16 to the end of the month',
  H: 'Hourly',
  M: 'Monthly',
  S: 'Fiscal year-end supplemental',
  Z: 'W-2 balance adjustments',
  1: 'First of the academic year',
};

export async function up(db: Knex): Promise<void> {
  const titled = ['code', 'title'];
  await fill(
    db,
    'institution',
    ['id', 'version', 'name', 'time_zone', 'first_check_number', 'first_advice_number'],
    [['1', 1, 'Our college', 'America/Los_Angeles', 1, 1]],
  );
  await fillCodes(
    db,
    'parameters',
    ['number', 'title', 'value'],
    [
      [300, 'Programs with supervision or research', null],
      [1100, 'Hours in the work week', '40'],
      [1101, 'Hours in the work day', '8'],
    ],
  );
  await fillCodes(db, 'schedule_codes', titled, Object.entries(SCHEDULE_CODES));
  await fillCodes(db, 'personnel_actions', titled, Object.entries(ACTIONS));
  await fillCodes(
    db,
    'job_types',
    titled,
    JOB_TYPES.map((title, at) => [String(at + 1).padStart(2, '0'), title]),
  );
  await fillCodes(
    db,
    'employee_types',
    [...titled, 'volunteer'],
    Object.entries(EMPLOYEE_TYPES).map(([code, title]) => [code, title, code === 'V']),
  );
  await fillCodes(
    db,
    'pay_frequencies',
    [...titled, 'periods_per_year', 'standard_hours', 'maximum_gross', 'maximum_net'],
    [
      ['W', 'Weekly', 52, 40, '10000', '7500'],
      ['B', 'Biweekly', 26, 80, '20000', '15000'],
      ['S', 'Semimonthly', 24, 87, '20000', '15000'],
      ['M', 'Monthly', 12, 174, '40000', '30000'],
      ['Q', 'Quarterly', 4, 522, '120000', '90000'],
    ],
  );
  await fillCodes(
    db,
    'earnings_types',
    [
      ...titled,
      'basis',
      'multiplier',
      'adds_to',
      'hour_class',
      'earns_staff_months',
      'earns_shift',
      'pays_shift',
      'flsa_overtime',
    ],
    EARNINGS,
  );
  await fillCodes(
    db,
    'deduction_codes',
    [...titled, 'type', 'class', 'reduces', 'priority', 'shortfall', 'order', 'deferral', 'cost', 'purpose'],
    DEDUCTIONS,
  );
  const balance = ['number', 'title', 'period', 'follows', 'measure'];
  await fillCodes(db, 'dollar_balances', balance, DOLLAR_BALANCES);
  await fillCodes(db, 'hour_balances', balance, HOUR_BALANCES);
  await fillCodes(db, 'leave_types', titled, [
    ['VAC', 'Vacation'],
    ['CSL', 'Sick leave'],
  ]);
  await fillCodes(
    db,
    'leave_codes',
    [...titled, 'effect', 'leave_type', 'earnings_type'],
    [
      ['VAA', 'Vacation earned', 'add', 'VAC'],
      ['VAT', 'Vacation taken', 'take', 'VAC'],
      ['VBO', 'Vacation bought out', 'take', 'VAC', 'VBO'],
      ['SLA', 'Sick leave earned', 'add', 'CSL'],
      ['SLT', 'Sick leave taken', 'take', 'CSL'],
      ['LWO', 'Leave without pay', 'unpaid', null, 'LWO'],
    ],
  );
}
