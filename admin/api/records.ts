// Reading records, with the cache that react-admin's own hooks use.
import { QueryClient, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { Identified } from '../../server/domain/declare/screen.ts';
import type { Values } from '../../server/domain/declare/walk.ts';
import type { Scaled } from '../../server/domain/values/decimal.ts';
import { call, request } from './request.ts';

/** A document as the API gives it: its decimals are text. */
export type Wire<Value> = Value extends Scaled
  ? string
  : Value extends string | number | boolean | null | undefined
    ? Value
    : { [Name in keyof Value]: Wire<Value[Name]> };

export type Row = Values & Identified;
export type Filter = Record<string, unknown>;
export type Sort = [field: string, direction: 'ASC' | 'DESC'];
export interface Search {
  filter?: Filter;
  sort?: Sort;
  /** The first and last row. The default is the first 1,000. */
  range?: [number, number];
}
export interface Found<One> {
  data: One[];
  total: number;
}

export const queryClient = new QueryClient({ defaultOptions: { queries: { retry: false, networkMode: 'always' } } });

/** Reads again all that is on the page. Call it after a write. */
export const refresh = (): Promise<void> => queryClient.invalidateQueries();

/** The address of a record, in the console and, without its first slash, in the API. */
export const pathOf = (resource: string, id: string | number): string => `/${resource}/${encodeURIComponent(id)}`;

/** Filters go in the body, since one can hold an employee ID. */
export async function search<One = Row>(resource: string, query: Search = {}): Promise<Found<One>> {
  const { body, headers } = await request<One[]>('POST', `${resource}/search`, { range: [0, 999], ...query });
  return { data: body, total: Number(headers.get('content-range')?.split('/')[1] ?? body.length) };
}

/** A null query waits. */
export const useSearch = <One = Row>(resource: string, query: Search | null): UseQueryResult<Found<One>> =>
  useQuery({
    queryKey: [resource, 'search', query],
    queryFn: () => search<One>(resource, query ?? {}),
    enabled: query !== null,
  });

/** A GET of a path below `/api/`. A null path waits. */
export const useAnswer = <Body>(path: string | null): UseQueryResult<Body> =>
  useQuery({ queryKey: ['answer', path], queryFn: () => call<Body>('GET', path ?? ''), enabled: path !== null });

export const useRecord = <One = Row>(resource: string, id: string | null | undefined): UseQueryResult<One> =>
  useAnswer<One>(id ? pathOf(resource, id).slice(1) : null);
