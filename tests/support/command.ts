// Runs the built `payr` command, as an operator would.
import { execFile } from 'node:child_process';

export const payr = (env, ...args) =>
  new Promise((resolve) =>
    execFile(
      process.execPath,
      ['server/cli/payr.js', ...args],
      { env: { ...process.env, ...env } },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
