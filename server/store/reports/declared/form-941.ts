import { destination } from '../../../domain/pay/sources.ts';
import { type CalendarDate, dateOf, monthOf, nearestInQuarter } from '../../../domain/values/calendar.ts';
import { compareText, groupBy } from '../../../domain/values/collections.ts';
import {
  add,
  type Money,
  type Percent,
  percentOf,
  showPercent,
  sum,
  times,
  ZERO,
} from '../../../domain/values/decimal.ts';
import { addUp, MOVE, type Moved, withLines } from '../entries.ts';
import { day, defineReport, figure, section, summed, text, whole } from '../report.ts';
import type { QuarterScope } from '../scope.ts';
import { codesOf, daysOf, employeeYears, FEDERAL_TAXES, INCOME_TAX_WAGES, owed, yearEntries } from '../tax-figures.ts';

/** Those left with pay, after corrections, for the period that holds the 12th of the quarter's last month. Pensioners do not count. */
async function headcount(scope: QuarterScope): Promise<number> {
  const twelfth = dateOf(scope.year, scope.quarter * 3, 12);
  const periods: { pay_cycle: string; period_end_date: CalendarDate }[] = await scope
    .db('schedules')
    .join('schedule_cycles', 'parent_id', 'schedules.id')
    .where('period_begin_date', '<=', twelfth)
    .where('period_end_date', '>=', twelfth)
    .select('pay_cycle', 'period_end_date');
  type Paid = {
    employeeId: string;
    payCycle: string | null;
    periodEndDate: CalendarDate;
    totalGross: Money;
    supplementalRetirementGross: Money;
  };
  const entries = yearEntries(scope)
    .whereIn('entry.transaction_type', ['CUR', 'CAN', 'HND', 'OVP'])
    .whereIn(
      'entry.period_end_date',
      periods.map((period) => period.period_end_date),
    );
  const paid = await addUp<Paid>(
    entries,
    ['entry.employeeId', 'entry.payCycle', 'entry.periodEndDate'],
    ['entry.totalGross', 'entry.supplementalRetirementGross'],
  );
  const inPeriod = paid.filter((row) =>
    periods.some(
      (one) => one.period_end_date === row.periodEndDate && (row.payCycle ?? one.pay_cycle) === one.pay_cycle,
    ),
  );
  return [...groupBy(inPeriod, (row) => row.employeeId).values()].filter(
    (rows) => sum(rows, (row) => row.totalGross) > sum(rows, (row) => row.supplementalRetirementGross),
  ).length;
}

const lines = section({
  title: 'Form 941',
  notes: [
    'A worksheet to copy from; PAYR files nothing. Line 7 is the Social Security and Medicare tax that payrolls owed, less line 5e. If it is more than rounding explains, look for typed corrections and adjustments.',
  ],
  columns: {
    line: text('Line', 6),
    title: text('What it is', 62),
    employees: whole('Employees', 11),
    wages: figure('Wages', 17),
    amount: figure('Tax', 17),
  },
  async *rows(scope: QuarterScope) {
    const { quarter, rates, tables } = scope;
    const counted = {
      wages: INCOME_TAX_WAGES,
      incomeTax: owed(codesOf(FEDERAL_TAXES.incomeTax, tables)),
      oasi: ['oasiGross'],
      medicare: ['medicareGross'],
      fica: owed(codesOf([...FEDERAL_TAXES.oasi, ...FEDERAL_TAXES.medicare], tables)),
    } as const;
    const all: Record<keyof typeof counted | 'additional', Money> = {
      wages: ZERO,
      incomeTax: ZERO,
      oasi: ZERO,
      medicare: ZERO,
      fica: ZERO,
      additional: ZERO,
    };
    for await (const year of employeeYears(scope)) {
      for (const name of Object.keys(counted) as (keyof typeof counted)[])
        all[name] = add(all[name], year.inQuarters([quarter], counted[name]));
      all.additional = add(all.additional, year.past(rates.additionalMedicareThreshold, quarter, 'medicareGross'));
    }
    const taxed = (line: string, title: string, wages: Money, rate: Percent) => ({
      line,
      title: `${title} × ${showPercent(rate)}`,
      wages,
      amount: percentOf(wages, rate),
    });
    const fica = [
      taxed('5a', 'Social Security wages', all.oasi, times(rates.oasiRate, 2)),
      taxed('5c', 'Medicare wages', all.medicare, times(rates.medicareRate, 2)),
      taxed('5d', 'Wages that bear Additional Medicare tax', all.additional, rates.additionalMedicareRate),
    ];
    const figured = sum(fica, (line) => line.amount);
    yield {
      line: '1',
      title: "Paid for the period with the 12th of the quarter's last month",
      employees: await headcount(scope),
    };
    yield { line: '2', title: 'Wages and other compensation', wages: all.wages };
    yield { line: '3', title: 'Federal income tax withheld', amount: all.incomeTax };
    yield* fica;
    yield { line: '5e', title: 'Social Security and Medicare taxes', amount: figured };
    yield { line: '6', title: 'Taxes before adjustments', amount: all.incomeTax + figured };
    yield { line: '7', title: 'Fractions of cents', amount: all.fica - figured };
    yield { line: '10', title: 'Taxes after adjustments', amount: all.incomeTax + all.fica };
    yield { line: '12', title: 'Taxes after adjustments and credits', amount: all.incomeTax + all.fica };
  },
});

const scheduleB = section({
  title: 'Schedule B',
  notes: [
    'The total is line 12. A correction counts on the date of the check that it corrects, or the nearest day of its quarter.',
  ],
  columns: { month: text('Month', 10), date: day('Pay date'), amount: summed('Tax liability', 17) },
  async *rows(scope: QuarterScope) {
    const { year, quarter } = scope;
    const federal = codesOf(Object.values(FEDERAL_TAXES).flat(), scope.tables);
    const linesOf = (table: string) => withLines(yearEntries(scope), table).whereIn('line.code', federal);
    const deducted = linesOf('deductions').where({ 'line.year': year, 'line.quarter': quarter });
    const adjusted = linesOf('adjustments')
      .where('line.balance_type', 'Q')
      .whereBetween('entry.posting_date', daysOf(year, quarter));
    type Liability = Moved & { postingDate: CalendarDate };
    const liabilities = [
      ...(await addUp<Liability>(deducted, ['entry.postingDate', ...MOVE], ['line.amount'])).filter(
        (line) => destination(line) === 'vendor',
      ),
      ...(await addUp<Liability>(adjusted, ['entry.postingDate'], ['line.amount'])),
    ];
    const days = groupBy(liabilities, (line) => nearestInQuarter(line.postingDate, year, quarter));
    for (const [date, some] of [...days].sort(([a], [b]) => compareText(a, b))) {
      const amount = sum(some, (line) => line.amount);
      if (amount !== 0) yield { month: `Month ${((monthOf(date) - 1) % 3) + 1}`, date, amount };
    }
  },
});

export const form941 = defineReport({
  name: 'form-941',
  title: 'Form 941 worksheet',
  help: "The quarter's federal wages and taxes, with the liability for each pay date.",
  covers: 'quarter',
  sections: [lines, scheduleB],
});
