import { HttpError } from 'react-admin';
import { UNATTENDED } from '../../server/domain/access.ts';
import { FATAL, type Finding, Refusal } from '../../server/domain/declare/edit.ts';
import { renewal, signedIn } from './session.ts';

export interface Answer<Body> {
  body: Body;
  headers: Headers;
}

const AWAY_MS = 60_000;
let lastTouched = Date.now();
for (const event of ['keydown', 'pointerdown', 'wheel'])
  addEventListener(event, () => (lastTouched = Date.now()), { capture: true, passive: true });

/** Calls the API at a path below `/api/`. A Blob is sent as it is, and anything else as JSON. A download comes as a Blob. */
export async function request<Body>(method: string, path: string, body?: unknown): Promise<Answer<Body>> {
  const isFile = body instanceof Blob;
  const reply = await fetch(`api/${path}`, {
    method,
    headers: {
      'content-type': isFile ? 'application/octet-stream' : 'application/json',
      ...(Date.now() - lastTouched > AWAY_MS && { [UNATTENDED]: 'true' }),
    },
    body: isFile || body === undefined ? body : JSON.stringify(body),
  }).catch(() => {
    throw new HttpError('PAYR did not answer. Check the connection, then try again.', 0);
  });
  if (reply.status === 401 && signedIn() && path !== 'session') {
    await renewal();
    return request(method, path, body);
  }
  if (reply.ok && reply.headers.has('content-disposition'))
    return { body: (await reply.blob()) as Body, headers: reply.headers };
  const json = await reply.json().catch(() => ({ message: 'The server did not answer as expected.' }));
  if (!reply.ok) throw new HttpError(json.message, reply.status, json);
  return { body: json, headers: reply.headers };
}

/** As `request`, for the body alone. */
export const call = async <Body>(method: string, path: string, body?: unknown): Promise<Body> =>
  (await request<Body>(method, path, body)).body;

/** The findings of a refusal. Any other error becomes one fatal finding. */
export function findingsOf(error: unknown): Finding[] {
  if (!error) return [];
  if (error instanceof Refusal) return error.findings;
  const { body, message, code = '' } = error as { body?: { findings?: Finding[] }; message: string; code?: string };
  return body?.findings ?? [{ code, severity: FATAL, path: '', message }];
}
