import { may } from '../../domain/access.ts';
import { refusal } from '../../domain/declare/edit.ts';
import { WELL_FORMED } from '../../domain/declare/general-edits.ts';
import { findJobType, JOB_TYPES } from '../../domain/registry.ts';
import { jobs } from '../../domain/screens/system/jobs.ts';
import { Forbidden } from '../../store/errors.ts';
import { requestJob } from '../../store/jobs.ts';
import { present } from '../../store/present.ts';
import type { Call, Route } from '../route.ts';

export const routes: Route[] = [
  {
    method: 'post',
    path: '/jobs',
    right: 'readJobs',
    summary: 'Ask for a job. Each type has a right of its own.',
    async handle({ store, request, response, user }: Call) {
      const type = findJobType(request.body?.type);
      if (!type)
        throw refusal(WELL_FORMED, 'type', `The type must be one of ${JOB_TYPES.map((one) => one.type).join(', ')}.`);
      if (!may(user.role, type.right)) throw new Forbidden(`Your role may not ask for "${type.title}".`);
      if (type.askedAt) throw new Forbidden(`Ask for "${type.title}" with ${type.askedAt}.`);
      const job = await store.transact(user, (work) => requestJob(work, type, request.body.params));
      response.status(202);
      return (await present(store, jobs, [job], user.role))[0];
    },
  },
];
