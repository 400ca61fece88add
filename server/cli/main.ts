import { Command } from 'commander';
import { version } from '../../package.json';
import { Refusal } from '../domain/declare/edit.ts';
import { loggable, SetupError } from '../store/errors.ts';
import { Lifetime } from './lifetime.ts';

/** Each file in `commands` adds its commands to the program. */
export type Register = (program: Command, lifetime: Lifetime) => void;

const program = new Command('payr').description('Payroll for a college.').version(version).showHelpAfterError();
const lifetime = new Lifetime();
for (const module of Object.values(import.meta.glob<{ register: Register }>('./commands/*.ts', { eager: true })))
  module.register(program, lifetime);

function describe(error: unknown): string {
  if (error instanceof SetupError || error instanceof Refusal) return error.message;
  const { name, code, message, stack } = loggable(error);
  return `${[name, code, message].filter(Boolean).join(': ')}\n${stack}`;
}

program.parseAsync().then(
  () => lifetime.end(Number(process.exitCode ?? 0)),
  (error: unknown) => {
    if (!lifetime.ending) console.error(`payr: ${describe(error)}`);
    return lifetime.end(1);
  },
);
