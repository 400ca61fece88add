import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openShell } from '../cli/processes.ts';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

test('what the package ships runs outside the checkout, on its declared dependencies alone', () => {
  const { folder, close } = openShell();
  onTestFinished(close);
  for (const path of ['package.json', ...manifest.files]) cpSync(path, join(folder, path), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  expect(execFileSync(join(folder, manifest.bin.payr), ['--version'], { encoding: 'utf8' })).toBe(
    `${manifest.version}\n`,
  );
  expect(readdirSync(join(folder, 'dist/admin'))).toContain('index.html');

  // Some parts load only when they are used.
  const built = readdirSync('dist/server').filter((name) => name.endsWith('.js'));
  const imported = built.flatMap((name) =>
    [
      ...readFileSync(`dist/server/${name}`, 'utf8').matchAll(
        /(?:^import .*?|\bimport\()"((?:@[\w-]+\/)?[\w:-]+)[/"]/gm,
      ),
    ].map(([, from]) => from),
  );
  expect(imported).toContain('pdfkit');
  expect(
    imported.filter((name) => !manifest.dependencies[name] && !builtinModules.includes(name.replace('node:', ''))),
  ).toEqual([]);
});

test('the settings page names every setting and command, and the compose file holds no password', () => {
  const page = readFileSync('docs/settings.md', 'utf8');
  const source = ['server', 'worker']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(file, 'utf8'))
    .join();
  const compose = readFileSync('docker-compose.yml', 'utf8');
  const settings = `${source}${compose}`.match(/\bPAYR_[A-Z_]+/g);
  const commands = [...source.matchAll(/\.command\('([\w-]+)/g)].map(([, name]) => `payr ${name}`);
  expect([...new Set([...settings, ...commands])].filter((name) => !page.includes(`\`${name}`))).toEqual([]);
  const secrets = compose.match(/(PASSWORD|SECRET|KEY|AUTH): .*/g);
  expect(secrets.filter((line) => !/: \$\{\w+:(\?[^}]+|-)\}$/.test(line))).toEqual([]);
});
