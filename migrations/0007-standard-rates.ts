// Holidays, retirement rates and tax years. docs/statutory.md says how well each figure is confirmed.
import type { Knex } from 'knex';
import { type Cell, fillCodes, fillLines } from './steps.ts';

const HOLIDAYS = [
  ['2025-01-01', "New Year's Day", 'both'],
  ['2025-01-20', 'Martin Luther King Jr. Day', 'both'],
  ['2025-02-17', "Presidents' Day", 'both'],
  ['2025-05-26', 'Memorial Day', 'both'],
  ['2025-06-19', 'Juneteenth', 'both'],
  ['2025-07-04', 'Independence Day', 'both'],
  ['2025-09-01', 'Labor Day', 'both'],
  ['2025-10-13', 'Columbus Day', 'banks'],
  ['2025-11-11', 'Veterans Day', 'both'],
  ['2025-11-27', 'Thanksgiving', 'both'],
  ['2025-11-28', 'Native American Heritage Day', 'college'],
  ['2025-12-25', 'Christmas', 'both'],
  ['2026-01-01', "New Year's Day", 'both'],
  ['2026-01-19', 'Martin Luther King Jr. Day', 'both'],
  ['2026-02-16', "Presidents' Day", 'both'],
  ['2026-05-25', 'Memorial Day', 'both'],
  ['2026-06-19', 'Juneteenth', 'both'],
  ['2026-07-03', 'Independence Day', 'both'],
  ['2026-09-07', 'Labor Day', 'both'],
  ['2026-10-12', 'Columbus Day', 'banks'],
  ['2026-11-11', 'Veterans Day', 'both'],
  ['2026-11-26', 'Thanksgiving', 'both'],
  ['2026-11-27', 'Native American Heritage Day', 'college'],
  ['2026-12-25', 'Christmas', 'both'],
  ['2027-01-01', "New Year's Day", 'both'],
  ['2027-01-18', 'Martin Luther King Jr. Day', 'both'],
  ['2027-02-15', "Presidents' Day", 'both'],
  ['2027-05-31', 'Memorial Day', 'both'],
  ['2027-06-18', 'Juneteenth', 'both'],
  ['2027-07-05', 'Independence Day', 'both'],
  ['2027-09-06', 'Labor Day', 'both'],
  ['2027-10-11', 'Columbus Day', 'banks'],
  ['2027-11-11', 'Veterans Day', 'both'],
  ['2027-11-25', 'Thanksgiving', 'both'],
  ['2027-11-26', 'Native American Heritage Day', 'college'],
  ['2027-12-24', 'Christmas', 'both'],
  ['2027-12-31', "New Year's Day", 'both'],
];

/** Each figure for 2025, 2026 and 2027. */
const FIGURES: Record<string, Cell[]> = {
  year: [2025, 2026, 2027],
  status: ['final', 'final', 'provisional'],
  married_deduction: ['12900', '12900', '12900'],
  other_deduction: ['8600', '8600', '8600'],
  allowance: ['4300', '4300', '4300'],
  flat_rate: ['22', '22', '22'],
  high_flat_rate: ['37', '37', '37'],
  high_flat_threshold: ['1000000', '1000000', '1000000'],
  oasi_rate: ['6.2', '6.2', '6.2'],
  wage_base: ['176100', '184500', '192300'],
  medicare_rate: ['1.45', '1.45', '1.45'],
  additional_medicare_rate: ['0.9', '0.9', '0.9'],
  additional_medicare_threshold: ['200000', '200000', '200000'],
  deferral_limit: ['23500', '24500', '25500'],
  catch_up: ['7500', '8000', '8500'],
  catch_up_age: [50, 50, 50],
  higher_catch_up: ['11250', '11250', '11750'],
  higher_catch_up_from_age: [60, 60, 60],
  higher_catch_up_to_age: [63, 63, 63],
  roth_catch_up_wages: [null, '150000', '155000'],
  retirement_pay_cap: ['350000', '360000', '375000'],
  paid_leave_rate: ['0.92', '1.13', '1.20'],
  paid_leave_employee_share: ['71.52', '71.43', '70.7'],
  wa_cares_rate: ['0.58', '0.58', '0.58'],
  minimum_wage: ['16.66', '17.13', '17.73'],
  federal_minimum_wage: ['7.25', '7.25', '7.25'],
  protected_hours: [35, 35, 35],
  support_limit: ['50', '50', '50'],
  garnishment_limit: ['25', '25', '25'],
  consumer_debt_limit: ['20', '20', '20'],
};

