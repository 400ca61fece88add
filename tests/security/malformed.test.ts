// Seeded bad input for every route. For a longer hunt: FUZZ_RUNS=300 FUZZ_SEED=7 npx vitest run tests/security/malformed
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { isTyped } from '../../server/domain/declare/field.ts';
import { leaves } from '../../server/domain/declare/walk.ts';
import { importOptions, isImportable } from '../../server/domain/import/outcome.ts';
import { findScreen, JOB_TYPES, SCREENS } from '../../server/domain/registry.ts';
import { ROUTES } from '../../server/http/api.ts';
import { openCollege } from '../support/college.ts';
import { scriptAs } from './callers.ts';
import { fillCollege } from './paid-college.ts';

const [RUNS, SEED] = [Number(process.env.FUZZ_RUNS ?? 6), Number(process.env.FUZZ_SEED ?? 1)];

const TEXTS = [
  ...[
    '',
    ' ',
    '\0',
    '\ud800',
    '😀',
    'é',
    "'",
    '\\',
    '?',
    '??',
    ':run',
    '%',
    '1abc',
    '*****',
    '*****0000',
    'x'.repeat(5000),
  ],
  ...[
    '__proto__',
    'constructor',
    'toString',
    '-1',
    '0',
    '01',
    '1e9',
    '99999999999999999999',
    '9999999.99',
    '-9999999.99',
  ],
  ...[
    '0000-00-00',
    '0001-01-01',
    '9999-12-31',
    '2026-02-30',
    '9999-12-31T23:59:59-23:00',
    '2026-13Z',
    '2026-06A',
    '900000001',
  ],
];
const ODD = [
  null,
  true,
  0,
  -1,
  1.5,
  2 ** 31,
  2 ** 53,
  1e308,
  [],
  [null],
  [[]],
  [{}],
  {},
  { toString: 1 },
  { length: 9 },
];
const odd = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...TEXTS, ...ODD) },
  { weight: 1, arbitrary: fc.jsonValue({ maxDepth: 2 }) },
);
const usually = (usual, rare) => fc.oneof({ weight: 5, arbitrary: usual }, { weight: 1, arbitrary: rare });
const BROKEN = ['', '{', 'null', '"text"', '[1', '{"__proto__":{"id":1}}', `${'['.repeat(5000)}${']'.repeat(5000)}`];
const brokenBody = fc.constantFrom(...BROKEN, Buffer.from([0xff, 0xfe, 0]));
const oddId = fc.constantFrom(
  '%',
  '%00',
  '%ED%A0%80',
  '%F0%9F%98%80',
  '1abc',
  '-1',
  '0',
  "'",
  '__proto__',
  '9'.repeat(26),
  'x'.repeat(300),
);

let college;
let admin;
let known;
const rows = {};
beforeAll(async () => {
  college = await openCollege();
  const { salaried, open, run } = await fillCollege(college);
  await college.preview(open);
  admin = await scriptAs(college, 'admin');
  for (const { resource } of SCREENS) rows[resource] = await college.ok('GET', `${resource}?range=[0,2]`);
  // These tests must not lock themselves out.
  rows.users = [await college.add('users', { username: 'spare', role: 'clerk' })];
  rows.tokens = [await college.add('tokens', { purpose: 'Spare', username: 'spare' })];
  rows.reports = (await college.ok('GET', 'reports')).map(({ name }) => ({ id: name }));
  known = {
    employeeId: salaried,
    schedule: open,
    run,
    payment: rows.payments[0].id,
    jobNumber: '01',
    earningsType: 'REG',
    report: 'register',
  };
});
afterAll(() => college?.close());

/** A value that the field may well take, so that the bad ones beside it get past the first check. */
function likely(field, name) {
  if (field.fields) return field.kind === 'group' ? likelyFor(field.fields) : [likelyFor(field.fields)];
  if (name in known) return known[name];
  if (!field.required) return undefined;
  const byKind = { date: '2026-06-16', decimal: '1', integer: field.min, account: '0010114A01AA0000' };
  if (field.kind === 'choice') return Object.keys(field.values)[0];
  return rows[field.refersTo]?.[0]?.id ?? byKind[field.kind] ?? '1'.repeat(Math.min(field.size ?? 1, 9));
}
const likelyFor = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, likely(field, name)]));

const pathsIn = (value, above = []) =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([name, inner]) => [[...above, name], ...pathsIn(inner, [...above, name])])
    : [];

/** A good body with up to two of its values, at any depth, replaced. */
const spoiled = (good) =>
  fc.array(fc.tuple(fc.constantFrom(['extra'], ...pathsIn(good)), odd), { maxLength: 2 }).map((changes) => {
    const body = structuredClone(good);
    for (const [path, value] of changes) {
      const holder = path.slice(0, -1).reduce((inner, name) => inner?.[name], body);
      if (holder && typeof holder === 'object') holder[path.at(-1)] = structuredClone(value);
    }
    return body;
  });

