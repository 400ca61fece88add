import { expect, test } from 'vitest';
import { amountInWords } from '../../server/domain/values/amount-in-words.ts';
import { nachaFile } from '../../worker/bank/nacha.ts';
import { readNacha } from '../support/money.ts';

const header = {
  bankName: 'Sample Bank',
  routingNumber: '123456780',
  companyName: 'Collège of the Long Sample Name',
  companyId: '1910000000',
  createdOn: '2026-09-22',
  createdAt: '0905',
  modifier: 'B',
  effectiveDate: '2026-09-25',
};
const entry = {
  routingNumber: '325081403',
  accountNumber: '00123',
  accountType: 'checking',
  amount: 123456,
  reference: '00000007',
  name: 'Sample, Pat',
};
const linesOf = (entries, purpose = 'payroll') =>
  nachaFile(purpose, header, entries).records.join('').split('\n').slice(0, -1);

test('each field is at its published position', () => {
  expect(linesOf([entry]).slice(0, 6)).toEqual([
    '101 12345678019100000002609220905B094101SAMPLE BANK            COLLEGE OF THE LONG SAM        ',
    '5220COLLEGE OF THE L                    1910000000PPDPAYROLL   260925260925   1123456780000001',
    '62232508140300123            000012345600000007       SAMPLE, PAT             0123456780000001',
    '822000000100325081400000000000000000001234561910000000                         123456780000001',
    '9000001000001000000010032508140000000000000000000123456                                       ',
    '9'.repeat(94),
  ]);
});

test.each([
  [6, 10],
  [7, 20],
  [16, 20],
])('%i entries are padded to %i records', (entries, records) => {
  const lines = linesOf(Array(entries).fill(entry));
  expect(lines).toHaveLength(records);
  expect(lines.slice(entries + 4)).toEqual(Array(records - entries - 4).fill('9'.repeat(94)));
  expect(Number(lines[entries + 3].slice(7, 13))).toBe(records / 10);
});

test('a hash past ten digits keeps the low ten, and another parser reads the file', () => {
  // 400 × 32,508,140 = 13,003,256,000
  const { records, totals } = nachaFile('payroll', header, Array(400).fill(entry));
  const { file, batches } = readNacha(Buffer.from(records.join('')));
  const footer = { entryAndAddendaCount: 400, entryHash: 3003256000, totalDebit: 0, totalCredit: 49382400 };
  expect(batches[0].footer).toMatchObject(footer);
  expect(file.footer).toMatchObject({ ...footer, batchCount: 1, blockCount: 41 });
  expect(batches[0].entries).toHaveLength(400);
  expect(totals).toMatchObject({ entries: 400, hash: '3003256000', credits: '493824.00', debits: '0.00' });
});

test.each([
  ['Nguyễn, Đức', 'NGUYEN, DUC'],
  ['Иванова, Мария', 'IVANOVA, MARIYA'],
  ['王, 小明', 'WANG, XIAOMING'],
  ['Strauß,\r\nO’Neil', "STRAUSS, O'NEIL"],
  ['Wolfeschlegelsteinhausenbergerdorff', 'WOLFESCHLEGELSTEINHAUS'],
])('%j is written as %s', (name, written) => {
  const lines = linesOf([{ ...entry, name }]);
  expect(lines[2].slice(54, 76).trimEnd()).toBe(written);
  for (const line of lines) expect(line).toMatch(/^[ -~]{94}$/);
});

test.each([
  [1, 'ZERO AND 01/100 DOLLARS'],
  [1900, 'NINETEEN AND 00/100 DOLLARS'],
  [100_140_05, 'ONE HUNDRED THOUSAND ONE HUNDRED FORTY AND 05/100 DOLLARS'],
  [21_000_099_99, 'TWENTY-ONE MILLION NINETY-NINE AND 99/100 DOLLARS'],
])('%i cents is written out', (amount, words) => expect(amountInWords(amount)).toBe(words));
