import { afterAll, beforeAll, expect, test } from 'vitest';
import { z } from 'zod';
import { SCREENS } from '../../server/domain/registry.ts';
import { fillCollege } from '../security/paid-college.ts';
import { openCollege } from '../support/college.ts';

let college;
let api;
beforeAll(async () => {
  college = await openCollege();
  api = await college.ok('GET', 'openapi.json');
});
afterAll(() => college?.close());

/** One route or field to a line, so that a change reads well in a diff. */
function laidOut(value, indent = '') {
  const flat = JSON.stringify(value);
  if (
    typeof value !== 'object' ||
    flat.length < 100 ||
    'operationId' in value ||
    (value.title?.length && !/"properties"/.test(flat))
  )
    return flat;
  const isList = Array.isArray(value);
  const lines = Object.entries(value).map(
    ([name, inner]) =>
      `${indent}  ${isList ? '' : `"${name}": `}${inner === null ? null : laidOut(inner, `${indent}  `)}`,
  );
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

test('docs/openapi.json is what the server gives (refresh it with "npx vitest run tests/docs -u")', async () => {
  expect(JSON.parse(laidOut(api))).toEqual(api);
  await expect(`${laidOut(api)}\n`).toMatchFileSnapshot('../../docs/openapi.json');
});

test('every reference leads somewhere, and no two operations share a name', () => {
  const references = [...JSON.stringify(api).matchAll(/"\$ref":"#\/components\/(\w+)\/([\w-]+)"/g)];
  expect(references.length).toBeGreaterThan(500);
  expect(references.filter(([, kind, name]) => !api.components[kind][name])).toEqual([]);
  const names = Object.values(api.paths).flatMap((path) => Object.values(path).map((one) => one.operationId));
  expect(new Set(names).size).toBe(names.length);
});

test("the records of a paid college fit their screens' schemas", async () => {
  await fillCollege(college);
  const misfits = new Set();
  for (const { resource } of SCREENS) {
    const schema = z.fromJSONSchema({ ...api.components.schemas[resource], additionalProperties: false });
    for (const row of await college.list(resource))
      for (const { path, message } of schema.safeParse(row).error?.issues ?? [])
        misfits.add(`${resource} ${path.join('.')}: ${message}`);
  }
  expect([...misfits]).toEqual([]);
});
