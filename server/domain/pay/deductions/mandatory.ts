// The deductions and contributions that the law sets: figured once, on all of an employee's checks together.
import type { EarningsLine } from '../../screens/history/payments.ts';
import { codeFor, type DeductionCode, deductionCodes, type Purpose } from '../../screens/tables/deduction-codes.ts';
import { earningsTypes } from '../../screens/tables/earnings-types.ts';
import { type RetirementPlan, ratesOn, retirementPlans, riskClasses } from '../../screens/tables/rate-tables.ts';
import { employeeTypes } from '../../screens/tables/simple-tables.ts';
import { ageOn, type CalendarDate, showDate } from '../../values/calendar.ts';
import { groupBy } from '../../values/collections.ts';
import {
  add,
  atLeastZero,
  lesser,
  type Money,
  type Percent,
  percentOf,
  ratio,
  show,
  showPercent,
  subtract,
  sum,
  WHOLE,
} from '../../values/decimal.ts';
import { type Grosses, underLimit } from '../grosses.ts';
import { RUN_MESSAGES } from '../run-messages.ts';
import type { PaySetting } from '../setting.ts';
import { both, type Figured, type Frequency, flatRateTax, worksheet1A } from './income-tax.ts';

export interface Mandatory extends Figured {
  code: DeductionCode;
}

const share = (rate: Percent, gross: Money, name: string): Figured => {
  const amount = percentOf(gross, rate);
  return { amount, explain: () => `${showPercent(rate)} of ${show(gross)} ${name} = ${show(amount)}` };
};

const under = ({ tables }: PaySetting, purpose: Purpose, { amount, explain }: Figured): Mandatory => ({
  code: codeFor(purpose, tables),
  amount,
  explain,
});

function planRate(
  { employee, note }: PaySetting,
  plan: RetirementPlan,
  day: CalendarDate,
): RetirementPlan['rates'][number] | undefined {
  const rates = ratesOn(plan.rates, day);
  const isBanded = rates.some((rate) => rate.fromAge > 0);
  const age = employee.birthDate ? ageOn(employee.birthDate, day) : 0;
  const rate = rates.filter((one) => one.fromAge <= age).sort((a, b) => b.fromAge - a.fromAge)[0];
  if (isBanded && !employee.birthDate)
    note(RUN_MESSAGES.noRetirementRate, `${plan.title} rates go by age. Enter the employee's birth date.`);
  else if (!rate)
    note(RUN_MESSAGES.noRetirementRate, `${plan.title} has no rate for ${showDate(day)}. Add one on PS9041.`, {
      resource: retirementPlans.resource,
      id: plan.id,
    });
  return rate;
}

/** Each line bears the rate of its own period. Lines at one rate are rounded together. */
export function retirement(setting: PaySetting, lines: readonly EarningsLine[]): Mandatory[] {
  const { tables, taxYear, year } = setting;
  const plan = tables.find(retirementPlans, setting.employee.retirementPlan);
  if (!plan) return [];
  const covered = lines.filter((line) => tables.get(earningsTypes, line.earningsType).addsTo.includes('retirement'));
  let soFar = setting.ledger.totals.gross(year, 'retirementGross');
  const periods = [...groupBy(covered, (line) => line.periodEndDate)].flatMap(([day, inPeriod]) => {
    const earned = sum(inPeriod, (line) => line.gross);
    const gross = underLimit(earned, soFar, taxYear.retirementPayCap);
    soFar = add(soFar, earned);
    const rate = planRate(setting, plan, day);
    return rate ? { gross, rate, capped: gross !== earned } : [];
  });
  const name = `retirement gross${periods.some((one) => one.capped) ? `, up to the year's cap of ${show(taxYear.retirementPayCap)},` : ''} under ${plan.title}`;
  const side = (code: string, which: 'memberRate' | 'employerRate'): Mandatory[] => {
    const parts = [...groupBy(periods, (one) => one.rate[which])].map(([rate, atRate]) =>
      share(
        rate,
        sum(atRate, (one) => one.gross),
        name,
      ),
    );
    return parts.length > 0 ? [{ code: tables.get(deductionCodes, code), ...parts.reduce(both) }] : [];
  };
  return [...side(plan.memberCode, 'memberRate'), ...side(plan.employerCode, 'employerRate')];
}

