// Keeps the benchmark working. It asserts no time.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

test('the benchmark runs at a small size, and ends with its figures as JSON', async () => {
  const options = '--employees 200 --payrolls 2 --jobs --users 1 --json'.split(' ');
  const { stdout } = await promisify(execFile)('npm', ['run', '--silent', 'bench', '--', ...options]);
  const figures = JSON.parse(stdout.trim().split('\n').at(-1));
  const seconds = expect.any(Number);
  expect(figures).toMatchObject({ employees: 200, runSeconds: seconds, floorSeconds: seconds, importRows: 400 });
  expect(figures.deductionsPerCheck).toBeGreaterThanOrEqual(12);
  expect(figures.checksStored).toBeGreaterThan(figures.checks);
}, 300_000);
