import { afterAll, beforeAll, expect, test } from 'vitest';
import { isImportable } from '../../server/domain/import/outcome.ts';
import { JOB_TYPES, SCREENS } from '../../server/domain/registry.ts';
import { ROUTES } from '../../server/http/api.ts';
import { openCollege } from '../support/college.ts';
import { Caller, scriptAs, statusOf } from './callers.ts';
import { fillCollege } from './paid-college.ts';
import { FILE_RULES, JOB_RULES, MAY_ACT_ON_ANY_JOB, NAMED_ROUTES, ROLES, ruleFor, screenRule } from './rules.ts';

let college;
let paid;
const callers = {};
beforeAll(async () => {
  college = await openCollege();
  paid = await fillCollege(college);
  callers.nobody = new Caller(college.url);
  for (const role of ROLES) callers[role] = await scriptAs(college, role);
});
afterAll(() => college?.close());

const nameOf = ({ method, path }) => `${method} ${path}`;

/** Who got past the guard. Being refused for a bad body or an unknown id counts as getting past. */
async function admitted(method, path, body = undefined) {
  const through = await Promise.all(
    Object.entries(callers).map(async ([who, caller]) => {
      const status = await statusOf(caller, method.toUpperCase(), path, body);
      expect(status, `${who}: ${method} ${path}`).toBeLessThan(500);
      return status === (who === 'nobody' ? 401 : 403) ? [] : who;
    }),
  );
  return through.flat().sort();
}

const sorted = (rules) => Object.fromEntries(Object.entries(rules).map(([name, roles]) => [name, roles.toSorted()]));

test('every route has a rule, and every rule a route', () => {
  expect(ROUTES.filter((route) => !ruleFor(route, SCREENS)).map(nameOf)).toEqual([]);
  expect(Object.keys(NAMED_ROUTES).filter((name) => !ROUTES.map(nameOf).includes(name))).toEqual([]);
  expect(ruleFor({ method: 'post', path: '/employees/:id/promote' }, SCREENS)).toBeUndefined();
  expect(ruleFor({ method: 'delete', path: '/audit-entries/:id' }, SCREENS)).toBeUndefined();
});

test('every route admits the roles of its rule, and no other', { timeout: 400_000 }, async () => {
  const [found, expected] = [{}, {}];
  for (const route of ROUTES) {
    const path = route.path.slice(1).replace(':id', 'none');
    found[nameOf(route)] = await admitted(route.method, path, route.method === 'get' ? undefined : {});
    expected[nameOf(route)] = ruleFor(route, SCREENS) ?? ['no rule'];
  }
  expect(found).toEqual(sorted(expected));
});

test('every job type is asked for, or scheduled, by the roles of its rule alone', async () => {
  const [asked, scheduled] = [{}, {}];
  for (const { type } of JOB_TYPES) asked[type] = await admitted('post', 'jobs', { type, params: { no: 'such' } });
  expect(asked).toEqual(sorted(JOB_RULES));
  for (const [type, params] of [
    ['post-payroll', { run: await college.preview(paid.open) }],
    ['preview-payroll', { schedule: paid.open }],
  ])
    scheduled[type] = await admitted('post', 'scheduled-jobs', { type, params, time: '09:00', date: '2099-01-01' });
  expect(scheduled).toEqual(
    sorted({ 'post-payroll': JOB_RULES['post-payroll'], 'preview-payroll': JOB_RULES['preview-payroll'] }),
  );
});

test('a screen is imported only by those who may both import and write it', async () => {
  const [found, expected] = [{}, {}];
  for (const screen of SCREENS.filter(isImportable)) {
    // The option is refused after the role is checked, so no job is made.
    found[screen.resource] = await admitted('post', `imports?resource=${screen.resource}&replaceLines=true`, '');
    expected[screen.resource] = screenRule(screen).write.filter((role) => NAMED_ROUTES['post /imports'].includes(role));
  }
  expect(found).toEqual(sorted(expected));
});

test("only the desk's staff retry or cancel another's job", async () => {
  const [{ id }] = await college.list('jobs', { type: 'post-payroll' });
  for (const control of ['retry', 'cancel'])
    expect(await admitted('post', `jobs/${id}/${control}`, {})).toEqual(MAY_ACT_ON_ANY_JOB.toSorted());
});

test('every kind of file is downloaded by the roles of its rule alone', async () => {
  const [payment] = await college.list('payments');
  await college.result('make-stub', { payment: payment.id });
  await college.result('make-report', { report: 'register', run: paid.run, format: 'pdf' });
  const deposits = [{ routingNumber: '123456780', accountNumber: '4440001', accountType: 'savings' }];
  await college.add('employees', { employeeId: '900000099', name: 'New, Kim', employeeType: 'C', deposits });
  await college.result('make-prenotes', {});
  const refused = await callers.clerk.ok(
    'POST',
    'imports?resource=employees',
    'employeeId,name,employeeType\n900000098,No comma,C',
  );
  await college.ended(refused.id);
  const found = {};
  for (const { id, kind } of await college.list('files')) found[kind] = await admitted('get', `files/${id}/content`);
  expect(found).toEqual(sorted(FILE_RULES));
});

test('a route that does not exist tells a stranger nothing', async () => {
  expect(await statusOf(callers.nobody, 'GET', 'no-such-thing')).toBe(401);
  expect(await statusOf(callers.admin, 'GET', 'no-such-thing')).toBe(404);
  expect(await statusOf(callers.support, 'GET', 'EMPLOYEES')).toBe(404);
  expect((await fetch(`${college.url}/api/employees`, { method: 'HEAD' })).status).toBe(401);
});
