// Spreadsheets in and out: the import, and each screen's export and template.
import { pipeline } from 'node:stream/promises';
import type { Request } from 'express';
import { refusal } from '../../domain/declare/edit.ts';
import type { Screen } from '../../domain/declare/screen.ts';
import { templateOf } from '../../domain/import/flatten.ts';
import {
  IMPORT_MESSAGES,
  type ImportOptions,
  importOptions,
  isImportable,
  MOST_BYTES,
  TOO_LARGE,
} from '../../domain/import/outcome.ts';
import { importFile } from '../../domain/jobs/import.ts';
import { SCREENS } from '../../domain/registry.ts';
import { jobs } from '../../domain/screens/system/jobs.ts';
import type { Table } from '../../domain/values/table.ts';
import { BadRequest } from '../../store/errors.ts';
import { exportOf } from '../../store/export.ts';
import { requestImport, screenToImport } from '../../store/imports/request.ts';
import { readParams } from '../../store/jobs.ts';
import { present } from '../../store/present.ts';
import { CSV_TYPE, csvOf } from '../../store/spreadsheet/csv.ts';
import { XLSX_TYPE, xlsxOf } from '../../store/spreadsheet/xlsx.ts';
import { readListQuery } from '../list-query.ts';
import type { Call, Route } from '../route.ts';

/** The address holds text alone, so flags and the columns are read from it as JSON. */
function optionsIn({ query }: Request): ImportOptions {
  const values = Object.entries(query).map(([name, text]) => {
    const kind = Object.entries(importOptions).find(([option]) => option === name)?.[1].kind;
    try {
      return [name, kind === 'flag' || kind === 'json' ? JSON.parse(String(text)) : text];
    } catch {
      throw new BadRequest(`${name} must be ${kind === 'flag' ? 'true or false' : 'JSON'}.`);
    }
  });
  return readParams(importOptions, Object.fromEntries(values));
}

/** Null once it is past the limit. The rest is then let go by, so that the sender can read the answer. */
async function bodyOf(request: Request): Promise<Buffer | null> {
  const pieces: Buffer[] = [];
  let size = 0;
  if (Number(request.headers['content-length']) > MOST_BYTES) return null;
  for await (const piece of request.iterator({ destroyOnReturn: false })) {
    size += piece.length;
    if (size > MOST_BYTES) return null;
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

const importRoute: Route = {
  method: 'post',
  path: '/imports',
  right: importFile.right,
  streamed: true,
  summary:
    'Import the CSV, TSV or xlsx file in the body. It needs the right to write the resource, and answers with a job.',
  async handle({ store, request, response, user }: Call) {
    const options = optionsIn(request);
    screenToImport(options, user);
    if (request.is('multipart'))
      throw refusal(IMPORT_MESSAGES.file, '', 'Send the file itself as the body, not a form that holds it.');
    const bytes = await bodyOf(request);
    if (!bytes) {
      request.resume();
      response.status(413);
      return { message: TOO_LARGE };
    }
    const job = await store.transact(user, (work) => requestImport(work, options, bytes));
    response.status(202);
    return (await present(store, jobs, [job], user.role))[0];
  },
};

async function send(
  { request, response }: Call,
  name: string,
  make: () => Promise<[Table, ...Table[]]>,
): Promise<void> {
  const format = request.query.format ?? request.body?.format ?? 'csv';
  if (format !== 'csv' && format !== 'xlsx') throw new BadRequest('The format must be csv or xlsx.');
  const tables = await make();
  response.attachment(`${name}.${format}`).type(format === 'csv' ? CSV_TYPE : XLSX_TYPE);
  await pipeline(format === 'csv' ? csvOf(tables[0]) : xlsxOf(tables), response).catch(
    (error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
    },
  );
}

function routesOf(screen: Screen): Route[] {
  const { resource, access } = screen;
  const exporting = (method: 'get' | 'post', summary: string): Route => ({
    method,
    summary,
    path: `/${resource}/export`,
    right: access.read,
    handle: (call: Call) =>
      send(call, resource, async () => [await exportOf(call.store, call.user, screen, readListQuery(call.request))]),
  });
  const template: Route = {
    method: 'get',
    path: `/${resource}/template`,
    right: access.read,
    summary: 'An empty file to import, as csv or xlsx.',
    handle: (call: Call) => send(call, `${resource}-template`, async () => templateOf(screen)),
  };
  return [
    exporting('get', "Every row that the list's filter finds, as csv or xlsx."),
    exporting('post', 'Export, with the filter in the body rather than the address.'),
    ...(isImportable(screen) ? [template] : []),
  ];
}

export const routes: Route[] = [importRoute, ...SCREENS.flatMap(routesOf)];
