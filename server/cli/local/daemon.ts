// Runs a server as a child, on a Unix socket, and clears away one that a hard kill left behind.
import { execFileSync, spawn } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../../store/errors.ts';

export interface DaemonPlan {
  name: string;
  program: string;
  args: string[];
  env: NodeJS.ProcessEnv;
  socket: string;
  /** The path, less its ending, of the `.log` and `.pid` files. */
  files: string;
}

export interface Daemon {
  /** Resolves when it answers. */
  ready: Promise<void>;
  pid: number | undefined;
  stop(): Promise<void>;
}

export const listensOn = (socket: string): Promise<boolean> =>
  new Promise((resolve) => {
    const probe = connect(socket, () => resolve(Boolean(probe.destroy()))).on('error', () => resolve(false));
  });

/** Empty for a process that has ended. */
export function commandOf(pid: number): string {
  try {
    if (existsSync('/proc/self')) return readFileSync(`/proc/${pid}/cmdline`, 'utf8');
    return execFileSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)], { encoding: 'utf8' });
  } catch {
    return '';
  }
}

async function end(pid: number, isRunning: () => boolean): Promise<void> {
  for (const [signal, waitMs] of [
    ['SIGTERM', 15_000],
    ['SIGKILL', 3000],
  ] as const) {
    if (!isRunning()) return;
    process.kill(pid, signal);
    for (const deadline = Date.now() + waitMs; isRunning() && Date.now() < deadline; ) await sleep(20);
  }
}

/** The id may belong to another process by now, so it counts only if its command line names our socket. */
export async function stopLeftover({ files, socket }: Pick<DaemonPlan, 'files' | 'socket'>): Promise<void> {
  const pid = existsSync(`${files}.pid`) ? Number(readFileSync(`${files}.pid`, 'utf8')) : 0;
  if (pid > 0) await end(pid, () => commandOf(pid).includes(socket));
  rmSync(socket, { force: true });
}

export function startDaemon(plan: DaemonPlan): Daemon {
  const output = openSync(`${plan.files}.log`, 'a');
  // In a process group of its own, so that Ctrl-C reaches PAYR alone, which then stops things in order.
  const child = spawn(plan.program, plan.args, { env: plan.env, detached: true, stdio: ['ignore', output, output] });
  closeSync(output);
  let running = true;
  for (const event of ['exit', 'error']) child.on(event, () => (running = false));
  writeFileSync(`${plan.files}.pid`, String(child.pid ?? ''));
  const waitUntilReady = async (): Promise<void> => {
    while (!(await listensOn(plan.socket))) {
      if (!running) throw new SetupError(`${plan.name} did not start. See ${plan.files}.log.`);
      await sleep(25);
    }
  };
  return {
    ready: waitUntilReady(),
    pid: child.pid,
    async stop() {
      if (child.pid) await end(child.pid, () => running);
      rmSync(`${plan.files}.pid`, { force: true });
    },
  };
}
