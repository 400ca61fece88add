import { randomUUID } from 'node:crypto';
import compression from 'compression';
import express, { type Express, type RequestHandler } from 'express';
import helmet from 'helmet';
import { log } from '../store/log.ts';
import { apiRouter } from './api.ts';
import { answerErrors } from './errors.ts';
import type { Services } from './route.ts';

/** Logs the route's pattern and never the address, whose filter can hold an employee ID. */
const logRequests: RequestHandler = (request, response, next) => {
  const [requestId, started] = [randomUUID(), performance.now()];
  response.locals.requestId = requestId;
  response.set('X-Request-Id', requestId);
  response.on('finish', () =>
    log.info(
      {
        requestId,
        method: request.method,
        route: request.route?.path,
        status: response.statusCode,
        ms: Math.round(performance.now() - started),
      },
      'request',
    ),
  );
  next();
};

/** `consoleFolder` holds the built console. */
export function createApp(services: Services, consoleFolder: string): Express {
  const app = express();
  app.set('etag', false);
  app.use(
    logRequests,
    helmet({
      contentSecurityPolicy: {
        directives: { styleSrc: ["'self'", "'unsafe-inline'"], fontSrc: ["'self'"], upgradeInsecureRequests: null },
      },
    }),
  );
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