/** L&I premiums, by the hour. The college pays a volunteer's share outright. */
function workersCompensation(setting: PaySetting, { medicalAidHours: hours }: Grosses): Mandatory[] {
  const { employee, tables, schedule } = setting;
  const riskClass = tables.find(riskClasses, employee.riskClass);
  if (!riskClass || hours === 0) return [];
  const [rate] = ratesOn(riskClass.rates, schedule.periodEndDate);
  if (!rate) {
    setting.note(
      RUN_MESSAGES.noPremiumRate,
      `Risk class ${riskClass.code} has no rate for ${showDate(schedule.periodEndDate)}. Add one.`,
      { resource: riskClasses.resource, id: riskClass.id },
    );
    return [];
  }
  const premium = (perHour: number, whose = ''): Figured => {
    const amount = ratio<Money>([hours, perHour], [100_000]);
    return {
      amount,
      explain: () =>
        `${whose}${show(hours)} hours × ${show(perHour, 5)} in risk class ${riskClass.code} = ${show(amount)}`,
    };
  };
  const industrial = under(setting, 'industrialInsurance', premium(rate.industrialRate));
  if (tables.get(employeeTypes, employee.employeeType).volunteer) {
    return [
      under(
        setting,
        'medicalAidEmployer',
        both(premium(rate.employerRate), premium(rate.employeeRate, "The volunteer's share: ")),
      ),
      industrial,
    ];
  }
  return [
    under(setting, 'medicalAid', premium(rate.employeeRate)),
    under(setting, 'medicalAidEmployer', premium(rate.employerRate)),
    industrial,
  ];
}

/** The state's premiums. No reduction lowers the pay that bears them. */
export function statePremiums(setting: PaySetting, grosses: Grosses): Mandatory[] {
  const { taxYear, year, employee } = setting;
  const gross = underLimit(
    grosses.paidLeaveGross,
    setting.ledger.totals.gross(year, 'paidLeaveGross'),
    taxYear.wageBase,
  );
  const paidLeave = (part: Percent): Figured => {
    const amount = ratio<Money>([gross, taxYear.paidLeaveRate, part], [WHOLE, WHOLE]);
    const capped = gross === grosses.paidLeaveGross ? '' : ` under the cap of ${show(taxYear.wageBase)}`;
    return {
      amount,
      explain: () =>
        `${show(gross)}${capped} × ${showPercent(taxYear.paidLeaveRate)} premium × ${showPercent(part)} share = ${show(amount)}`,
    };
  };
  return [
    ...workersCompensation(setting, grosses),
    under(setting, 'paidLeave', paidLeave(taxYear.paidLeaveEmployeeShare)),
    under(setting, 'paidLeaveEmployer', paidLeave(subtract(WHOLE, taxYear.paidLeaveEmployeeShare))),
    ...(employee.waCaresExempt
      ? []
      : [under(setting, 'waCares', share(taxYear.waCaresRate, grosses.paidLeaveGross, 'paid leave gross'))]),
  ];
}

function socialSecurity(setting: PaySetting, purpose: Purpose, gross: Money): Mandatory {
  const { taxYear, year, ledger } = setting;
  const reachesBase = ledger.totals.gross(year, 'oasiGross') + gross >= taxYear.wageBase;
  const tax = under(
    setting,
    purpose,
    share(
      taxYear.oasiRate,
      gross,
      reachesBase ? `OASI gross, which reaches the wage base of ${show(taxYear.wageBase)},` : 'OASI gross',
    ),
  );
  const most = percentOf(taxYear.wageBase, taxYear.oasiRate);
  const amount = lesser(tax.amount, atLeastZero(subtract(most, ledger.totals.deducted(year, tax.code.code))));
  return amount === tax.amount
    ? tax
    : {
        ...tax,
        amount,
        explain: () => `${tax.explain()}\nThe year's tax stops at ${show(most)}, which leaves ${show(amount)}.`,
      };
}

/** `grosses` are after reductions and limits. */
export function federalTaxes(setting: PaySetting, grosses: Grosses, frequency: Frequency): Mandatory[] {
  const {
    taxYear,
    year,
    employee: { w4 },
    ledger: { totals },
  } = setting;
  const medicare = share(taxYear.medicareRate, grosses.medicareGross, 'Medicare gross');
  const past = subtract(
    grosses.medicareGross,
    underLimit(grosses.medicareGross, totals.gross(year, 'medicareGross'), taxYear.additionalMedicareThreshold),
  );
  const byTable = worksheet1A(add(grosses.fwtGross, grosses.supplementalRetirementGross), w4, frequency, taxYear);
  const taxes = [
    under(
      setting,
      'incomeTax',
      both(byTable, flatRateTax(grosses.flatRateGross, totals.gross(year, 'flatRateGross'), w4, taxYear)),
    ),
    socialSecurity(setting, 'oasi', grosses.oasiGross),
    socialSecurity(setting, 'oasiEmployer', grosses.oasiGross),
    under(setting, 'medicare', medicare),
    under(setting, 'medicareEmployer', medicare),
  ];
  const name = past === 0 ? '' : `of the year's Medicare gross past ${show(taxYear.additionalMedicareThreshold)}`;
  return [...taxes, under(setting, 'additionalMedicare', share(taxYear.additionalMedicareRate, past, name))];
}