/** IRS Publication 15-T's annual tables. A row is at least/base tax/percent. */
const BRACKETS = {
  '2025': {
    'standard single':
      '0/0/0 6400/0/10 18325/1192.5/12 54875/5578.5/22 109750/17651/24 203700/40199/32 256925/57231/35 632750/188769.75/37',
    'standard married':
      '0/0/0 17100/0/10 40950/2385/12 114050/11157/22 223800/35302/24 411700/80398/32 518150/114462/35 768700/202154.5/37',
    'standard head':
      '0/0/0 13900/0/10 30900/1700/12 78750/7442/22 117250/15912/24 211200/38460/32 264400/55484/35 640250/187031.5/37',
    'checkbox single':
      '0/0/0 7500/0/10 13463/596.25/12 31738/2789.25/22 59175/8825.5/24 106150/20099.5/32 132763/28615.5/35 320675/94384.88/37',
    'checkbox married':
      '0/0/0 15000/0/10 26925/1192.5/12 63475/5578.5/22 118350/17651/24 212300/40199/32 265525/57231/35 390800/101077.25/37',
    'checkbox head':
      '0/0/0 11250/0/10 19750/850/12 43675/3721/22 62925/7956/24 109900/19230/32 136500/27742/35 324425/93515.75/37',
  },
  '2026': {
    'standard single':
      '0/0/0 7500/0/10 19900/1240/12 57900/5800/22 113200/17966/24 209275/41024/32 263725/58448/35 648100/192979.25/37',
    'standard married':
      '0/0/0 19300/0/10 44100/2480/12 120100/11600/22 230700/35932/24 422850/82048/32 531750/116896/35 788000/206583.5/37',
    'standard head':
      '0/0/0 15550/0/10 33250/1770/12 83000/7740/22 121250/16155/24 217300/39207/32 271750/56631/35 656150/191171/37',
    'checkbox single':
      '0/0/0 8050/0/10 14250/620/12 33250/2900/22 60900/8983/24 108938/20512/32 136163/29224/35 328350/96489.63/37',
    'checkbox married':
      '0/0/0 16100/0/10 28500/1240/12 66500/5800/22 121800/17966/24 217875/41024/32 272325/58448/35 400450/103291.75/37',
    'checkbox head':
      '0/0/0 12075/0/10 20925/885/12 45800/3870/22 64925/8077.5/24 112950/19603.5/32 140175/28315.5/35 332375/95585.5/37',
  },
  '2027': {
    'standard single':
      '0/0/0 8000/0/10 20800/1280/12 60025/5987/22 117125/18549/24 216325/42357/32 272550/60349/35 669375/199237.75/37',
    'standard married':
      '0/0/0 20300/0/10 45900/2560/12 124350/11974/22 238550/37098/24 436950/84714/32 549400/120698/35 813950/213290.5/37',
    'standard head':
      '0/0/0 16325/0/10 34575/1825/12 85975/7993/22 125425/16672/24 224625/40480/32 280875/58480/35 677675/197360/37',
    'checkbox single':
      '0/0/0 8300/0/10 14700/640/12 34312.5/2993.5/22 62862.5/9274.5/24 112462.5/21178.5/32 140575/30174.5/35 338987.5/99618.875/37',
    'checkbox married':
      '0/0/0 16600/0/10 29400/1280/12 68625/5987/22 125725/18549/24 224925/42357/32 281150/60349/35 413425/106645.25/37',
    'checkbox head':
      '0/0/0 12462.5/0/10 21587.5/912.5/12 47287.5/3996.5/22 67012.5/8336/24 116612.5/20240/32 144737.5/29240/35 343137.5/98680/37',
  },
};

