// The suite runs on MariaDB. This reads the SQL for what MySQL 8 would refuse and MariaDB does not.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

/** Reserved in MySQL 8.0 or 8.4, and not in MariaDB. */
const RESERVED =
  `cube cume_dist database dense_rank empty first_value function generated get grouping groups io_after_gtids
  io_before_gtids json_table lag last_value lateral lead manual master_bind member nth_value ntile of optimizer_costs option
  parallel percent_rank qualify rank row schema stored system tablesample virtual window`.replace(/\s+/g, '|');

const NOT_IN_MYSQL = {
  'a reserved word as an alias': new RegExp(`\\bAS (${RESERVED})\\b`),
  'a reserved word as a column': new RegExp(
    `['\`](${RESERVED}) (BIG|SMALL|TINY)?(INT|VAR|CHAR|DECIMAL|DATE|BOOL|LONG|MEDIUM|TEXT)|(INDEX|UNIQUE|KEY) \\((\\w+, )*(${RESERVED})[,)]`,
  ),
  'a reserved word as a table': new RegExp(`(createTable|createView)\\(\\s*db,\\s*'(${RESERVED})'`),
  'IF EXISTS on a part of a table': /(COLUMN|INDEX|KEY|CONSTRAINT) IF (NOT )?EXISTS/,
  'a default on a long column': /(TEXT|BLOB|JSON)( NOT NULL)? DEFAULT/,
  'a cast to a type that it lacks': /AS (INT|INTEGER|BIGINT|VARCHAR)\b/,
  'syntax that only MariaDB has':
    /\b(RETURNING|PERSISTENT|SET STATEMENT|CREATE SEQUENCE|CREATE OR REPLACE (TABLE|INDEX|TRIGGER)|IGNORED|PAGE_COMPRESSED|max_statement_time|JSON_COMPACT|seq_\d+_to_)/,
};

const faultsIn = (text) => Object.keys(NOT_IN_MYSQL).filter((name) => NOT_IN_MYSQL[name].test(text));

test('no SQL is for MariaDB alone', () => {
  const files = ['migrations', 'server', 'worker']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((file) => file.endsWith('.ts'));
  expect(files.flatMap((file) => faultsIn(readFileSync(file, 'utf8')).map((fault) => `${file}: ${fault}`))).toEqual([]);
});

test('the reading would notice', () => {
  const samples = [
    'SUM(x) AS rank',
    "'system INT'",
    "createTable(db, 'groups'",
    'ADD COLUMN IF NOT EXISTS',
    "TEXT DEFAULT ''",
    'CAST(x AS INT)',
    'RETURNING id',
  ];
  expect(samples.flatMap(faultsIn)).toEqual(Object.keys(NOT_IN_MYSQL));
});
