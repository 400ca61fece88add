// OpenAPI, made from the routes, screens and job types.
import { version } from '../../../package.json';
import { RIGHTS } from '../../domain/access.ts';
import type { JobType } from '../../domain/declare/job-type.ts';
import { importOptions } from '../../domain/import/outcome.ts';
import { balanceFields } from '../../domain/pay/balances.ts';
import { findScreen, JOB_TYPES, SCREENS } from '../../domain/registry.ts';
import { compareText } from '../../domain/values/collections.ts';
import { ROUTES } from '../api.ts';
import type { Route } from '../route.ts';
import { COMMON_SCHEMAS, listOf, objectOf, ref, type Schema, schemaOfFields, schemaOfScreen } from './schemas.ts';

interface Exchange {
  parameters?: string[];
  body?: Schema;
  status?: number;
  answer?: Schema;
  /** The media type of an answer that is not JSON. */
  media?: string;
}

const inQuery = (name: string, description: string, type = 'string'): Schema => ({
  name,
  in: 'query',
  description,
  schema: { type },
});

const PARAMETERS: Record<string, Schema> = {
  ...Object.fromEntries(
    Object.entries(importOptions).map(([name, { help, kind }]) => [
      name,
      inQuery(name, help, kind === 'flag' ? 'boolean' : 'string'),
    ]),
  ),
  id: { name: 'id', in: 'path', required: true, schema: { type: 'string' } },
  filter: inQuery('filter', 'JSON, such as {"schedule":"2026-06A"}.'),
  sort: inQuery('sort', 'JSON, such as ["name","ASC"].'),
  range: inQuery('range', 'JSON: the first and last row, such as [0,24]. Content-Range gives the total.'),
  dryRun: inQuery('dryRun', 'Apply the edits, and save nothing.', 'boolean'),
  format: inQuery('format', 'csv or xlsx.'),
};

const requestOf = (type: JobType): Schema => ({
  title: type.title,
  description: type.help,
  'x-roles': RIGHTS[type.right],
  ...objectOf({ type: { const: type.type }, params: schemaOfFields(type.params) }, ['type']),
});

const SPECIAL: Record<string, Exchange> = {
  'post /jobs': {
    body: { oneOf: JOB_TYPES.filter((type) => !type.askedAt).map(requestOf) },
    status: 202,
    answer: ref('jobs'),
  },
  'post /imports': { parameters: Object.keys(importOptions), status: 202, answer: ref('jobs') },
  'post /tokens': { status: 201, answer: { allOf: [ref('tokens'), objectOf({ secret: { type: 'string' } })] } },
  'get /files/:id/content': { media: '*/*' },
  'get /metrics': { media: 'text/plain' },
  'get /session/sso/start': { status: 302, media: 'text/plain' },
  'get /session/sso/callback': { status: 302, media: 'text/plain' },
};

function exchangeOf({ method, path }: Route): Exchange {
  const resource = path.split('/')[1] ?? '';
  const record = ref(resource);
  const saved = { parameters: ['dryRun'], body: record, answer: { allOf: [record, ref('Findings')] } };
  const usual: Record<string, Exchange> = {
    'get ': { parameters: ['filter', 'sort', 'range'], answer: listOf(record) },
    'post /search': { body: ref('Search'), answer: listOf(record) },
    'get /export': { parameters: ['filter', 'sort', 'format'], media: '*/*' },
    'post /export': { parameters: ['format'], body: ref('Search'), media: '*/*' },
    'get /template': { parameters: ['format'], media: '*/*' },
    'post ': { ...saved, status: 201 },
    'get /:id': { answer: record },
    'put /:id': saved,
    'delete /:id': { answer: record },
  };
  const isResource = findScreen(resource) !== undefined || resource === 'balances';
  return SPECIAL[`${method} ${path}`] ?? ((isResource && usual[`${method} ${path.slice(resource.length + 1)}`]) || {});
}

const asJson = (schema: Schema): Schema => ({ 'application/json': { schema } });

function operationOf(route: Route): Schema {
  const { method, path, summary, right, takes, streamed } = route;
  const { parameters = [], body = takes && schemaOfFields(takes), status = 200, answer, media } = exchangeOf(route);
  const named = [...(path.includes(':id') ? ['id'] : []), ...parameters];
  const content = streamed ? { 'application/octet-stream': {} } : body && asJson(body);
  return {
    operationId: method + path.replace(':id', 'one').replace(/\W+(\w)/g, (_all, first: string) => first.toUpperCase()),
    tags: [path.split('/')[1]],
    summary,
    ...(right === 'anyone' ? { security: [] } : { 'x-roles': RIGHTS[right] }),
    ...(named.length > 0 && { parameters: named.map((name) => ({ $ref: `#/components/parameters/${name}` })) }),
    ...(content && { requestBody: { content } }),
    responses: {
      [status]: { description: 'Done.', content: media ? { [media]: {} } : asJson(answer ?? {}) },
      default: { $ref: '#/components/responses/Failure' },
    },
  };
}

export function describeApi(): Schema {
  const paths: Record<string, Schema> = {};
  for (const route of ROUTES.toSorted((a, b) => compareText(a.path, b.path))) {
    const path = route.path.replace(':id', '{id}');
    paths[path] = { ...paths[path], [route.method]: operationOf(route) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'PAYR', version, description: 'Payroll for a college. x-roles lists who may call each route.' },
    servers: [{ url: '/api' }],
    security: [{ token: [] }, { session: [] }],
    tags: SCREENS.map((screen) => ({
      name: screen.resource,
      description: `${[...screen.numbers, screen.title].join(' ')}. ${screen.help}`,
    })),
    paths,
    components: {
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        session: { type: 'apiKey', in: 'cookie', name: 'payr_session' },
      },
      parameters: PARAMETERS,
      responses: { Failure: { description: 'Refused. A 422 lists every finding.', content: asJson(ref('Failure')) } },
      schemas: {
        ...COMMON_SCHEMAS,
        balances: schemaOfFields(balanceFields, { id: { type: 'string' } }),
        ...Object.fromEntries(SCREENS.map((screen) => [screen.resource, schemaOfScreen(screen)])),
      },
    },
  };
}
