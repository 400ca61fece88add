import { today } from './format.ts';
import { useSchedule } from './use-schedule.ts';

/** The year that `06B` means: that of the chosen schedule. */
export const useSelectionYear = (): number => useSchedule().schedule?.year ?? Number(today().slice(0, 4));