function listQuery(screen) {
  const name = fc.constantFrom(
    'q',
    'id',
    'employeeId',
    'employeeRecord',
    'asOf',
    'nothing',
    '__proto__',
    ...Object.keys(screen?.fields ?? {}),
  );
  const key = fc.tuple(name, fc.constantFrom('', '', '', '_gte', '_ne')).map((parts) => parts.join(''));
  return fc.oneof(
    {
      weight: 4,
      arbitrary: fc.record({
        filter: fc.dictionary(key, fc.oneof(odd, fc.array(odd, { maxLength: 2 })), { minKeys: 1, maxKeys: 1 }),
      }),
    },
    { weight: 2, arbitrary: fc.record({ sort: fc.tuple(name, fc.constantFrom('ASC', 'DESC')) }) },
    {
      weight: 1,
      arbitrary: fc.constantFrom([0, 1e6], [2 ** 53 - 9, 2 ** 53 - 1], [5, 1], [-1, 2]).map((range) => ({ range })),
    },
    {
      weight: 1,
      arbitrary: fc.dictionary(fc.constantFrom('filter', 'sort', 'range', 'limit', 'format', 'dryRun'), odd, {
        maxKeys: 2,
      }),
    },
  );
}

function bodyFor({ path, takes }, screen) {
  if (/\/(search|export)$/.test(path)) return listQuery(screen);
  if (path === '/jobs')
    return fc.oneof(...JOB_TYPES.map(({ type, params }) => spoiled({ type, params: likelyFor(params) })));
  if (takes || !screen) return spoiled(likelyFor(takes ?? {}));
  return fc.oneof(...[{ version: 1, ...likelyFor(screen.fields) }, ...rows[screen.resource].slice(0, 1)].map(spoiled));
}

/** Files under a screen's own headings, with odd cells and options, and files that are no spreadsheet. */
function importOf(screen) {
  const good = Object.fromEntries(
    leaves(screen.fields)
      .filter(({ field }) => field.required && isTyped(field))
      .map(({ path, name, field }) => [path.join('.'), likely(field, name)]),
  );
  const csvOf = (row) =>
    stringify([
      Object.keys(row),
      Object.values(row).map((cell) => (typeof cell === 'string' ? cell : JSON.stringify(cell))),
    ]);
  const option = fc.constantFrom(...Object.keys(importOptions));
  const options = usually(
    fc.constant({}),
    fc.dictionary(
      option,
      fc.oneof(
        fc.constantFrom(...TEXTS),
        odd.map((value) => JSON.stringify(value)),
      ),
      { maxKeys: 1 },
    ),
  );
  const bytes = fc.uint8Array().map((rest) => Buffer.from([...Buffer.from('PK\x03\x04'), ...rest]));
  return fc.record({
    query: options.map((more) => `${new URLSearchParams({ resource: screen.resource, ...more })}`),
    body: usually(spoiled(good).map(csvOf), fc.oneof(brokenBody, bytes)),
  });
}

function requestFor(route) {
  if (route.path === '/imports') return fc.oneof(...SCREENS.filter(isImportable).map(importOf));
  const resource = route.path.split('/')[1];
  const [screen, ids] = [findScreen(resource), rows[resource]?.map((row) => row.id) ?? []];
  const asQuery = (parts) =>
    new URLSearchParams(Object.entries(parts).map(([name, value]) => [name, JSON.stringify(value)]));
  return fc.record({
    id: ids.length > 0 ? usually(fc.constantFrom(...ids), oddId) : oddId,
    query:
      route.method === 'get'
        ? listQuery(screen).map((parts) => `${asQuery(parts)}`)
        : usually(fc.constant(''), fc.constantFrom('dryRun=true', 'dryRun=1&dryRun=2', '%')),
    body: route.method === 'get' ? fc.constant(undefined) : usually(bodyFor(route, screen), brokenBody),
  });
}

test('no route answers 500, no job crashes, and every refusal has a message', { timeout: RUNS * 70_000 }, async () => {
  const [faults, statuses] = [new Map(), new Set()];
  const lastly = (route) => Number(route.method === 'delete');
  for (const [at, route] of ROUTES.toSorted((a, b) => lastly(a) - lastly(b)).entries()) {
    const numRuns = ['/jobs', '/imports'].includes(route.path) ? RUNS * 15 : RUNS;
    for (const { id, query, body } of fc.sample(requestFor(route), { seed: SEED * 1000 + at, numRuns })) {
      const path = `${route.path.slice(1).replace(':id', id)}?${query.slice(0, 8000)}`;
      const reply = await admin.send(route.method.toUpperCase(), path, body);
      statuses.add(reply.status);
      if (reply.status >= 500 || (reply.status >= 400 && !reply.body.message))
        faults.set(
          route,
          `${reply.status} ${route.method} ${path.slice(0, 200)} ${JSON.stringify(body)?.slice(0, 600)}`,
        );
    }
  }
  expect([...faults.values()]).toEqual([]);
  for (const { id } of await college.list('jobs')) await college.ended(id);
  const crashes = college.store.db('job_log').join('jobs', 'jobs.id', 'job_id').where({ event: 'error' });
  expect(await crashes.distinct('type', 'params', 'detail')).toEqual([]);
  expect([...statuses]).toEqual(expect.arrayContaining([200, 201, 202, 400, 404, 422]));
  expect((await admin.ok('GET', 'session')).role).toBe('admin');
});
