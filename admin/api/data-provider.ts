import type { DataProvider, GetListParams } from 'react-admin';
import { request } from './request.ts';

/** react-admin sorts by this when a list is in its screen's usual order. */
export const USUAL_ORDER = { field: 'usual', order: 'ASC' } as const;

const one = (resource: string, id: string | number): string => `${resource}/${encodeURIComponent(id)}`;

/** Filters go in the body, since one can hold an employee ID. */
async function search<Row>(
  resource: string,
  { filter, sort, pagination }: Partial<GetListParams>,
): Promise<{ data: Row[]; total: number }> {
  const { page, perPage } = pagination ?? { page: 1, perPage: 1000 };
  const order = sort && sort.field !== USUAL_ORDER.field ? [sort.field, sort.order] : undefined;
  const { body, headers } = await request<Row[]>('POST', `${resource}/search`, {
    filter,
    sort: order,
    range: [(page - 1) * perPage, page * perPage - 1],
  });
  return { data: body, total: Number(headers.get('content-range')?.split('/')[1]) };
}

const send = async <Row>(method: string, path: string, body?: unknown): Promise<{ data: Row }> => ({
  data: (await request<Row>(method, path, body)).body,
});
const oneAtATime = (): Promise<never> => Promise.reject(new Error('Records are changed one at a time.'));

export const dataProvider: DataProvider = {
  getList: search,
  getMany: (resource, { ids }) => search(resource, { filter: { id: ids } }),
  getManyReference: (resource, params) =>
    search(resource, { ...params, filter: { ...params.filter, [params.target]: params.id } }),
  getOne: (resource, { id }) => send('GET', one(resource, id)),
  create: (resource, { data }) => send('POST', resource, data),
  update: (resource, { id, data }) => send('PUT', one(resource, id), data),
  delete: (resource, { id }) => send('DELETE', one(resource, id)),
  updateMany: oneAtATime,
  deleteMany: oneAtATime,
};
