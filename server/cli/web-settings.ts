// The settings for serving behind a proxy, and for single sign-on.
import { isIP } from 'node:net';
import type { ProviderSettings } from '../http/openid.ts';
import type { WebSettings } from '../http/route.ts';
import { SetupError } from '../store/errors.ts';
import type { Environment } from './settings.ts';

function publicUrlOf({ PAYR_URL: text }: Environment): URL | undefined {
  if (!text) return undefined;
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`)
    throw new SetupError('PAYR_URL must look like https://payroll.example.edu, with no path.');
  return url;
}

function isNetwork(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  return text === 'loopback' || (isIP(address) > 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128));
}

/** There is no "trust all", which would let any client choose its own address. */
function proxiesOf({ PAYR_TRUST_PROXY: text }: Environment): WebSettings['trustProxy'] {
  if (!text) return undefined;
  if (/^\d$/.test(text)) return Number(text);
  const networks = text.split(',').map((part) => part.trim());
  if (networks.every(isNetwork)) return networks;
  throw new SetupError(
    'PAYR_TRUST_PROXY must be a number of proxies, or their addresses, such as 10.0.0.0/8,loopback.',
  );
}

function providerOf(env: Environment, publicUrl: URL | undefined): ProviderSettings | undefined {
  const { PAYR_OIDC_ISSUER: address, PAYR_OIDC_CLIENT_ID: clientId, PAYR_OIDC_CLIENT_SECRET: clientSecret } = env;
  if (!address && !clientId && !clientSecret) return undefined;
  if (!address || !clientId || !clientSecret || !publicUrl)
    throw new SetupError(
      'Single sign-on needs all of PAYR_OIDC_ISSUER, PAYR_OIDC_CLIENT_ID, PAYR_OIDC_CLIENT_SECRET and PAYR_URL.',
    );
  const issuer = URL.parse(address);
  const isLocal = issuer?.protocol === 'http:' && ['localhost', '127.0.0.1', '[::1]'].includes(issuer.hostname);
  if (!issuer || (issuer.protocol !== 'https:' && !isLocal))
    throw new SetupError('PAYR_OIDC_ISSUER must be an https address, unless it is on this machine.');
  const redirectUrl = new URL('/api/session/sso/callback', publicUrl);
  return { issuer, clientId, clientSecret, claim: env.PAYR_OIDC_CLAIM || 'email', redirectUrl };
}

export function readWebSettings(env: Environment): WebSettings {
  const publicUrl = publicUrlOf(env);
  return { publicUrl, trustProxy: proxiesOf(env), provider: providerOf(env, publicUrl) };
}
