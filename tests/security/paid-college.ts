// A small college with something on most screens: one payroll posted, with its files, and one open.
import { BANK, filesOf } from '../support/money.ts';
import { office } from '../support/office.ts';
import { hourlyJob, salaryJob } from '../support/records.ts';

export const SSN = '000774321';
export const ACCOUNT = '55501239876';

export async function fillCollege(college, name = 'Sample, Pat') {
  await college.change('institution', '1', BANK);
  const deposits = [{ routingNumber: '123456780', accountNumber: ACCOUNT, accountType: 'checking' }];
  const salaried = await college.hire(salaryJob('2500'), { name, ssn: SSN, deposits, retirementPlan: 'P2' });
  const hourly = await college.hire(hourlyJob('20'), { name: 'Example, Robin' });
  const [posted, open] = [await college.schedule('06A'), await college.schedule('06B')];
  await office(college).time(posted, hourly, 'HRY', '40');
  const run = await college.pay(posted);
  const files = await filesOf(college, run);
  await college.result('build-time-report', { schedule: open });
  await office(college).retro(open, salaried, { gross: '100.00' });
  const [employee] = await college.list('employees', { employeeId: salaried });
  return { salaried, hourly, employee, posted, open, run, files };
}
