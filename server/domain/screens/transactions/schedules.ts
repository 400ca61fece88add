import { code, completed, date, integer, lines, list, required, reworded, system, text } from '../../declare/field.ts';
import { processed, SCHEDULE_OPEN } from '../../declare/general-edits.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import type { Tables } from '../../declare/tables.ts';
import * as element from '../../dictionary/general.ts';
import { multiplePaymentCode } from '../../dictionary/job.ts';
import { type CalendarDate, dateOf, daysBetween, isWeekend, showDate, workingDays } from '../../values/calendar.ts';
import { scheduleId, scheduleYear } from '../../values/codes.ts';
import { repeats } from '../../values/collections.ts';
import { type Hours, ratio } from '../../values/decimal.ts';
import { holidayFor, holidays, payPeriods } from '../tables/calendar-tables.ts';
import { DAY_HOURS, hoursParameter, WEEK_HOURS } from '../tables/parameters.ts';
import { scheduleCodes } from '../tables/simple-tables.ts';

/** The cycle of a supplemental payroll, which pays only what is entered. */
export const SUPPLEMENTAL = 'XX';
const OVERRIDE_DAYS = 5;

const fields = {
  code: required(
    code(3, {
      label: 'Code',
      help: 'The accounting month, 01 to 12, and a schedule code, such as 06A.',
      element: 'PAYR-SCHD',
    }),
  ),
  year: completed(
    reworded(element.year, {
      help: "The accounting year. Blank is the one that puts the code's month nearest the period end.",
    }),
  ),
  checkDate: required(date({ label: 'Check date', help: 'The regular payday.', element: 'REG-CHK-DATE' })),
  overrideCheckDate: date({
    label: 'Override check date',
    help: 'Printed on the checks instead, when payday has to move.',
    element: 'OVERRIDE-DATE',
  }),
  periodEndDate: required(
    reworded(element.periodEndDate, { help: 'The last day of the period. For XX, that of the most recent period.' }),
  ),
  runDate: system(
    date({ label: 'Run date', help: 'The day on which the payroll was posted.', element: 'PAYR-RUN-DATE' }),
  ),
  cycles: lines(
    {
      label: 'Pay cycles',
      help: 'The cycles that this schedule pays, or XX alone for a supplemental payroll.',
      table: 'schedule_cycles',
      most: 99,
    },
    {
      payCycle: required(element.payCycle),
      periodBeginDate: date({
        label: 'Period begins',
        help: "The first day of this cycle's period.",
        element: 'PAY-BEG-DATE',
      }),
      multiplePaymentCodes: list(multiplePaymentCode, 3, {
        label: 'Multiple payments',
        help: 'Jobs with one of these numbers get that many payments.',
        element: 'SCHD-MULT-PYMT',
      }),
      stubMessage: text(70, {
        label: 'Stub message',
        help: "Printed on this cycle's pay stubs.",
        element: 'CHK-STUB-MSG',
      }),
      periodDays: system(
        integer(0, 99_999, {
          label: 'Working days',
          help: 'Mondays to Fridays in the period, holidays included.',
          element: 'PAY-PER-DAYS',
        }),
      ),
      periodHours: system(element.hourCount('Period hours', 'Full-time hours in the period.', 'PAY-PER-HR')),
    },
  ),
};
export type Schedule = DocumentOf<typeof fields>;
export type Cycle = Schedule['cycles'][number];

export const isYearEnd = (schedule: Schedule): boolean => schedule.code.endsWith('Z');
export const isSupplemental = (schedule: Schedule): boolean =>
  schedule.cycles.some((cycle) => cycle.payCycle === SUPPLEMENTAL);
export const checkDateOf = (schedule: Schedule): CalendarDate => schedule.overrideCheckDate ?? schedule.checkDate;
/** The date that picks the tax year and the balances. A Z schedule adjusts the end of its own year. */
export const postingDateOf = (schedule: Schedule): CalendarDate =>
  isYearEnd(schedule) ? dateOf(schedule.year, 12, 31) : checkDateOf(schedule);
export const cycleOf = (schedule: Schedule, payCycle: string): Cycle | undefined =>
  schedule.cycles.find((cycle) => cycle.payCycle === payCycle);

