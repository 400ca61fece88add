import { createHash, randomUUID } from 'node:crypto';
import compression from 'compression';
import express, { type Express, type RequestHandler } from 'express';
import helmet from 'helmet';
import { log } from '../store/log.ts';
import { apiRouter } from './api.ts';
import { answerErrors } from './errors.ts';
import { noteRequest } from './metrics.ts';
import type { Services } from './route.ts';

/** Logs the route's pattern and never the address, whose filter can hold an employee ID. */
const logRequests: RequestHandler = (request, response, next) => {
  const [requestId, started] = [randomUUID(), performance.now()];
  response.locals.requestId = requestId;
  response.set('X-Request-Id', requestId);
  response.on('close', () => {
    const [{ method }, route, ms] = [request, request.route?.path, performance.now() - started];
    // As proxies do, 499 stands for a client that left before its answer.
    const status = response.headersSent ? response.statusCode : 499;
    noteRequest({ method, route: route ?? 'other', status }, ms / 1000);
    log.info({ requestId, method, route, status, ms: Math.round(ms) }, 'request');
  });
  next();
};

/** The console's library adds empty style elements and fills them by script, so the digest of nothing admits them. */
const EMPTY_STYLE = `'sha256-${createHash('sha256').digest('base64')}'`;
const [SELF, NONE] = ["'self'", "'none'"];
const POLICY = {
  defaultSrc: [NONE],
  scriptSrc: [SELF],
  styleSrc: [SELF, EMPTY_STYLE],
  imgSrc: [SELF, 'data:'],
  fontSrc: [SELF],
  connectSrc: [SELF],
  formAction: [SELF],
  baseUri: [NONE],
  frameAncestors: [NONE],
};

/** `consoleFolder` holds the built console. */
export function createApp(services: Services, consoleFolder: string): Express {
  const app = express();
  app.set('etag', false);
  app.set('trust proxy', services.web?.trustProxy ?? false);
  app.use(logRequests, helmet({ contentSecurityPolicy: { useDefaults: false, directives: POLICY } }));
  app.get('/healthz', (_request, response) => void response.json({ alive: true }));
  app.get('/readyz', async (_request, response) => {
    const database = await services.store.db.raw('SELECT 1').then(
      () => true,
      () => false,
    );
    const redis = await services.queues.answers();
    response.status(database && redis ? 200 : 503).json({ database, redis });
  });
  app.use('/api', apiRouter(services));
  app.use(compression(), express.static(consoleFolder));
  return app.use(answerErrors);
}
