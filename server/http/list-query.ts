// Reads react-admin's simple REST dialect: filter, sort and range.
import type { Request, Response } from 'express';
import { z } from 'zod';
import { BadRequest } from '../store/errors.ts';
import { type ListQuery, MOST_ROWS } from '../store/list.ts';

const position = z.int().min(0);
const PARTS = {
  filter: [z.record(z.string(), z.unknown()), 'an object, such as {"schedule":"2026-06A"}'],
  sort: [
    z.tuple([z.string(), z.enum(['ASC', 'DESC', 'asc', 'desc'])]),
    'a field and a direction, such as ["name","ASC"]',
  ],
  range: [z.tuple([position, position]).refine(([from, to]) => from <= to), 'a first and a last row, such as [0,24]'],
} as const;

function part<Name extends keyof typeof PARTS>(
  request: Request,
  name: Name,
): z.infer<(typeof PARTS)[Name][0]> | undefined {
  const raw: unknown = request.method === 'GET' ? request.query[name] : request.body?.[name];
  if (raw === undefined) return undefined;
  const [schema, expected] = PARTS[name];
  try {
    return schema.parse(typeof raw === 'string' ? JSON.parse(raw) : raw) as z.infer<(typeof PARTS)[Name][0]>;
  } catch {
    throw new BadRequest(`The ${name} must be ${expected}.`);
  }
}

/** From the address of a GET, or the body of a POST. */
export function readListQuery(request: Request): ListQuery {
  const [from, to] = part(request, 'range') ?? [0, 99];
  if (to - from >= MOST_ROWS) throw new BadRequest(`A page has at most ${MOST_ROWS} rows.`);
  const [field, direction] = part(request, 'sort') ?? [];
  const order = field === undefined ? [] : [direction?.toUpperCase() === 'DESC' ? `-${field}` : field];
  return { filter: part(request, 'filter') ?? {}, order, offset: from, limit: to - from + 1 };
}

export function setContentRange(
  response: Response,
  resource: string,
  offset: number,
  count: number,
  total: number,
): void {
  response.set('Content-Range', `${resource} ${count === 0 ? '*' : `${offset}-${offset + count - 1}`}/${total}`);
}
