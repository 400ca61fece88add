// Records as the API takes them.
export const STATE = '0010114A01AA0000';
export const GRANT = '1451117G20AA0000';

const JOB = { jobNumber: '01', jobClass: '100J', personnelAction: 'HIRE', payCycle: 'S1', beginDate: '2025-01-01' };

export function salaryJob(payRate, changes = {}) {
  const job = { ...JOB, rateCode: 'S', timeReportingCode: 'E', payRate, percentFullTime: '100', ...changes };
  return {
    accounts: [
      { account: STATE, amount: payRate, earningsType: 'REG', beginDate: job.beginDate, percent: job.percentFullTime },
    ],
    ...job,
  };
}

export function hourlyJob(payRate, changes = {}) {
  const job = { ...JOB, rateCode: 'H', timeReportingCode: 'P', payRate, ...changes };
  return { accounts: [{ account: STATE, amount: payRate, earningsType: 'HRY', beginDate: job.beginDate }], ...job };
}

export const timeEntry = (schedule, employeeId, earningsType, hours, line = {}) => ({
  schedule,
  employeeId,
  jobNumber: '01',
  lines: [{ earnings: [{ earningsType, hours }], ...line }],
});

export const codesOf = (answer) => answer.findings.map((finding) => finding.code);
