// Finds MariaDB, Redis and Chromium on PATH or, on Debian and Ubuntu, unpacks them into a cache without root.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { SetupError } from '../../store/errors.ts';

const run = promisify(execFile);

export interface Software {
  name: string;
  debianPackages: string[];
  /** The one command that installs it elsewhere. */
  homebrew: string;
  /** The programs that it must have. */
  programs: string[];
}

export interface Installed {
  path(program: string): string;
  /** The folder that it was unpacked into; null when it is the system's. */
  root: string | null;
  env: NodeJS.ProcessEnv;
}

const within = (folders: readonly string[], program: string): string | undefined =>
  folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
const systemFolders = (): string[] => [...(process.env.PATH ?? '').split(delimiter).filter(Boolean), '/usr/sbin'];

async function unpack(software: Software, cache: string, root: string): Promise<void> {
  if (!within(systemFolders(), 'apt-get')) {
    throw new SetupError(`${software.name} is not installed. Run "${software.homebrew}", or use "docker compose up".`);
  }
  console.error(`Fetching ${software.name} into ${root} (once)…`);
  mkdirSync(cache, { recursive: true });
  const work = mkdtempSync(join(cache, 'fetch-'));
  const [lists, archives, unpacked] = ['lists', 'archives', 'root'].map((name) => join(work, name)) as [
    string,
    string,
    string,
  ];
  for (const folder of [join(lists, 'partial'), join(archives, 'partial'), unpacked])
    mkdirSync(folder, { recursive: true });
  const options = [
    `Dir::State::Lists=${lists}`,
    `Dir::Cache=${work}`,
    `Dir::Cache::Archives=${archives}`,
    'Debug::NoLocking=1',
    'Acquire::Retries=3',
  ].flatMap((option) => ['-o', option]);
  try {
    await run('apt-get', [...options, '-qq', 'update']);
    await run('apt-get', [
      ...options,
      '-qq',
      '--yes',
      '--download-only',
      '--reinstall',
      '--no-install-recommends',
      'install',
      ...software.debianPackages,
    ]);
    for (const file of readdirSync(archives).filter((name) => name.endsWith('.deb')))
      await run('dpkg', ['-x', join(archives, file), unpacked]);
    if (!existsSync(root)) renameSync(unpacked, root);
  } catch (error) {
    const reason = String((error as { stderr?: string }).stderr ?? error)
      .trim()
      .split('\n')
      .at(-1);
    throw new SetupError(
      `Could not fetch ${software.name} (${reason}). Run "sudo apt-get install ${software.debianPackages.join(' ')}".`,
    );
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

export async function findOrFetch(software: Software): Promise<Installed> {
  if (software.programs.every((program) => within(systemFolders(), program))) {
    return { path: (program) => within(systemFolders(), program) ?? program, root: null, env: process.env };
  }
  const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'payr');
  const root = join(cache, software.name.toLowerCase());
  if (!existsSync(root)) await unpack(software, cache, root);
  const folders = ['usr/sbin', 'usr/bin'].map((folder) => join(root, folder));
  const libraries = ['usr/lib', 'lib']
    .map((folder) => join(root, folder))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => [
      folder,
      ...readdirSync(folder)
        .filter((name) => name.includes('-linux-'))
        .map((name) => join(folder, name)),
    ]);
  return {
    path: (program) => within([...folders, ...systemFolders()], program) ?? program,
    root,
    env: {
      ...process.env,
      LD_LIBRARY_PATH: libraries.join(delimiter),
      PATH: [...folders, ...systemFolders()].join(delimiter),
    },
  };
}
