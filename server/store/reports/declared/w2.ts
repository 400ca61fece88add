import type { Tables } from '../../../domain/declare/tables.ts';
import { memoize } from '../../../domain/declare/walk.ts';
import { type DeductionCode, deductionCodes } from '../../../domain/screens/tables/deduction-codes.ts';
import { retirementPlans } from '../../../domain/screens/tables/rate-tables.ts';
import { maskOfSealed } from '../../../domain/values/codes.ts';
import { distinct } from '../../../domain/values/collections.ts';
import { add, type Money, percentOf, sum, ZERO } from '../../../domain/values/decimal.ts';
import { defineReport, EMPLOYEE, figure, section, summed, text } from '../report.ts';
import type { YearScope } from '../scope.ts';
import {
  codesOf,
  type EmployeeYear,
  employeeYears,
  type Figure,
  INCOME_TAX_WAGES,
  owed,
  QUARTERS,
  taken,
} from '../tax-figures.ts';

const HEALTH_PREMIUM = '120';
const FIRST_YEAR_OF_TT = 2026;

/** Boxes 1 to 6: what each counts on the W-2, and on Form 941. */
const boxesOf = memoize((tables: Tables) => {
  const wages = (label: string, figures: readonly Figure[]) => ({ label, w2: figures, form941: figures });
  const tax = (label: string, codes: string[]) => ({ label, w2: taken(codes), form941: owed(codes) });
  return [
    wages('1 Wages', INCOME_TAX_WAGES),
    tax('2 Income tax', codesOf(['incomeTax'], tables)),
    wages('3 Social Security wages', ['oasiGross']),
    tax('4 Social Security tax', codesOf(['oasi'], tables)),
    wages('5 Medicare wages', ['medicareGross']),
    tax('6 Medicare tax', codesOf(['medicare', 'additionalMedicare'], tables)),
  ];
});

const codedBoxesOf = memoize((tables: Tables) => {
  const codes = (test: (code: DeductionCode) => boolean): Figure[] =>
    taken(
      tables
        .all(deductionCodes)
        .filter(test)
        .map((one) => one.code),
    );
  const deferred = (plan: string, type: string): Figure[] => codes((one) => one.deferral === plan && one.type === type);
  const plans = tables.all(retirementPlans);
  return {
    E: deferred('403b', 'R'),
    G: deferred('457b', 'R'),
    BB: deferred('403b', 'D'),
    EE: deferred('457b', 'D'),
    DD: codes((one) => one.code === HEALTH_PREMIUM || (one.type === 'C' && one.cost === 'health')),
    pension: taken(distinct(plans.map((plan) => plan.memberCode))),
    employerPension: taken(distinct(plans.map((plan) => plan.employerCode))),
  };
});

/** Those with an amount in one of boxes 1 to 6. A volunteer has hours and premiums, but no W-2. */
async function* withW2(scope: YearScope): AsyncGenerator<[EmployeeYear, Money[]]> {
  for await (const year of employeeYears(scope)) {
    const boxes = boxesOf(scope.tables).map((box) => year.inYear(box.w2));
    if (year.inYear(['totalGross']) !== 0 || boxes.some((amount) => amount !== 0)) yield [year, boxes];
  }
}

function problemsOf({ employee }: EmployeeYear, boxes: readonly Money[], { rates }: YearScope): string {
  const [, , oasiWages = ZERO, oasiTax = ZERO] = boxes;
  const problems = {
    'No SSN': !employee.ssn,
    'No address': !employee.address,
    'A box is negative': boxes.some((amount) => amount < 0),
    'Box 3 is past the wage base': oasiWages > rates.wageBase,
    'Box 4 is over 1.00 from the rate': Math.abs(oasiTax - percentOf(oasiWages, rates.oasiRate)) > 100,
  };
  return Object.entries(problems)
    .flatMap(([problem, found]) => (found ? problem : []))
    .join('; ');
}

const wagesAndTaxes = section({
  title: 'Boxes 1 to 6',
  notes: ['For confirming the figures before W-2s are issued. PAYR neither prints the official form nor files it.'],
  columns: {
    name: text('Name', 22),
    ssn: text('SSN', 10),
    address: text('Address', 26),
    box1: summed('1 Wages', 14),
    box2: summed('2 Income tax'),
    box3: summed('3 Social Security wages', 14),
    box4: summed('4 Social Security tax'),
    box5: summed('5 Medicare wages', 14),
    box6: summed('6 Medicare tax'),
    problems: text('To check', 18),
  },
  async *rows(scope: YearScope) {
    for await (const [year, boxes] of withW2(scope))
      yield {
        ...year.employee,
        ssn: year.employee.ssn && maskOfSealed(year.employee.ssn),
        ...Object.fromEntries(boxes.map((amount, at) => [`box${at + 1}`, amount])),
        problems: problemsOf(year, boxes, scope) || null,
      };
  },
});

