// Works out what posted periods should have paid, by the jobs as they are now, less all that they did pay.
import type { Tables } from '../declare/tables.ts';
import type { Values } from '../declare/walk.ts';
import { automaticPay, automaticPeriod, shiftType } from '../pay/gross/automatic.ts';
import { asTyped, dockExactly, payFor, typedPay } from '../pay/gross/time.ts';
import { accumulate, type Cumulatives } from '../pay/ledger.ts';
import { jobRate, periodOf } from '../pay/rates.ts';
import type { EarningsLine, Posting } from '../screens/history/payments.ts';
import type { EmployeeJob } from '../screens/people/employee-jobs.ts';
import { earningsTypes, signOf } from '../screens/tables/earnings-types.ts';
import type { RetroAdjustment } from '../screens/transactions/retro-adjustments.ts';
import { cycleOf, type Schedule, schedules } from '../screens/transactions/schedules.ts';
import { showDate } from '../values/calendar.ts';
import { compareText, groupBy } from '../values/collections.ts';
import { type Scaled, show, subtract, sum, times, ZERO } from '../values/decimal.ts';

/** The answer of `POST /api/back-pay`. Nothing is saved until the lines are sent to PS1003. */
export interface BackPayAnswer {
  /** PS1003 lines, as `retro-adjustments` takes them. */
  lines: Values[];
  /** How each line was worked out, in the same order. */
  explanations: string[];
  /** The lines' gross as typed, which is their hash total. */
  hashTotal: string;
  /** Periods that were left for a person to judge, and why. */
  notes: string[];
}

export interface BackPayInput {
  jobs: readonly EmployeeJob[];
  history: readonly Posting[];
  /** PS1003 entries that are not posted yet. They count as paid, so that asking again offers nothing more. */
  waiting: readonly RetroAdjustment[];
  /** `<schedule> <job number>` of each time entry that overrode automatic pay. */
  overridden: ReadonlySet<string>;
}

export interface Offer {
  line: RetroAdjustment['lines'][number];
  explanation: string;
}

const keyOf = (line: EarningsLine): string => `${line.account} ${line.earningsType}`;
const grossOf = (lines: readonly EarningsLine[]): Scaled => sum(lines, (line) => line.gross);

/** A time line at the rate that the job now gives. One whose rate was typed stays as it is. */
function repriced(line: EarningsLine, job: EmployeeJob, schedule: Schedule, tables: Tables): EarningsLine {
  const type = tables.get(earningsTypes, line.earningsType);
  const rate = line.atJobRate
    ? jobRate(job, line.account, type, periodOf(job, schedule, line.periodEndDate, tables), tables)
    : null;
  return rate === null || rate === line.rate
    ? line
    : { ...line, gross: payFor(times(line.hours, signOf(type)), rate, type) };
}

function differences(
  due: readonly EarningsLine[],
  paid: readonly EarningsLine[],
  later: readonly EarningsLine[],
  tables: Tables,
): Offer[] {
  const changed = [...groupBy([...due, ...paid], keyOf)].flatMap(([key, [sample]]) => {
    const [owed, first, since] = [due, paid, later].map((lines) => lines.filter((line) => keyOf(line) === key)) as [
      EarningsLine[],
      EarningsLine[],
      EarningsLine[],
    ];
    return sample && grossOf(owed) !== grossOf(first) ? { sample, owed, had: [...first, ...since] } : [];
  });
  return changed.flatMap(({ sample, owed, had }) => {
    const short = <Name extends 'gross' | 'hours' | 'staffMonths'>(name: Name) =>
      subtract<Scaled>(
        sum(owed, (line) => line[name]),
        sum(had, (line) => line[name]),
      ) as EarningsLine[Name];
    if (short('gross') === 0) return [];
    const line = {
      ...asTyped(
        { ...sample, gross: short('gross'), hours: short('hours'), staffMonths: short('staffMonths') },
        tables,
      ),
      separateCheck: null,
    };
    return {
      line,
      explanation: `The period ending ${showDate(sample.periodEndDate)} should have paid ${show(grossOf(owed))}, and has paid ${show(grossOf(had))}.`,
    };
  });
}

