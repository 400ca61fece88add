import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  addDays,
  ageOn,
  isWeekend,
  nearestInQuarter,
  parseDate,
  workingDays,
} from '../../server/domain/values/calendar.ts';
import { parseAccount, parseScheduleSelection, scheduleYear, showAccount } from '../../server/domain/values/codes.ts';
import { formatDecimal, parseDecimal, ratio, show, split } from '../../server/domain/values/decimal.ts';
import { statePeriods } from '../../server/domain/values/paydays.ts';

fc.configureGlobal({ seed: 20_260_615, numRuns: 500 });

test.each([
  ['1.5', 150],
  ['-.05', -5],
  ['7.', 700],
  ['1.230', 123],
  ['-0', 0],
  ['1.234', null],
  ['1e3', null],
  ['', null],
  ['1,000', null],
  ['9'.repeat(17), null],
])('%j reads as %j cents', (text, cents) => {
  expect(parseDecimal(text, 2)).toBe(cents);
});

test('amounts print exactly, with separators for people', () => {
  expect([formatDecimal(-5), show(123_456_789), show(-100_000), show(-99_999), show(18_500, 3)]).toEqual([
    '-0.05',
    '1,234,567.89',
    '-1,000.00',
    '-999.99',
    '18.500',
  ]);
});

test('a half rounds away from zero, also when the product passes 2^53', () => {
  expect([ratio([5], [2]), ratio([-5], [2]), ratio([149], [100]), ratio([-1], [3])]).toEqual([3, -3, 1, 0]);
  expect(ratio([9_007_199_254_740_991, 3], [6])).toBe(4_503_599_627_370_496);
});

test('split parts add up, lie within a cent of their share, and negate with the amount', () => {
  expect(split(100, [1, 1, 1])).toEqual([34, 33, 33]);
  fc.assert(
    fc.property(
      fc.integer({ min: -1e9, max: 1e9 }),
      fc.array(fc.integer({ min: -1000, max: 1e6 }), { minLength: 1, maxLength: 9 }),
      (amount, weights) => {
        const [parts, total] = [split(amount, weights), weights.reduce((a, b) => a + b)];
        expect(parts.reduce((a, b) => a + b)).toBe(amount);
        expect(split(0 - amount, weights)).toEqual(parts.map((part) => 0 - part));
        if (total !== 0)
          for (const [at, part] of parts.entries())
            expect(Math.abs(part - (amount * weights[at]) / total)).toBeLessThanOrEqual(1);
      },
    ),
  );
});

test('working days agree with counting them one by one', () => {
  fc.assert(
    fc.property(fc.integer({ min: -25_000, max: 3000 }), fc.integer({ min: 0, max: 100 }), (offset, length) => {
      const days = Array.from({ length: length + 1 }, (_, at) => addDays('2026-01-01', offset + at));
      expect(workingDays(days[0], days.at(-1))).toBe(
        days.filter((day) => ![0, 6].includes(new Date(day).getUTCDay())).length,
      );
    }),
  );
});

test('dates', () => {
  expect([parseDate('2026-02-29'), parseDate('2028-02-29'), isWeekend('2026-12-20')]).toEqual([
    null,
    '2028-02-29',
    true,
  ]);
  expect([ageOn('1991-09-15', '2026-09-15'), ageOn('1991-09-16', '2026-09-15')]).toEqual([35, 34]);
  expect([nearestInQuarter('2026-08-05', 2026, 1), nearestInQuarter('2026-08-05', 2026, 4)]).toEqual([
    '2026-03-31',
    '2026-10-01',
  ]);
});

test('accounts read with or without dashes, and their last two parts may be blank', () => {
  expect(
    ['001-011-4A01-AA-00-00', '0010114A01AA', '001-011-4A01-AA--07', '001-11-4A01-AA', '0010114A01A'].map(parseAccount),
  ).toEqual(['0010114A01AA0000', '0010114A01AA', '0010114A01AA  07', null, null]);
  expect(['0010114A01AA', '0010114A01AA  07'].map(showAccount)).toEqual(['001-011-4A01-AA', '001-011-4A01-AA--07']);
});

test("a schedule's year puts its month nearest the period end, and the terminal's selections still work", () => {
  expect([
    scheduleYear('01A', '2026-12-31'),
    scheduleYear('12Z', '2027-01-15'),
    scheduleYear('12B', '2026-12-31'),
  ]).toEqual([2027, 2026, 2026]);
  expect(['06b', '06B25', '25', 'x'].map((text) => parseScheduleSelection(text, 2026))).toEqual([
    { schedule: '2026-06B' },
    { schedule: '2025-06B' },
    { year: 2025 },
    null,
  ]);
});

test('the payday rule gives all 72 published dates', () => {
  const holidays = new Set(
    Object.entries({
      2018: '01-01 01-15 02-19 05-28 07-04 09-03 10-08 11-12 11-22 11-23 12-25',
      2021: '01-01 01-18 02-15 05-31 07-05 09-06 10-11 11-11 11-25 11-26 12-24 12-31',
      2022: '01-17 02-21 05-30 06-20 07-04 09-05 10-10 11-11 11-24 11-25 12-26',
    }).flatMap(([year, days]) => days.split(' ').map((day) => `${year}-${day}`)),
  );
  const published = JSON.parse(readFileSync('tests/fixtures/wa-pay-dates.json', 'utf8')).map((row) => row.paid);
  const paidIn = (year) =>
    [...statePeriods(year - 1, holidays), ...statePeriods(year, holidays)]
      .map((period) => period.checkDate)
      .filter((day) => day.startsWith(`${year}`));
  expect(published).toHaveLength(72);
  expect([2018, 2021, 2022].flatMap(paidIn)).toEqual(published);
});
