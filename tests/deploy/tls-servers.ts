// A MariaDB and a Redis on loopback that take TLS alone, with a certificate for `localhost` that is made here.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { findOrFetch } from '../../server/cli/local/programs.ts';
import { localDatabaseUrl, startMariaDb, startRedis } from '../../server/cli/local/servers.ts';
import { connect } from '../../server/store/database.ts';
import { holdPort } from '../cli/processes.ts';

const OPENSSL = {
  name: 'OpenSSL',
  debianPackages: ['openssl'],
  homebrew: 'brew install openssl',
  programs: ['openssl'],
};
const PASSWORD = 'only-for-the-tests';

export async function startTlsServers(folder) {
  const [certificate, key] = [join(folder, 'certificate.pem'), join(folder, 'key.pem')];
  const { path, env } = await findOrFetch(OPENSSL);
  const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost'];
  const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-days', '2', '-keyout', key, '-out', certificate];
  execFileSync(path('openssl'), [...request, ...subject], { env, stdio: 'ignore' });

  const held = [await holdPort(), await holdPort()];
  const [databasePort, redisPort] = held.map((one) => String(one.port));
  await Promise.all(held.map((one) => one.close()));
  const stops = [];
  const onEnd = (stop) => stops.push(stop);
  await Promise.all([
    startMariaDb(folder, onEnd, [
      ...['--skip-networking=0', '--bind-address=127.0.0.1', `--port=${databasePort}`, '--skip-name-resolve'],
      ...[`--ssl-cert=${certificate}`, `--ssl-key=${key}`, '--require-secure-transport'],
    ]),
    startRedis(folder, onEnd, [
      ...['--bind', '127.0.0.1', '--tls-port', redisPort, '--requirepass', PASSWORD],
      ...['--tls-cert-file', certificate, '--tls-key-file', key, '--tls-auth-clients', 'no'],
    ]),
  ]);
  // As in the compose file, PAYR's user has its own database and no more.
  const db = connect(localDatabaseUrl(folder));
  await db.raw("GRANT ALL ON payr.* TO payr@'127.0.0.1' IDENTIFIED BY ?", [PASSWORD]);
  return {
    db,
    socketUrl: localDatabaseUrl(folder),
    env: {
      DATABASE_URL: `mysql://payr:${PASSWORD}@localhost:${databasePort}/payr?ssl=true`,
      REDIS_URL: `rediss://:${PASSWORD}@localhost:${redisPort}`,
      NODE_EXTRA_CA_CERTS: certificate,
    },
    async stop() {
      await db.destroy();
      await Promise.all(stops.map((stop) => stop()));
    },
  };
}
