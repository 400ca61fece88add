import { type Edit, edit, message } from '../../declare/edit.ts';
import type { Tables } from '../../declare/tables.ts';
import { taxableGrosses } from '../../dictionary/pay.ts';
import { quarterOf, yearOf } from '../../values/calendar.ts';
import { repeats } from '../../values/collections.ts';
import { type Money, percentOf, show, subtract, sum } from '../../values/decimal.ts';
import { codeFor, deductionCodes } from '../tables/deduction-codes.ts';
import { taxYears } from '../tables/tax-years.ts';
import { jobOf } from './employee-jobs.ts';
import type { OpeningBalance } from './opening-balances.ts';

/** What a preview checks of an employee's opening balances together. */
export const OPENING_MESSAGES = {
  inThePast: message('PAYR-0620', 'lockedLater', 'An opening balance is not dated after the payroll that posts it.'),
  withinBase: message('PAYR-0621', 'later', "Opening balances keep the year's OASI gross within the wage base."),
  givenOnce: message('PAYR-0622', 'later', 'An opening leave, arrears or bond balance is on one quarter only.'),
} as const;

/** A dollar a quarter is more than rounding each check can explain. */
const ROUNDING = 100;

export const alreadyPosted = (schedule: string | null): string | null =>
  schedule && `This opening balance was posted with ${schedule}. To correct it, add the difference as another part.`;

export const openingNet = ({ totalGross, deductions }: OpeningBalance, tables: Tables): Money =>
  subtract(
    totalGross,
    sum(deductions, (line) => (tables.find(deductionCodes, line.code)?.type === 'C' ? null : line.amount)),
  );

const opening = edit<OpeningBalance>;

export const openingEdits = (): Edit<OpeningBalance>[] => [
  opening('PAYR-0610', 'locked', 'A posted opening balance does not change.', ({ postedWith }, { report }) => {
    const reason = alreadyPosted(postedWith);
    if (reason) report('part', reason);
  }),
  opening('PAYR-0611', 'locked', 'An opening balance is paid within its quarter.', (entry, { report }) => {
    if (entry.paidOn && (yearOf(entry.paidOn) !== entry.year || quarterOf(entry.paidOn) !== entry.quarter))
      report('paidOn', `This day is not in quarter ${entry.quarter} of ${entry.year}.`);
  }),
  opening('PAYR-0612', 'locked', 'An opening gross comes with its taxable grosses.', (entry, { facts, report }) => {
    const inPlan = facts.employee(entry.employeeId)?.retirementPlan ? (['retirementGross'] as const) : [];
    for (const name of ['fwtGross', 'oasiGross', 'medicareGross', 'paidLeaveGross', ...inPlan] as const) {
      if (entry.totalGross !== 0 && entry[name] === null)
        report(name, `${taxableGrosses[name].label} is needed with a total gross. If there was none, enter 0.`);
    }
  }),
  opening('PAYR-0613', 'locked', 'Opening net pay is gross less the deductions.', (entry, { facts, report }) => {
    const net = openingNet(entry, facts.tables);
    if (entry.netPay !== null && entry.netPay !== net)
      report('netPay', `Gross less the deductions is ${show(net)}, not ${show(entry.netPay)}. Is one missing?`);
  }),
  opening('PAYR-0614', 'locked', 'Opening earnings, if listed, add up to the total gross.', (entry, { report }) => {
    const listed = sum(entry.earnings, (line) => line.gross);
    if (entry.earnings.length > 0 && listed !== entry.totalGross)
      report('totalGross', `The earnings add up to ${show(listed)}, but the total gross is ${show(entry.totalGross)}.`);
  }),
  opening('PAYR-0615', 'locked', 'An opening balance lists each code once.', (entry, { report }) => {
    const repeated = [
      ...repeats(entry.deductions, (line) => line.code).map((at) => `deductions.${at}.code`),
      ...repeats(entry.arrears, (line) => line.code + line.balanceType).map((at) => `arrears.${at}.code`),
      ...repeats(entry.leave, (line) => line.leaveType).map((at) => `leave.${at}.leaveType`),
      ...repeats(entry.bonds, (line) => line.bondNumber).map((at) => `bonds.${at}.bondNumber`),
    ];
    for (const path of repeated) report(path, 'This is already listed for the quarter. Give its total once.');
  }),
  opening('PAYR-0616', 'warning', 'Opening OASI tax agrees with its gross.', (entry, { facts, report }) => {
    const rates = facts.tables.find(taxYears, entry.year);
    if (!rates || entry.oasiGross === null) return;
    const { code } = codeFor('oasi', facts.tables);
    const taken = sum(entry.deductions, (line) => (line.code === code ? line.amount : null));
    const due = percentOf(entry.oasiGross, rates.oasiRate);
    if (Math.abs(taken - due) > ROUNDING)
      report('oasiGross', `The tax on this gross is ${show(due)}, but deduction ${code} is ${show(taken)}.`);
  }),
  opening('PAYR-0617', 'warning', 'A contract is not given its opening total twice.', (entry, { facts, report }) => {
    for (const [at, { jobNumber }] of entry.earnings.entries()) {
      const job = jobOf(facts, entry.employeeId, jobNumber);
      if (job?.rateCode === 'C' && job.cumulativeGross !== 0)
        report(
          `earnings.${at}.jobNumber`,
          `The contract already shows ${show(job.cumulativeGross)} paid, and this adds to it. If that figure includes this pay, leave the job blank here.`,
        );
    }
  }),
];
