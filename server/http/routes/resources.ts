// The routes of every declared screen.
import type { Action, Screen } from '../../domain/declare/screen.ts';
import { exportsWith, SCREENS } from '../../domain/registry.ts';
import { known } from '../../domain/values/collections.ts';
import { BadRequest } from '../../store/errors.ts';
import type { ActionBody } from '../../store/hooks.ts';
import { readParams } from '../../store/jobs.ts';
import { listDocuments } from '../../store/list.ts';
import { loadOne } from '../../store/load.ts';
import { present } from '../../store/present.ts';
import { remove } from '../../store/remove.ts';
import { save } from '../../store/save.ts';
import { readListQuery, setContentRange } from '../list-query.ts';
import { type Call, idOf, type Route } from '../route.ts';

const ACTION_BODIES = exportsWith<ActionBody>('perform', import.meta.glob('../../store/actions/*.ts', { eager: true }));

async function list(screen: Screen, { store, request, response, user }: Call): Promise<object> {
  const query = readListQuery(request);
  const { documents, total } = await listDocuments(store, screen, query);
  setContentRange(response, screen.resource, query.offset, documents.length, total);
  return present(store, screen, documents, user.role);
}

/** Anything but true or false is refused, so that a slip never saves what was meant as a trial. */
export function isDryRun({ request }: Call): boolean {
  const { dryRun = 'false' } = request.query;
  if (dryRun !== 'true' && dryRun !== 'false') throw new BadRequest('dryRun must be true or false.');
  return dryRun === 'true';
}

async function write(screen: Screen, call: Call, id?: string): Promise<object> {
  const dryRun = isDryRun(call);
  const answer = await call.store.transact(call.user, async (work) => {
    const { document, findings } = await save(work, screen, { id, input: call.request.body }, { dryRun });
    const [record] = await present(work, screen, [document], call.user.role);
    return { ...record, findings };
  });
  call.response.status(id === undefined && !dryRun ? 201 : 200);
  return answer;
}

function actionRoute(screen: Screen, action: Action): Route {
  const body = known(
    ACTION_BODIES.find((one) => one.action === action),
    `the body of ${screen.resource}/${action.name}`,
  );
  return {
    method: 'post',
    path: `/${screen.resource}${action.on === 'record' ? '/:id' : ''}/${action.name}`,
    right: action.right,
    summary: action.help,
    takes: action.params,
    handle: (call: Call) => {
      const params = readParams(action.params, call.request.body);
      return call.store.transact(call.user, (work) =>
        body.perform(work, action.on === 'record' ? idOf(call) : '', params),
      );
    },
  };
}

function routesOf(screen: Screen): Route[] {
  const [all, one] = [`/${screen.resource}`, `/${screen.resource}/:id`];
  const { read, write: right } = screen.access;
  const writes: Record<string, Route> = {
    add: {
      method: 'post',
      path: all,
      right,
      summary: `Add a ${screen.noun}.`,
      handle: (call: Call) => write(screen, call),
    },
    change: {
      method: 'put',
      path: one,
      right,
      summary: `Change a ${screen.noun}.`,
      handle: (call: Call) => write(screen, call, idOf(call)),
    },
    delete: {
      method: 'delete',
      path: one,
      right,
      summary: `Delete a ${screen.noun}.`,
      handle: (call: Call) =>
        call.store.transact(
          call.user,
          async (work) => (await present(work, screen, [await remove(work, screen, idOf(call))], call.user.role))[0],
        ),
    },
  };
  return [
    { method: 'get', path: all, right: read, summary: screen.help, handle: (call: Call) => list(screen, call) },
    {
      method: 'post',
      path: `${all}/search`,
      right: read,
      summary: 'List, with the filter in the body rather than the address.',
      handle: (call: Call) => list(screen, call),
    },
    {
      method: 'get',
      path: one,
      right: read,
      summary: `Read one ${screen.noun}.`,
      handle: async (call: Call) =>
        (await present(call.store, screen, [await loadOne(call.store.db, screen, idOf(call))], call.user.role))[0],
    },
    ...screen.operations.map((operation) => known(writes[operation], operation)),
    ...(screen.actions ?? []).map((action) => actionRoute(screen, action)),
  ];
}

export const routes: Route[] = SCREENS.flatMap(routesOf);
