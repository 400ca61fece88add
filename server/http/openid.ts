// OpenID Connect's authorization code flow, with PKCE, state and nonce.
import * as client from 'openid-client';
import type { Identity } from '../store/identities.ts';

export interface ProviderSettings {
  issuer: URL;
  clientId: string;
  clientSecret: string;
  /** The claim that holds the PAYR username. */
  claim: string;
  redirectUrl: URL;
}

/** What the browser carries, sealed, from the start of a sign-in to its end, which another server may see. */
export interface Attempt {
  pkceCodeVerifier: string;
  expectedState: string;
  expectedNonce: string;
}

/** Asked at each sign-in, so that PAYR starts, and passwords work, while the provider is down. */
const discover = ({ issuer, clientId, clientSecret }: ProviderSettings): Promise<client.Configuration> =>
  client.discovery(issuer, clientId, undefined, client.ClientSecretBasic(clientSecret), {
    timeout: 10,
    execute: [
      ...(issuer.protocol === 'http:' ? [client.allowInsecureRequests] : []),
      client.enableNonRepudiationChecks,
    ],
  });

export async function beginAttempt(provider: ProviderSettings): Promise<{ url: URL; attempt: Attempt }> {
  const attempt = {
    pkceCodeVerifier: client.randomPKCECodeVerifier(),
    expectedState: client.randomState(),
    expectedNonce: client.randomNonce(),
  };
  const url = client.buildAuthorizationUrl(await discover(provider), {
    redirect_uri: provider.redirectUrl.href,
    scope: 'openid email profile',
    state: attempt.expectedState,
    nonce: attempt.expectedNonce,
    code_challenge: await client.calculatePKCECodeChallenge(attempt.pkceCodeVerifier),
    code_challenge_method: 'S256',
  });
  return { url, attempt };
}

/** `search` is the query with which the provider sent the browser back. */
export async function finishAttempt(provider: ProviderSettings, attempt: Attempt, search: string): Promise<Identity> {
  const configuration = await discover(provider);
  const answer = await client.authorizationCodeGrant(configuration, new URL(search, provider.redirectUrl), attempt);
  const idToken = answer.claims() as client.IDToken;
  const claims =
    provider.claim in idToken ? idToken : await client.fetchUserInfo(configuration, answer.access_token, idToken.sub);
  const name = claims[provider.claim];
  const isVouched = typeof name === 'string' && (provider.claim !== 'email' || claims.email_verified === true);
  return { issuer: idToken.iss, subject: idToken.sub, username: isVouched ? name : null };
}
