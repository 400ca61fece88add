// What the command bar offers for some text.
import { may, type Role } from '../../server/domain/access.ts';
import type { Field } from '../../server/domain/declare/field.ts';
import { type Screen, SECTIONS } from '../../server/domain/declare/screen.ts';
import { SCREENS } from '../../server/domain/registry.ts';
import { allows } from '../api/auth-provider.ts';
import { pathOf, type Row, search } from '../api/records.ts';
import { amountText, dateText } from '../common/format.ts';
import { sentValue } from '../form/typed.ts';
import { addPath } from '../generic/describe.ts';
import { menuFor } from '../shell/menu.ts';
import { type Habit, readHabit } from './habit.ts';

export interface Command {
  title: string;
  note: string;
  path: string;
  /** It also chooses this schedule. */
  schedule?: string;
}

export interface Context {
  role: Role;
  year: number;
  schedule: string | undefined;
  schedules: readonly string[];
}

const MOST = 8;

export function screenCommands(text: string, { role, year }: Context): Command[] {
  const habit = readHabit(text, year);
  if (habit && text.trim().includes(' ')) return [];
  const words = text.toUpperCase().split(/\s+/).filter(Boolean);
  const fits = (about: string): boolean => words.every((word) => about.toUpperCase().includes(word));
  const begins = (title: string): number => (title.toUpperCase().startsWith(text.trim().toUpperCase()) ? 0 : 1);
  const pages = menuFor(role)
    .filter(({ title, numbers = [] }) => fits(`${title} ${numbers.join(' ')}`))
    .sort((a, b) => begins(a.title) - begins(b.title) || (text ? a.title.length - b.title.length : 0))
    .map(({ title, numbers = [], section, path }) => ({
      title,
      path,
      note: numbers.join(' ') || (section ? SECTIONS[section] : ''),
    }));
  const adds = SCREENS.filter(
    (screen) => words[0] === 'ADD' && allows(role, screen, 'add') && fits(`add ${screen.noun}`),
  ).map((screen) => ({ title: `Add ${screen.noun}`, note: screen.numbers[0] ?? '', path: addPath(screen.resource) }));
  return [...adds, ...pages].slice(0, MOST);
}

/** What an Add page starts with, beyond the keys. */
function startingValues(screen: Screen, { number, selection }: Habit): Record<string, string> {
  if (screen.resource === 'schedules' && selection && 'schedule' in selection)
    return { year: selection.schedule.slice(0, 4), code: selection.schedule.slice(5) };
  const [name] =
    Object.entries(screen.fields).find(([, field]) => field.kind === 'choice' && number in field.values) ?? [];
  return name ? { [name]: number } : {};
}

async function habitCommand(habit: Habit, context: Context): Promise<Command> {
  const { screen, number, employeeId, selection, keys, adds } = habit;
  const entry = menuFor(context.role).find((one) => one.numbers?.includes(number));
  if (!entry) throw new Error(`There is no screen ${number} for your role.`);
  if (habit.extra.length > 0)
    throw new Error(`${number} does not take all of those keys. The order is employee ID, second key, schedule.`);
  const named = selection && 'schedule' in selection ? selection.schedule : undefined;
  const isNew = adds && screen?.resource === 'schedules';
  if (named && !isNew && !context.schedules.includes(named)) throw new Error(`There is no schedule ${named}.`);
  const isHistory = screen?.section === 'history';
  const schedule = isHistory || isNew ? undefined : named;
  if (!screen || entry.path !== `/${screen.resource}`)
    return { title: entry.title, note: number, path: entry.path, schedule };
  if (adds && !allows(context.role, screen, 'add')) throw new Error(`Your role cannot add on ${number}.`);

  const [employee] = employeeId ? (await search('employees', { filter: { employeeId } })).data : [];
  if (employeeId && !employee && !(adds && screen.resource === 'employees'))
    throw new Error('No employee has that ID.');
  const whose: Record<string, string> = employee ? { employeeRecord: employee.id } : {};
  const year = selection && 'year' in selection ? String(selection.year) : undefined;
  const title = [adds ? `Add ${screen.noun}` : screen.title, employee?.name, ...Object.values(keys), named ?? year]
    .filter(Boolean)
    .join(' · ');
  const command = { title, note: number, schedule };
  if (adds)
    return { ...command, path: addPath(screen.resource, { ...whose, ...keys, ...startingValues(screen, habit) }) };

  const filter = {
    ...Object.fromEntries(
      Object.entries(keys).map(([name, key]) => [name, sentValue(screen.fields[name] as Field, key)]),
    ),
    employeeId,
    ...(screen.resource === 'schedules'
      ? { id: named }
      : screen.kind === 'transaction'
        ? { schedule: named ?? context.schedule }
        : selection),
  };
  // PS1030 lists an employee's activity; the screens after it show one check.
  const wantsOne = isHistory
    ? number !== screen.numbers[0]
    : employeeId || Object.keys(keys).length > 0 || (named && screen.kind === 'table');
  const found = wantsOne ? (await search(screen.resource, { filter, range: [0, 1] })).data : [];
  if (found[0] && found.length === 1) return { ...command, path: pathOf(screen.resource, found[0].id) };
  const period = isHistory ? (named ?? year) : undefined;
  return {
    ...command,
    path: `${entry.path}?${new URLSearchParams({ ...whose, ...keys, ...(period && { schedule: period }) })}`,
  };
}

const checkCommand = (row: Row): Command => ({
  title: `${row.paymentType === 'A' ? 'Advice' : 'Check'} ${row.number} · ${row.name}`,
  note: `${row.transactionType} · ${dateText(row.checkDate as string)} · ${amountText(row.netPay as string)}`,
  path: pathOf('payments', row.id),
});

/** The commands that need the server: the terminal's line, employees and checks. It throws what is wrong with a line. */
export async function lookedUpCommands(text: string, context: Context): Promise<Command[]> {
  const [typed, habit] = [text.trim(), readHabit(text, context.year)];
  if (habit) return typed.includes(' ') ? [await habitCommand(habit, context)] : [];
  if (typed.length < 2 || !may(context.role, 'read')) return [];
  const range: [number, number] = [0, MOST - 1];
  const [checks, people] = await Promise.all([
    /^\d{1,8}$/.test(typed) ? search('payments', { filter: { number: typed.padStart(8, '0') }, range }) : { data: [] },
    search('employees', { filter: { q: typed.slice(0, 100) }, range }),
  ]);
  return [
    ...checks.data.map(checkCommand),
    ...people.data.map((row) => ({
      title: String(row.name),
      note: `Employee ${row.employeeId}`,
      path: pathOf('employees', row.id),
    })),
  ];
}
