import { Client } from '../support/client.ts';

/** A client that sends these headers with every request. A string or a Buffer is sent as it is. */
export class Caller extends Client {
  constructor(
    url,
    readonly headers = {},
  ) {
    super(url);
  }

  async send(method, path, body = undefined) {
    const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
    const reply = await fetch(`${this.url}/api/${path}`, {
      method,
      redirect: 'manual',
      headers: { cookie: this.cookie, 'content-type': 'application/json', ...this.headers },
      body: isRaw ? body : JSON.stringify(body),
    });
    const bytes = Buffer.from(await reply.arrayBuffer());
    const isJson = reply.headers.get('content-type')?.includes('json');
    return { status: reply.status, headers: reply.headers, body: isJson ? JSON.parse(bytes) : bytes };
  }
}

export const bearing = (url, secret) => new Caller(url, { authorization: `Bearer ${secret}` });

/** A user with no password, and a script that holds that user's token. */
export async function scriptAs(college, role, username = `${role}-script`) {
  const user = await college.add('users', { username, role });
  const token = await college.add('tokens', { purpose: 'A test', username });
  return Object.assign(bearing(college.url, token.secret), { user, token });
}

export const statusOf = async (client, ...request) => (await client.send(...request)).status;

/** All that the database holds, as text. */
export async function dumpOf({ store: { db } }) {
  const [tables] = await db.raw('SHOW TABLES');
  const rows = await Promise.all(tables.map((table) => db(Object.values(table)[0])));
  return rows
    .flat()
    .flatMap((row) => Object.values(row).map((value) => (Buffer.isBuffer(value) ? value.toString('latin1') : value)))
    .join('\n');
}
