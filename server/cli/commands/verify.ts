import { SYSTEM } from '../../domain/access.ts';
import { verificationOf } from '../../domain/verify/problem.ts';
import { slicesToVerify, verifyControls, verifyEmployees } from '../../store/verify.ts';
import { findServers, useStore } from '../launch.ts';
import type { Register } from '../main.ts';
import { readSettings } from '../settings.ts';

export const register: Register = (program, lifetime) => {
  program
    .command('verify')
    .description("Work the balances out again from history, and check each check's arithmetic and the number series.")
    .action(async () => {
      const settings = readSettings();
      const store = await useStore(settings, lifetime, await findServers(settings, lifetime, true), false);
      const parts = [await store.transact(SYSTEM, verifyControls)];
      for (const slice of await slicesToVerify(store.db))
        parts.push(await store.transact(SYSTEM, (work) => verifyEmployees(work, slice)));
      const { ok, employees, entries, problems, problemCount } = verificationOf(parts);
      for (const { message, resource, record } of problems)
        console.log(record ? `${message} See /#/${resource}/${record}` : message);
      const scope = `Employees: ${employees}. Entries: ${entries}.`;
      console.log(ok ? `History is sound. ${scope}` : `History does not add up. Problems: ${problemCount}. ${scope}`);
      process.exitCode = ok ? 0 : 1;
    });
};
