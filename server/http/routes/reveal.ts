import { required, text } from '../../domain/declare/field.ts';
import { rightToReveal } from '../../domain/declare/secrets.ts';
import { SCREENS } from '../../domain/registry.ts';
import { readParams } from '../../store/jobs.ts';
import { reveal } from '../../store/secrets.ts';
import { type Call, idOf, type Route } from '../route.ts';

const takes = {
  path: required(text(60, { label: 'Path', help: 'The masked field, such as ssn or deposits.0.accountNumber.' })),
};

export const routes: Route[] = SCREENS.flatMap((screen): Route[] => {
  const right = rightToReveal(screen);
  if (!right) return [];
  const handle = async (call: Call): Promise<object> => {
    const { path } = readParams(takes, call.request.body);
    return { path, value: await call.store.transact(call.user, (work) => reveal(work, screen, idOf(call), path)) };
  };
  const summary = 'Show one masked number whole. The audit trail records it.';
  return [{ method: 'post', path: `/${screen.resource}/:id/reveal`, right, summary, takes, handle }];
});
