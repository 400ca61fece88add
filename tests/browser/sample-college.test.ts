// The sample college in a browser. With PAYR_SCREENSHOTS set to a folder, every page is also saved, light and dark.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FEATURES } from '../../admin/features.ts';
import { buildSampleCollege } from '../../server/cli/sample/college.ts';
import { SCREENS } from '../../server/domain/registry.ts';
import { openBrowser, violations } from '../support/browser.ts';
import { openCollege } from '../support/college.ts';
import { office } from '../support/office.ts';
import { button, link, says } from './console.ts';

const SCREENSHOTS = process.env.PAYR_SCREENSHOTS;

let college;
let browser;
let sample;
beforeAll(async () => {
  college = await openCollege({ bare: true });
  [sample, browser] = await Promise.all([buildSampleCollege(college.store, 24), openBrowser(college.url)]);
  await enterOneOfEach(sample.open);
});
afterAll(async () => {
  await browser?.close();
  await college?.close();
});

test("a newcomer enters someone's hours, previews, posts, and reads the check in history", async () => {
  const [{ lines }] = await college.list('time-report-pages', { schedule: sample.open });
  const line = lines.find((one) => !one.posted && one.earningsType === 'HRY');
  const gross = (Number(line.rate) * 10).toFixed(2);

  const page = await browser.signIn();
  await says(page.getByRole('heading', { level: 1 }), `Payroll ${sample.open}`);
  await page.locator('.recharts-bar').first().waitFor();
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map((one) => one.encodedBodySize));
  expect(
    loaded.reduce((all, bytes) => all + bytes),
    'bytes in the first load, with its chart',
  ).toBeLessThan(500_000);
  await link(page, 'Enter time').click();
  await link(page, 'Page 1').click();
  await page.getByLabel(`Hours, line ${line.line}, ${line.name}`, { exact: true }).fill('10');
  await button(page, 'Approve page').click();
  await button(page, 'Approve').click();
  await page.getByText('Page 1 is approved.').waitFor();

  await link(page, 'This payroll').click();
  await button(page, 'Preview').click();
  await button(page, 'Post…').click();
  await button(page, 'Post payroll').click();
  await says(page.getByRole('region', { name: 'Steps' }), 'Posted By admin');
  await says(page.getByRole('heading', { level: 1 }), `Payroll ${sample.open}`);

  await says(page.getByRole('region', { name: 'Steps' }), 'Download and send');
  await page.getByText('Pay stubs').waitFor();
  for (const name of [/\.ach$/, /checks\.pdf$/, /positive-pay\.csv$/])
    await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name }).click()]);
  await says(page.getByRole('region', { name: 'Steps' }), 'This payroll is complete.');

  await page.getByRole('button', { name: 'History' }).click();
  await page.getByRole('link', { name: 'Payroll activity' }).click();
  await page.getByLabel('Search').fill(line.employeeId);
  await page.getByLabel('Schedule or year').fill('12A');
  await page.getByText('1–1 of 1').waitFor();
  await link(page, line.name).click();
  await says(page.getByRole('region', { name: 'Totals' }), `Gross ${gross}`);
  await page.getByRole('button', { name: /^HRY/ }).click();
  await says(page.getByRole('list', { name: 'How it was figured' }), gross);

  const stored = await page.evaluate(() =>
    JSON.stringify([{ ...localStorage }, { ...sessionStorage }, history.state, location.href]),
  );
  expect(stored).not.toContain(line.employeeId);
  expect(page.problems).toEqual([]);
});

/** Gives each transaction screen a record, and so each history screen too once the schedule is posted. */
async function enterOneOfEach(schedule) {
  const [{ employeeId, jobClass, accounts }] = await college.list('employee-jobs', { rateCode: 'S' });
  const [{ account }] = accounts;
  const other = (await college.list('accounts')).find((one) => one.id !== account).id;
  const [enter, periodEndDate] = [office(college), '2026-11-30'];
  await enter.retro(schedule, employeeId, { account, gross: '125.50', periodEndDate });
  await enter.adjust(schedule, employeeId, { code: '410', amount: '5.00' });
  await enter.dollars(schedule, employeeId, { balanceNumber: '01', amount: '5.00' });
  await enter.hours(schedule, employeeId, { balanceNumber: '01', hours: '2.00' });
  await enter.deductionBalance(schedule, employeeId, { code: '410', balanceType: 'Y', amount: '5.00' });
  const lines = [
    { direction: 'F', account, gross: '50.00' },
    { direction: 'T', account: other, gross: '50.00' },
  ];
  await college.add('expense-transfers', { schedule, employeeId, transferNumber: 1, periodEndDate, jobClass, lines });
}

