import { useCallback, useRef, useState } from 'react';
import type { Finding } from '../../server/domain/declare/edit.ts';
import type { Fields } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { findingsOf } from '../api/request.ts';
import { toSent, toTyped, valueAt, withoutBlankLines, withValue } from './typed.ts';

export type SetValue = (path: string, value: unknown) => void;

export interface Entry {
  fields: Fields;
  /** As typed. */
  values: Values;
  /** As the API takes them. */
  sent: Values;
  findings: Finding[];
  /** How many submissions were refused. */
  refusals: number;
  busy: boolean;
  set: SetValue;
  /** Starts again from a record as the API gives it. */
  load(record: Values, findings?: Finding[]): void;
  /** Shows findings on the fields, and leaves the values as they are. */
  report(findings: Finding[]): void;
  /** Hands over the values. If `send` throws, its findings land on the fields, and all that is typed stays. */
  submit(send: (sent: Values) => unknown): Promise<void>;
}

/** The state of a form on some declared fields. */
export function useEntry(fields: Fields, initial: Values = {}, initialFindings: Finding[] = []): Entry {
  const [values, setValues] = useState(() => toTyped(fields, initial));
  const [findings, setFindings] = useState(initialFindings);
  const [refusals, setRefusals] = useState(0);
  const [busy, setBusy] = useState(false);
  // A key can change a value and submit before the next render.
  const now = useRef({ values, busy });
  const put = useCallback((next: Values) => {
    now.current.values = next;
    setValues(next);
  }, []);
  const set = useCallback<SetValue>(
    (path, value) => {
      if ((valueAt(now.current.values, path) ?? '') === value) return;
      put(withValue(now.current.values, path, value));
      const isMended = (one: Finding): boolean => `${one.path}.`.startsWith(`${path}.`);
      setFindings((all) => (all.some(isMended) ? all.filter((one) => !isMended(one)) : all));
    },
    [put],
  );
  function load(record: Values, found: Finding[] = []): void {
    put(toTyped(fields, record));
    setFindings(found);
  }
  async function submit(send: (sent: Values) => unknown): Promise<void> {
    if (now.current.busy) return;
    now.current.busy = true;
    setBusy(true);
    // Findings name lines by position, so the form must hold the very lines that are sent.
    put(withoutBlankLines(fields, now.current.values));
    setFindings([]);
    try {
      await send(toSent(fields, now.current.values));
    } catch (error) {
      setFindings(findingsOf(error));
      setRefusals((count) => count + 1);
    }
    now.current.busy = false;
    setBusy(false);
  }
  return {
    fields,
    values,
    sent: toSent(fields, values),
    findings,
    refusals,
    busy,
    set,
    load,
    report: setFindings,
    submit,
  };
}
