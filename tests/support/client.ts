// Talks to the API as a script would.
import { setTimeout as sleep } from 'node:timers/promises';

export const PASSWORD = 'only-for-the-tests';

export class Client {
  cookie = '';
  pollMs = 15;
  #hired = 0;

  constructor(readonly url: string) {}

  async send(method, path, body = undefined) {
    const reply = await fetch(`${this.url}/api/${path}`, {
      method,
      headers: { cookie: this.cookie, 'content-type': 'application/json' },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    const isJson = reply.headers.get('content-type')?.includes('json');
    return {
      status: reply.status,
      headers: reply.headers,
      body: isJson ? await reply.json() : Buffer.from(await reply.arrayBuffer()),
    };
  }

  async ok(method, path, body = undefined) {
    const reply = await this.send(method, path, body);
    if (reply.status >= 300) throw new Error(`${method} ${path}: ${reply.status} ${JSON.stringify(reply.body)}`);
    return reply.body;
  }

  async signIn(username, password) {
    const { status, headers } = await this.send('POST', 'session', { username, password });
    if (status !== 200) throw new Error(`Sign-in gave ${status}`);
    this.cookie = headers.getSetCookie()[0].split(';')[0];
    return this;
  }

  /** Adds a user with the role, and signs in as that user. */
  async as(role, username = role) {
    await this.add('users', { username, role, password: PASSWORD });
    return new Client(this.url).signIn(username, PASSWORD);
  }

  add(resource, record) {
    return this.ok('POST', resource, record);
  }

  get(resource, id) {
    return this.ok('GET', `${resource}/${id}`);
  }

  async change(resource, id, changes) {
    return this.ok('PUT', `${resource}/${id}`, { ...(await this.get(resource, id)), ...changes });
  }

  /** Every row, in the screen's usual order. */
  async list(resource, filter = {}) {
    const rows = [];
    for (let from = 0; rows.length === from; from += 1000)
      rows.push(...(await this.ok('POST', `${resource}/search`, { filter, range: [from, from + 999] })));
    return rows;
  }

  async ended(id) {
    for (;;) {
      const job = await this.get('jobs', id);
      if (job.state !== 'queued' && job.state !== 'running') return job;
      await sleep(this.pollMs);
    }
  }

  async job(type, params) {
    return this.ended((await this.add('jobs', { type, params })).id);
  }

  async result(type, params) {
    const job = await this.job(type, params);
    if (job.state !== 'succeeded') throw new Error(`${type} ${job.state}: ${JSON.stringify(job.error)}`);
    return job.result;
  }

  async preview(schedule) {
    return (await this.result('preview-payroll', { schedule })).run;
  }

  /** Previews and posts. Returns the run. */
  async pay(schedule) {
    return (await this.result('post-payroll', { run: await this.preview(schedule) })).run;
  }

  /** Initializes a regular schedule of cycle S1, such as `09A`. Returns its id. */
  async schedule(code, cycle = {}, year = 2026) {
    const beginDate = `${year}-${code.slice(0, 2)}-${code[2] === 'A' ? '01' : '16'}`;
    const [{ endDate, checkDate }] = await this.list('pay-periods', { payCycle: 'S1', beginDate });
    return (
      await this.add('schedules', {
        code,
        checkDate,
        periodEndDate: endDate,
        cycles: [{ payCycle: 'S1', periodBeginDate: beginDate, ...cycle }],
      })
    ).id;
  }

  /** Adds an employee with one job. Returns the employee ID. */
  async hire(job, employee = {}) {
    const employeeId = `900${String(++this.#hired).padStart(6, '0')}`;
    await this.add('employees', { employeeId, name: 'Sample, Pat', employeeType: 'C', ...employee });
    await this.add('employee-jobs', { employeeId, ...job });
    return employeeId;
  }
}
