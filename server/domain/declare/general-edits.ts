// The edits that every screen has. They follow from its fields.
import { type CalendarDate, showDate } from '../values/calendar.ts';
import { showAccount } from '../values/codes.ts';
import { type Edit, type EditContext, edit, type Message, message } from './edit.ts';
import { isTyped } from './field.ts';
import type { Identified, Screen } from './screen.ts';
import { type Values, walker } from './walk.ts';

export const WELL_FORMED = message(
  'PAYR-0001',
  'locked',
  'Each field is present if required, and fits its type, size and values.',
);
export const SCHEDULE_EXISTS = message('PAYR-0002', 'locked', 'The schedule was initialized on PS1000.');
export const SCHEDULE_OPEN = message('PAYR-0003', 'locked', 'Nothing changes on a schedule that is processed.');
export const NOT_YEAR_END = message('PAYR-0004', 'locked', 'A Z schedule takes balance adjustments only.');
export const KEY_FREE = message('PAYR-0008', 'locked', 'No two records have the same key.');
export const NOT_IN_USE = message('PAYR-0011', 'locked', 'What is in use cannot be deleted.');

interface ScheduleState extends Identified {
  code: string;
  periodEndDate: CalendarDate;
  runDate: CalendarDate | null;
}

const scheduleOf = (values: Values, { facts }: EditContext<Values>): ScheduleState | undefined =>
  facts.tables.find<ScheduleState>('schedules', values.schedule as string);

export const processed = (schedule: Pick<ScheduleState, 'id' | 'runDate'>): string | null =>
  schedule.runDate && `Schedule ${schedule.id} was processed on ${showDate(schedule.runDate)}. Use an open schedule.`;
export const notInitialized = (id: string): string => `There is no schedule ${id}. Initialize it on PS1000 first.`;
export const balancesOnly = (id: string): string =>
  `Schedule ${id} takes balance adjustments only. Use a schedule that pays.`;

function scheduleEdits(screen: Screen<Values>): Edit<Values>[] {
  const periodEnds = walker(screen.fields, (field, name) => name === 'periodEndDate' && isTyped(field));
  return [
    {
      ...SCHEDULE_EXISTS,
      check(values, context) {
        if (!scheduleOf(values, context)) context.report('schedule', notInitialized(values.schedule as string));
      },
    },
    {
      ...SCHEDULE_OPEN,
      check(values, context) {
        const schedule = scheduleOf(values, context);
        const reason = schedule && processed(schedule);
        if (reason) context.report('schedule', reason);
      },
    },
    {
      ...NOT_YEAR_END,
      check(values, context) {
        const schedule = scheduleOf(values, context);
        if (schedule?.code.endsWith('Z') && (screen.movesPay?.(values) ?? true))
          context.report('schedule', balancesOnly(schedule.id));
      },
    },
    edit('PAYR-0007', 'fatal', "A period end date is not after the schedule's.", (values, context) => {
      const last = scheduleOf(values, context)?.periodEndDate;
      periodEnds(values, (holder, name, _field, prefix) => {
        if (last && holder[name] && (holder[name] as string) > last)
          context.report(prefix + name, `The period cannot end after the schedule's, ${showDate(last)}.`);
      });
    }),
  ];
}

const OWN_EDIT = ['employees', 'employee-jobs', 'accounts', 'schedules'];

function referenceEdits(screen: Screen<Values>, screenNamed: (resource: string) => Screen): Edit<Values>[] {
  const naming = (wanted: (resource: string) => boolean) =>
    walker(
      screen.fields,
      (field) =>
        isTyped(field) && field.refersTo !== undefined && field.refersTo !== screen.resource && wanted(field.refersTo),
    );
  const employees = naming((resource) => resource === 'employees');
  const jobs = naming((resource) => resource === 'employee-jobs');
  const accounts = naming((resource) => resource === 'accounts');
  const codes = naming((resource) => !OWN_EDIT.includes(resource));
  return [
    edit('PAYR-0005', 'locked', 'The employee exists.', (values, { facts, report }) =>
      employees(values, (holder, name, _field, prefix) => {
        if (!facts.employee(holder[name] as string))
          report(prefix + name, 'No employee has this ID. Check it, or add the employee first.');
      }),
    ),
    edit('PAYR-0006', 'locked', 'Each code is on its table.', (values, { facts, report }) =>
      codes(values, (holder, name, { refersTo = '' }, prefix) => {
        const code = holder[name] as string | null;
        if (code === null || facts.tables.find(refersTo, code)) return;
        const table = screenNamed(refersTo);
        if (table.optional && facts.tables.all(table).length === 0) return;
        report(prefix + name, `There is no ${table.noun} ${code}. Choose one from ${table.title}, or add it there.`);
      }),
    ),
    edit('PAYR-0009', 'locked', 'The job belongs to the employee.', (values, { facts, report }) =>
      jobs(values, (holder, name, _field, prefix) => {
        const employeeId = (holder.employeeId ?? values.employeeId) as string;
        if (holder[name] === null || !facts.employee(employeeId)) return;
        if (!facts.jobs(employeeId).some((job) => job.jobNumber === holder[name]))
          report(prefix + name, `The employee has no job ${holder[name]}. See the employee's jobs on PS0003.`);
      }),
    ),
    edit(
      'PAYR-0010',
      'warning',
      'The account is on the accounts table, once that has rows.',
      (values, { facts, report }) => {
        if (facts.tables.all('accounts').length === 0) return;
        accounts(values, (holder, name, _field, prefix) => {
          const code = holder[name] as string | null;
          if (code && !facts.tables.find('accounts', code))
            report(prefix + name, `Account ${showAccount(code)} is not on the accounts table. Check it for a slip.`);
        });
      },
    ),
  ];
}

export function generalEdits(declared: Screen, screenNamed: (resource: string) => Screen): Edit<Values>[] {
  const screen = declared as unknown as Screen<Values>;
  return [...(screen.kind === 'transaction' ? scheduleEdits(screen) : []), ...referenceEdits(screen, screenNamed)];
}

export const GENERAL_MESSAGES: readonly Message[] = [WELL_FORMED, KEY_FREE, NOT_IN_USE];
