import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { connect } from '../../server/store/database.ts';
import { insertRows } from '../../server/store/insert.ts';
import { SqlText } from '../../server/store/sql-text.ts';
import { newDatabase } from '../support/college.ts';

let db;
beforeAll(async () => {
  db = connect(await newDatabase());
  await db.raw('CREATE TABLE texts (id INT PRIMARY KEY, text TEXT) CHARACTER SET utf8mb4');
});
afterAll(() => db.destroy());

test('any text comes back from a bulk insert exactly as it went in', async () => {
  const awkward = fc.constantFrom(
    "'",
    '\\',
    '"',
    '\0',
    '\n',
    '\r',
    '\x1a',
    '?',
    '%',
    '_',
    '--',
    '/*',
    '),(',
    ';',
    '縗',
    '😀',
  );
  const unit = fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 1 }));
  const texts = [null, '', ...fc.sample(fc.string({ unit, maxLength: 40, size: 'max' }), { seed: 1, numRuns: 12_000 })];
  await insertRows(db, 'texts', ['id', 'text'], [...texts.entries()]);
  expect(await db('texts').orderBy('id').pluck('text')).toEqual(texts);
});

test.each([
  [0, 2, '0.00'],
  [5, 2, '0.05'],
  [-5, 3, '-0.005'],
  [100, 2, '1.00'],
  [-123_456, 2, '-1234.56'],
  [1000, 0, '1000'],
  [9_007_199_254_740_991, 5, '90071992547.40991'],
])('%d with %d decimals is written as %s', (value, decimals, text) => {
  const sql = new SqlText();
  sql.scaled(value, decimals);
  expect(sql.take()).toBe(text);
});

test.each([0.5, Number.NaN, 2 ** 53])('%d is refused rather than rounded', (value) => {
  expect(() => new SqlText().scaled(value, 2)).toThrow('whole number');
});
