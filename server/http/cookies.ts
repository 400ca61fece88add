import { parseCookie } from 'cookie';
import type { Request, Response } from 'express';
import { ipKeyGenerator } from 'express-rate-limit';
import { type SignedIn, startSession } from '../store/sessions.ts';
import type { OpenCall } from './route.ts';

const SESSION = 'payr_session';

export const cookieOf = (request: Request, name = SESSION): string | undefined =>
  parseCookie(request.headers.cookie ?? '')[name];

export const isSecure = ({ request, web }: OpenCall): boolean =>
  request.secure || web?.publicUrl?.protocol === 'https:';

/** The client's address. One IPv6 customer has a whole network, which counts as one. */
export const addressOf = ({ request }: OpenCall): string => ipKeyGenerator(request.ip ?? '').slice(0, 60);

export async function signIn(call: OpenCall, user: SignedIn, method: 'password' | 'single sign-on'): Promise<SignedIn> {
  const value = await startSession(call.store, user, { method, address: addressOf(call) });
  call.response.cookie(SESSION, value, { httpOnly: true, sameSite: 'strict', secure: isSecure(call) });
  return user;
}

export const clearSessionCookie = (response: Response): void => void response.clearCookie(SESSION);
