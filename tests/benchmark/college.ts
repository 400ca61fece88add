// The sample college, with everyone at work for the whole tax year, so that each payroll has the same people.
import { foundCollege, openPayroll } from '../../server/cli/sample/college.ts';
import { samplePerson } from '../../server/cli/sample/people.ts';
import { SAMPLE_YEAR } from '../../server/cli/sample/tables.ts';
import { formatDecimal, parseDecimal } from '../../server/domain/values/decimal.ts';

const BEGINS = `${SAMPLE_YEAR - 1}-12-16`;
/** The 24 payrolls of the tax year, and some to spare for what is measured after them. */
const TERM = 30;

function allYear(job) {
  const contract = job.rateCode === 'C' && {
    endDate: `${SAMPLE_YEAR + 1}-03-15`,
    paymentTerm: TERM,
    fullTimeRate: formatDecimal(parseDecimal(job.payRate, 2) * TERM),
  };
  const accounts = job.accounts.map((account) => ({ ...account, beginDate: BEGINS }));
  return { ...job, ...contract, beginDate: BEGINS, accounts };
}

function personOf(number) {
  const { employee, jobs } = samplePerson(number);
  return { employee, jobs: jobs.map(allYear) };
}

export async function buildCollege(store, size) {
  const people = await foundCollege(store, size, personOf);
  let opened = 0;
  return {
    people,
    /** Initializes the next schedule, starting with the one that is paid in January. */
    openNext(withTimeOf = people) {
      const period = 23 + opened++;
      const code = `${String(1 + Math.floor((period % 24) / 2)).padStart(2, '0')}${'AB'[period % 2]}`;
      return openPayroll(store, code, withTimeOf, SAMPLE_YEAR - 1 + Math.floor(period / 24));
    },
  };
}
