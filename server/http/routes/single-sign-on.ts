import { loggable, NotFound } from '../../store/errors.ts';
import { userKnownAs } from '../../store/identities.ts';
import { log } from '../../store/log.ts';
import { addressOf, cookieOf, isSecure, signIn } from '../cookies.ts';
import { type Attempt, beginAttempt, finishAttempt, type ProviderSettings } from '../openid.ts';
import type { OpenCall, Route } from '../route.ts';

const COOKIE = 'payr_sign_on';
const ATTEMPT_MS = 10 * 60_000;

/** A step gives the address to send the browser to. The console has a sentence for each word after `signOn`. */
const browserStep = (name: string, summary: string, step: typeof start): Route => ({
  method: 'get',
  path: `/session/sso/${name}`,
  right: 'anyone',
  summary,
  async handle(call: OpenCall) {
    const { web, response } = call;
    if (!web?.provider) throw new NotFound('Single sign-on is not set up.');
    const next = await step(call, web.provider).catch((error: unknown) => {
      log.warn({ requestId: response.locals.requestId, error: loggable(error) }, 'Single sign-on failed');
      return '/?signOn=failed#/login';
    });
    response.redirect(next);
  },
});

async function start(call: OpenCall, provider: ProviderSettings): Promise<string> {
  const { url, attempt } = await beginAttempt(provider);
  const sealed = call.store.vault.sealBytes(Buffer.from(JSON.stringify({ attempt, until: Date.now() + ATTEMPT_MS })));
  // Lax, since the browser comes back from another site.
  call.response.cookie(COOKIE, sealed.toString('base64url'), {
    httpOnly: true,
    sameSite: 'lax',
    secure: isSecure(call),
    maxAge: ATTEMPT_MS,
  });
  return url.href;
}

function attemptOf({ store, request }: OpenCall): Attempt | null {
  try {
    const sealed = Buffer.from(cookieOf(request, COOKIE) ?? '', 'base64url');
    const { attempt, until } = JSON.parse(store.vault.openBytes(sealed).toString());
    return until > Date.now() ? attempt : null;
  } catch {
    return null;
  }
}

async function finish(call: OpenCall, provider: ProviderSettings): Promise<string> {
  const attempt = attemptOf(call);
  call.response.clearCookie(COOKIE);
  if (!attempt) return '/?signOn=expired#/login';
  const identity = await finishAttempt(provider, attempt, new URL(call.request.url, provider.redirectUrl).search);
  const user = await userKnownAs(call.store, identity, addressOf(call));
  if (!user) return '/?signOn=unknown#/login';
  await signIn(call, user, 'single sign-on');
  return '/';
}

export const routes: Route[] = [
  {
    method: 'get',
    path: '/session/sso',
    right: 'anyone',
    summary: 'Whether single sign-on is offered.',
    handle: async ({ web }: OpenCall) => ({ offered: web?.provider !== undefined }),
  },
  browserStep('start', 'Send the browser to the identity provider.', start),
  browserStep('callback', 'Where the identity provider sends the browser back.', finish),
];
