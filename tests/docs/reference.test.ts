// Fails when a generated page is out of date. `npm run docs` writes them again.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { allMessages } from '../../server/domain/check.ts';
import { dataSetMap, dataSetsPage } from './data-sets-page.ts';
import { editsPage } from './edits-page.ts';
import { anchor } from './markdown.ts';
import { screensPage } from './screens-page.ts';

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

test.each([
  ['screens', screensPage],
  ['edits', editsPage],
  ['data-sets', dataSetsPage],
])('docs/%s.md is current', async (name, make) => {
  await expect(make()).toMatchFileSnapshot(`../../docs/${name}.md`);
});

test('every element of the PAYR database has a home', () => {
  const homeless = dataSetMap().flatMap(({ name, rows }) =>
    rows.filter(([, place]) => !place).map(([element]) => `${name} ${element}`),
  );
  expect(homeless).toEqual([]);
});

test('some test names each message number', () => {
  const tests = filesIn('tests', '.test.ts')
    .map((file) => readFileSync(file, 'utf8'))
    .join('\n');
  expect(allMessages().flatMap(({ code }) => (tests.includes(code) ? [] : code))).toEqual([]);
});

test('every link in the docs leads somewhere, and the README lists every page', () => {
  const pages = filesIn('docs', '.md');
  const broken = ['README.md', ...pages].flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(
      ([link, path, part]) => {
        const target = path ? join(dirname(file), path) : file;
        if (!existsSync(target)) return `${file} ${link}`;
        const headings = part ? [...readFileSync(target, 'utf8').matchAll(/^#+ (.*)/gm)] : [];
        return !part || headings.some(([, heading]) => anchor(heading) === part) ? [] : `${file} ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
  const readme = readFileSync('README.md', 'utf8');
  expect(pages.filter((file) => !readme.includes(`](${file})`))).toEqual([]);
});
