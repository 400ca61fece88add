import { destination } from '../../../domain/pay/sources.ts';
import { codeFor, type Purpose } from '../../../domain/screens/tables/deduction-codes.ts';
import { distinct } from '../../../domain/values/collections.ts';
import { type Hours, sum } from '../../../domain/values/decimal.ts';
import { addUp, MOVE, type Moved, withLines } from '../entries.ts';
import { defineReport, EMPLOYEE, section, summed, text } from '../report.ts';
import type { QuarterScope } from '../scope.ts';
import { codesOf, daysOf, employeeYears, type Figure, owed, yearEntries } from '../tax-figures.ts';

const paidLeave = section({
  title: 'Paid Leave and WA Cares',
  notes: ['Hours are those paid under earnings types that add to paid leave gross.'],
  columns: {
    ...EMPLOYEE,
    hours: summed('Hours'),
    wages: summed('Wages', 15),
    cappedWages: summed('Wages up to the cap', 15),
    employeePremium: summed('Paid Leave, employee'),
    employerPremium: summed('Paid Leave, employer'),
    waCaresWages: summed('WA Cares wages', 15),
    waCaresPremium: summed('WA Cares premium'),
  },
  async *rows(scope: QuarterScope) {
    for await (const year of employeeYears(scope)) {
      const of = (...figures: Figure[]) => year.inQuarters([scope.quarter], figures);
      const premium = (purpose: Purpose) => of(...owed(codesOf([purpose], scope.tables)));
      const figures = {
        hours: of('paidLeaveHours'),
        wages: of('paidLeaveGross'),
        cappedWages: of('paidLeaveGross') - year.past(scope.rates.wageBase, scope.quarter, 'paidLeaveGross'),
        employeePremium: premium('paidLeave'),
        employerPremium: premium('paidLeaveEmployer'),
        waCaresWages: of('waCaresGross'),
        waCaresPremium: premium('waCares'),
      };
      if (Object.values(figures).some((amount) => amount !== 0)) yield { ...year.employee, ...figures };
    }
  },
});

const PREMIUMS = ['medicalAid', 'medicalAidEmployer', 'industrialInsurance'] as const;

const laborAndIndustries = section({
  title: 'L&I by risk class',
  notes: ['From payments and corrections. Balance adjustments name no risk class, and are left out.'],
  columns: {
    riskClass: text('Risk class', 14),
    hours: summed('Hours', 15),
    wages: summed('Gross wages', 15),
    medicalAid: summed('Medical aid, employee'),
    medicalAidEmployer: summed('Medical aid, employer'),
    industrialInsurance: summed('Industrial insurance'),
    total: summed('Total premium'),
  },
  async *rows(scope: QuarterScope) {
    const { year, quarter, tables } = scope;
    const entries = yearEntries(scope).whereBetween('entry.posting_date', daysOf(year, quarter));
    type Worked = { riskClass: string | null; medicalAidHours: Hours; totalGross: number };
    const worked = await addUp<Worked>(entries, ['entry.riskClass'], ['entry.medicalAidHours', 'entry.totalGross']);
    const lines = withLines(yearEntries(scope), 'deductions')
      .where({ 'line.year': year, 'line.quarter': quarter })
      .whereIn('line.code', codesOf(PREMIUMS, tables));
    const premiums = await addUp<Moved & Worked>(lines, ['entry.riskClass', 'line.code', ...MOVE], ['line.amount']);
    for (const riskClass of distinct([...worked, ...premiums].map((row) => row.riskClass))) {
      const own = premiums.filter((line) => line.riskClass === riskClass && destination(line) === 'vendor');
      const premium = (purpose: Purpose) =>
        sum(own, (line) => (line.code === codeFor(purpose, tables).code ? line.amount : null));
      const work = worked.find((row) => row.riskClass === riskClass);
      yield {
        riskClass: riskClass ?? 'None',
        hours: work?.medicalAidHours,
        wages: work?.totalGross,
        ...Object.fromEntries(PREMIUMS.map((purpose) => [purpose, premium(purpose)])),
        total: sum(own, (line) => line.amount),
      };
    }
  },
});

export const washington = defineReport({
  name: 'washington',
  title: 'Washington worksheet',
  help: "The quarter's hours, wages and premiums for Paid Leave, WA Cares and L&I.",
  covers: 'quarter',
  sections: [paidLeave, laborAndIndustries],
});
