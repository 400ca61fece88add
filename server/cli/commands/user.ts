import { Option } from 'commander';
import { ROLES, type Role, SYSTEM } from '../../domain/access.ts';
import { users } from '../../domain/screens/system/users.ts';
import { SetupError } from '../../store/errors.ts';
import { loadDocuments } from '../../store/load.ts';
import { save } from '../../store/save.ts';
import { oneTimePassword, usernameOf } from '../../store/sessions.ts';
import { findServers, useStore } from '../launch.ts';
import type { Register } from '../main.ts';
import { readSettings } from '../settings.ts';

export const register: Register = (program, lifetime) => {
  program
    .command('user')
    .description('Let a user back in, with a one-time password. With --role, add the user or change the role.')
    .argument('<username>')
    .addOption(new Option('--role <role>', 'the role to give').choices(Object.keys(ROLES)))
    .action(async (typed: string, { role }: { role?: Role }) => {
      const settings = readSettings();
      const store = await useStore(settings, lifetime, await findServers(settings, lifetime, true), false);
      const [username, password] = [usernameOf(typed), oneTimePassword()];
      const { document } = await store.transact(SYSTEM, async (work) => {
        const [user] = await loadDocuments(work.db, users, (query) => query.where({ username }));
        if (!user && !role) throw new SetupError(`There is no user named ${username}. To add one, give --role.`);
        const input = {
          version: user?.version,
          username,
          role: role ?? user?.role,
          password,
          mustChangePassword: true,
        };
        return save(work, users, { id: user?.id, input });
      });
      console.log(
        `Sign in as ${username} (${document.role}) with this one-time password, which is not shown again: ${password}`,
      );
    });
};
