// Fictional employees, named for plants and birds, as the API takes them. No ID here is a real Social Security number.
import { dateOf } from '../../domain/values/calendar.ts';
import { formatDecimal, type Money, split } from '../../domain/values/decimal.ts';
import { Dice } from './dice.ts';
import { ACCOUNTS, ROUTING_NUMBERS, SAMPLE_YEAR } from './tables.ts';

const LAST =
  'Alder Aspen Birch Bracken Camas Cedar Clover Cypress Dogwood Elm Fern Foxglove Hawthorn Hazel Heather Hemlock Juniper Larch Laurel Lupine Madrone Maple Moss Nettle Oakleaf Pine Poplar Quince Redwood Rowan Sage Salal Sedge Sorrel Spruce Sumac Tansy Thistle Trillium Willow Yarrow Álamo Piñón Saule-Érable'.split(
    ' ',
  );
const FIRST =
  'Avocet Brant Bunting Crane Curlew Dove Dunlin Egret Falcon Finch Grebe Heron Ibis Jay Junco Kestrel Lark Linnet Martin Merlin Oriole Osprey Petrel Phoebe Piper Plover Raven Robin Siskin Starling Swift Teal Tern Vireo Wren Águila Ruiseñor'.split(
    ' ',
  );

const {
  instruction,
  nursing,
  library,
  studentServices,
  business,
  facilities,
  scienceGrant,
  workforceGrant,
  workStudy,
} = ACCOUNTS;
const HIRED = `${SAMPLE_YEAR - 2}-07-01`;

export interface Person {
  employee: { employeeId: string; employeeType: string } & Record<string, unknown>;
  jobs: ({ jobNumber: string; rateCode: string } & Record<string, unknown>)[];
}
type Job = Person['jobs'][number];

const job = (jobNumber: string, jobClass: string, rateCode: string, beginDate: string): Job => ({
  jobNumber,
  jobClass,
  rateCode,
  beginDate,
  personnelAction: 'HIRE',
  payCycle: 'S1',
  timeReportingCode: rateCode === 'H' ? 'P' : 'E',
});

/** One in five is paid in part from a grant. */
function paidEachPeriod(
  dice: Dice,
  base: Job,
  cents: number,
  percent: number,
  account: string,
  earningsType: string,
): Job {
  const shares = dice.chance(20)
    ? dice.pick([
        [50, 50],
        [70, 30],
        [85, 15],
      ])
    : [100];
  const [amounts, percents] = [split(cents as Money, shares), split((percent * 100) as Money, shares)];
  const codes = [account, dice.pick([scienceGrant, workforceGrant])[0]];
  const accounts = shares.map((_, at) => ({
    account: codes[at],
    earningsType,
    beginDate: base.beginDate,
    amount: formatDecimal(amounts[at] ?? 0),
    percent: formatDecimal(percents[at] ?? 0),
  }));
  return { ...base, payRate: formatDecimal(cents), percentFullTime: String(percent), accounts };
}

function salary(dice: Dice, jobClass: string, low: number, high: number, account: string): Job {
  const joined = dice.chance(3) ? dateOf(SAMPLE_YEAR, dice.between(10, 12), dice.between(2, 9)) : HIRED;
  const cents = dice.between(low, high) * 50;
  return {
    ...paidEachPeriod(dice, job('01', jobClass, 'S', joined), cents, 100, account, 'REG'),
    fullTimeRate: formatDecimal(cents * 2),
    shiftDifferential: jobClass === '378G' ? '87' : null,
  };
}

function contract(
  dice: Dice,
  jobNumber: string,
  jobClass: string,
  dollars: number,
  percent: number,
  paymentTerm: number,
): Job {
  const base = {
    ...job(jobNumber, jobClass, 'C', `${SAMPLE_YEAR}-09-16`),
    endDate: dateOf(SAMPLE_YEAR, 9 + paymentTerm / 2, 15),
    paymentTerm,
    fullTimeRate: String(dollars),
  };
  return paidEachPeriod(
    dice,
    base,
    Math.floor((dollars * 100) / paymentTerm),
    percent,
    dice.pick([instruction, instruction, nursing])[0],
    'CON',
  );
}

function hourly(jobNumber: string, jobClass: string, cents: number, account: string): Job {
  const payRate = formatDecimal(cents);
  return {
    ...job(jobNumber, jobClass, 'H', HIRED),
    payRate,
    accounts: [{ account, amount: payRate, earningsType: jobClass === 'VOL' ? 'VOL' : 'HRY', beginDate: HIRED }],
  };
}

const POSTS = [
  ['100J', studentServices],
  ['107N', studentServices],
  ['148M', business],
  ['262J', library],
  ['378G', facilities],
] as const;

