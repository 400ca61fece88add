import { expect } from 'vitest';
import { codesOf } from './records.ts';

export const REFUSES = 'refuses';
export const WARNS = 'warns';
export const LATER = 'saves as fatal';

/** Shows an edit firing on `bad` in the way given, and `good` passing it. A path with an id is a change. */
export async function expectEdit(payr, code, how, path, bad, good) {
  const method = path.includes('/') ? 'PUT' : 'POST';
  const stored = method === 'PUT' ? await payr.ok('GET', path) : {};
  const fired = await payr.send(method, `${path}?dryRun=true`, { ...stored, ...bad });
  const finding = fired.body.findings?.find((one) => one.code === code);
  expect([fired.status, finding?.severity], JSON.stringify(fired.body.findings)).toEqual([
    how === REFUSES ? 422 : 200,
    how === WARNS ? 2 : 4,
  ]);
  const passed = await payr.send(method, `${path}?dryRun=true`, { ...stored, ...good });
  expect(passed.status, JSON.stringify(passed.body.findings)).toBe(200);
  expect(codesOf(passed.body)).not.toContain(code);
}
