import { type KeyboardEvent, type MouseEvent, type ReactElement, type ReactNode, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import type { Fields } from '../../server/domain/declare/field.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import type { Sort } from '../api/records.ts';
import { isNumeric, Value } from './Value.tsx';

export interface Column<Row> {
  label: string;
  cell(row: Row): ReactNode;
  numeric?: boolean;
  /** Long text, which may take several lines. */
  wraps?: boolean;
  /** The field that its heading sorts by. */
  sortBy?: string;
  total?: ReactNode;
}

/** Columns for some declared fields. */
export const columnsOf = <Row extends object>(fields: Fields, names: readonly string[]): Column<Row>[] =>
  names.flatMap((name) => {
    const field = fields[name];
    if (!field) return [];
    const cell = (row: Row): ReactNode => <Value name={name} field={field} value={(row as Values)[name]} />;
    return [
      {
        label: field.label,
        numeric: isNumeric(field),
        wraps: field.kind === 'list' || (field.kind === 'text' && field.size > 60),
        cell,
      },
    ];
  });

interface TableProps<Row> {
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** Where a row leads. Its name, or else its first cell, is the link. */
  linkOf?(row: Row): string | undefined;
  /** What a row opens into, in place. Its first cell is the button. */
  detailOf?(row: Row): ReactNode;
  sort?: Sort;
  onSort?(field: string): void;
}

export const classOf = ({ numeric, wraps }: Pick<Column<never>, 'numeric' | 'wraps'>): string | undefined =>
  numeric ? 'numeric' : wraps ? 'wraps' : undefined;

function moveBetweenRows(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest('tr');
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  const link = next?.querySelector<HTMLElement>('a, button');
  if (link) event.preventDefault();
  link?.focus();
}

interface TableRowProps<Row> {
  row: Row;
  columns: readonly Column<Row>[];
  to: string | undefined;
  detail: ReactNode;
}

function TableRow<Row>({ row, columns, to, detail }: TableRowProps<Row>): ReactElement {
  const navigate = useNavigate();
  const [open, setOpen] = useState(false);
  const leading: unknown =
    (to && (row as Values).name && columns.find((column) => column.label === 'Name')) || columns[0];
  function onClick(event: MouseEvent): void {
    if ((event.target as HTMLElement).closest('a, button, input') || getSelection()?.toString()) return;
    if (to) navigate(to);
    else setOpen(!open);
  }
  function lead(content: ReactNode): ReactNode {
    if (to)
      return (
        <Link className="row-link" to={to}>
          {content}
        </Link>
      );
    if (!detail) return content;
    return (
      <button type="button" className="row-toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
        {content}
      </button>
    );
  }
  return (
    <>
      <tr className={to || detail ? 'opens' : undefined} onClick={onClick}>
        {[...columns.entries()].map(([place, column]) => (
          <td key={place} className={classOf(column)}>
            {column === leading ? lead(column.cell(row)) : column.cell(row)}
          </td>
        ))}
      </tr>
      {open && detail && (
        <tr>
          <td className="detail" colSpan={columns.length}>
            {detail}
          </td>
        </tr>
      )}
    </>
  );
}

export function Table<Row>({ label, columns, rows, linkOf, detailOf, sort, onSort }: TableProps<Row>): ReactElement {
  const direction = sort?.[1] === 'DESC' ? 'descending' : 'ascending';
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a wide table
    <section className="scrolls" tabIndex={0} aria-label={`${label} table`}>
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {[...columns.entries()].map(([place, { label, sortBy, ...column }]) => (
              <th
                key={place}
                className={classOf(column)}
                aria-sort={sortBy && sortBy === sort?.[0] ? direction : undefined}
              >
                {sortBy && onSort ? (
                  <button type="button" onClick={() => onSort(sortBy)}>
                    {label}
                  </button>
                ) : (
                  label
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody onKeyDown={moveBetweenRows}>
          {[...rows.entries()].map(([at, row]) => (
            <TableRow key={at} row={row} columns={columns} to={linkOf?.(row)} detail={detailOf?.(row)} />
          ))}
        </tbody>
        {columns.some((column) => column.total !== undefined) && (
          <tfoot>
            <tr>
              {[...columns.entries()].map(([place, column]) => (
                <td key={place} className={classOf(column)}>
                  {column.total}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </section>
  );
}
