import { asTyped } from '../../../domain/pay/gross/time.ts';
import { quarterOf, yearOf } from '../../../domain/values/calendar.ts';
import { showAccount } from '../../../domain/values/codes.ts';
import { aboutEntry, entriesOf } from '../entries.ts';
import { band, day, defineReport, EMPLOYEE, figure, section, text, whole } from '../report.ts';
import type { RunScope } from '../scope.ts';

const entries = section({
  title: 'Checks, advices and corrections',
  notes: [
    'To correct a check, type its heading on PS1006, then each line on the screen that it names, signs and all. Docking is shown as it is typed, without a minus sign. The three taxable grosses are typed only to override them. Cancellations and overpayments are shown negated.',
  ],
  columns: {
    name: band(EMPLOYEE.name),
    employeeId: band(EMPLOYEE.employeeId),
    entry: band(text('Entry')),
    paymentType: band(text('Check or advice', 8)),
    number: band(text('Number', 10)),
    checkDate: band(day('Check date')),
    headerQuarter: band(whole('Quarter')),
    headerYear: band(whole('Year')),
    headerPeriodEnd: band(day('Period end')),
    totalGross: band(figure('Total gross')),
    netPay: band(figure('Net pay')),
    medicalAidHours: band(figure('Medical aid hours')),
    fwtGross: band(figure('FWT gross')),
    oasiGross: band(figure('OASI gross')),
    medicareGross: band(figure('Medicare gross')),
    screen: text('Screen', 10),
    code: text('Code', 6),
    title: text('Title or account', 26),
    amount: figure('Amount'),
    source: text('Source', 8),
    adjustmentType: text('Adj. type', 6),
    quarter: whole('Qtr', 5),
    year: whole('Tax year', 6),
    jobNumber: text('Job', 5),
    jobClass: text('Job class', 8),
    hours: figure('Hours', 9),
    staffMonths: figure('Staff months', 9),
    periodEndDate: day('Line period end'),
  },
  async *rows(scope: RunScope) {
    const lines = ['earnings', 'deductions', 'bonds'] as const;
    for await (const entry of entriesOf(scope, { types: ['CUR', 'CAN', 'OVP', 'HND'], lines })) {
      const { checkDate, totalGross, netPay, medicalAidHours, fwtGross, oasiGross, medicareGross } = entry;
      const about = aboutEntry(entry);
      const header = {
        ...about,
        ...{ checkDate, totalGross, netPay, medicalAidHours, fwtGross, oasiGross, medicareGross },
        entry: entry.reverse ? `${about.entry}, reversed` : about.entry,
        paymentType: entry.paymentType === 'C' ? 'Check' : 'Advice',
        headerQuarter: quarterOf(entry.postingDate),
        headerYear: yearOf(entry.postingDate),
        headerPeriodEnd: entry.periodEndDate,
      };
      for (const line of entry.deductions) {
        const isTyped = line.source !== 'ND' && line.adjustmentType !== 'PP';
        yield { ...header, ...line, screen: isTyped ? 'PS1006' : 'Not typed' };
      }
      for (const line of entry.earnings) {
        const typed = asTyped(line, scope.tables);
        const screen = line.gross || line.hours || line.staffMonths ? 'PS1007' : 'Not typed';
        yield {
          ...header,
          ...typed,
          screen,
          code: line.earningsType,
          title: showAccount(line.account),
          amount: typed.gross,
        };
      }
      for (const { bondNumber, amount } of entry.bonds)
        yield { ...header, screen: 'PS1008', code: String(bondNumber), title: 'Bond', amount };
    }
  },
});

export const audit = defineReport({
  name: 'audit',
  number: 'PS1315',
  title: 'Payroll Audit Report',
  help: 'Every line of every check, in the form in which a correction is typed.',
  covers: 'run',
  sections: [entries],
});
