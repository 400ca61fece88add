// Real Chromium, at a clerk's screen size and in a time zone west of UTC, where a careless date shows the day before.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { findOrFetch } from '../../server/cli/local/programs.ts';
import { PASSWORD } from './client.ts';

const CHROMIUM = {
  name: 'Chromium',
  debianPackages: ['chromium', 'fonts-liberation'],
  homebrew: 'brew install --cask chromium',
  programs: ['chromium'],
};

/** An unpacked Chromium is started without Debian's script, and told where its libraries and fonts are. */
async function launchOptions() {
  const { root, path, env } = await findOrFetch(CHROMIUM);
  if (!root) return { executablePath: path('chromium') };
  const fonts = join(root, 'fonts.conf');
  if (!existsSync(fonts))
    writeFileSync(
      fonts,
      `<fontconfig><dir>${root}/usr/share/fonts</dir><cachedir>${root}/font-cache</cachedir></fontconfig>`,
    );
  const libraries = env.LD_LIBRARY_PATH.split(':').flatMap((folder) => [
    folder,
    join(folder, 'pulseaudio'),
    join(folder, 'nss'),
  ]);
  return {
    executablePath: join(root, 'usr/lib/chromium/chromium'),
    env: { ...env, FONTCONFIG_FILE: fonts, LD_LIBRARY_PATH: libraries.join(':') },
  };
}

/** Chromium logs every answer of 400 or more. These are answers that the console expects, and shows. */
const EXPECTED_ANSWER = /^Failed to load resource: the server responded with a status of (401|409|422)/;

/** `url` is the college's. Close it in `afterAll`. */
export async function openBrowser(url: string) {
  const browser = await chromium.launch(await launchOptions());

  /** A page that is not signed in. `page.problems` collects console errors and requests to other hosts. */
  async function newPage(options = {}) {
    const context = await browser.newContext({
      baseURL: url,
      viewport: { width: 1366, height: 768 },
      timezoneId: 'America/Los_Angeles',
      locale: 'en-US',
      ...options,
    });
    context.setDefaultTimeout(60_000);
    const page = await context.newPage();
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(String(error)));
    page.on('console', (line) => {
      if (line.type() === 'error' && !EXPECTED_ANSWER.test(line.text()))
        problems.push(`${line.text()} ${line.location().url}`);
    });
    page.on('request', (request) => {
      if (/^(http|ws)/.test(request.url()) && !request.url().startsWith(`${url}/`))
        problems.push(`Request to ${request.url()}`);
    });
    return Object.assign(page, {
      problems,
      /** Goes to a path of the console, such as `/employees`. */
      open: (path: string) => page.goto(`/#${path}`),
    });
  }

  return {
    newPage,
    /** A new page, signed in through the form. */
    async signIn(username = 'admin', password = PASSWORD, options = {}) {
      const page = await newPage(options);
      await page.open('/login');
      await page.getByLabel('Username').fill(username);
      await page.getByLabel('Password').fill(password);
      await page.keyboard.press('Enter');
      await page.getByRole('navigation', { name: 'Screens' }).waitFor();
      return page;
    },
    close: () => browser.close(),
  };
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** The page's serious and critical violations of WCAG 2.1 AA. */
export async function violations(page): Promise<string[]> {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
  const found = await page.evaluate(
    `axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'], resultTypes: ['violations'] }).then((result) => result.violations)`,
  );
  return found
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 160)}`);
}
