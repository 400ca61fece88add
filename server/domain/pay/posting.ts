// The parts that every history entry is built from.
import type { DeductionLine, EarningsLine, Posting } from '../screens/history/payments.ts';
import type { DeductionCode } from '../screens/tables/deduction-codes.ts';
import type { EarningsType } from '../screens/tables/earnings-types.ts';
import { checkDateOf } from '../screens/transactions/schedules.ts';
import { compareText } from '../values/collections.ts';
import { type Money, ratio, ZERO } from '../values/decimal.ts';
import type { Setting } from './setting.ts';

/** An entry of nothing, holding the facts that it is paid on, so that a later change does not rewrite it. */
export function emptyPosting({ schedule, employee, postingDate }: Setting): Posting {
  return {
    schedule: schedule.id,
    year: schedule.year,
    employeeId: employee.employeeId,
    name: employee.name,
    transactionNumber: 1,
    transactionCount: 1,
    transactionType: null,
    reverse: false,
    adjustType: null,
    separateCheck: null,
    paymentType: null,
    number: null,
    checkDate: checkDateOf(schedule),
    periodEndDate: schedule.periodEndDate,
    postingDate,
    payCycle: null,
    totalGross: ZERO,
    netPay: ZERO,
    fwtGross: ZERO,
    flatRateGross: ZERO,
    supplementalRetirementGross: ZERO,
    oasiGross: ZERO,
    medicareGross: ZERO,
    retirementGross: ZERO,
    paidLeaveGross: ZERO,
    medicalAidHours: ZERO,
    employerCost: ZERO,
    transferNumber: null,
    jobClass: null,
    address: employee.address,
    employeeType: employee.employeeType,
    employeeStatus: employee.status,
    retirementPlan: employee.retirementPlan,
    riskClass: employee.riskClass,
    ficaExempt: employee.ficaExempt,
    waCaresExempt: employee.waCaresExempt,
    w4: employee.w4,
    earnings: [],
    deductions: [],
    employerCosts: [],
    bonds: [],
    deposits: [],
    adjustments: [],
  };
}

/** Federal law requires half the regular rate again, whatever more the college pays. */
export const overtimePremium = (type: EarningsType, gross: Money): Money | null =>
  type.flsaOvertime && type.multiplier > 100
    ? ratio<Money>([gross, Math.min(type.multiplier, 150) - 100], [type.multiplier])
    : null;

export type Charge = Pick<EarningsLine, 'account' | 'jobNumber' | 'jobClass' | 'periodEndDate'>;

export function earningsLine(
  type: EarningsType,
  charge: Charge,
  transactionCode: EarningsLine['transactionCode'],
  gross: Money,
  explanation: string,
): EarningsLine {
  return {
    earningsType: type.code,
    gross,
    hours: ZERO,
    staffMonths: ZERO,
    account: charge.account,
    jobNumber: charge.jobNumber,
    jobClass: charge.jobClass,
    periodEndDate: charge.periodEndDate,
    transactionCode,
    rate: null,
    atJobRate: false,
    hourClass: type.hourClass,
    overtimePremium: overtimePremium(type, gross),
    explanation,
  };
}

export function deductionLine(
  when: Pick<Setting, 'quarter' | 'year'>,
  code: DeductionCode,
  amount: Money,
  explanation: string,
): DeductionLine {
  return {
    type: code.type,
    code: code.code,
    title: code.title,
    amount,
    source: null,
    adjustmentType: null,
    quarter: when.quarter,
    year: when.year,
    vendor: code.vendor,
    caseNumber: null,
    declined: null,
    byPersonalCheck: null,
    explanation,
  };
}

/** PS1032's order: contributions, then deductions, each by code. Zero lines are left out. */
export const inHistoryOrder = (lines: readonly DeductionLine[]): DeductionLine[] =>
  lines
    .filter((line) => line.amount !== 0)
    .sort((a, b) => Number(b.type === 'C') - Number(a.type === 'C') || compareText(a.code, b.code));
