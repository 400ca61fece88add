// A private MariaDB and Redis, with their data in one folder.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createConnection } from 'mysql2/promise';
import { SetupError } from '../../store/errors.ts';
import { type Daemon, listensOn, startDaemon, stopLeftover } from './daemon.ts';
import { findOrFetch, type Software } from './programs.ts';

const MARIADB: Software = {
  name: 'MariaDB',
  debianPackages: ['mariadb-server'],
  homebrew: 'brew install mariadb redis',
  programs: ['mariadbd', 'mariadb-install-db'],
};
const REDIS: Software = {
  name: 'Redis',
  debianPackages: ['redis-server'],
  homebrew: 'brew install mariadb redis',
  programs: ['redis-server'],
};

/** Registers how to stop what was just started. */
export type OnEnd = (stop: () => unknown) => void;

function privateFolder(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new SetupError(
      `Cannot use the folder ${folder} (${(error as { code?: string }).code}). Set PAYR_DATA_DIR to one that you can write to.`,
    );
  }
  return folder;
}

/** A socket's path is limited to about 100 bytes, so a deep data folder keeps its sockets under /tmp. */
function socketIn(dataDir: string, name: string): string {
  const usual = join(dataDir, 'run');
  const isPlain = Buffer.byteLength(usual) < 80;
  const folder = privateFolder(
    isPlain ? usual : `/tmp/payr-${createHash('sha256').update(dataDir).digest('hex').slice(0, 16)}`,
  );
  const { uid, mode } = lstatSync(folder);
  if (uid !== userInfo().uid || (mode & 0o077) !== 0)
    throw new SetupError(`The folder ${folder} must belong to you, and be closed to others.`);
  return join(folder, `${name}.sock`);
}

export const localDatabaseUrl = (dataDir: string): string =>
  `mysql://root@localhost/payr?socket=${encodeURIComponent(socketIn(dataDir, 'mariadb'))}`;
export const localRedisUrl = (dataDir: string): string => `unix:${socketIn(dataDir, 'redis')}`;

/** Whether a live PAYR holds this folder. The hold is a listening socket, which a hard kill releases. */
export const isHeld = (dataDir: string): Promise<boolean> => listensOn(socketIn(dataDir, 'payr'));

export async function hold(dataDir: string, onEnd: OnEnd): Promise<void> {
  const taken = new SetupError(
    `PAYR is already running on the data in ${dataDir}. Stop it first, or set another PAYR_DATA_DIR.`,
  );
  if (await isHeld(dataDir)) throw taken;
  rmSync(socketIn(dataDir, 'payr'), { force: true });
  const server = createServer((visitor) => visitor.destroy());
  await new Promise<void>((resolve, reject) =>
    server.on('error', () => reject(taken)).listen(socketIn(dataDir, 'payr'), resolve),
  );
  onEnd(() => server.close());
}

/** `options` are further arguments for the server. */
export async function startMariaDb(dataDir: string, onEnd: OnEnd, options: readonly string[] = []): Promise<Daemon> {
  const { path, root, env: installed } = await findOrFetch(MARIADB);
  const [data, socket, files] = [join(dataDir, 'mariadb'), socketIn(dataDir, 'mariadb'), join(dataDir, 'mariadb')];
  const common = [
    '--no-defaults',
    ...(root ? [`--basedir=${root}/usr`] : []),
    ...(userInfo().uid === 0 ? ['--user=root'] : []),
  ];
  // MariaDB clears temporary tables as it starts, even another server's, so it gets a folder of its own for them.
  const env = { ...installed, TMPDIR: privateFolder(join(dataDir, 'tmp')) };
  await stopLeftover({ files, socket });
  if (!existsSync(data)) {
    // Made aside and then moved, so that a folder left half made is never taken for a database.
    rmSync(`${data}.new`, { recursive: true, force: true });
    await promisify(execFile)(
      path('mariadb-install-db'),
      [
        ...common,
        '--datadir=./mariadb.new',
        '--auth-root-authentication-method=normal',
        '--skip-test-db',
        '--skip-name-resolve',
        '--innodb-log-file-size=8M',
      ],
      { env, cwd: dataDir },
    ).catch((error: { stderr: string }) => {
      throw new SetupError(`MariaDB could not make a database in ${dataDir}: ${error.stderr.trim().split('\n')[0]}`);
    });
    renameSync(`${data}.new`, data);
  }
  const args = [
    ...common,
    `--datadir=${data}`,
    `--socket=${socket}`,
    '--skip-networking',
    '--innodb-buffer-pool-size=512M',
    '--innodb-log-file-size=512M',
    '--max-connections=500',
    ...options,
  ];
  const daemon = startDaemon({ name: 'MariaDB', program: path('mariadbd'), args, env, socket, files });
  onEnd(daemon.stop);
  await daemon.ready;
  const connection = await createConnection({ socketPath: socket, user: 'root' });
  await connection.query('CREATE DATABASE IF NOT EXISTS payr CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci');
  await connection.end();
  return daemon;
}

export async function startRedis(dataDir: string, onEnd: OnEnd, options: readonly string[] = []): Promise<Daemon> {
  const { path, env } = await findOrFetch(REDIS);
  const [socket, files] = [socketIn(dataDir, 'redis'), join(dataDir, 'redis')];
  await stopLeftover({ files, socket });
  const args = [
    '--port',
    '0',
    '--unixsocket',
    socket,
    '--unixsocketperm',
    '700',
    '--dir',
    privateFolder(files),
    '--appendonly',
    'yes',
    '--save',
    '',
    '--maxmemory-policy',
    'noeviction',
    ...options,
  ];
  const daemon = startDaemon({ name: 'Redis', program: path('redis-server'), args, env, socket, files });
  onEnd(daemon.stop);
  await daemon.ready;
  return daemon;
}
