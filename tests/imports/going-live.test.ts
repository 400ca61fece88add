// Follows docs/going-live.md with its own commands and files. The examples' figures were worked out apart from PAYR.
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { payr } from '../support/command.ts';
import { example, mustImport, tryImport } from '../support/imports.ts';
import { reportRows } from '../support/money.ts';
import { office } from '../support/office.ts';

const schedule = '2026-06B';
const COMMANDS = [...readFileSync('docs/going-live.md', 'utf8').matchAll(/^payr (import .*)$/gm)].map(([, line]) =>
  line.split(/ +/),
);

let college;
beforeAll(async () => {
  college = await openCollege({ bare: true });
});
afterAll(() => college.close());

/** Through the API, which is quicker than starting the command each time. */
const follow = ([, resource, file, flag, value]) =>
  mustImport(college, resource, readFileSync(file), flag ? { [flag.slice(2)]: value ?? true } : {});
const differences = (run) => reportRows(college, 'parallel-run', { run, section: 1 });

test('the page uses every example', () => {
  expect(COMMANDS.map(([, , file]) => file).sort()).toEqual(
    readdirSync('docs/examples').map((name) => `docs/examples/${name}`),
  );
});

test('an empty college reaches a parallel run, which shows the one thing that differs', async () => {
  for (const command of COMMANDS.slice(0, -1)) expect((await follow(command)).findings).toEqual([]);
  const run = await college.preview(schedule);
  expect(await differences(run)).toMatchObject([
    {
      name: 'Cedar, Casey',
      item: expect.stringMatching(/^060/),
      old: '0.00',
      ours: '5.80',
      why: expect.stringContaining('0.58%'),
    },
    { name: 'Cedar, Casey', item: 'Net', difference: '-5.80' },
  ]);
  const [gross] = await reportRows(college, 'parallel-run', { run });
  expect(gross).toMatchObject({ item: 'Gross', agreeing: 3, differing: 0, old: '5328.13', ours: '5328.13' });
});

test('the parallel run names those whom only one system pays, and adds up separate checks', async () => {
  const run = await college.preview(schedule);
  await college.ok('POST', 'old-register/clear', { schedule });
  expect(await differences(run)).toEqual([]);
  const register = `employeeId,name,checkNumber,totalGross,netPay,code,amount
000100003,,71,600,500,020,37.20
000100003,,72,400,396.77,020,24.80
000100009,"Elm, Eli",73,10,9,,`;
  await mustImport(college, 'old-register', register, { schedule });
  const rows = (await differences(run)).filter((row) => /^(Gross|020)/.test(row.item));
  expect(rows.map(({ name, item, why }) => [name, item.slice(0, 5), why])).toEqual(
    [
      ...['Alder, Avery', 'Birch, Zoë'].flatMap((name) =>
        ['Gross', '020 S'].map((item) => [name, item, 'Not on the old register.']),
      ),
      ['Elm, Eli', 'Gross', 'PAYR pays this employee nothing.'],
    ].map(([name, item, why]) => [name, expect.stringContaining(item.slice(0, 3)), why]),
  );
  await college.ok('POST', 'old-register/clear', { schedule });
  await mustImport(college, 'old-register', example('old-register'), { schedule });
});

test('payr import puts the difference right, and the payroll posts with the year behind it', async () => {
  const { code, stdout } = await payr(college.env, ...COMMANDS.at(-1));
  expect([code, stdout]).toEqual([0, 'Imported. Rows: 1. Records added: 0; changed: 1; unchanged: 0.\n']);
  const run = await college.preview(schedule);
  expect(await differences(run)).toEqual([]);
  await college.result('post-payroll', { run });
  // Thirteen paydays of 2,500.00, and six of a contract's twelve payments.
  expect(await office(college).balances('000100001', '2026-07-10')).toMatchObject({
    'dollar-01': '32500.00',
    'leave-CSL': '140.50',
  });
  expect(await college.list('employee-jobs', { employeeId: '000100003' })).toMatchObject([
    { cumulativeGross: '6000.00' },
  ]);
  expect(await college.result('verify', {})).toMatchObject({ ok: true, entries: 8 });
  expect((await tryImport(college, 'time-transactions', example('time'), { schedule })).imported).toBe(0);
});

test('payr import names each problem and exits with 1', async () => {
  const { code, stdout } = await payr(
    college.env,
    'import',
    'vendors',
    'docs/examples/job-classes.csv',
    '--column',
    'title=phone',
  );
  expect(code).toBe(1);
  expect(stdout).toContain('Row 1, title: The column "title" is no field of Vendors.');
  expect(stdout).toContain('Nothing was imported.');
});
