import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { csvOf, unguarded } from '../../server/store/spreadsheet/csv.ts';
import { xlsxOf } from '../../server/store/spreadsheet/xlsx.ts';
import { tableReport } from '../../worker/pdf/table-report.ts';
import { pagesOf } from '../support/pdf.ts';

const bytesOf = (content) => buffer(Readable.from(content));
const columns = [{ label: 'Text' }, { label: 'Amount', kind: 'decimal' }, { label: 'Date', kind: 'date' }];
const rows = [
  ['007', -105, '2026-02-28'],
  ['=1+1', 999_999_999_99, null],
  ['Иванова, "A" <&>', 0, null],
];
const table = { title: 'Pay: 1/2', columns, rows };

test('CSV keeps zeros and cents, and no text starts a formula', async () => {
  expect((await bytesOf(csvOf(table))).toString()).toBe(
    '\ufeffText,Amount,Date\r\n007,-1.05,2026-02-28\r\n\'=1+1,999999999.99,\r\n"Иванова, ""A"" <&>",0.00,\r\n',
  );
  expect(["'=1+1", "''@a", "'Ofa"].map(unguarded)).toEqual(['=1+1', "'@a", "'Ofa"]);
});

test('a workbook reads back with text as text, and is the same each time', async () => {
  const bytes = await bytesOf(xlsxOf([table, table]));
  const sheets = await readWorkbook(bytes);
  expect(sheets.map((one) => one.sheet)).toEqual(['Pay  1 2', 'Pay  1 2 (2)']);
  expect(sheets[1].data.slice(1)).toEqual([
    ['007', -1.05, new Date('2026-02-28')],
    ['=1+1', 999999999.99, null],
    ['Иванова, "A" <&>', 0, null],
  ]);
  expect(await bytesOf(xlsxOf([table, table]))).toEqual(bytes);
});

test('a table report repeats its labels, spells out letters that the font lacks, and is the same each time', async () => {
  const many = [...rows, ['王, 小明', 1, null], ...Array(60).fill(['Filler', 1, null])];
  const print = () =>
    bytesOf(tableReport({ title: 'T', subtitle: 'S', stamp: 'PREVIEW', tables: [{ ...table, rows: many }] }));
  const bytes = await print();
  const pages = pagesOf(bytes);
  expect(pages).toHaveLength(2);
  expect(pages[0]).toContain('007 | -1.05 | 02/28/2026 | =1+1 | 999,999,999.99 | Иванова, "A" <&>');
  expect(pages[0]).toContain('Wang, XiaoMing');
  expect(pages[1]).toContain('PREVIEW | Page 2 | Text | Amount | Date');
  expect((await print()).equals(bytes)).toBe(true);
});
