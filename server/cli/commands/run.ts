import { announceFirstAdmin, findServers, forkWorkers, listen, useServices, useStore } from '../launch.ts';
import type { Register } from '../main.ts';
import { readSettings } from '../settings.ts';

export const register: Register = (program, lifetime) => {
  program
    .command('start')
    .description('Set up whatever is missing, then run the console, the API and a worker.')
    .action(async () => {
      const settings = readSettings();
      const listener = await listen(settings, lifetime);
      const addresses = await findServers(settings, lifetime, false);
      const services = await useServices(settings, lifetime, addresses, true);
      await announceFirstAdmin(services.store, settings);
      forkWorkers(settings, lifetime, addresses);
      await listener.serve(services);
      console.log(`PAYR is at ${listener.url}. Ctrl-C stops it.`);
      await lifetime.forever();
    });

  program
    .command('serve')
    .description('Run the console and the API alone.')
    .action(async () => {
      const settings = readSettings();
      const listener = await listen(settings, lifetime);
      const services = await useServices(settings, lifetime, await findServers(settings, lifetime, true), false);
      await announceFirstAdmin(services.store, settings);
      await listener.serve(services);
      console.log(`PAYR is at ${listener.url}.`);
      await lifetime.forever();
    });

  program
    .command('worker')
    .description('Run a worker alone. More workers, on any host, share the work.')
    .action(async () => {
      const settings = readSettings();
      const { store, queues } = await useServices(
        settings,
        lifetime,
        await findServers(settings, lifetime, true),
        false,
      );
      const { startWorker } = await import('../../../worker/worker.ts');
      lifetime.onEnd(startWorker(store, queues, settings.leaseSeconds).stop);
      console.log('The worker is waiting for jobs.');
      await lifetime.forever();
    });

  program
    .command('migrate')
    .description('Bring the database up to this version.')
    .action(async () => {
      const settings = readSettings();
      await announceFirstAdmin(
        await useStore(settings, lifetime, await findServers(settings, lifetime, true), true),
        settings,
      );
      console.log('The database is up to date.');
    });
};
