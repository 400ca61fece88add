// What the API says about itself.
import { readMetrics } from '../metrics.ts';
import type { Call, Route } from '../route.ts';

export const routes: Route[] = [
  {
    method: 'get',
    path: '/metrics',
    right: 'readJobs',
    summary: 'Requests, queues and jobs, in the text format of Prometheus.',
    async handle(call: Call) {
      const registry = await readMetrics(call);
      call.response.type(registry.contentType).send(await registry.metrics());
    },
  },
  {
    method: 'get',
    path: '/openapi.json',
    right: 'signedIn',
    summary: 'This API, described in OpenAPI 3.1.',
    // Loaded on first use, since it reads the list of routes that this one is in.
    handle: async () => (await import('../openapi/document.ts')).describeApi(),
  },
];
