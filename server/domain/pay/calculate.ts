// One employee's results on one schedule. It is a pure function: the same input gives the same cents.
import type { Facts } from '../declare/facts.ts';
import type { Posting } from '../screens/history/payments.ts';
import { employees } from '../screens/people/employees.ts';
import { severityOf } from '../screens/tables/messages.ts';
import { taxYears } from '../screens/tables/tax-years.ts';
import { checkCorrections } from '../screens/transactions/check-corrections.ts';
import { deductionAdjustments } from '../screens/transactions/deduction-adjustments.ts';
import { isYearEnd, postingDateOf, type Schedule } from '../screens/transactions/schedules.ts';
import { quarterOf, yearOf } from '../values/calendar.ts';
import { distinct } from '../values/collections.ts';
import { show } from '../values/decimal.ts';
import { adjustTypeOf, balanceAdjustments, transferPosting } from './adjustments.ts';
import { correctionPosting } from './corrections.ts';
import { currentPay } from './current-pay.ts';
import { earlierYearEntries } from './earlier-years.ts';
import { Ledger } from './ledger.ts';
import { postOpenings } from './opening.ts';
import { emptyPosting } from './posting.ts';
import { findingsAfterCorrections } from './repeat-edits.ts';
import { RUN_MESSAGES } from './run-messages.ts';
import type { PayInput, Place, RunFinding, Setting } from './setting.ts';

export interface PayResult {
  postings: Posting[];
  findings: RunFinding[];
  /** The employee's balances as they would stand after posting. */
  ledger: Ledger;
}

export function settingOf(input: PayInput, schedule: Schedule, facts: Facts, findings: RunFinding[]): Setting {
  const { employee, jobs, entries, paidElsewhere } = input;
  const postingDate = postingDateOf(schedule);
  return {
    employee,
    jobs,
    entries,
    paidElsewhere,
    schedule,
    facts,
    tables: facts.tables,
    postingDate,
    year: yearOf(postingDate),
    quarter: quarterOf(postingDate),
    ledger: new Ledger(employee, jobs, facts.totals(employee.employeeId)),
    note(about, message, place = { resource: employees.resource, id: employee.id }) {
      if (findings.some((one) => one.message === message)) return;
      findings.push({
        code: about.code,
        severity: severityOf(about, facts.tables),
        path: '',
        message,
        employeeId: employee.employeeId,
        resource: place.resource,
        record: place.id,
      });
    },
  };
}

const STANDING_NAMES = {
  S: 'suspended balance of deduction',
  R: 'receivable balance of deduction',
  P: 'prepaid balance of deduction',
  B: 'balance of bond',
} as const;

function reviewStanding({ ledger, note }: Setting, place: Place | undefined): void {
  for (const type of ['S', 'R', 'P', 'B'] as const) {
    for (const [code, balance] of ledger.totals.allStanding(type)) {
      if (balance < 0)
        note(
          RUN_MESSAGES.belowZero,
          `The ${STANDING_NAMES[type]} ${code} falls to ${show(balance)}. More is taken back than is left; correct it on PS1010 or PS1013.`,
          place,
        );
    }
  }
}

function reviewYears({ year, note }: Setting, entry: Posting): void {
  for (const earlier of distinct([yearOf(entry.postingDate), ...entry.deductions.map((line) => line.year)])) {
    if (earlier < year)
      note(
        RUN_MESSAGES.correctedW2,
        `This changes the employee's figures for ${earlier}. If that W-2 has been issued, it needs a correction.`,
      );
  }
}

export function calculate(input: PayInput, schedule: Schedule, facts: Facts): PayResult {
  const findings: RunFinding[] = [];
  const setting = settingOf(input, schedule, facts, findings);
  const { ledger, entries } = setting;
  const post = (entry: Posting): Posting[] => {
    const posted = [entry, ...earlierYearEntries(setting, entry)];
    for (const one of posted) ledger.post(one);
    reviewYears(setting, entry);
    return posted;
  };

  // Opening balances, corrections and adjustments come first, so that the wage bases see them.
  const openings = postOpenings(setting, input);
  const corrections = entries.corrections.flatMap((entry) => post(correctionPosting(setting, entry)));
  const adjustments = balanceAdjustments(setting);
  const adjusted = adjustments.length > 0 ? post({ ...emptyPosting(setting), adjustments }) : [];
  const [lastCorrection] = entries.corrections.slice(-1);
  if (lastCorrection || adjustments.length > 0) {
    reviewStanding(setting, lastCorrection && { resource: checkCorrections.resource, id: lastCorrection.id });
    findings.push(...findingsAfterCorrections(setting));
  }

  const payments: Posting[] = [];
  if (!isYearEnd(schedule))
    for (const payment of currentPay(Object.assign(setting, { taxYear: facts.tables.get(taxYears, setting.year) })))
      payments.push(...post(payment));
  const [refunds] = entries.deductionAdjustments;
  if (refunds) reviewStanding(setting, { resource: deductionAdjustments.resource, id: refunds.id });
  // Adjustments have an entry of their own only when there is no payment to carry them.
  if (payments[0]) payments[0].adjustments = adjustments;
  const postings = [
    ...payments,
    ...corrections,
    ...entries.transfers.map((entry) => transferPosting(setting, entry)),
    ...(payments[0] ? [] : adjusted),
    ...openings,
  ];

  for (const [at, posting] of postings.entries()) {
    posting.transactionNumber = at + 1;
    posting.transactionCount = postings.length;
    posting.adjustType = adjustTypeOf(adjustments);
  }
  return { postings, findings, ledger };
}
