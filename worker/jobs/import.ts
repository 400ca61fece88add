import { buffer } from 'node:stream/consumers';
import { SYSTEM } from '../../server/domain/access.ts';
import { importFile } from '../../server/domain/jobs/import.ts';
import { Forbidden, NotFound } from '../../server/store/errors.ts';
import { deleteFiles, readFile } from '../../server/store/files.ts';
import { screenToImport, UPLOAD_KIND } from '../../server/store/imports/request.ts';
import { runImport } from '../../server/store/imports/run.ts';
import { defineHandler } from '../handler.ts';

export const importHandler = defineHandler(importFile, {
  async finish(step) {
    const { db, job, params } = step;
    const { username } = step.actor;
    // It saves what the user could save by hand today, so it acts in that user's role.
    const user =
      username === SYSTEM.username ? SYSTEM : await db('users').where({ username, disabled: false }).first('role');
    if (!user) throw new Forbidden(`${username} can no longer sign in, so the file was not imported.`);
    const work = { ...step, actor: { username, role: user.role } };
    const screen = screenToImport(params, work.actor);
    if (!(await db('files').where({ id: params.upload, job, kind: UPLOAD_KIND }).first('id')))
      throw new NotFound('The upload is no longer kept. Send the file again.');
    const result = await runImport(work, screen, params, await buffer(readFile(step, params.upload)));
    await deleteFiles(work, [params.upload]);
    return result;
  },
});
