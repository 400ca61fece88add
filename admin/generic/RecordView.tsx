import type { ReactElement } from 'react';
import { type Field, type Fields, isNested } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import { Panel } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';
import { isNumeric, Value } from '../common/Value.tsx';
import { cellsOf, isPlumbing } from '../form/cells.ts';
import { isWide } from '../form/Form.tsx';
import { valueAt } from '../form/typed.ts';
import { Coded } from './Coded.tsx';

const isGiven = (value: unknown): boolean => value !== null && value !== undefined;

/** Labels and values. Blank fields are left out. */
export const Facts = ({
  fields,
  record,
  names = Object.keys(fields),
}: {
  fields: Fields;
  record: Values;
  names?: readonly string[];
}): ReactElement => (
  <dl className="fields">
    {names.map((name) => {
      const field = fields[name];
      if (!field || isNested(field) || isPlumbing(name, fields) || !isGiven(record[name])) return null;
      return (
        <div
          key={name}
          title={field.help}
          className={`field ${field.kind === 'json' ? 'whole' : isWide(field) && field.kind !== 'code' ? 'wide' : ''}`}
        >
          <dt className="label">{field.label}</dt>
          <dd>
            {'title' in fields ? (
              <Value name={name} field={field} value={record[name]} />
            ) : (
              <Coded name={name} field={field} value={record[name]} />
            )}
          </dd>
        </div>
      );
    })}
  </dl>
);

/** Lines, without the columns that are blank on all of them. */
export function LinesTable({ field, lines }: { field: Field & { fields: Fields }; lines: Values[] }): ReactElement {
  const Shown = 'title' in field.fields ? Value : Coded;
  const columns = cellsOf(field.fields)
    .filter((cell) => lines.some((line) => isGiven(valueAt(line, cell.path))))
    .map(
      ({ path, label, field }): Column<Values> => ({
        label,
        numeric: isNumeric(field),
        cell: (line) => <Shown field={field} value={valueAt(line, path)} />,
      }),
    );
  const names: Column<Values>[] = field.fields.name
    ? [{ label: 'Name', cell: (line) => <strong>{String(line.name)}</strong> }]
    : [];
  return <Table label={field.label} columns={[...names, ...columns]} rows={lines} />;
}

/** A panel for each group, and each set of lines that has any. */
export const LinesPanels = ({
  fields,
  record,
  names = Object.keys(fields),
}: {
  fields: Fields;
  record: Values;
  names?: readonly string[];
}): ReactElement => (
  <>
    {names.map((name) => {
      const [field, value] = [fields[name], record[name]];
      if (field?.kind === 'group')
        return (
          <Panel key={name} title={field.label}>
            <Facts fields={field.fields} record={value as Values} />
          </Panel>
        );
      if (field?.kind !== 'lines' || (value as Values[]).length === 0) return null;
      return (
        <Panel key={name} title={field.label} help={field.screen} flush>
          <LinesTable field={field} lines={value as Values[]} />
        </Panel>
      );
    })}
  </>
);

/** A record that cannot be changed. */
export const RecordView = ({ fields, record }: { fields: Fields; record: Values }): ReactElement => (
  <>
    <Panel>
      <Facts fields={fields} record={record} />
    </Panel>
    <LinesPanels fields={fields} record={record} />
  </>
);