/** Every list, add page and kind of record, and every page that a feature adds. */
async function everyPage() {
  const schedule = await college.schedule('12B');
  await enterOneOfEach(schedule);
  await college.result('build-time-report', { schedule });
  const [{ checkDate, employeeId, paymentType, number }] = await college.list('payments', { transactionType: 'CUR' });
  const cancelling = await college.job('cancel-checks', {
    schedule,
    checks: [{ checkDate, employeeId, paymentType, number }],
  });
  await college.result('edit-report', { schedule });
  const run = await college.preview(schedule);
  const [{ employeeRecord, id: previewed }] = await college.list('run-payments', { run });
  const paths = [
    '/',
    '/password',
    '/nowhere',
    `/cancel-checks?job=${cancelling.id}`,
    `/run-payments/${previewed}`,
    `/runs/${sample.posted[0].id}`,
  ];
  paths.push(
    ...['payments', 'findings', 'costs'].map((tab) => `/runs/${run}?tab=${tab}`),
    `/runs/${run}/checks/${employeeRecord}`,
  );
  paths.push(
    ...['details', 'balances', 'leave', 'history', 'changes'].map((tab) => `/employees/${employeeRecord}?tab=${tab}`),
  );
  paths.push(`/employees/${employeeRecord}/back-pay`);
  paths.push(...(await college.ok('GET', 'reports')).map(({ name }) => `/reports/${name}`));
  for (const { resource, section, operations } of SCREENS.filter((screen) => screen.section)) {
    const [first] = await college.ok('POST', `${resource}/search`, { range: [0, 0] });
    paths.push(`/${resource}`, ...(first ? [`/${resource}/${encodeURIComponent(first.id)}`] : []));
    // A table's add page is its record's form, blank.
    if (operations.includes('add') && !(first && section === 'tables')) paths.push(`/${resource}/create`);
  }
  const added = FEATURES.flatMap(({ routes = [], menu = [] }) => [...routes, ...menu].map(({ path }) => path));
  return [...new Set([...paths, ...added.filter((path) => !path.includes(':'))])];
}

async function visit(page, path, waiting) {
  // A light page in between, so that the last page is not taken for this one.
  await page.evaluate(() => location.replace('#/password'));
  await page.waitForFunction(() => document.querySelector('h1')?.textContent === 'Change password');
  await page.evaluate((to) => location.replace(`#${to}`), path);
  const isDrawn = (to) => {
    const title = document.querySelector('h1')?.textContent;
    return title && (title !== 'Change password' || to === '/password') && !document.querySelector('.loading');
  };
  do await page.waitForFunction(isDrawn, path);
  while (waiting.size > 0);
}

test('every page opens with no error, no request to another host and no serious accessibility violation', {
  timeout: 900_000,
}, async () => {
  const paths = await everyPage();
  const page = await browser.signIn();
  await page.getByLabel('Current schedule').selectOption('2026-12B');
  const waiting = new Set();
  page.on('request', (request) => waiting.add(request));
  for (const end of ['requestfinished', 'requestfailed']) page.on(end, (request) => waiting.delete(request));
  const faults = [];
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    // Dark changes colors alone, and the first pages use them all.
    for (const [at, path] of (colorScheme === 'light' || SCREENSHOTS ? paths : paths.slice(0, 8)).entries()) {
      await visit(page, path, waiting);
      if (SCREENSHOTS)
        await page.screenshot({
          path: `${SCREENSHOTS}/${colorScheme}-${String(at).padStart(3, '0')}${path.replace(/\W/g, '-')}.png`,
        });
      const failed =
        (await page.locator('h1').innerText()).match(path === '/nowhere' ? /failed/ : /failed|No such page|Not for/) ??
        [];
      const broken = await page.evaluate(() =>
        [...document.images]
          .filter((image) => image.complete && !image.naturalWidth)
          .map((image) => `${image.src} is broken`),
      );
      faults.push(
        ...[...failed, ...broken, ...page.problems.splice(0), ...(await violations(page))].map(
          (fault) => `${colorScheme} ${path}: ${fault}`,
        ),
      );
    }
  }
  expect(paths.length).toBeGreaterThan(100);
  expect(faults).toEqual([]);
});
