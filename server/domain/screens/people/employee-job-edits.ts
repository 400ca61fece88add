import { type Edit, edit, type Report } from '../../declare/edit.ts';
import { covers, FOREVER } from '../../values/calendar.ts';
import { programOf } from '../../values/codes.ts';
import { showPercent, showRate, sum, WHOLE, ZERO } from '../../values/decimal.ts';
import { isRegularCycle, REGULAR_CYCLE } from '../tables/calendar-tables.ts';
import { listParameter, SUPERVISION_PROGRAMS } from '../tables/parameters.ts';
import { employeeTypes, jobClasses } from '../tables/simple-tables.ts';
import type { EmployeeJob, JobAccount } from './employee-jobs.ts';

/** The accounts that are active on the last day that any is. */
export function latestAccounts(job: EmployeeJob): JobAccount[] {
  const ends = job.accounts.map((line) => line.endDate ?? job.endDate ?? FOREVER);
  const last = ends.reduce((latest, end) => (end > latest ? end : latest), job.beginDate);
  return job.accounts.filter((line) => covers(line, last));
}

function eachAccount(
  job: EmployeeJob,
  name: keyof JobAccount,
  report: Report,
  problem: (line: JobAccount) => string | false | null,
): void {
  for (const [at, line] of job.accounts.entries()) {
    const message = problem(line);
    if (message) report(`accounts.${at}.${name}`, message);
  }
}

export const jobEdits = (mostAccounts: number): Edit<EmployeeJob>[] => [
  edit('PS0003-0001', 'locked', 'The job does not begin after it ends.', (job, { report }) => {
    if (job.endDate && job.beginDate > job.endDate) report('endDate', 'The job cannot end before it begins.');
  }),
  edit('PS0003-0002', 'locked', 'A contract has a contract amount that is not zero.', (job, { report }) => {
    if (job.rateCode === 'C' && !job.fullTimeRate) report('fullTimeRate', 'Enter the whole amount of the contract.');
  }),
  edit('PS0003-0003', 'locked', 'A contract has no shift differential.', (job, { report }) => {
    if (job.rateCode === 'C' && job.shiftDifferential)
      report('shiftDifferential', 'A contract has no shift differential. Leave it blank.');
  }),
  edit('PS0003-0004', 'locked', 'Salaried and contract jobs have a pay rate.', (job, { report }) => {
    if (job.rateCode !== 'H' && !job.payRate) report('payRate', 'Enter the pay for one period.');
  }),
  edit('PS0003-0005', 'locked', 'Rate codes S and C report time as E; H as P.', (job, { report }) => {
    const expected = job.rateCode === 'H' ? 'P' : 'E';
    if (job.timeReportingCode !== expected)
      report('timeReportingCode', `Rate code ${job.rateCode} reports time as ${expected}.`);
  }),
  edit('PS0003-0006', 'locked', "A volunteer's job reports time as P.", (job, { facts, report }) => {
    const type = facts.tables.find(employeeTypes, facts.employee(job.employeeId)?.employeeType ?? null);
    if (type?.volunteer && job.timeReportingCode !== 'P')
      report('timeReportingCode', "A volunteer's job is hourly, and reports time as P.");
  }),
  edit(
    'PS0003-0007',
    'locked',
    'A job that has not ended has an account, and nine at most.',
    (job, { facts, report }) => {
      if (job.accounts.length === 0 && (job.endDate ?? FOREVER) >= facts.today)
        report('accounts', 'Add the account that pays for this job.');
      if (job.accounts.length > mostAccounts)
        report('accounts', `A job has at most ${mostAccounts} accounts. Remove one that has ended.`);
    },
  ),
  edit('PS0003-0008', 'locked', 'An account does not begin after it ends.', (job, { report }) =>
    eachAccount(
      job,
      'endDate',
      report,
      (line) => line.beginDate > (line.endDate ?? job.endDate ?? FOREVER) && 'The account cannot end before it begins.',
    ),
  ),
  edit('PS0003-0009', 'locked', 'An account does not begin before the job.', (job, { report }) =>
    eachAccount(
      job,
      'beginDate',
      report,
      (line) => line.beginDate < job.beginDate && 'The account cannot begin before the job does.',
    ),
  ),
  edit('PS0003-0010', 'locked', 'An account does not end after the job.', (job, { report }) =>
    eachAccount(
      job,
      'endDate',
      report,
      (line) => line.endDate && line.endDate > (job.endDate ?? FOREVER) && 'The account cannot end after the job does.',
    ),
  ),
  edit(
    'PS0003-0011',
    'fatal',
    "On S and C jobs, the percents of the latest accounts add up to the job's.",
    (job, { report }) => {
      if (job.rateCode === 'H' || job.accounts.length === 0) return;
      const total = sum(latestAccounts(job), (line) => line.percent);
      const whole = job.percentFullTime ?? ZERO;
      if (total !== whole)
        report(
          'percentFullTime',
          `The latest accounts add up to ${showPercent(total)}, but the job is ${showPercent(whole)} of full time.`,
        );
    },
  ),
  edit('PS0003-0012', 'locked', 'Supervision, and supervision plus research, are at most 100.', (job, { report }) =>
    eachAccount(
      job,
      'supervisionPercent',
      report,
      (line) =>
        (line.supervisionPercent ?? 0) + (line.researchPercent ?? 0) > WHOLE &&
        'Supervision and research together cannot pass 100.',
    ),
  ),
  edit(
    'PS0003-0013',
    'fatal',
    'Supervision and research percents appear only on programs listed in parameter 300.',
    (job, { facts, report }) =>
      eachAccount(job, 'supervisionPercent', report, (line) => {
        if (!line.supervisionPercent && !line.researchPercent) return null;
        const program = programOf(line.account);
        return (
          !listParameter(SUPERVISION_PROGRAMS, facts.tables).includes(program) &&
          `Program ${program} is not in parameter 300, so it has no supervision or research percent.`
        );
      }),
  ),
  edit(
    'PS0003-0014',
    'fatal',
    'Where the job class has a pay range, the job has that range. Steps are A to R.',
    (job, { facts, report }) => {
      const range = facts.tables.find(jobClasses, job.jobClass)?.payRange;
      if (range && job.payRange !== range) report('payRange', `Job class ${job.jobClass} is paid on range ${range}.`);
      if (job.payStep && !/[A-R]/.test(job.payStep)) report('payStep', 'A step is a letter from A to R.');
    },
  ),
  edit(
    'PS0003-0015',
    'locked',
    'The pay cycle is B, M, Q, S or W and one more character; never XX.',
    (job, { facts, report }) => {
      if (!isRegularCycle(job.payCycle, facts.tables)) report('payCycle', REGULAR_CYCLE);
    },
  ),
  edit(
    'PS0003-0016',
    'warning',
    'On S and C jobs, the amounts of the latest accounts add up to the pay rate.',
    (job, { report }) => {
      if (job.rateCode === 'H' || !job.payRate || job.accounts.length === 0) return;
      const total = sum(latestAccounts(job), (line) => line.amount);
      if (total !== job.payRate)
        report(
          'payRate',
          `The latest accounts pay ${showRate(total)}, but the pay rate is ${showRate(job.payRate)}. The accounts decide the pay.`,
        );
    },
  ),
  edit('PS0003-0017', 'fatal', 'A separated employee gets no new job.', (job, { facts, previous, report }) => {
    if (!previous && facts.employee(job.employeeId)?.status === 'S')
      report('employeeId', 'The employee is separated. Make the employee active first.');
  }),
];
