// Sends files to the importer, and fetches exports, as a script would.
import { readFileSync } from 'node:fs';

export const example = (name) => readFileSync(`docs/examples/${name}.csv`);

export async function upload(client, resource, body, options = {}, init = {}) {
  const values = Object.entries({ resource, ...options });
  const query = new URLSearchParams(
    values.map(([name, one]) => [name, typeof one === 'string' ? one : JSON.stringify(one)]),
  );
  const headers = { cookie: client.cookie };
  const reply = await fetch(`${client.url}/api/imports?${query}`, { method: 'POST', headers, body, ...init });
  return { status: reply.status, body: await reply.json() };
}

/** The job's result, whether the rows were saved or refused. */
export async function tryImport(client, resource, body, options = {}) {
  const reply = await upload(client, resource, body, options);
  if (reply.status !== 202) throw new Error(`${reply.status} ${JSON.stringify(reply.body)}`);
  const job = await client.ended(reply.body.id);
  if (job.state !== 'succeeded') throw new Error(JSON.stringify(job.error));
  return job.result;
}

export async function mustImport(client, resource, body, options = {}) {
  const result = await tryImport(client, resource, body, options);
  if (result.refused) throw new Error(`${resource}: ${JSON.stringify(result.findings)}`);
  return result;
}

export const exported = (client, resource, format = 'csv', filter = {}) =>
  client.ok('POST', `${resource}/export`, { format, filter });

/** Takes an empty college through the examples, as far as its first schedule. */
export async function setUpExample(college) {
  await mustImport(college, 'institution', example('institution'), { update: true });
  for (const name of ['pay-periods', 'job-classes', 'employees']) await mustImport(college, name, example(name));
  await mustImport(college, 'employee-jobs', example('jobs'));
  await mustImport(college, 'opening-balances', example('opening-balances'));
  await mustImport(college, 'schedules', example('schedule'));
  return '2026-06B';
}
