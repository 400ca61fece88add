// The terminal's next-screen line: a function, a screen number and up to three keys, as in `A PS1003 123456789 06B`.
import type { Screen } from '../../server/domain/declare/screen.ts';
import { SCREENS } from '../../server/domain/registry.ts';
import { parseScheduleSelection } from '../../server/domain/values/codes.ts';

export interface Habit {
  /** A adds. I, C and D all open the record, which can then be changed or deleted. */
  adds: boolean;
  number: string;
  screen: Screen | undefined;
  employeeId?: string;
  selection?: { schedule: string } | { year: number };
  /** The other keys, by field. */
  keys: Record<string, string>;
  /** Words that fit no key. */
  extra: string[];
}

const takesEmployee = ({ fields }: Screen): boolean =>
  Object.values(fields).some((field) => field.kind === 'lines' && 'employeeId' in field.fields) ||
  'employeeId' in fields;

/** The fields that Key2 stands for. */
function otherKeys(screen: Screen): string[] {
  if (screen.resource === 'time-report-pages') return ['payCycle', 'page'];
  const names = screen.key.length > 0 ? screen.key : (screen.filters ?? []);
  return screen.resource === 'schedules' ? [] : names.filter((name) => name !== 'employeeId' && name !== 'schedule');
}

export function readHabit(text: string, thisYear: number): Habit | null {
  const [, func, number, rest = ''] =
    /^(?:([ACDI])\s+)?([A-Z]{2}\d{4}[A-Z]?)(?:\s+(.*))?$/.exec(text.trim().toUpperCase()) ?? [];
  if (!number) return null;
  const screen = SCREENS.find((one) => one.numbers.includes(number));
  // On PS1004 the terminal's A meant approve, which is done on the page.
  const habit: Habit = {
    adds: func === 'A' && screen?.resource !== 'time-report-pages',
    number,
    screen,
    keys: {},
    extra: [],
  };
  const words = rest.split(/\s+/).filter(Boolean);
  if (/^\d{3}-?\d\d-?\d{4}$/.test(words[0] ?? '') && screen && takesEmployee(screen))
    habit.employeeId = words.shift()?.replaceAll('-', '');
  const selection = parseScheduleSelection(words.at(-1) ?? '', thisYear);
  const hasSchedule = !screen || 'schedule' in screen.fields || screen.resource === 'schedules';
  // Two digits alone are a year on history screens, and a job or transfer number elsewhere.
  const fits =
    selection &&
    ('schedule' in selection
      ? /\D/.test(words.at(-1) ?? '')
      : screen?.section === 'history' && selection.year >= 2020 && selection.year <= thisYear + 1);
  // Balances are numbered like years, and the balance is the earlier key.
  const isBalance = screen?.fields.balanceNumber !== undefined && /^\d\d$/.test(words.join(' '));
  if (selection && hasSchedule && fits && !isBalance) {
    habit.selection = selection;
    words.pop();
  }
  const names = screen ? otherKeys(screen) : [];
  const filled = screen?.kind === 'transaction' ? names.slice(Math.max(0, names.length - words.length)) : names;
  for (const [at, word] of words.entries()) {
    const name = filled[at];
    if (name && !/^\d{9}$/.test(word.replaceAll('-', ''))) habit.keys[name] = word;
    else habit.extra.push(word);
  }
  return habit;
}
