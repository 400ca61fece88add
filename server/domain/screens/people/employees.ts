import { date, digits, initially, lines, required, reworded } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import * as pay from '../../dictionary/pay.ts';
import { FOREVER, overlaps } from '../../values/calendar.ts';
import { repeats } from '../../values/collections.ts';
import { WHOLE } from '../../values/decimal.ts';
import { routingEdit } from '../shared-edits.ts';
import { deductionCodes } from '../tables/deduction-codes.ts';

const fields = {
  employeeId: required(element.employeeId),
  name: required(element.employeeName),
  employeeType: required(pay.employeeType),
  status: initially('A', pay.employeeStatus),
  ssn: digits(9, {
    label: 'Social Security number',
    help: 'For the W-2. It is stored encrypted and shown masked.',
    punctuated: true,
    secret: true,
  }),
  birthDate: date({
    label: 'Birth date',
    help: 'Decides age-banded retirement rates and catch-up deferrals.',
    past: true,
  }),
  address: element.address,
  retirementPlan: pay.retirementPlan,
  riskClass: pay.riskClass,
  ficaExempt: pay.ficaExempt,
  waCaresExempt: pay.waCaresExempt,
  w4: pay.w4,
  deductions: lines(
    {
      label: 'Deductions',
      help: 'Taken every period while in force.',
      table: 'employee_deductions',
      screen: 'PS0006',
      key: ['code', 'caseNumber', 'beginDate'],
      most: 99,
    },
    {
      code: required(element.deductionCode),
      amount: element.money('Amount', 'Taken each period. Give this or a percent.'),
      percent: element.percent('Percent', "Of the regular check's gross. Give this or an amount."),
      beginDate: date({ label: 'Begins', help: 'Taken in periods that end on or after this day.' }),
      endDate: date({ label: 'Ends', help: 'Taken in periods that end on or before this day.' }),
      remaining: element.money('Remaining', 'A declining balance: the deduction stops when it reaches zero.'),
      vendor: reworded(element.vendor, { help: "The payee, if not the deduction code's." }),
      caseNumber: pay.caseNumber,
      exemptAmount: element.money('Exempt amount', 'What a tax levy leaves the employee each period.'),
    },
  ),
  deposits: lines(
    {
      label: 'Direct deposits',
      help: 'With none, the employee is paid by check.',
      table: 'employee_deposits',
      most: 9,
    },
    {
      routingNumber: required(element.routingNumber),
      accountNumber: required(element.bankAccount),
      accountType: required(element.bankAccountType),
      amount: element.money('Deposit amount', 'A fixed amount. Leave it blank for the account that takes the rest.'),
    },
  ),
  bonds: lines(
    {
      label: 'Savings bonds',
      help: 'A bond is bought each time its balance reaches its price.',
      table: 'employee_bonds',
      screen: 'PS0007',
      most: 9,
    },
    {
      bondNumber: required(element.bondNumber),
      amount: required(element.money('Bond amount', 'Taken each period.', 'BOND-DED-AMT')),
      price: required(element.money('Price', 'What one bond costs.')),
    },
  ),
};
export type Employee = DocumentOf<typeof fields>;
export type EmployeeDeduction = Employee['deductions'][number];

const NAME = /^[\p{L}'’ʻ][^,;\d]*(?<! ), [\p{L}'’ʻ][^,;\d]*(; [^,;]+)?$/u;

