import { useEffect } from 'react';
import { useStore, useStoreContext } from 'react-admin';
import type { Schedule } from '../../server/domain/screens/transactions/schedules.ts';
import { useSearch, type Wire } from '../api/records.ts';
import { useRole, useSignedIn } from '../api/session.ts';

export interface ChosenSchedule {
  /** Undefined while loading, and when the college has none. */
  schedule: Wire<Schedule> | undefined;
  /** The latest payday first. */
  schedules: Wire<Schedule>[];
  /** It has been posted, so its pages are read-only. */
  processed: boolean;
  isLoading: boolean;
  choose(id: string): void;
}

/** The schedule that follows the user from screen to screen. Until one is chosen, it is the next to be paid. */
export function useSchedule(): ChosenSchedule {
  const [chosen, choose] = useStore<string>('schedule', '');
  const store = useStoreContext();
  const [{ may }, isAtTheDoor] = [useRole(), useSignedIn()?.mustChangePassword];
  const { data, isLoading } = useSearch<Wire<Schedule>>('schedules', may('readTime') && !isAtTheDoor ? {} : null);
  const schedules = data?.data ?? [];
  const schedule =
    schedules.find((one) => one.id === chosen) ?? schedules.findLast((one) => !one.runDate) ?? schedules[0];
  // Remembered at once, so that posting it does not move the user to another.
  const id = schedule?.id;
  useEffect(() => {
    if (id && !store.getItem('schedule')) store.setItem('schedule', id);
  }, [id, store]);
  return { schedule, schedules, processed: Boolean(schedule?.runDate), isLoading, choose };
}

/** Where a new entry goes: the chosen schedule if it is open, or else the next to be paid. */
export function useOpenSchedule(): string | undefined {
  const { schedule, schedules, processed } = useSchedule();
  return (processed ? schedules.findLast((one) => !one.runDate) : schedule)?.id;
}