export function hoursIn(days: number, tables: Tables): Hours | null {
  const week = hoursParameter(WEEK_HOURS, tables);
  return week && ratio<Hours>([days, week], [5]);
}

const regularCycles = (schedule: Schedule): [number, Cycle][] =>
  [...schedule.cycles.entries()].filter(([, cycle]) => cycle.payCycle !== SUPPLEMENTAL);

export const schedules = defineScreen({
  resource: 'schedules',
  numbers: ['PS1000'],
  title: 'Schedules',
  noun: 'schedule',
  help: 'A payroll: its payday, its period and the cycles that it pays. Initialize one before entering anything on it.',
  section: 'payroll',
  kind: 'table',
  access: { read: 'readTime', write: 'keep' },
  dataSets: { '': 'PAYR-SCHD-M', cycles: 'PAYR-SCHD-D' },
  key: ['year', 'code'],
  columns: ['year', 'code', 'periodEndDate', 'checkDate', 'overrideCheckDate', 'runDate'],
  order: ['-checkDate'],
  filters: ['year'],
  fields,
  idOf: (schedule) => scheduleId(schedule.year, schedule.code),
  complete(schedule, { tables }, previous) {
    schedule.year ??= previous?.year ?? scheduleYear(schedule.code, schedule.periodEndDate);
    for (const cycle of schedule.cycles) {
      cycle.periodDays = cycle.periodBeginDate && workingDays(cycle.periodBeginDate, schedule.periodEndDate);
      cycle.periodHours = cycle.periodDays === null ? null : hoursIn(cycle.periodDays, tables);
    }
  },
  edits: (edit) => [
    {
      ...SCHEDULE_OPEN,
      check(schedule, { report }) {
        const reason = processed(schedule);
        if (reason) report('code', reason);
      },
    },
    edit(
      'PS1000-0001',
      'locked',
      'The code is a month 01 to 12 and a schedule code on PS9042.',
      ({ code }, { facts, report }) => {
        if (!/^(0[1-9]|1[0-2]).$/.test(code) || !facts.tables.find(scheduleCodes, code.slice(2))) {
          report(
            'code',
            `Enter a month, 01 to 12, and then one of ${facts.tables
              .all(scheduleCodes)
              .map((row) => row.code)
              .join(', ')}.`,
          );
        }
      },
    ),
    edit('PS1000-0002', 'locked', 'Parameters 1100 and 1101 are set.', (_schedule, { facts, report }) => {
      for (const number of [WEEK_HOURS, DAY_HOURS]) {
        if (!hoursParameter(number, facts.tables))
          report('cycles', `Set parameter ${number} on PS9001 first; period hours depend on it.`);
      }
    }),
    edit('PS1000-0003', 'locked', 'There is at least one pay cycle.', ({ cycles }, { report }) => {
      if (cycles.length === 0) report('cycles', 'Add the pay cycle that this schedule pays.');
    }),
    edit('PS1000-0004', 'locked', 'No pay cycle is listed twice.', ({ cycles }, { report }) => {
      for (const at of repeats(cycles, (cycle) => cycle.payCycle))
        report(`cycles.${at}.payCycle`, 'This cycle is already listed.');
    }),
    edit('PS1000-0005', 'locked', 'A Z schedule has pay cycle XX.', (schedule, { report }) => {
      if (isYearEnd(schedule))
        for (const [at] of regularCycles(schedule))
          report(`cycles.${at}.payCycle`, 'A Z schedule pays no one, so its cycle is XX.');
    }),
    edit('PS1000-0006', 'locked', 'XX stands alone.', (schedule, { report }) => {
      if (isSupplemental(schedule))
        for (const [at] of regularCycles(schedule))
          report(`cycles.${at}.payCycle`, 'A schedule with cycle XX has no other cycle.');
    }),
    edit(
      'PS1000-0007',
      'locked',
      'Cycle, begin date, end date and check date match a row of PS9023.',
      (schedule, { facts, report }) => {
        for (const [at, cycle] of regularCycles(schedule)) {
          const period = facts.tables
            .all(payPeriods)
            .find((row) => row.payCycle === cycle.payCycle && row.beginDate === cycle.periodBeginDate);
          if (!period)
            report(
              `cycles.${at}.periodBeginDate`,
              `No period of cycle ${cycle.payCycle} on PS9023 begins on this day. Check the date, or add the period there.`,
            );
          else if (period.endDate !== schedule.periodEndDate)
            report('periodEndDate', `On PS9023, this period of ${cycle.payCycle} ends on ${showDate(period.endDate)}.`);
          else if (period.checkDate !== schedule.checkDate)
            report(
              'checkDate',
              `On PS9023, this period of ${cycle.payCycle} is paid on ${showDate(period.checkDate)}. To pay on another day, use the override.`,
            );
        }
      },
    ),
    edit('PS1000-0008', 'locked', 'The begin date is not after the end date.', (schedule, { report }) => {
      for (const [at, { periodBeginDate }] of schedule.cycles.entries()) {
        if (periodBeginDate && periodBeginDate > schedule.periodEndDate)
          report(`cycles.${at}.periodBeginDate`, 'The period cannot begin after it ends.');
      }
    }),
    edit(
      'PS1000-0009',
      'fatal',
      'The override date is within five days of the regular check date.',
      ({ checkDate, overrideCheckDate }, { report }) => {
        if (overrideCheckDate && Math.abs(daysBetween(checkDate, overrideCheckDate)) > OVERRIDE_DAYS)
          report('overrideCheckDate', `Choose a day within five days of ${showDate(checkDate)}.`);
      },
    ),
    edit(
      'PS1000-0010',
      'fatal',
      'The override date is no Saturday, Sunday or holiday.',
      ({ overrideCheckDate: day }, { facts, report }) => {
        const closed = day && (isWeekend(day) ? 'a weekend' : facts.tables.find(holidays, day)?.name);
        if (closed) report('overrideCheckDate', `That day is ${closed}. Choose a business day.`);
      },
    ),
    edit(
      'PS1000-0011',
      'locked',
      'XX has no begin date, override date or multiple payment code.',
      (schedule, { report }) => {
        for (const [at, cycle] of schedule.cycles.entries()) {
          if (cycle.payCycle !== SUPPLEMENTAL) continue;
          if (cycle.periodBeginDate)
            report(`cycles.${at}.periodBeginDate`, 'Cycle XX has no begin date. Leave it blank.');
          if (cycle.multiplePaymentCodes.length > 0)
            report(`cycles.${at}.multiplePaymentCodes`, 'Cycle XX makes no automatic payments. Leave this blank.');
          if (schedule.overrideCheckDate)
            report('overrideCheckDate', 'With cycle XX, put the day on the checks in the check date.');
        }
      },
    ),
    edit(
      'PS1000-0012',
      'fatal',
      'The regular check date is no institution holiday.',
      ({ checkDate }, { facts, report }) => {
        const holiday = holidayFor('college', checkDate, facts.tables);
        if (holiday) report('checkDate', `The college is closed that day, for ${holiday}.`);
      },
    ),
    edit(
      'PS1000-0013',
      'warning',
      'The check date in effect is no weekend or bank holiday.',
      (schedule, { facts, report }) => {
        const day = checkDateOf(schedule);
        const closed = isWeekend(day) ? 'the weekend' : holidayFor('banks', day, facts.tables);
        if (closed)
          report(
            schedule.overrideCheckDate ? 'overrideCheckDate' : 'checkDate',
            `Banks are closed that day, for ${closed}, so deposits will arrive late.`,
          );
      },
    ),
    edit(
      'PS1000-0014',
      'locked',
      'No other schedule pays this cycle for any of these days.',
      (schedule, { facts, report }) => {
        for (const [at, { payCycle, periodBeginDate }] of regularCycles(schedule)) {
          const other = facts.tables.all<Schedule>('schedules').find((one) => {
            const begins = one.id !== schedule.id && cycleOf(one, payCycle)?.periodBeginDate;
            return (
              begins && periodBeginDate && begins <= schedule.periodEndDate && one.periodEndDate >= periodBeginDate
            );
          });
          if (other)
            report(
              `cycles.${at}.payCycle`,
              `Schedule ${other.id} already pays cycle ${payCycle} for these days. For a further payment, use cycle XX.`,
            );
        }
      },
    ),
  ],
});
