import { choice, code, date, initially, integer, required, reworded, text } from '../../declare/field.ts';
import { type Action, defineCodeTable, defineScreen } from '../../declare/screen.ts';
import type { Tables } from '../../declare/tables.ts';
import * as element from '../../dictionary/general.ts';
import type { CalendarDate } from '../../values/calendar.ts';

export const holidays = defineCodeTable({
  resource: 'holidays',
  numbers: ['GA1070'],
  title: 'Holidays',
  noun: 'holiday',
  help: 'The days on which the college or the banks are closed. Paydays avoid them.',
  key: 'date',
  payNeutral: true,
  fields: {
    date: required(date({ label: 'Date', help: 'The day on which the holiday is kept.' })),
    name: required(text(40, { label: 'Name', help: "The holiday's name." })),
    closes: initially(
      'both',
      choice(
        { college: 'The college', banks: 'The banks', both: 'Both' },
        { label: 'Closes', help: 'Who is closed that day.' },
      ),
    ),
  },
});

/** The name of the holiday that closes the college, or the banks, on a date. */
export function holidayFor(who: 'college' | 'banks', day: CalendarDate, tables: Tables): string | undefined {
  const holiday = tables.find(holidays, day);
  return holiday?.closes === who || holiday?.closes === 'both' ? holiday.name : undefined;
}

export const payFrequencies = defineCodeTable({
  resource: 'pay-frequencies',
  numbers: ['PS9013'],
  title: 'Pay frequencies',
  noun: 'pay frequency',
  help: 'How often each kind of cycle pays, and the largest check that passes without a warning.',
  key: 'code',
  operations: ['change'],
  fields: {
    code: required(code(1, { label: 'Code', help: 'The first character of a pay cycle.' })),
    title: required(element.title),
    periodsPerYear: required(
      integer(1, 366, { label: 'Periods a year', help: 'Used to annualize pay for income tax.' }),
    ),
    standardHours: required(
      integer(1, 2100, {
        label: 'Standard hours',
        help: 'Full-time hours in an average period. The monthly figure is one staff month.',
      }),
    ),
    maximumGross: element.money('Maximum gross', 'A larger gross gets a warning at preview.'),
    maximumNet: element.money('Maximum net', 'A larger net gets a warning at preview.'),
  },
});

export const frequencyOf = (payCycle: string, tables: Tables) => tables.get(payFrequencies, payCycle.charAt(0));

export const isRegularCycle = (payCycle: string, tables: Tables): boolean =>
  payCycle.length === 2 && tables.find(payFrequencies, payCycle.charAt(0)) !== undefined;
export const REGULAR_CYCLE =
  'A pay cycle is B, M, Q, S or W and one more character, such as S1. XX belongs on PS1000 alone.';

const generateParams = {
  payCycle: required(element.payCycle),
  year: required(reworded(element.year, { help: 'The year in which the periods end.' })),
};
export const generatePayPeriods: Action<typeof generateParams> = {
  name: 'generate',
  label: 'Generate a year',
  help: "Adds a year's 24 semimonthly periods with the state's paydays. Periods that are already there are left alone.",
  on: 'list',
  right: 'manage',
  params: generateParams,
};

export const payPeriods = defineScreen({
  resource: 'pay-periods',
  numbers: ['PS9023'],
  title: 'Pay periods',
  noun: 'pay period',
  help: 'The periods and paydays of each pay cycle. A schedule must match one.',
  section: 'tables',
  kind: 'table',
  payNeutral: true,
  key: ['payCycle', 'beginDate'],
  columns: ['payCycle', 'beginDate', 'endDate', 'checkDate'],
  filters: ['payCycle'],
  fields: {
    payCycle: required(element.payCycle),
    beginDate: required(date({ label: 'Begin date', help: 'The first day of the period.', element: 'PAY-BEG-DATE' })),
    endDate: required(date({ label: 'End date', help: 'The last day of the period.', element: 'PAY-END-DATE' })),
    checkDate: required(element.checkDate),
  },
  actions: [generatePayPeriods],
  edits: (edit) => [
    edit(
      'PS9023-0001',
      'locked',
      'The pay cycle is a frequency and one more character; never XX.',
      (period, { facts, report }) => {
        if (!isRegularCycle(period.payCycle, facts.tables)) report('payCycle', REGULAR_CYCLE);
      },
    ),
    edit('PS9023-0002', 'locked', 'A period does not begin after it ends.', (period, { report }) => {
      if (period.beginDate > period.endDate) report('endDate', 'The period cannot end before it begins.');
    }),
  ],
});

export const deductionCalendar = defineScreen({
  resource: 'deduction-calendar',
  title: 'Deduction calendar',
  noun: 'calendar entry',
  help: 'Skips a deduction on one schedule, or takes further periods of it in advance, as before an unpaid summer.',
  section: 'tables',
  kind: 'table',
  dataSets: { '': 'DED-CAL-D' },
  key: ['schedule', 'payCycle', 'code'],
  columns: ['schedule', 'payCycle', 'code', 'action', 'periods'],
  filters: ['schedule'],
  fields: {
    schedule: required(reworded(element.schedule, { refersTo: undefined })),
    payCycle: required(element.payCycle),
    code: required(element.deductionCode),
    action: required(
      choice(
        { skip: 'Skip it', prepay: 'Take further periods' },
        { label: 'Action', help: 'What happens to the deduction on this schedule.' },
      ),
    ),
    periods: integer(1, 24, { label: 'Further periods', help: 'How many more periods to take in advance.' }),
  },
  edits: (edit) => [
    edit(
      'PS9002-0004',
      'locked',
      'A calendar entry has further periods if, and only if, it prepays.',
      (entry, { report }) => {
        if ((entry.action === 'prepay') !== (entry.periods !== null))
          report('periods', 'Give the number of further periods for a prepayment, and none for a skip.');
      },
    ),
  ],
});
