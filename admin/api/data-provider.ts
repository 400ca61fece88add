import type { DataProvider, GetListParams } from 'react-admin';
import { type Found, pathOf, type Sort, search } from './records.ts';
import { call } from './request.ts';

/** react-admin sorts by this when a list is in its screen's usual order. */
export const USUAL_ORDER = { field: 'usual', order: 'ASC' } as const;

export const sortOf = (sort: GetListParams['sort']): Sort | undefined =>
  sort && sort.field !== USUAL_ORDER.field ? [sort.field, sort.order] : undefined;

function list<Row>(resource: string, { filter, sort, pagination }: Partial<GetListParams>): Promise<Found<Row>> {
  const { page, perPage } = pagination ?? { page: 1, perPage: 1000 };
  return search(resource, { filter, sort: sortOf(sort), range: [(page - 1) * perPage, page * perPage - 1] });
}

const one = (resource: string, id: string | number): string => pathOf(resource, id).slice(1);
const send = async <Row>(method: string, path: string, body?: unknown): Promise<{ data: Row }> => ({
  data: await call<Row>(method, path, body),
});
const oneAtATime = (): Promise<never> => Promise.reject(new Error('Records are changed one at a time.'));

export const dataProvider: DataProvider = {
  getList: list,
  getMany: (resource, { ids }) => list(resource, { filter: { id: ids } }),
  getManyReference: (resource, params) =>
    list(resource, { ...params, filter: { ...params.filter, [params.target]: params.id } }),
  getOne: (resource, { id }) => send('GET', one(resource, id)),
  create: (resource, { data }) => send('POST', resource, data),
  update: (resource, { id, data }) => send('PUT', one(resource, id), data),
  delete: (resource, { id }) => send('DELETE', one(resource, id)),
  updateMany: oneAtATime,
  deleteMany: oneAtATime,
};
