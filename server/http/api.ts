// Mounts every route behind its right. A route cannot be added without naming one.
import express, { type Request, type RequestHandler, Router } from 'express';
import { may, UNATTENDED } from '../domain/access.ts';
import { Forbidden, NotFound } from '../store/errors.ts';
import { findSession, type SignedIn } from '../store/sessions.ts';
import { findTokenHolder } from '../store/tokens.ts';
import { cookieOf } from './cookies.ts';
import { BODY_LIMIT, NotSignedIn } from './errors.ts';
import type { Route, Services } from './route.ts';

const parameters = (route: Route): number => route.path.split(':').length;

/** Fixed paths come first, so that `/employees/export` is not read as an id. */
export const ROUTES: readonly Route[] = Object.values(
  import.meta.glob<{ routes: Route[] }>('./routes/*.ts', { eager: true }),
)
  .flatMap((module) => module.routes)
  .sort((a, b) => parameters(a) - parameters(b));

async function userOf({ store }: Services, request: Request): Promise<SignedIn> {
  const [, bearer] = /^Bearer +(.*)$/i.exec(request.headers.authorization ?? '') ?? [];
  if (bearer !== undefined) {
    const holder = await findTokenHolder(store, bearer);
    if (!holder) throw new NotSignedIn('This token is unknown, revoked or past its last day, or its user is disabled.');
    return holder;
  }
  const cookie = cookieOf(request);
  const user = cookie ? await findSession(store, cookie, !request.get(UNATTENDED)) : null;
  if (!user) throw new NotSignedIn('Sign in first.');
  return user;
}

/** Browsers name the origin of every cross-site write. Scripts name none. */
const sameOriginWrites =
  ({ web }: Services): RequestHandler =>
  (request, _response, next) => {
    const { origin } = request.headers;
    const isOwn = !origin || origin === web?.publicUrl?.origin || URL.parse(origin)?.host === request.host;
    if (!isOwn && request.method !== 'GET') throw new Forbidden('Requests from another site are refused.');
    next();
  };

function guard(services: Services, route: Route): RequestHandler {
  return async (request, response, next) => {
    if (route.right === 'anyone') return next();
    const user = await userOf(services, request);
    if (user.mustChangePassword && !route.path.startsWith('/session'))
      throw new Forbidden('Change your password first.');
    if (!may(user.role, route.right)) throw new Forbidden('Your role may not do this.');
    response.locals.user = user;
    next();
  };
}

export function apiRouter(services: Services): Router {
  const router = Router({ caseSensitive: true });
  const json = express.json({ limit: BODY_LIMIT });
  router.use(sameOriginWrites(services), (_request, response, next) => {
    response.set('Cache-Control', 'no-store');
    next();
  });
  for (const route of ROUTES) {
    router[route.method](
      route.path,
      guard(services, route),
      route.streamed ? [] : json,
      async (request: Request, response: express.Response) => {
        const answer = await route.handle({ ...services, request, response, user: response.locals.user });
        if (!response.headersSent) response.json(answer);
      },
    );
  }
  return router.use(async (request) => {
    await userOf(services, request);
    throw new NotFound('The API has no such route, or the resource does not allow this.');
  });
}
