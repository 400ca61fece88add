// Taxable grosses: what each earnings type adds to, less reductions, within the year's wage bases.
import type { Tables } from '../declare/tables.ts';
import { taxableGrosses } from '../dictionary/pay.ts';
import type { DeductionLine, EarningsLine, Posting } from '../screens/history/payments.ts';
import { deductionCodes } from '../screens/tables/deduction-codes.ts';
import { earningsTypes } from '../screens/tables/earnings-types.ts';
import { taxYears } from '../screens/tables/tax-years.ts';
import { add, atLeastZero, lesser, type Money, subtract, ZERO } from '../values/decimal.ts';
import type { Setting } from './setting.ts';
import { isFromEmployee } from './sources.ts';

export type GrossName = keyof typeof taxableGrosses;
export type Grosses = Pick<Posting, GrossName | 'medicalAidHours'>;
export const GROSS_NAMES = [...Object.keys(taxableGrosses), 'medicalAidHours'] as (keyof Grosses)[];

export const noGrosses = (): Grosses => ({
  fwtGross: ZERO,
  flatRateGross: ZERO,
  supplementalRetirementGross: ZERO,
  oasiGross: ZERO,
  medicareGross: ZERO,
  retirementGross: ZERO,
  paidLeaveGross: ZERO,
  medicalAidHours: ZERO,
});

export function combine(a: Grosses, b: Grosses, sign: number): Grosses {
  const result = noGrosses() as Record<keyof Grosses, number>;
  for (const name of GROSS_NAMES) result[name] = a[name] + sign * b[name];
  return result as Grosses;
}

const GROSS_OF = {
  fwt: 'fwtGross',
  flatRate: 'flatRateGross',
  supplementalRetirement: 'supplementalRetirementGross',
  oasi: 'oasiGross',
  medicare: 'medicareGross',
  retirement: 'retirementGross',
  paidLeave: 'paidLeaveGross',
} as const;

/** Before any reduction, exemption or limit. */
export function earnedGrosses(lines: readonly EarningsLine[], tables: Tables): Grosses {
  const grosses = noGrosses();
  for (const line of lines) {
    for (const base of tables.get(earningsTypes, line.earningsType).addsTo) {
      if (base === 'medicalAidHours') grosses.medicalAidHours = add(grosses.medicalAidHours, line.hours);
      else grosses[GROSS_OF[base]] = add(grosses[GROSS_OF[base]], line.gross);
    }
  }
  return grosses;
}

export type Reductions = Record<'fwt' | 'oasi' | 'medicare', Money>;

/** A reduction lowers a gross as it leaves the employee's pay. What came by personal check never did. */
export function reductionsIn(lines: readonly DeductionLine[], year: number, tables: Tables): Reductions {
  const reductions: Reductions = { fwt: ZERO, oasi: ZERO, medicare: ZERO };
  for (const line of lines) {
    if (line.type !== 'R' || line.year !== year || !isFromEmployee(line)) continue;
    for (const base of tables.get(deductionCodes, line.code).reduces)
      reductions[base] = add(reductions[base], subtract(line.amount, line.byPersonalCheck ?? ZERO));
  }
  return reductions;
}

const reducedBy = (gross: Money, reduction: Money): Money => subtract(gross, lesser(reduction, atLeastZero(gross)));

/** What FWT gross cannot absorb comes off flat-rate gross, and then supplemental retirement. */
export function reduce(earned: Grosses, reductions: Reductions): Grosses {
  const fwt = subtract(earned.fwtGross, reductions.fwt);
  const over = atLeastZero(subtract(ZERO, fwt));
  const flatRateGross = reducedBy(earned.flatRateGross, over);
  const supplementalRetirementGross = reducedBy(
    earned.supplementalRetirementGross,
    subtract(over, subtract(earned.flatRateGross, flatRateGross)),
  );
  const absorbed =
    earned.flatRateGross - flatRateGross + earned.supplementalRetirementGross - supplementalRetirementGross;
  return {
    ...earned,
    flatRateGross,
    supplementalRetirementGross,
    fwtGross: Math.max(fwt + absorbed, Math.min(earned.fwtGross, 0)) as Money,
    oasiGross: reducedBy(earned.oasiGross, reductions.oasi),
    medicareGross: reducedBy(earned.medicareGross, reductions.medicare),
  };
}

/** The part of an amount that falls under a yearly limit, given the year's uncapped total before it. */
export const underLimit = (amount: Money, before: Money, limit: Money): Money =>
  subtract(lesser(add(before, amount), limit), lesser(before, limit));

/** Applies the employee's exemptions and a year's wage base and pay cap to signed grosses. */
export function limit(grosses: Grosses, year: number, { employee, ledger: { totals }, tables }: Setting): Grosses {
  const limited = { ...grosses };
  const taxYear = tables.find(taxYears, year);
  if (taxYear) {
    // Stored OASI gross stops at the base. Past it, Medicare gross says by how much, for pay that is taken back.
    const oasi = totals.gross(year, 'oasiGross');
    const uncapped = oasi < taxYear.wageBase ? oasi : (Math.max(oasi, totals.gross(year, 'medicareGross')) as Money);
    limited.oasiGross = underLimit(grosses.oasiGross, uncapped, taxYear.wageBase);
    limited.retirementGross = underLimit(
      grosses.retirementGross,
      totals.gross(year, 'retirementGross'),
      taxYear.retirementPayCap,
    );
  }
  if (employee.ficaExempt) limited.oasiGross = limited.medicareGross = ZERO;
  if (!employee.retirementPlan) limited.retirementGross = ZERO;
  return limited;
}
