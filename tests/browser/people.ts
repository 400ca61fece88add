export const ACCOUNT = '001-011-4A01-AA';
export const GRANT = '145-111-4G01-AA';

export const salaried = (payRate, beginDate = '2026-01-01') => ({
  jobNumber: '01',
  jobClass: '100J',
  personnelAction: 'HIRE',
  beginDate,
  payCycle: 'S1',
  rateCode: 'S',
  timeReportingCode: 'E',
  payRate,
  percentFullTime: '100',
  accounts: [{ account: ACCOUNT, amount: payRate, earningsType: 'REG', beginDate, percent: '100' }],
});
