import { useQueries } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { Field, Fields } from '../../server/domain/declare/field.ts';
import { readValue, Unreadable } from '../../server/domain/declare/read-value.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { Tables } from '../../server/domain/declare/tables.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { screenNamed } from '../../server/domain/registry.ts';
import { type Row, search } from '../api/records.ts';
import { Badge } from '../common/Findings.tsx';
import { Amount } from '../common/Value.tsx';

function readOne(field: Field, raw: unknown): unknown {
  if (field.kind === 'group') return readSoFar(field.fields, (raw ?? {}) as Values);
  if (field.kind === 'lines') return ((raw ?? []) as Values[]).map((line) => readSoFar(field.fields, line));
  const value = readValue(field, raw);
  return value instanceof Unreadable ? (field.initial ?? null) : value;
}

const readSoFar = (fields: Fields, values: Values): Row =>
  ({
    ...values,
    ...Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, readOne(field, values[name])])),
  }) as Row;

/** The screen's running totals, for values as the API takes them. */
export function Tallies({ screen, values }: { screen: Screen; values: Values }): ReactElement | null {
  const needed = screen.tallies?.tables ?? [];
  const loaded = useQueries({
    queries: needed.map((resource) => ({
      queryKey: [resource, 'whole'],
      queryFn: async () => (await search(resource)).data.map((row) => readSoFar(screenNamed(resource).fields, row)),
    })),
  });
  if (!screen.tallies || loaded.some((one) => !one.data)) return null;
  const tables = new Tables(new Map(needed.map((resource, at) => [resource, loaded[at]?.data ?? []])));
  return (
    <section className="tallies" aria-label="Running totals">
      {screen.tallies.of(readSoFar(screen.fields, values), tables).map(({ label, figures, difference }) => (
        <div className="tally" key={label ?? Object.keys(figures)[0]}>
          {label && <strong>{label}</strong>}
          {Object.entries(figures).map(([name, figure]) => (
            <span key={name}>
              <span className="muted">{name}</span> <Amount value={figure} />
            </span>
          ))}
          {difference === 0 && Object.values(figures).some(Boolean) && <Badge tone="good">Balanced</Badge>}
          {Boolean(difference) && (
            <Badge tone="warn">
              Off by <Amount value={difference} />
            </Badge>
          )}
        </div>
      ))}
    </section>
  );
}
