import type { ReactElement } from 'react';
import { Link } from 'react-router';
import type { ReportPage } from '../../server/domain/values/report-page.ts';
import { bandOf, type Cell, isNumeric } from '../../server/domain/values/table.ts';
import { amountText, dateText } from '../common/format.ts';
import { Empty } from '../common/Page.tsx';
import { type Column, Table } from '../common/Table.tsx';

type Row = ReportPage['rows'][number];

const textOf = ({ kind }: ReportPage['columns'][number], cell: Cell | undefined): string =>
  kind === 'date' ? dateText(cell as string) : kind === 'decimal' ? amountText(cell as string) : String(cell ?? '');

function Band({ title, to }: { title: string; to: string | undefined }): ReactElement {
  const [first, ...rest] = title.split(' · ');
  return (
    <h3 className="panel-body">
      {to ? <Link to={to}>{first}</Link> : first} <span className="muted">{rest.join(' · ')}</span>
    </h3>
  );
}

interface ReportRowsProps {
  page: ReportPage;
  /** The address of another section's rows that have a value in a column. */
  detailOf(section: number, column: string, value: Cell): string;
}

/** A table for each band, or just one. A row leads to its detail, or to its check. */
export function ReportRows({ page, detailOf }: ReportRowsProps): ReactElement {
  const { detail, totals, rows } = page;
  if (rows.length === 0) return <Empty title="Nothing to list" />;
  const checkOf = (row: Row): string | undefined =>
    row.payment && `/${page.preview ? 'run-payments' : 'payments'}/${row.payment}`;
  const linkOf = (row: Row): string | undefined =>
    detail
      ? detailOf(
          detail.section,
          detail.column,
          row.cells[page.columns.findIndex((one) => one.name === detail.column)] ?? null,
        )
      : checkOf(row);
  const columns = (totalled: boolean): Column<Row>[] =>
    page.columns.flatMap((column, at) => {
      if (column.band) return [];
      const total = totalled && totals ? textOf(column, totals[at]) : undefined;
      const wraps = (column.width ?? 0) > 40;
      return {
        label: column.label,
        numeric: isNumeric(column),
        wraps,
        total,
        cell: (row: Row) => textOf(column, row.cells[at]),
      };
    });
  const bands: { title: string; to: string | undefined; rows: Row[] }[] = [];
  for (const row of rows) {
    const shown = page.columns.map((column, at) =>
      column.kind === 'decimal' ? textOf(column, row.cells[at]) : (row.cells[at] ?? null),
    );
    const title = bandOf(page.columns, shown);
    if (bands.at(-1)?.title !== title) bands.push({ title, to: checkOf(row), rows: [] });
    bands.at(-1)?.rows.push(row);
  }
  return (
    <>
      {[...bands.entries()].map(([at, { title, to, rows }]) => (
        <div key={at}>
          {title && <Band title={title} to={to} />}
          <Table
            label={title || page.title}
            columns={columns(at === bands.length - 1)}
            rows={rows}
            linkOf={title ? undefined : linkOf}
          />
        </div>
      ))}
    </>
  );
}
