// A real OpenID provider on loopback, and a second PAYR server on the college that trusts it.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import Provider from 'oidc-provider';
import { readWebSettings } from '../../server/cli/web-settings.ts';
import { createApp } from '../../server/http/app.ts';

async function listening(host) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return Object.assign(server, { url: `http://${host}:${server.address().port}` });
}

/** Whoever is in `person` is the one who signs in at the provider. Its host differs from PAYR's, as another site's does. */
export async function openProvider({ store, queues }) {
  const [own, front] = [await listening('localhost'), await listening('127.0.0.1')];
  const client = {
    client_id: 'payr',
    client_secret: 'only for the tests',
    redirect_uris: [`${front.url}/api/session/sso/callback`],
  };
  const rig = {
    url: front.url,
    issuer: own.url,
    person: null,
    close() {
      for (const server of [own, front]) server.close().closeAllConnections();
    },
  };
  const provider = new Provider(own.url, {
    clients: [client],
    claims: { email: ['email', 'email_verified'] },
    cookies: { keys: ['only for the tests'] },
    jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
    features: { devInteractions: { enabled: false } },
    pkce: { required: () => true },
    ttl: Object.fromEntries(['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'].map((name) => [name, 600])),
    findAccount: (_context, accountId) => ({ accountId, claims: () => rig.person }),
  });
  const answer = provider.callback();
  own.on('request', async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return answer(request, response);
    if (!rig.person) return provider.interactionFinished(request, response, { error: 'access_denied' });
    const accountId = rig.person.sub;
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope('openid email profile');
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });
  const web = readWebSettings({
    PAYR_URL: front.url,
    PAYR_OIDC_ISSUER: own.url,
    PAYR_OIDC_CLIENT_ID: client.client_id,
    PAYR_OIDC_CLIENT_SECRET: client.client_secret,
  });
  front.on('request', createApp({ store, queues, web }, resolve('dist/admin')));
  return rig;
}
