// The fields that say when a job runs, and its next runs as they are typed.
import type { ReactElement } from 'react';
import type { Field, Fields } from '../../server/domain/declare/field.ts';
import { parse } from '../../server/domain/declare/schema.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { describeRun, describeTiming, runsAfter, type Timing } from '../../server/domain/desk/timing.ts';
import { DAY_FIELDS, scheduledJobs } from '../../server/domain/screens/system/scheduled-jobs.ts';
import { useRecord } from '../api/records.ts';

const declared = (name: string): Field => scheduledJobs.fields[name] as Field;

/** The time, and the one day field that a way of repeating needs. */
export function timingFields(repeat: unknown): Fields {
  const day = (DAY_FIELDS as Record<string, string>)[String(repeat ?? 'once')];
  return {
    ...(day && { [day]: { ...declared(day), required: true } }),
    time: {
      ...declared('time'),
      help: "In the college's time zone, as 17:30, 1730 or 5:30 pm. An hourly job uses the minutes alone.",
    },
  };
}

/** Reads `17:30`, `1730`, `5:30 pm` and `9am`. What cannot be read is left for the API to refuse. */
export function readTime(typed: unknown): unknown {
  const [, hour, minute = '00', half] =
    /^(\d\d?):?(\d\d)?\s*(?:([ap])\.?m?\.?)?$/i.exec(String(typed).replace(/^(\d)(\d\d)(?!\d)/, '$1:$2')) ?? [];
  if (!hour || (half && (Number(hour) < 1 || Number(hour) > 12))) return typed;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  return `${String(hours).padStart(2, '0')}:${minute}`;
}

export function NextRuns({ values }: { values: Values }): ReactElement | null {
  const timeZone = useRecord('institution', '1').data?.timeZone as string | undefined;
  const fields = { repeat: declared('repeat'), ...timingFields(values.repeat) };
  const typed = Object.fromEntries(Object.keys(fields).map((name) => [name, values[name]]));
  const timing = parse(fields, { ...typed, time: readTime(values.time) }).values as Timing | undefined;
  if (!timing || !timeZone) return null;
  const runs = runsAfter(timing, new Date().toISOString(), timeZone, 3).map((run) => describeRun(run, timeZone));
  const next = runs.length > 0 ? `Next: ${runs.join('; ')}.` : 'That time has passed.';
  return (
    <p className="step-advice" role="status">
      <strong>{describeTiming(timing)}</strong>, {timeZone} time.{' '}
      {values.enabled === false ? 'It is switched off.' : next}
    </p>
  );
}
