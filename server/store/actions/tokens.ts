import { encode } from '../../domain/declare/schema.ts';
import { revokeToken, tokens } from '../../domain/screens/system/tokens.ts';
import { audit } from '../audit.ts';
import { datetimeNow } from '../database.ts';
import { defineActionBody } from '../hooks.ts';
import { loadOne } from '../load.ts';

export const revoke = defineActionBody(revokeToken, async (work, id) => {
  const { db } = work;
  const { purpose, username } = await loadOne(db, tokens, id);
  if (await db(tokens.table).where({ id, revoked_at: null }).update({ revoked_at: datetimeNow() }))
    await audit(work, { action: 'revoke', resource: tokens.resource, record: id, after: { purpose, username } });
  return { ...encode(tokens.fields, await loadOne(db, tokens, id)), message: 'The token is revoked.' };
});