function workOf(dice: Dice): { employeeType: string; retirementPlan?: string; jobs: Job[] } {
  const kind = dice.between(1, 100);
  const [jobClass, [account]] = dice.pick(POSTS);
  if (kind <= 38) {
    const teaches = dice.chance(8) ? [contract(dice, '02', 'ADJ', dice.between(3800, 5200), 33, 6)] : [];
    return {
      employeeType: 'C',
      retirementPlan: dice.pick(['P2', 'P2', 'P2', 'PA', 'PB']),
      jobs: [salary(dice, jobClass, 3500, 6200, account), ...teaches],
    };
  }
  if (kind <= 48)
    return {
      employeeType: 'E',
      retirementPlan: 'SB',
      jobs: [salary(dice, dice.pick(['DEAN', 'DIR', 'DIR']), 7200, 13_500, business[0])],
    };
  if (kind <= 64)
    return {
      employeeType: 'F',
      retirementPlan: dice.pick(['SB', 'SB', 'T2']),
      jobs: [contract(dice, '01', 'FAC', dice.between(68_000, 96_000), 100, 18)],
    };
  if (kind <= 75)
    return {
      employeeType: 'P',
      retirementPlan: 'SB',
      jobs: [contract(dice, '01', 'ADJ', dice.between(7600, 10_400), 66, 6)],
    };
  if (kind <= 82) return { employeeType: 'H', jobs: [hourly('01', 'TEMP', dice.between(380, 640) * 5, account)] };
  if (kind === 83) return { employeeType: 'V', jobs: [hourly('01', 'VOL', 0, library[0])] };
  const second = dice.chance(15) ? [hourly('02', 'STU', 1850, library[0])] : [];
  return {
    employeeType: 'S',
    jobs: [hourly('01', 'STU', dice.pick([1775, 1800, 1850, 1925]), workStudy[0]), ...second],
  };
}

function benefitsOf(dice: Dice): { deductions: object[]; bonds: object[] } {
  const options: [percent: number, deduction: object][] = [
    [100, { code: '120', amount: dice.pick(['33.50', '72.00', '124.50']) }],
    [100, { code: '121', amount: '666.50' }],
    [
      30,
      dice.chance(50)
        ? { code: '130', percent: String(dice.between(2, 8)) }
        : { code: '130', amount: String(dice.between(2, 12) * 25) },
    ],
    [8, { code: '136', amount: '100' }],
    [2, { code: '160', amount: '275', caseNumber: `SAMPLE-${dice.between(1000, 9999)}` }],
    [45, { code: '410', amount: '17.50' }],
    [55, { code: '420', percent: '1.5' }],
    [5, { code: '430', amount: '50', remaining: String(dice.between(2, 14) * 75) }],
    [12, { code: '440', amount: '10' }],
  ];
  return {
    deductions: options.filter(([percent]) => dice.chance(percent)).map(([, deduction]) => deduction),
    bonds: dice.chance(4) ? [{ bondNumber: 1, amount: '25', price: '100' }] : [],
  };
}

function depositsOf(dice: Dice): object[] {
  const account = (accountType: string) => ({
    routingNumber: dice.pick(ROUTING_NUMBERS),
    accountNumber: `00${dice.between(10_000_000, 99_999_999)}`,
    accountType,
  });
  if (dice.chance(12)) return [];
  return dice.chance(18) ? [{ ...account('savings'), amount: '100' }, account('checking')] : [account('checking')];
}

/** Each person depends on the number alone, so a larger college contains every smaller one. */
export function samplePerson(number: number): Person {
  const dice = new Dice(number);
  const { jobs, ...work } = workOf(dice);
  const employeeId = `900${String(number).padStart(6, '0')}`;
  const isStudent = work.employeeType === 'S';
  const employee = {
    employeeId,
    ...work,
    ssn: `000${String(number).padStart(6, '0')}`,
    name: `${dice.pick(LAST)}, ${dice.pick(FIRST)} ${dice.pick(FIRST).charAt(0)}`,
    address: `${dice.between(10, 9999)} Example Street, Sampleton, WA 98000`,
    birthDate: dateOf(
      SAMPLE_YEAR - (isStudent ? dice.between(18, 29) : dice.between(24, 66)),
      dice.between(1, 12),
      dice.between(1, 28),
    ),
    riskClass: work.employeeType === 'V' ? '6901' : '4906',
    ficaExempt: isStudent,
    waCaresExempt: dice.chance(5),
    w4: isStudent
      ? { nonresidentAlien: dice.chance(6) }
      : {
          status: dice.pick(['single', 'single', 'married', 'married', 'head']),
          multipleJobs: dice.chance(15),
          credits: dice.chance(20) ? '2200' : '0',
        },
    ...(work.retirementPlan ? benefitsOf(dice) : {}),
    deposits: depositsOf(dice),
  };
  return { employee, jobs: jobs.map((one) => ({ ...one, employeeId })) };
}
