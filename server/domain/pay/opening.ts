// Posts what the old system paid. It counts in balances and returns as typed, and moves no money.
import type { EarningsLine, Posting } from '../screens/history/payments.ts';
import { OPENING_MESSAGES, openingNet } from '../screens/people/opening-balance-edits.ts';
import { type OpeningBalance, openingBalances } from '../screens/people/opening-balances.ts';
import { deductionCodes } from '../screens/tables/deduction-codes.ts';
import { earningsTypes } from '../screens/tables/earnings-types.ts';
import { leaveTypes } from '../screens/tables/leave-tables.ts';
import { taxYears } from '../screens/tables/tax-years.ts';
import { type CalendarDate, dateOf, showDate } from '../values/calendar.ts';
import { type Money, type Scaled, show, ZERO } from '../values/decimal.ts';
import { employerCostOf, UNASSIGNED_ACCOUNT } from './costs.ts';
import { earnedGrosses, GROSS_NAMES } from './grosses.ts';
import { deductionLine, earningsLine, emptyPosting, inHistoryOrder } from './posting.ts';
import type { PayInput, Place, Setting } from './setting.ts';

const EXPLANATION = 'Paid by the old system, and entered as an opening balance.';
const NO_JOB = { jobNumber: '00', jobClass: 'NONE' };

const placeOf = ({ id }: OpeningBalance): Place => ({ resource: openingBalances.resource, id });

/** A quarter that is not over counts on its first day, so that it is never in a month that PAYR has yet to pay. */
function dateOfOpening({ paidOn, year, quarter }: OpeningBalance, payday: CalendarDate): CalendarDate {
  const last = dateOf(year, quarter * 3 + 1, 0);
  return paidOn ?? (last < payday ? last : dateOf(year, quarter * 3 - 2, 1));
}

function earningsOf({ tables, jobs }: Setting, opening: OpeningBalance, day: CalendarDate): EarningsLine[] {
  return opening.earnings.map(({ earningsType, gross, hours, staffMonths, overtimePremium, jobNumber }) => {
    const job = jobs.find((one) => one.jobNumber === jobNumber);
    // Naming the job says that the pay belongs to its present term.
    const periodEndDate = job && job.beginDate > day ? job.beginDate : day;
    const charge = { ...(job ?? NO_JOB), account: UNASSIGNED_ACCOUNT, periodEndDate };
    const line = earningsLine(tables.get(earningsTypes, earningsType), charge, null, gross, EXPLANATION);
    return { ...line, hours, staffMonths, overtimePremium: overtimePremium ?? line.overtimePremium };
  });
}

function standingOf({ tables }: Setting, { arrears, leave }: OpeningBalance): Posting['adjustments'] {
  return [
    ...arrears.map((line) => ({
      ...line,
      kind: 'deduction' as const,
      title: tables.get(deductionCodes, line.code).title,
    })),
    // History keeps hours and dollars in one column, each in hundredths.
    ...leave.map(({ leaveType: code, hours }) => ({
      kind: 'leave' as const,
      code,
      balanceType: null,
      title: tables.get(leaveTypes, code).title,
      amount: hours as Scaled as Money,
    })),
  ];
}

function openingPosting(setting: Setting, opening: OpeningBalance): Posting {
  const { tables } = setting;
  const day = dateOfOpening(opening, setting.postingDate);
  const earnings = earningsOf(setting, opening, day);
  const deductions = inHistoryOrder(
    opening.deductions.map(({ code, amount }) =>
      deductionLine(opening, tables.get(deductionCodes, code), amount, EXPLANATION),
    ),
  );
  return {
    ...emptyPosting(setting),
    ...Object.fromEntries(GROSS_NAMES.map((name) => [name, opening[name] ?? ZERO])),
    transactionType: 'OPN',
    checkDate: day,
    periodEndDate: day,
    postingDate: day,
    totalGross: opening.totalGross,
    netPay: openingNet(opening, tables),
    medicalAidHours: opening.medicalAidHours ?? earnedGrosses(earnings, tables).medicalAidHours,
    employerCost: employerCostOf(deductions),
    earnings,
    deductions,
    bonds: opening.bonds.map((line) => ({ ...line, bondsPurchased: 0, spent: ZERO })),
    adjustments: standingOf(setting, opening),
  };
}

/** A balance that is repeated on each quarter would be added up. */
function reviewRepeats({ note }: Setting, openings: readonly OpeningBalance[]): void {
  const seen = new Set<string>();
  for (const opening of openings) {
    for (const name of [
      ...opening.leave.map((line) => `${line.leaveType} leave`),
      ...opening.arrears.map((line) => `deduction ${line.code} (type ${line.balanceType})`),
      ...opening.bonds.map((line) => `bond ${line.bondNumber}`),
    ]) {
      if (seen.has(name))
        note(
          OPENING_MESSAGES.givenOnce,
          `The opening balance of ${name} is on more than one quarter. Keep only the one at the switch.`,
          placeOf(opening),
        );
      seen.add(name);
    }
  }
}

/** Posts the opening balances that are waiting to the ledger, and returns their entries. */
export function postOpenings(setting: Setting, { openings }: PayInput): Posting[] {
  const { ledger, note, tables } = setting;
  if (!openings) return [];
  reviewRepeats(setting, openings);
  return openings.map((opening) => {
    const entry = openingPosting(setting, opening);
    ledger.post(entry);
    if (entry.postingDate > setting.postingDate)
      note(
        OPENING_MESSAGES.inThePast,
        `An opening balance counts on ${showDate(entry.postingDate)}, after this payroll. Check its year and quarter.`,
        placeOf(opening),
      );
    const [wages, rates] = [ledger.totals.gross(opening.year, 'oasiGross'), tables.find(taxYears, opening.year)];
    if (rates && wages > rates.wageBase)
      note(
        OPENING_MESSAGES.withinBase,
        `Opening balances bring ${opening.year}'s OASI gross to ${show(wages)}, past the wage base of ${show(rates.wageBase)}. Give each quarter's own figures, not the year to date.`,
        placeOf(opening),
      );
    return entry;
  });
}
