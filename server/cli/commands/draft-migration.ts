import { findScreen } from '../../domain/registry.ts';
import { SetupError } from '../../store/errors.ts';
import { migrationText, tablesOf } from '../../store/table-sql.ts';
import type { Register } from '../main.ts';

export const register: Register = (program) => {
  program
    .command('draft-migration')
    .description('For developers: print a migration that creates the tables of declared screens.')
    .argument('<resources...>')
    .action((resources: string[]) => {
      const tables = resources.flatMap((resource) => {
        const screen = findScreen(resource);
        if (!screen) throw new SetupError(`No screen is declared with the resource "${resource}".`);
        return tablesOf(screen);
      });
      process.stdout.write(migrationText(tables));
    });
};
