// Runs the built `payr` command with no settings but those that a test gives it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { stopLeftover } from '../../server/cli/local/daemon.ts';

export async function until(happened) {
  for (const deadline = Date.now() + 100_000; Date.now() < deadline; await sleep(25)) {
    const result = await happened();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${happened}`);
}

/** A port on loopback that the test holds until it closes it. */
export async function holdPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { port: server.address().port, close: () => once(server.close(), 'close') };
}

/** A folder to work in. Closing it ends whatever was started from it. */
export function openShell() {
  const folder = mkdtempSync(join(tmpdir(), 'payr-cli-'));
  const { PATH, HOME, XDG_CACHE_HOME } = process.env;
  const started = [];

  /** Like a shell's job, it has a process group of its own. */
  function start(settings, ...args) {
    const env = { PATH, HOME, XDG_CACHE_HOME, PAYR_DATA_DIR: folder, PORT: '0', ...settings };
    const child = spawn(process.execPath, [resolve('server/cli/payr.js'), ...args], {
      env,
      cwd: folder,
      detached: true,
    });
    const job = {
      pid: child.pid,
      stdout: '',
      stderr: '',
      /** Resolves when every process that shares its output has gone. */
      ended: once(child, 'close').then(([code]) => ({ code, stdout: job.stdout, stderr: job.stderr })),
      signal: (name) => child.kill(name),
      pressCtrlC: () => process.kill(-child.pid, 'SIGINT'),
      prints: (pattern) =>
        until(() => {
          if (child.exitCode !== null && !pattern.test(job.stdout))
            throw new Error(`payr ${args} ended: ${job.stderr}`);
          return pattern.exec(job.stdout);
        }),
      url: async () => (await job.prints(/PAYR is at (\S+)\./))[1],
    };
    for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (job[stream] += text));
    started.push(job);
    return job;
  }

  return {
    folder,
    start,
    run: (settings, ...args) => start(settings, ...args).ended,
    async close() {
      await Promise.all(started.map((job) => job.signal('SIGKILL') && job.ended));
      for (const name of ['mariadb', 'redis'])
        await stopLeftover({ files: join(folder, name), socket: join(folder, 'run', `${name}.sock`) });
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** How a command ends when the operator has something to put right. */
export const plainly = (words) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^payr: .*${words}.*\\n$`)),
});
