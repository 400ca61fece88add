import { HttpError } from 'react-admin';

export interface Answer<Body> {
  body: Body;
  headers: Headers;
}

/** Calls the API. A refusal becomes an error whose `body.errors` react-admin puts on the fields. */
export async function request<Body>(method: string, path: string, body?: unknown): Promise<Answer<Body>> {
  const reply = await fetch(`api/${path}`, {
    method,
    headers: { 'content-type': 'application/json' },
    body: body === undefined ? undefined : JSON.stringify(body),
  });
  const json = await reply.json().catch(() => ({ message: 'The server did not answer as expected.' }));
  if (!reply.ok) throw new HttpError(json.message, reply.status, json);
  return { body: json, headers: reply.headers };
}
