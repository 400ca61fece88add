// The sample college's own tables. Everything here is made up, the L&I rates and the bank included.

export const SAMPLE_YEAR = 2026;
export const ROUTING_NUMBERS = ['999999992', '123456780'];

export const ACCOUNTS = {
  instruction: ['0010111A10AC0000', 'Instruction'],
  nursing: ['0010111B20AC0000', 'Nursing program'],
  library: ['0010513L10AA0000', 'Library'],
  studentServices: ['0010614S10AA0000', 'Student services'],
  business: ['0010825B10AA0000', 'Business office'],
  facilities: ['0010936F10AA0000', 'Facilities'],
  scienceGrant: ['1451117G20AA0000', 'Science grant'],
  workforceGrant: ['1451117G30AA0000', 'Workforce grant'],
  workStudy: ['1452618W10AD0000', 'Work study'],
} as const;

const JOB_CLASSES = {
  '100J': 'Office assistant',
  '107N': 'Program coordinator',
  '148M': 'Fiscal analyst',
  '262J': 'Library technician',
  '378G': 'Custodian',
  DEAN: 'Dean',
  DIR: 'Director',
  FAC: 'Faculty',
  ADJ: 'Adjunct faculty',
  TEMP: 'Temporary hourly',
  STU: 'Student worker',
  VOL: 'Volunteer',
};

const VENDORS = {
  IRS: 'Federal taxes',
  DRS: 'State retirement',
  ESD: 'Paid Leave and WA Cares',
  LNI: 'Labor and Industries',
  HEALTH: 'Sample Health Plan',
  SAVINGS: 'Sample Retirement Savings',
  SUPPORT: 'Sample Support Registry',
  UNION: 'Sample Employees Union',
  COLLEGE: 'Sample College cashier',
  BONDS: 'Savings bonds',
};

/** The payee of each standard deduction code, by the code's first two digits. */
export const STANDARD_VENDORS: Record<string, string> = {
  '01': 'IRS',
  '02': 'IRS',
  '03': 'IRS',
  '04': 'LNI',
  '05': 'ESD',
  '06': 'ESD',
  10: 'DRS',
  11: 'SAVINGS',
  12: 'HEALTH',
  13: 'SAVINGS',
  15: 'BONDS',
  16: 'SUPPORT',
};

const coded = (titles: Record<string, string>): object[] =>
  Object.entries(titles).map(([code, title]) => ({ code, title }));

/** By resource, in the order in which they can be saved. */
export const TABLE_ROWS: Record<string, object[]> = {
  'job-classes': coded(JOB_CLASSES),
  accounts: coded(Object.fromEntries(Object.values(ACCOUNTS))),
  vendors: coded(VENDORS),
  'risk-classes': [
    {
      code: '4906',
      title: 'College staff (sample rates)',
      rates: [{ employeeRate: '0.1215', employerRate: '0.1215', industrialRate: '0.1830' }],
    },
    {
      code: '6901',
      title: 'Volunteers (sample rates)',
      rates: [{ employeeRate: '0.0310', employerRate: '0.0310', industrialRate: '0' }],
    },
  ],
  'deduction-codes': [
    { code: '410', title: 'Parking', type: 'D', vendor: 'COLLEGE' },
    { code: '420', title: 'Union dues', type: 'D', shortfall: 'suspend', priority: 400, vendor: 'UNION' },
    { code: '430', title: 'Computer loan', type: 'D', vendor: 'COLLEGE' },
    { code: '440', title: 'Foundation gift', type: 'D', priority: 900, vendor: 'COLLEGE' },
  ],
};

export const INSTITUTION = {
  name: 'Sample Community College',
  ein: '000000001',
  address: '1 Example Way, Sampleton, WA 98000',
  bankName: 'Sample Bank',
  routingNumber: ROUTING_NUMBERS[0],
  accountNumber: '0001234567',
  companyId: '1000000001',
  firstCheckNumber: 100_001,
  firstAdviceNumber: 5_000_001,
};
