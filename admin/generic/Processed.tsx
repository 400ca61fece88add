import type { ReactElement } from 'react';
import { Notice } from '../common/Findings.tsx';
import { dateText } from '../common/format.ts';
import { useSchedule } from '../common/use-schedule.ts';

/** The day on which a schedule was posted, if it was. */
export const useRunDate = (id: unknown): string | null =>
  useSchedule().schedules.find((one) => one.id === id)?.runDate ?? null;

export function Processed({ schedule }: { schedule: unknown }): ReactElement | null {
  const runDate = useRunDate(schedule);
  if (!runDate) return null;
  return (
    <Notice>
      <strong>Read-only.</strong> Schedule {String(schedule)} was processed on {dateText(runDate)}. To make an entry,
      choose an open schedule at the top of the page.
    </Notice>
  );
}