export const employees = defineScreen({
  resource: 'employees',
  numbers: ['PS0001', 'PS0004', 'PS0005', 'PS0006', 'PS0007'],
  title: 'Employees',
  noun: 'employee',
  help: 'Each person on the payroll, with tax status, deductions, deposits and bonds.',
  section: 'people',
  kind: 'person',
  dataSets: { '': 'EMP-M', deductions: 'EMP-DED-D', bonds: 'EMP-BOND-D' },
  key: ['employeeId'],
  columns: ['name', 'employeeId', 'employeeType', 'status', 'retirementPlan'],
  order: ['name'],
  searched: [],
  filters: ['employeeType', 'status', 'retirementPlan'],
  fields,
  edits: (edit) => [
    edit(
      'PAYR-0012',
      'fatal',
      'A name reads "Last, First Middle; Suffix", in 30 characters at most.',
      ({ name }, { report }) => {
        if (!NAME.test(name))
          report('name', 'Write the name as Last, First Middle; Suffix, with a space after the comma.');
        else if (name.length > 30 && [...name].length > 30)
          report('name', 'Shorten the name to 30 characters, so that it fits on a check.');
      },
    ),
    routingEdit((employee: Employee) =>
      employee.deposits.map((line, at) => [`deposits.${at}.routingNumber`, line.routingNumber]),
    ),
    edit(
      'PS0001-0001',
      'locked',
      'Exactly one deposit account takes the rest of the pay.',
      ({ deposits }, { report }) => {
        const rests = deposits.filter((line) => line.amount === null).length;
        if (deposits.length > 0 && rests !== 1)
          report(
            `deposits.${deposits.length - 1}.amount`,
            'Leave the amount blank on exactly one account, which takes the rest.',
          );
      },
    ),
    edit(
      'PS0005-0001',
      'warning',
      'A nonresident alien does not claim exemption from withholding.',
      ({ w4 }, { report }) => {
        if (w4.nonresidentAlien && w4.exempt)
          report('w4.exempt', 'A nonresident alien cannot be exempt. Tax will be withheld.');
      },
    ),
    edit(
      'PS0006-0001',
      'locked',
      'A deduction has an amount or a percent up to 100, not both. An order may have neither.',
      ({ deductions }, { facts, report }) => {
        for (const [at, { code, amount, percent }] of deductions.entries()) {
          const neither = amount === null && percent === null && !facts.tables.find(deductionCodes, code)?.order;
          if (neither || (amount !== null && percent !== null))
            report(`deductions.${at}.amount`, 'Enter either an amount or a percent.');
          if ((percent ?? 0) > WHOLE) report(`deductions.${at}.percent`, 'The percent cannot be more than 100.');
        }
      },
    ),
    edit('PS0006-0002', 'locked', 'A deduction does not begin after it ends.', ({ deductions }, { report }) => {
      for (const [at, line] of deductions.entries()) {
        if (line.beginDate && line.endDate && line.beginDate > line.endDate)
          report(`deductions.${at}.endDate`, 'The deduction cannot end before it begins.');
      }
    }),
    edit(
      'PS0006-0003',
      'locked',
      'What PAYR figures by itself is not also a recurring deduction.',
      ({ deductions }, { facts, report }) => {
        for (const [at, line] of deductions.entries()) {
          const code = facts.tables.find(deductionCodes, line.code);
          if (code?.purpose && code.purpose !== 'payback')
            report(
              `deductions.${at}.code`,
              `PAYR figures ${code.title} by itself. Use the W-4, the bonds or PS1010 to change it.`,
            );
        }
      },
    ),
    edit(
      'PS0006-0004',
      'warning',
      'A deduction is not in force twice, unless for different cases.',
      ({ deductions }, { report }) => {
        for (const [at, line] of deductions.entries()) {
          const clashes = (other: EmployeeDeduction, otherAt: number): boolean =>
            otherAt < at &&
            other.code === line.code &&
            other.caseNumber === line.caseNumber &&
            overlaps(other, line.beginDate ?? other.beginDate ?? other.endDate ?? FOREVER, line.endDate ?? FOREVER);
          if (deductions.some(clashes))
            report(
              `deductions.${at}.code`,
              `Deduction ${line.code} is in force twice, so both will be taken. End one before the other begins.`,
            );
        }
      },
    ),
    edit('PS0007-0001', 'locked', 'Each bond has its own number, and a price above zero.', ({ bonds }, { report }) => {
      for (const at of repeats(bonds, (bond) => bond.bondNumber))
        report(`bonds.${at}.bondNumber`, 'Another bond has this number.');
      for (const [at, bond] of bonds.entries())
        if (bond.price === 0) report(`bonds.${at}.price`, 'Enter what one bond costs.');
    }),
  ],
});