const codedAmounts = section({
  title: 'Boxes 12 to 14',
  columns: {
    ...EMPLOYEE,
    E: summed('12 E 403(b)'),
    G: summed('12 G 457(b)'),
    BB: summed('12 BB Roth 403(b)'),
    EE: summed('12 EE Roth 457(b)'),
    DD: summed('12 DD Health cost', 14),
    TT: summed('12 TT Overtime premium'),
    retirementPlan: text('13 Retirement plan', 13),
    pension: summed('14a Pension'),
  },
  async *rows(scope: YearScope) {
    const boxes = codedBoxesOf(scope.tables);
    for await (const [year] of withW2(scope)) {
      const inPlan = [boxes.pension, boxes.employerPension, boxes.E, boxes.BB].some(
        (figures) => year.inYear(figures) > 0,
      );
      yield {
        ...year.employee,
        ...Object.fromEntries(Object.entries(boxes).map(([box, figures]) => [box, year.inYear(figures)])),
        TT: scope.year >= FIRST_YEAR_OF_TT ? year.inYear(['overtimePremium']) : null,
        retirementPlan: inPlan ? 'Yes' : 'No',
      };
    }
  },
});

export const w2Confirmation = defineReport({
  name: 'w2-confirmation',
  title: 'W-2 confirmation',
  help: "Each employee's W-2 boxes for the year, with what to check first.",
  covers: 'year',
  sections: [wagesAndTaxes, codedAmounts],
});

const compared = {
  form941: figure('Four quarters', 15),
  w2: figure('W-2', 15),
  difference: figure('W-2 less quarters', 15),
};

const totals = section({
  title: 'Totals',
  notes: ["The quarters are as on the Form 941 worksheets. Taxes are the employees' share."],
  columns: {
    box: text('Box', 26),
    ...Object.fromEntries(QUARTERS.map((quarter) => [`quarter${quarter}`, figure(`Quarter ${quarter}`, 15)])),
    ...compared,
  },
  detail: { section: 1, column: 'box' },
  async *rows(scope: YearScope) {
    const rows = boxesOf(scope.tables).map((box) => ({
      box,
      w2: ZERO as Money,
      quarters: QUARTERS.map((): Money => ZERO),
    }));
    for await (const year of employeeYears(scope))
      for (const row of rows) {
        row.w2 = add(row.w2, year.inYear(row.box.w2));
        row.quarters = row.quarters.map((amount, at) => add(amount, year.inQuarters([at + 1], row.box.form941)));
      }
    for (const { box, w2, quarters } of rows) {
      const form941 = sum(quarters, (amount) => amount);
      const byQuarter = Object.fromEntries(quarters.map((amount, at) => [`quarter${at + 1}`, amount]));
      yield { box: box.label, ...byQuarter, form941, w2, difference: w2 - form941 };
    }
  },
});

const differences = section({
  title: 'Differences',
  columns: { ...EMPLOYEE, box: text('Box', 24), ...compared, why: text('Why', 44) },
  async *rows(scope: YearScope) {
    for await (const year of employeeYears(scope))
      for (const box of boxesOf(scope.tables)) {
        const [w2, form941] = [year.inYear(box.w2), year.inQuarters(QUARTERS, box.form941)];
        if (w2 === form941) continue;
        const withheld = year.inQuarters(QUARTERS, box.w2);
        const why = [
          w2 === withheld ? [] : "The year's balance and the quarters' were adjusted by different amounts.",
          withheld === form941
            ? []
            : 'Tax was advanced by the college, or prepaid, and is not settled within the year.',
        ];
        yield { ...year.employee, box: box.label, form941, w2, difference: w2 - form941, why: why.flat().join(' ') };
      }
  },
});

export const w2Reconciliation = defineReport({
  name: 'w2-reconciliation',
  title: 'W-2 reconciliation',
  help: 'The W-2 totals against the four quarters, with each difference and its cause.',
  covers: 'year',
  sections: [totals, differences],
});
