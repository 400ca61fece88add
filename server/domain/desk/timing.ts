// When a scheduled job runs, by the clock on the college's wall.
import { addDays, type CalendarDate, dayOf, isWeekend, monthOf, showDate, weekdayOf } from '../values/calendar.ts';

export const REPEATS = {
  once: 'Once',
  hourly: 'Every hour',
  daily: 'Every day',
  weekdays: 'Monday to Friday',
  weekly: 'Every week',
  monthly: 'Every month',
} as const;

export const WEEKDAYS = {
  sunday: 'Sunday',
  monday: 'Monday',
  tuesday: 'Tuesday',
  wednesday: 'Wednesday',
  thursday: 'Thursday',
  friday: 'Friday',
  saturday: 'Saturday',
} as const;

export interface Timing {
  repeat: keyof typeof REPEATS;
  /** `HH:MM`. An hourly job uses the minutes alone. */
  time: string;
  date: CalendarDate | null;
  weekday: keyof typeof WEEKDAYS | null;
  dayOfMonth: number | null;
}

const [HOUR, DAY] = [3_600_000, 86_400_000];
const weekdayNumber = (timing: Timing): number => Object.keys(WEEKDAYS).indexOf(timing.weekday ?? '');

const wallClocks = new Map<string, Intl.DateTimeFormat>();

/** `2026-06-15T09:30` */
function wallTime(moment: number, timeZone: string): string {
  // Swedish writes dates and times in the ISO way.
  const clock =
    wallClocks.get(timeZone) ?? new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  wallClocks.set(timeZone, clock);
  return clock.format(moment).replace(' ', 'T');
}

/** A time that comes twice when the clocks go back means the first. One that they skip means an hour later. */
function momentOf(date: CalendarDate, time: string, timeZone: string): number {
  const wall = `${date}T${time}`;
  const asIfUtc = Date.parse(`${wall}Z`);
  const byOffsetAt = (moment: number): number => asIfUtc - (Date.parse(`${wallTime(moment, timeZone)}Z`) - moment);
  const [before, after] = [byOffsetAt(asIfUtc - DAY), byOffsetAt(asIfUtc + DAY)];
  return wallTime(before, timeZone) !== wall && wallTime(after, timeZone) === wall ? after : before;
}

function runsOn(timing: Timing, date: CalendarDate): boolean {
  if (timing.repeat === 'weekdays') return !isWeekend(date);
  if (timing.repeat === 'weekly') return weekdayOf(date) === weekdayNumber(timing);
  return timing.repeat !== 'monthly' || dayOf(date) === timing.dayOfMonth;
}

function* momentsFrom(timing: Timing, today: CalendarDate, timeZone: string): Generator<number> {
  if (timing.repeat === 'once') {
    if (timing.date) yield momentOf(timing.date, timing.time, timeZone);
  } else if (timing.repeat === 'hourly') {
    const first = momentOf(today, `00${timing.time.slice(2)}`, timeZone);
    for (let hours = 0; hours < 48; hours += 1) yield first + hours * HOUR;
  } else {
    for (let days = 0; days < 366; days += 1)
      if (runsOn(timing, addDays(today, days))) yield momentOf(addDays(today, days), timing.time, timeZone);
  }
}

/** The first few runs after an instant, as ISO instants. */
export function runsAfter(timing: Timing, after: string, timeZone: string, most: number): string[] {
  const since = Date.parse(after);
  const runs: string[] = [];
  for (const moment of momentsFrom(timing, wallTime(since, timeZone).slice(0, 10) as CalendarDate, timeZone)) {
    if (moment > since && runs.push(new Date(moment).toISOString()) === most) break;
  }
  return runs;
}

export function cronOf(timing: Timing): string {
  const [hour, minute] = timing.time.split(':').map(Number);
  return {
    once: `${minute} ${hour} ${timing.date && `${dayOf(timing.date)} ${monthOf(timing.date)}`} *`,
    hourly: `${minute} * * * *`,
    daily: `${minute} ${hour} * * *`,
    weekdays: `${minute} ${hour} * * 1-5`,
    weekly: `${minute} ${hour} * * ${weekdayNumber(timing)}`,
    monthly: `${minute} ${hour} ${timing.dayOfMonth} * *`,
  }[timing.repeat];
}

function showTime(time: string): string {
  const hour = Number(time.slice(0, 2));
  return `${hour % 12 || 12}${time.slice(2)} ${hour < 12 ? 'AM' : 'PM'}`;
}

/** `Every Friday at 5:30 PM` */
export function describeTiming({ repeat, time, date, weekday, dayOfMonth }: Timing): string {
  if (repeat === 'hourly') return `Every hour at ${Number(time.slice(3))} minutes past`;
  const days = {
    once: `Once, on ${date && showDate(date)}`,
    daily: REPEATS.daily,
    weekdays: REPEATS.weekdays,
    weekly: `Every ${weekday && WEEKDAYS[weekday]}`,
    monthly: `On day ${dayOfMonth} of every month`,
  }[repeat];
  return `${days} at ${showTime(time)}`;
}

/** `Friday 06/19/2026 at 5:30 PM` */
export function describeRun(instant: string, timeZone: string): string {
  const [date, time] = wallTime(Date.parse(instant), timeZone).split('T') as [CalendarDate, string];
  return `${Object.values(WEEKDAYS)[weekdayOf(date)]} ${showDate(date)} at ${showTime(time)}`;
}
