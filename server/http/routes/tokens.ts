import { encode } from '../../domain/declare/schema.ts';
import { tokenRequest, tokens } from '../../domain/screens/system/tokens.ts';
import { BadRequest } from '../../store/errors.ts';
import { readParams } from '../../store/jobs.ts';
import { issueToken } from '../../store/tokens.ts';
import type { Call, Route } from '../route.ts';
import { isDryRun } from './resources.ts';

export const routes: Route[] = [
  {
    method: 'post',
    path: '/tokens',
    right: 'administer',
    summary: 'Issue a token. This answer alone holds its secret.',
    takes: tokenRequest,
    async handle(call: Call) {
      if (isDryRun(call)) throw new BadRequest('A token has no dry run.');
      const asked = readParams(tokenRequest, call.request.body);
      const { token, secret } = await call.store.transact(call.user, (work) => issueToken(work, asked));
      call.response.status(201);
      return { ...encode(tokens.fields, token), secret };
    },
  },
];
