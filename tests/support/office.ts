// Short ways to enter transactions and read checks, for tests of the pay rules.
import { STATE, timeEntry } from './records.ts';

const total = (lines, name) =>
  (lines.reduce((cents, line) => cents + Math.round(Number(line[name] ?? 0) * 100), 0) / 100).toFixed(2);

export function office(payr) {
  const hashed =
    (resource, name) =>
    (schedule, employeeId, ...lines) =>
      payr.add(resource, { schedule, employeeId, hashTotal: total(lines, name), lines });
  return {
    time: (...parts) => payr.add('time-transactions', timeEntry(...parts)),
    retro: (schedule, employeeId, ...lines) =>
      hashed('retro-adjustments', 'gross')(
        schedule,
        employeeId,
        ...lines.map((line) => ({
          account: STATE,
          jobNumber: '01',
          earningsType: 'REG',
          periodEndDate: '2026-01-15',
          ...line,
        })),
      ),
    adjust: hashed('deduction-adjustments', 'amount'),
    dollars: hashed('dollar-balance-adjustments', 'amount'),
    hours: hashed('hour-balance-adjustments', 'hours'),
    deductionBalance: hashed('deduction-balance-adjustments', 'amount'),
    supplemental: async (code, checkDate, periodEndDate) =>
      (await payr.add('schedules', { code, checkDate, periodEndDate, cycles: [{ payCycle: 'XX' }] })).id,
    /** The employee's first entry of a type on the schedule. */
    entry: async (schedule, employeeId, transactionType = 'CUR') =>
      (await payr.list('payments', { schedule, employeeId, transactionType })).sort(
        (a, b) => a.transactionNumber - b.transactionNumber,
      )[0],
    /** As `{ 'dollar-01': '10.00', 'deduction-020-Y': … }`. */
    balances: async (employeeId, asOf) =>
      Object.fromEntries((await payr.list('balances', { employeeId, asOf })).map((row) => [row.id, row.amount])),
  };
}

/** A check's deductions as `{ '130': '5.00', '420 SD': … }`, for the codes that match. */
export function taken(check, codes = /./) {
  const keyOf = (line) => [line.code, line.source].filter(Boolean).join(' ');
  const lines = check.deductions.filter((line) => codes.test(line.code));
  return Object.fromEntries(
    lines.map((line) => [
      keyOf(line),
      total(
        lines.filter((other) => keyOf(other) === keyOf(line)),
        'amount',
      ),
    ]),
  );
}

/** A history entry as a clerk would type it on PS1006 from the audit report. */
export function typedFrom(entry, changes) {
  const { employeeId, paymentType, number, checkDate, periodEndDate, totalGross, netPay } = entry;
  const typed = (line, name) => (line.earningsType === 'LWO' ? (0 - Number(line[name])).toFixed(2) : line[name]);
  return {
    employeeId,
    paymentType,
    number,
    checkDate,
    periodEndDate,
    totalGross,
    netPay,
    kind: 'C',
    deductions: entry.deductions
      .filter((line) => line.source !== 'ND' && line.adjustmentType !== 'PP')
      .map(({ code, amount, source, adjustmentType, quarter, year }) => ({
        code,
        amount,
        source,
        adjustmentType,
        quarter,
        year,
      })),
    distributions: entry.earnings
      .filter((line) => Number(line.gross) || Number(line.hours) || Number(line.staffMonths))
      .map((line) => ({
        account: line.account,
        jobNumber: line.jobNumber,
        earningsType: line.earningsType,
        periodEndDate: line.periodEndDate,
        gross: typed(line, 'gross'),
        hours: typed(line, 'hours'),
        staffMonths: typed(line, 'staffMonths'),
      })),
    bonds: entry.bonds.map(({ bondNumber, amount }) => ({ bondNumber, amount })),
    ...changes,
  };
}