function backPayOf(
  job: EmployeeJob,
  { history, waiting, overridden }: BackPayInput,
  tables: Tables,
  notes: string[],
): Offer[] {
  const ofJob = (entries: readonly Pick<Posting, 'earnings'>[]): EarningsLine[] =>
    entries.flatMap((entry) => entry.earnings).filter((line) => line.jobNumber === job.jobNumber);
  const pending = {
    earnings: waiting.flatMap((entry) => entry.lines).map((typed) => typedPay(typed, 'RA', 1, tables)),
  };
  const byPeriod = groupBy(ofJob([...history, pending]), (line) => line.periodEndDate);
  const [firstAccountDay = job.beginDate] = job.accounts.map((line) => line.beginDate).sort();
  const posted = tables
    .all(schedules)
    .filter((one) => one.runDate && cycleOf(one, job.payCycle))
    .sort((a, b) => compareText(a.periodEndDate, b.periodEndDate));
  // A contract starts from what it had been paid before the history that PAYR holds.
  const inHistory = accumulate(
    job,
    { cumulativeGross: ZERO, cumulativeHours: ZERO, cumulativeStaffMonths: ZERO },
    ofJob(history),
  );
  let contract: Cumulatives = {
    ...inHistory,
    cumulativeGross: subtract(job.cumulativeGross, inHistory.cumulativeGross),
    cumulativeStaffMonths: subtract(job.cumulativeStaffMonths, inHistory.cumulativeStaffMonths),
  };

  return posted.flatMap((schedule) => {
    const lines = byPeriod.get(schedule.periodEndDate) ?? [];
    const begins = cycleOf(schedule, job.payCycle)?.periodBeginDate ?? schedule.periodEndDate;
    // The job no longer describes a period from before its present term, or before its oldest account line.
    const isForgotten =
      schedule.periodEndDate < job.beginDate || (begins < firstAccountDay && job.beginDate < firstAccountDay);
    const isCorrected = lines.some((line) => line.transactionCode === null);
    const period = overridden.has(`${schedule.id} ${job.jobNumber}`) ? null : automaticPeriod(job, schedule);
    const time = lines.filter(
      (line) =>
        line.transactionCode === 'TI' ||
        (job.rateCode === 'H' && line.earningsType === shiftType(tables).code && line.transactionCode === 'AS'),
    );
    const automatic = period ? automaticPay(job, period, accumulate(job, contract, time), tables) : [];
    const timeDue = time.map((line) => ({ ...repriced(line, job, schedule, tables) }));
    dockExactly(timeDue, automatic);
    const due = [...automatic, ...timeDue];
    // Regular hours with no automatic pay beside them stood in for it, as for a late hire who was paid on XX.
    const wasTyped =
      automatic.length > 0 &&
      time.some((line) => line.hourClass === 'regular') &&
      !lines.some((line) => line.transactionCode === 'AU');
    const obstacle = isCorrected ? 'corrected on PS1006' : wasTyped ? 'typed on PS1002' : null;
    const offers = isForgotten
      ? []
      : differences(
          due,
          lines.filter((line) => line.transactionCode && line.transactionCode !== 'RA'),
          lines.filter((line) => line.transactionCode === 'RA'),
          tables,
        );
    if (obstacle && offers.length > 0)
      notes.push(
        `Job ${job.jobNumber}'s pay for the period ending ${showDate(schedule.periodEndDate)} was ${obstacle}, so it is not figured here.`,
      );
    const offered = obstacle ? [] : offers;
    contract = accumulate(job, contract, [...lines, ...offered.map(({ line }) => typedPay(line, 'RA', 1, tables))]);
    return offered;
  });
}

export function backPay(input: BackPayInput, tables: Tables): { offers: Offer[]; notes: string[] } {
  const notes: string[] = [];
  return { offers: input.jobs.flatMap((job) => backPayOf(job, input, tables, notes)), notes };
}
