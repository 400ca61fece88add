// Data elements that many screens share. Each has its type, size, values and help here, once.
import {
  account as accountCode,
  choice,
  code,
  date,
  decimal,
  digits,
  integer,
  passing,
  signed,
  system,
  text,
} from '../declare/field.ts';
import type { Hours, Money, Percent, Rate, StaffMonths } from '../values/decimal.ts';

export const money = (label: string, help: string, element?: string) =>
  decimal<Money>([8, 2], { label, help, element });
export const hourCount = (label: string, help: string, element?: string) =>
  decimal<Hours>([4, 2], { label, help, element, unit: 'hours' });
export const payRate = (label: string, help: string, element?: string) =>
  decimal<Rate>([7, 3], { label, help, element });
export const percent = (label: string, help: string, element?: string) =>
  decimal<Percent>([3, 2], { label, help, element, unit: 'percent' });

export const title = text(40, { label: 'Title', help: 'The name shown beside the code.' });

export const schedule = code(8, {
  label: 'Schedule',
  help: 'The payroll: its year, month and schedule code, such as 2026-06A.',
  element: 'PAYR-SCHD',
  refersTo: 'schedules',
  pattern: /^\d{4}-\d\d[A-Z0-9]$/,
  expects: 'a year and a schedule code, such as 2026-06A',
});
export const payCycle = code(2, {
  label: 'Pay cycle',
  help: "The frequency (B, M, Q, S or W) and one character of the college's choosing, such as S1.",
  element: 'PAY-CYCLE',
});
export const employeeId = digits(9, {
  label: 'Employee ID',
  help: 'The nine digits that identify the employee.',
  element: 'EMP-ID',
  refersTo: 'employees',
  punctuated: true,
});
export const employeeName = text(60, { label: 'Name', help: 'Last, First Middle; Suffix.', element: 'EMP-NAME' });
export const jobNumber = code(2, {
  label: 'Job',
  help: "Which of the employee's jobs, such as 01.",
  element: 'EMP-JOB-NUM',
  refersTo: 'employee-jobs',
  padded: true,
});
export const jobClass = code(6, {
  label: 'Job class',
  help: 'The classification of the work.',
  element: 'JOB-CLASS',
  refersTo: 'job-classes',
});
export const account = accountCode({
  label: 'Account',
  help: 'The account charged: appropriation, program, organization, subobject, sub-subobject and reimbursable code.',
  element: 'PAYR-ACCT',
  refersTo: 'accounts',
});
export const earningsType = code(3, {
  label: 'Earnings type',
  help: 'The kind of pay, which decides how it is figured and taxed.',
  element: 'EARN-TYP',
  refersTo: 'earnings-types',
});
export const deductionCode = digits(3, {
  label: 'Deduction',
  help: 'The deduction, reduction or employer contribution.',
  element: 'DED-CD',
  refersTo: 'deduction-codes',
});
export const vendor = code(10, { label: 'Vendor', help: 'Who receives the money.', refersTo: 'vendors' });

export const checkDate = date({
  label: 'Check date',
  help: 'The date on the check or advice.',
  element: 'PAYR-CHK-DATE',
});
export const periodEndDate = date({
  label: 'Period end',
  help: 'The last day of the pay period that this belongs to.',
  element: 'PAY-END-DATE',
});
export const quarter = integer(1, 4, {
  label: 'Quarter',
  help: 'The calendar quarter that it counts in.',
  element: 'CAL-QTR',
});
export const year = integer(1990, 2199, {
  label: 'Year',
  help: 'The calendar year that it counts in, in four digits.',
  element: 'CAL-YR',
});

export const gross = signed(money('Gross', 'Pay before deductions. A minus sign takes it back.', 'GROSS-AMT'));
export const hours = signed(
  hourCount('Hours', 'The time, in hours and hundredths. A minus sign takes it back.', 'PAYR-TIME'),
);
export const staffMonths = signed(
  decimal<StaffMonths>([4, 2], {
    label: 'Staff months',
    help: 'The work, in months of one full-time person.',
    element: 'PAYR-STFMO',
  }),
);

export const paymentType = choice(
  { C: 'Check', A: 'Advice' },
  { label: 'Check or advice', help: 'An advice is the statement of a direct deposit.', element: 'CT-CHK-ADV-IND' },
);
export const checkNumber = digits(8, {
  label: 'Number',
  help: 'The check or advice number. Leading zeros can be left off.',
  element: 'CT-CHK-ADV-NUM',
  padded: true,
  expects: 'up to 8 digits',
});
export const separateCheck = code(1, {
  label: 'Separate check',
  help: 'Lines with the same letter or digit go on a check of their own. Blank is the regular check.',
  element: 'SEPR-CHK-CD',
});
export const batchNumber = integer(1, 999, {
  label: 'Batch',
  help: "The batch of time entries. 1 to 899 are the college's; 900 is leave and 902 the time report.",
  element: 'PAYR-BTCH-NUM',
});
export const bondNumber = integer(1, 99, {
  label: 'Bond',
  help: "Which of the employee's savings bonds.",
  element: 'BOND-NUM',
});

export const hashTotal = passing(
  signed(
    money('Hash total', 'Your own total of the lines, as a check on the typing. It is not stored.', 'SCREEN-HASH-TOT'),
  ),
);
export const highestSeverity = system(
  integer(0, 9, {
    label: 'Severity',
    help: 'The most severe finding when it was saved. At 4 or more it cannot be paid.',
    element: 'HI-SEVERITY',
  }),
);

export const routingNumber = digits(9, {
  label: 'Routing number',
  help: "The bank's nine-digit routing number.",
  punctuated: true,
});
export const bankAccount = code(17, {
  label: 'Account number',
  help: 'The account at the bank. It is stored encrypted and shown masked.',
  punctuated: true,
  secret: true,
});
export const bankAccountType = choice(
  { checking: 'Checking', savings: 'Savings' },
  { label: 'Account type', help: 'The kind of bank account.' },
);
export const address = text(150, { label: 'Address', help: 'Street, city, state and ZIP code, on one line.' });
