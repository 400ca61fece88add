// Makes a checkout ready to run: installs packages and builds, each only if its inputs changed. It needs only Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

function digestOf(paths) {
  const hash = createHash('sha256');
  for (const path of paths) {
    const files = statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true }).map((name) => join(path, name))
      : [path];
    for (const file of files.sort()) if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

function step(doing, stamp, inputs, command, args) {
  const digest = digestOf(inputs);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  console.error(`${doing}…`);
  if (spawnSync(command, args, { stdio: ['ignore', 2, 2] }).status !== 0) {
    console.error(`${doing} failed.`);
    process.exit(1);
  }
  writeFileSync(stamp, digest);
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`PAYR needs Node 20.19 or later; this is ${process.version}.`);
  process.exit(1);
}

const vite = ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error'];
const shared = ['package-lock.json', 'vite.config.ts'];
// npm passes --installed when it has just installed the packages itself, though it may have left out the build's own.
if (!(process.argv.includes('--installed') && existsSync(vite[0]))) {
  step('Installing packages', 'node_modules/.installed', ['package-lock.json'], 'npm', [
    'ci',
    '--global=false',
    '--dry-run=false',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--loglevel=error',
  ]);
}
step('Building the server', 'dist/server/.built', [...shared, 'server', 'worker', 'migrations'], process.execPath, [
  ...vite,
  '--ssr',
]);
step('Building the console', 'dist/admin/.built', [...shared, 'admin', 'server/domain'], process.execPath, vite);
