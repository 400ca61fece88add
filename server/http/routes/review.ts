// What a clerk or a manager asks before a payroll is posted. None of these saves anything.
import { refusal } from '../../domain/declare/edit.ts';
import { initially, integer, json, required, text } from '../../domain/declare/field.ts';
import { WELL_FORMED } from '../../domain/declare/general-edits.ts';
import * as element from '../../domain/dictionary/general.ts';
import { findScreen } from '../../domain/registry.ts';
import { type Run, runs } from '../../domain/screens/history/runs.ts';
import { readParams } from '../../store/jobs.ts';
import { loadOne } from '../../store/load.ts';
import { offerBackPay } from '../../store/run/back-pay.ts';
import { costsByAccount, reviewRun } from '../../store/run/review.ts';
import { stalenessOf } from '../../store/run/staleness.ts';
import { whatIf } from '../../store/run/what-if.ts';
import { type Call, idOf, type Route } from '../route.ts';

const runOf = (call: Call): Promise<Run> => loadOne(call.store.db, runs, idOf(call));

const reviewParams = {
  limit: initially(200, integer(1, 100_000, { label: 'Limit', help: 'How many employees to list.' })),
};
const backPayParams = { employeeId: required(element.employeeId), schedule: element.schedule };
const whatIfParams = {
  schedule: required(element.schedule),
  employeeId: required(element.employeeId),
  resource: text(40, { label: 'Resource', help: 'The screen of the record.' }),
  record: json<{ id?: unknown }>({
    label: 'Record',
    help: 'A record as it would be saved. With an id and a version, it is a change.',
  }),
};

function tryRecord({ store, user, request }: Call): Promise<object> {
  const { schedule, employeeId, resource, record } = readParams(whatIfParams, request.body);
  const screen = findScreen(resource ?? '');
  const id = typeof record?.id === 'string' ? record.id : undefined;
  const isOwn =
    screen &&
    (screen.kind === 'transaction' || screen.kind === 'person') &&
    screen.operations.includes(id ? 'change' : 'add');
  if (record && !isOwn)
    throw refusal(WELL_FORMED, 'resource', "Name the resource of one of the employee's records or transactions.");
  return store.transact(user, (work) =>
    whatIf(work, schedule, employeeId, record && screen ? { screen, draft: { id, input: record } } : null),
  );
}

export const routes: Route[] = [
  {
    method: 'get',
    path: '/runs/:id/staleness',
    right: 'read',
    summary: 'Whether a preview is stale, and who has changed since.',
    handle: async (call: Call) => stalenessOf(call.store, await runOf(call)),
  },
  {
    method: 'get',
    path: '/runs/:id/review',
    right: 'read',
    summary: 'Whose net pay differs from the last comparable payroll, and why.',
    handle: async (call: Call) =>
      reviewRun(call.store, await runOf(call), readParams(reviewParams, { limit: call.request.query.limit }).limit),
  },
  {
    method: 'get',
    path: '/runs/:id/costs',
    right: 'read',
    summary: "A run's gross and employer cost by account.",
    handle: async (call: Call) => costsByAccount(call.store, await runOf(call)),
  },
  {
    method: 'post',
    path: '/what-if',
    right: 'keep',
    summary: "One employee's checks, with and without a record that is not saved.",
    takes: whatIfParams,
    handle: async (call: Call) => tryRecord(call),
  },
  {
    method: 'post',
    path: '/back-pay',
    right: 'keep',
    summary: 'The PS1003 lines that would bring posted periods into line with the jobs as they are now.',
    takes: backPayParams,
    handle: async ({ store, request }: Call) => offerBackPay(store, readParams(backPayParams, request.body).employeeId),
  },
];
