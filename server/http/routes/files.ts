import { pipeline } from 'node:stream/promises';
import { may, type Right } from '../../domain/access.ts';
import { files } from '../../domain/screens/system/jobs.ts';
import { audit } from '../../store/audit.ts';
import { Forbidden } from '../../store/errors.ts';
import { readFile } from '../../store/files.ts';
import { loadOne } from '../../store/load.ts';
import { type Call, idOf, type Route } from '../route.ts';

export const routes: Route[] = [
  {
    method: 'get',
    path: '/files/:id/content',
    right: 'readTime',
    summary: 'Download a file. Each file has a right of its own.',
    async handle(call: Call) {
      const { store, response, user } = call;
      const file = await loadOne(store.db, files, idOf(call));
      if (!may(user.role, file.right as Right)) throw new Forbidden('Your role may not download this file.');
      await audit(
        { db: store.db, actor: user },
        {
          action: 'download',
          resource: files.resource,
          record: file.id,
          schedule: file.schedule,
          after: { kind: file.kind, name: file.name },
        },
      );
      response.attachment(file.name).type(file.contentType).set('Content-Length', String(file.size));
      // A client that has every byte, or gives up, may hang up first.
      await pipeline(readFile(store, file.id), response).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
      });
    },
  },
];
