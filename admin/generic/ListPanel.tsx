import { Button } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { type Field, isNested, isStored } from '../../server/domain/declare/field.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { pathOf, type Row } from '../api/records.ts';
import { Failure } from '../common/Findings.tsx';
import { amountText } from '../common/format.ts';
import { Empty, Loading, Panel } from '../common/Page.tsx';
import { Slot } from '../common/Slot.tsx';
import { type Column, columnsOf, Table } from '../common/Table.tsx';
import { Coded } from './Coded.tsx';
import { Filters } from './Filters.tsx';
import { type Listing, PAGE_SIZE } from './use-listing.ts';

/** A list with more columns has no room for the titles of its codes. */
const MOST_TITLED_COLUMNS = 6;

function isSortable(screen: Screen, name: string): boolean {
  const field = screen.fields[name];
  return (
    name === 'name' ||
    (field !== undefined && isStored(field) && !isNested(field) && !field.secret && field.kind !== 'json')
  );
}

/** A line of history leads to the entry that it is part of. */
const recordOf = (screen: Screen, row: Row): string =>
  typeof row.payment === 'string' ? pathOf('payments', row.payment) : pathOf(screen.resource, row.id);

function Pager({
  listing: { page, total, choose },
  children,
}: {
  listing: Listing;
  children: ReactNode;
}): ReactElement {
  const [first, last] = [(page - 1) * PAGE_SIZE + 1, Math.min(page * PAGE_SIZE, total)];
  return (
    <div className="pager">
      <span className="muted" role="status">
        {first}–{last} of {amountText(String(total))}
      </span>
      {children}
      {total > PAGE_SIZE && (
        <div className="actions">
          <Button disabled={page === 1} onClick={() => choose({ page: page - 1 })}>
            Previous
          </Button>
          <Button disabled={last === total} onClick={() => choose({ page: page + 1 })}>
            Next
          </Button>
        </div>
      )}
    </div>
  );
}

interface ListPanelProps<One> {
  listing: Listing;
  /** Shown when there is nothing, even unfiltered. */
  empty: ReactNode;
  focused?: boolean;
  /** Further columns, in which case they, and not the row, lead somewhere. */
  links?: readonly Column<Row>[];
  /** In place of the screen's own. */
  columns?: readonly Column<One>[];
}

/** A list with its filters and pages. Columns that the fixed filter makes the same on every row are left out. */
export function ListPanel<One extends Row>({
  listing,
  empty,
  focused,
  links,
  columns,
}: ListPanelProps<One>): ReactElement {
  const { screen, fixed, rows, sort, typed, error, choose } = listing;
  const hasRoom = screen.columns.length <= MOST_TITLED_COLUMNS && screen.kind !== 'history';
  const declared = screen.columns
    .filter((name) => !(name in fixed) && !(name === 'name' && 'employeeRecord' in fixed))
    .flatMap((name) =>
      columnsOf<Row>(screen.fields, [name]).map((column) => ({
        ...column,
        ...(hasRoom &&
          !screen.key.includes(name) && {
            cell: (row: Row) => <Coded name={name} field={screen.fields[name] as Field} value={row[name]} />,
          }),
        sortBy: isSortable(screen, name) ? name : undefined,
      })),
    );
  const onSort = (name: string): void =>
    choose({ sort: sort?.[0] !== name ? [name, 'ASC'] : sort[1] === 'ASC' ? [name, 'DESC'] : undefined });
  function body(): ReactNode {
    if (error) return <Failure error={error} />;
    if (!rows) return <Loading />;
    if (rows.length > 0)
      return (
        <>
          <Table
            label={screen.title}
            columns={[...(columns ?? declared), ...(links ?? [])]}
            rows={rows as One[]}
            sort={sort}
            onSort={onSort}
            linkOf={links ? undefined : (row) => recordOf(screen, row)}
          />
          <Pager listing={listing}>
            {/* A list that is a page of its own has these beside its title. */}
            {!focused && <Slot name="listActions" props={{ screen, filter: listing.filter, sort }} />}
          </Pager>
        </>
      );
    if (!Object.values(typed).some(Boolean)) return empty;
    return (
      <Empty title="Nothing matches">
        <Button onClick={() => choose({ typed: {} })}>Clear the search and filters</Button>
      </Empty>
    );
  }
  return (
    <Panel flush>
      <Filters listing={listing} focused={focused} />
      {body()}
    </Panel>
  );
}
