// Twenty clerks at work: each makes a request, pauses for up to a second, and makes another.
import { setTimeout as sleep } from 'node:timers/promises';
import { Dice } from '../../server/cli/sample/dice.ts';
import { secondsOf } from './rig.ts';

const USERS = 20;
const LONGEST_PAUSE_MS = 1000;

/** In milliseconds, of times in seconds. */
export const percentile = (times, percent) =>
  Math.round(1000 * times.toSorted((a, b) => a - b)[Math.ceil((times.length * percent) / 100) - 1]);

const page = (client, resource, filter = {}, sort = undefined) =>
  client.ok('POST', `${resource}/search`, { filter, sort, range: [0, 49] });

/** The requests that the console makes, by kind. */
const TASKS = {
  lists: [
    ({ client }) => page(client, 'employees'),
    ({ client }) => page(client, 'employee-jobs'),
    ({ client, schedule }) => page(client, 'time-transactions', { schedule }),
    ({ client }) => page(client, 'runs'),
  ],
  search: [
    ({ client, employee }) => page(client, 'employees', { q: employee.name.slice(0, -2) }),
    ({ client, employee }) => page(client, 'employees', { q: employee.employeeId }),
    ({ client, dice, people }) =>
      page(client, 'payments', { number: String(dice.between(1, people.length)).padStart(8, '0') }),
  ],
  saves: [
    async ({ client, schedule, employee, entered }) => {
      const { employeeId } = employee;
      const lines = [
        { account: employee.account, jobNumber: '01', earningsType: 'REG', gross: '10', periodEndDate: '2025-12-31' },
      ];
      const before = entered.get(employeeId);
      const record = { ...before, schedule, employeeId, hashTotal: '10', lines };
      const path = before ? `retro-adjustments/${before.id}` : 'retro-adjustments';
      entered.set(employeeId, await client.ok(before ? 'PUT' : 'POST', path, record));
    },
  ],
  history: [
    ({ client }) => page(client, 'payments'),
    ({ client, dice, posted }) => page(client, 'payments', { schedule: dice.pick(posted) }),
    ({ client, employee }) => page(client, 'payments', { employeeId: employee.employeeId }),
    ({ client, employee }) => page(client, 'balances', { employeeId: employee.employeeId, asOf: '2026-12-31' }),
  ],
};

/** Signs the clerks in. Their entries go on `schedule`. */
export async function hireClerks(rig, people, schedule) {
  const clients = [];
  for (let count = 0; count < USERS; count += 1) clients.push(await rig.as('clerk', `clerk${count}`));
  const posted = (await rig.list('runs', { state: 'posted' })).map((run) => run.schedule);
  const entered = new Map();
  let rounds = 0;

  /** The clerks work until `until` settles, and save only for the employees of `savesFor`. Gives the p95 of each kind. */
  return async function work(until, savesFor = people) {
    const times = Object.fromEntries(Object.keys(TASKS).map((kind) => [kind, []]));
    let isOver = false;
    rounds += 1;
    const clerks = clients.map(async (client, at) => {
      const dice = new Dice(rounds * USERS + at);
      const own = savesFor.filter(({ jobs }, place) => place % USERS === at && jobs[0].rateCode === 'S');
      for (;;) {
        await sleep(dice.between(0, LONGEST_PAUSE_MS));
        if (isOver) return;
        const kind = dice.pick(Object.keys(TASKS));
        const person = dice.pick(kind === 'saves' && own.length > 0 ? own : people);
        if (kind === 'saves' && own.length === 0) continue;
        const employee = { ...person.employee, account: person.jobs[0].accounts[0].account };
        const task = dice.pick(TASKS[kind]);
        times[kind].push(await secondsOf(() => task({ client, dice, employee, people, schedule, posted, entered })));
      }
    });
    await Promise.all([until.finally(() => (isOver = true)), ...clerks]);
    const all = Object.values(times).flat();
    return {
      requests: all.length,
      all: percentile(all, 95),
      ...Object.fromEntries(Object.entries(times).map(([kind, own]) => [kind, percentile(own, 95)])),
    };
  };
}