const ALIEN_ADDITIONS = {
  '2025': [
    [52, '205.80', '288.50'],
    [26, '411.50', '576.90'],
    [24, '445.80', '625.00'],
    [12, '891.70', '1250.00'],
    [4, '2675.00', '3750.00'],
  ],
  '2026': [
    [52, '226.90', '309.60'],
    [26, '453.80', '619.20'],
    [24, '491.70', '670.80'],
    [12, '983.30', '1341.70'],
    [4, '2950.00', '4025.00'],
  ],
  '2027': [
    [52, '236.50', '319.20'],
    [26, '473.10', '638.50'],
    [24, '512.50', '691.70'],
    [12, '1025.00', '1383.30'],
    [4, '3075.00', '4150.00'],
  ],
};

type Bands = [fromAge: number, percent: string][];
const PLAN_3_OPTIONS: Record<string, Bands> = {
  A: [[0, '5']],
  B: [
    [0, '5'],
    [35, '6'],
    [45, '7.5'],
  ],
  C: [
    [0, '6'],
    [35, '7.5'],
    [45, '8.5'],
  ],
  D: [[0, '7']],
  E: [[0, '10']],
  F: [[0, '15']],
};

/** Rates are from, member and employer. Plan 3 employers pay the Plan 2 rate. */
const SYSTEMS = [
  {
    letter: 'P',
    name: 'PERS',
    plan2: ['100', '101'],
    plan3: ['102', '103'],
    rates: [
      ['2024-09-01', '6.36', '9.11'],
      ['2025-07-01', '5.38', '5.58'],
    ],
  },
  { letter: 'T', name: 'TRS', plan2: ['104', '105'], plan3: ['106', '107'], rates: [['2025-09-01', '7.54', '7.74']] },
] as const;

async function fillPlans(db: Knex): Promise<void> {
  const plans: Cell[][] = [['SB', 'SBRP', '110', '111']];
  const rates: Record<string, Cell[][]> = {
    SB: [
      [null, 0, '5', '5'],
      [null, 35, '7.5', '7.5'],
      [null, 50, '10', '10'],
    ],
  };
  for (const system of SYSTEMS) {
    plans.push([`${system.letter}2`, `${system.name} 2`, ...system.plan2]);
    rates[`${system.letter}2`] = system.rates.map(([from, member, employer]) => [from, 0, member, employer]);
    for (const [option, bands] of Object.entries(PLAN_3_OPTIONS)) {
      plans.push([system.letter + option, `${system.name} 3, option ${option}`, ...system.plan3]);
      rates[system.letter + option] = system.rates.flatMap(([from, , employer]) =>
        bands.map(([age, member]) => [from, age, member, employer]),
      );
    }
  }
  await fillCodes(db, 'retirement_plans', ['code', 'title', 'member_code', 'employer_code'], plans);
  await fillLines(db, 'retirement_rates', ['begin_date', 'from_age', 'member_rate', 'employer_rate'], rates);
}

export async function up(db: Knex): Promise<void> {
  await fillCodes(db, 'holidays', ['date', 'name', 'closes'], HOLIDAYS);
  await fillPlans(db);
  await fillCodes(
    db,
    'tax_years',
    Object.keys(FIGURES),
    [0, 1, 2].map((at) => Object.values(FIGURES).map((years) => years[at] ?? null)),
  );
  const rowsOf = (tables: Record<string, string>): Cell[][] =>
    Object.entries(tables).flatMap(([name, rows]) =>
      rows.split(' ').map((row) => [...name.split(' '), ...row.split('/')]),
    );
  await fillLines(
    db,
    'tax_brackets',
    ['table', 'status', 'at_least', 'base', 'rate'],
    Object.fromEntries(Object.entries(BRACKETS).map(([year, tables]) => [year, rowsOf(tables)])),
  );
  await fillLines(db, 'tax_alien_additions', ['periods_per_year', 'form2019', 'form2020'], ALIEN_ADDITIONS);
}
