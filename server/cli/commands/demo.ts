import { join } from 'node:path';
import { SYSTEM } from '../../domain/access.ts';
import { runs } from '../../domain/screens/history/runs.ts';
import { show } from '../../domain/values/decimal.ts';
import { audit } from '../../store/audit.ts';
import { connect } from '../../store/database.ts';
import { SetupError } from '../../store/errors.ts';
import { loadDocuments } from '../../store/load.ts';
import { reach } from '../../store/open.ts';
import { ensureFirstAdmin } from '../../store/sessions.ts';
import type { Store } from '../../store/store.ts';
import { findServers, forkWorkers, listen, useServices } from '../launch.ts';
import type { Register } from '../main.ts';
import { buildSampleCollege } from '../sample/college.ts';
import { readSettings, userDataDir } from '../settings.ts';

const DEMO_PASSWORD = 'sample-college';
const MARK = { resource: 'demo', begun: 'begin sample', built: 'finish sample' };

/** Says whether the sample is built. One that was interrupted is cleared, and a real college is never touched. */
async function inspect(databaseUrl: string, reset: boolean): Promise<boolean> {
  const db = connect(databaseUrl);
  try {
    await reach(db);
    if (!(await db.schema.hasTable('audit_entries'))) return false;
    const marks: string[] = await db('audit_entries').where({ resource: MARK.resource }).pluck('action');
    if (marks.length === 0 && (await db('audit_entries').first('id')))
      throw new SetupError(
        'This database is in real use, and the demo needs one of its own. Unset DATABASE_URL, or name an empty one.',
      );
    if (marks.includes(MARK.built) && !reset) return true;
    const { database } = db.client.config.connection;
    await db.raw('DROP DATABASE ??', [database]);
    await db.raw('CREATE DATABASE ?? CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci', [database]);
    return false;
  } finally {
    await db.destroy();
  }
}

async function printTotals(store: Store): Promise<void> {
  const posted = await loadDocuments(store.db, runs, (query) => query.where({ state: 'posted' }).orderBy('id'));
  const rows = posted.map((run) => [
    run.schedule,
    String(run.checks + run.advices),
    show(run.totalGross),
    show(run.netPay),
    show(run.employerCost),
  ]);
  for (const [first = '', ...rest] of [['Payroll', 'Payments', 'Gross', 'Net', 'Employer cost'], ...rows])
    console.log(`  ${first.padEnd(9)}${rest.map((cell) => cell.padStart(15)).join('')}`);
}

export const register: Register = (program, lifetime) => {
  program
    .command('demo')
    .description('Run a fictional college, in a data folder of its own.')
    .option('--reset', 'start again from the sample as it ships')
    .action(async ({ reset = false }: { reset?: boolean }) => {
      const { PAYR_DATA_DIR: chosen } = process.env;
      const settings = readSettings({
        ...process.env,
        PAYR_DATA_DIR: chosen ? join(chosen, 'demo') : userDataDir('payr-demo'),
      });
      const listener = await listen(settings, lifetime);
      const addresses = await findServers(settings, lifetime, false);
      const built = await inspect(addresses.databaseUrl, reset);
      const services = await useServices(settings, lifetime, addresses, true);
      const { store } = services;
      const mark = (action: string): Promise<void> =>
        audit({ db: store.db, actor: SYSTEM }, { action, resource: MARK.resource });
      forkWorkers({ ...settings, workers: Math.max(settings.workers, 1) }, lifetime, addresses);
      if (!built) {
        console.log('Making the sample college, and paying it…');
        await mark(MARK.begun);
        await ensureFirstAdmin(store, settings.adminPassword ?? DEMO_PASSWORD);
        await buildSampleCollege(store);
        await mark(MARK.built);
      }
      await listener.serve(services);
      await printTotals(store);
      console.log(
        `\nPAYR is at ${listener.url}. Sign in as admin, with the password ${settings.adminPassword ? 'in PAYR_ADMIN_PASSWORD' : DEMO_PASSWORD}. Ctrl-C stops it.`,
      );
      await lifetime.forever();
    });
};
