// Files as people save them. Each must give what the clean file gives, or a message that names the cause.
import { randomBytes } from 'node:crypto';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { openCollege } from '../support/college.ts';
import { mustImport, setUpExample, tryImport, upload } from '../support/imports.ts';

let college;
beforeAll(async () => {
  college = await openCollege({ bare: true });
  await setUpExample(college);
});
afterAll(() => college.close());

const HEAD = ['employeeId', 'name', 'employeeType', 'birthDate', 'code', 'amount', 'deductions.endDate'];
const ROWS = [
  ['000200001', 'Núñez, José', 'C', '1990-03-04', '130', '1234.50', ''],
  ['000200002', 'O’Neil, Pat', 'H', '1958-12-25', '120', '12.00', '2027-06-30'],
];
const quoted = (cell) => (/[,;"]/.test(cell) ? `"${cell}"` : cell);
const text = (rows, delimiter = ',', end = '\n') => rows.map((row) => row.map(quoted).join(delimiter) + end).join('');
const CLEAN = text([HEAD, ...ROWS]);
const withColumn = (at, ...cells) => [HEAD, ...ROWS.map((row, number) => row.with(at, cells[number]))];
const PPMS = ['EMP-ID', 'EMP-NAME', 'employeeType', 'birthDate', 'DED-CD', 'PAYR-DED-AMT', 'Ends'];
const day = (iso) => ({ value: new Date(iso), type: Date, format: 'mm/dd/yyyy' });
const workbook = (rows) => writeExcelFile(rows).toBuffer();

describe('the same employees', () => {
  beforeAll(async () => {
    await mustImport(college, 'employees', CLEAN);
    expect(await college.list('employees', { employeeId: '000200001' })).toMatchObject([
      { name: 'Núñez, José', birthDate: '1990-03-04', deductions: [{ code: '130', amount: '1234.50', endDate: null }] },
    ]);
  });

  // An update that finds nothing to change has read exactly what is stored.
  test.each([
    ['UTF-8 with a mark and CRLF', `\ufeff${text([HEAD, ...ROWS], ',', '\r\n')}`],
    ['UTF-16 with tabs', iconv.encode(text([HEAD, ...ROWS], '\t'), 'utf-16le', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(CLEAN, 'utf-16be')],
    ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
    ['semicolons and decimal commas', text(withColumn(5, '1.234,50', '12,00'), ';')],
    ['a line that names the separator', `sep=|\r${text([HEAD, ...ROWS], '|', '\r')}`],
    [
      'titles, blank rows and totals',
      `Staff; by name\nAs of 1 July,2026\n\n${text([HEAD, ROWS[0], [], HEAD, ROWS[1], ['', ''], ['Total', '', '', '', '', '1,246.50']])}Printed by the payroll office\n`,
    ],
    ['totals with no label', `${CLEAN},,,,,1246.50,\n`],
    [
      'labels in any case and order',
      text(
        [['EMPLOYEE ID', ' name ', 'Employee Type', 'birth_date', 'Deduction', 'Amount', 'Ends'], ...ROWS].map((row) =>
          row.toReversed(),
        ),
      ),
    ],
    ['PPMS element names', text([PPMS, ...ROWS])],
    ['a cell of two lines', text(withColumn(1, 'Núñez,\r\n José', 'O’Neil,\u00a0Pat'))],
    ['IDs with separators', text(withColumn(0, '000,200,001', '000 200 002'))],
    ['dollar signs', text(withColumn(5, '$1,234.50', ' $ 12 '))],
    ['US dates', text(withColumn(3, '3/4/1990', '12/25/58'))],
    ['dates with month names', text(withColumn(3, '04-Mar-1990', 'December 25, 1958'))],
    ['mmddyy that lost a zero', text(withColumn(3, '30490', '122558'))],
    ['Excel day numbers', text(withColumn(6, '', '46568'))],
    ['dates with midnight', text(withColumn(3, '1990-03-04 00:00:00', '19581225'))],
    ['999999 for no end', text(withColumn(6, '999999', '063027'))],
    ['IDs with dashes, and without zeros', text(withColumn(0, '000-20-0001', '200002'))],
    ['IDs guarded as text', text(withColumn(0, "'000200001", '200002.0'))],
  ])('from %s', async (_name, file) => {
    expect(await tryImport(college, 'employees', file, { update: true })).toMatchObject({
      findings: [],
      rows: 2,
      unchanged: 2,
    });
  });

  test('from a workbook that another program wrote, with numbers and dates', async () => {
    const rows = [
      ['Staff'],
      HEAD,
      [200001, 'Núñez, José', 'C', day('1990-03-04'), 130, 1234.4 + 0.1, null],
      [200002, 'O’Neil, Pat', 'H', day('1958-12-25'), 120, 12, day('2027-06-30')],
    ];
    const result = await tryImport(college, 'employees', await workbook(rows), { update: true });
    expect(result).toMatchObject({ findings: [], unchanged: 2 });
    expect(result.notes).toEqual([
      'Row 1: above the headings, not imported.',
      'employeeId: Leading zeros were put back.',
    ]);
  });

  test.each([
    ['an unknown column', CLEAN.replace('birthDate', 'Born'), 1, 'Born', 'is no field of Employees'],
    ['a column given twice', CLEAN.replace('birthDate', 'EMP-NAME'), 1, 'EMP-NAME', 'are both name'],
    [
      'a heading with two meanings',
      'employeeId,amount\n000200001,5\n',
      1,
      'amount',
      'deductions.amount or deposits.amount',
    ],
    ['scientific notation', text(withColumn(0, '000200001', '2.00002E+05')), 3, 'employeeId', 'scientific notation'],
    ['a spreadsheet error', text(withColumn(1, '#N/A', 'O’Neil, Pat')), 2, 'name', 'spreadsheet error'],
    ['garbled letters', CLEAN.replace('José', 'JosÃ©'), 2, 'name', 'garbled'],
    ['a day before its month', text(withColumn(3, '04/03/1990', '25/12/1958')), 3, 'birthDate', 'day before its month'],
    ['five digits that fit two ways', text(withColumn(3, '30490', '')), 1, 'birthDate', 'Excel day numbers or mmddyy'],
    ['a date that never was', text(withColumn(3, '02/30/1990', '')), 2, 'birthDate', 'real date'],
    ['1,234 among semicolons', text(withColumn(5, '1,234', '12'), ';'), 2, 'amount', 'Choose the decimal mark'],
    ['a stray decimal comma', text(withColumn(5, '1234.50', '12,50')), 3, 'amount', 'decimal comma'],
    ['implied decimals', text(withColumn(5, '00123450', '12')), 2, 'amount', 'implied'],
    ['a fraction of a cent', text(withColumn(5, '1234.505', '12')), 2, 'amount', 'at most 2 decimals'],
    ['the last four digits of an SSN', 'employeeId,ssn\n000200001,6789\n', 2, 'ssn', '9 digits'],
    ['a comma without quotes', 'employeeId,name\n000200001,Núñez, José\n', 2, null, 'needs quotes'],
    ['rows that disagree', text(withColumn(0, '000200001', '000200001')), 3, 'name', 'Row 2 is the same employee'],
    ['a file cut short', CLEAN.slice(0, -14), 3, null, 'stops in the middle'],
    ['an open quote', `${CLEAN}000200003,"Oak`, null, null, 'Row 4 has a quote'],
    ['mixed encodings', Buffer.concat([Buffer.from(CLEAN), iconv.encode('é', 'windows-1252')]), null, null, 'mixes'],
    ['an empty file', '', null, null, 'empty'],
    ['an xls workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), null, null, 'old xls'],
    ['a web page', '<html><table></table></html>', null, null, 'web page'],
  ])('%s is refused, with its place and cause', async (_name, file, row, column, cause) => {
    const result = await tryImport(college, 'employees', file, { update: true });
    expect(result).toMatchObject({ imported: 0, refused: true });
    expect(result.findings).toContainEqual(
      expect.objectContaining({ row, column, message: expect.stringContaining(cause) }),
    );
  });

  test('from a workbook whose text has decimal commas, once that is said', async () => {
    const file = await workbook(withColumn(5, '1.234,50', '12,00'));
    const result = await mustImport(college, 'employees', file, { update: true, decimalMark: 'comma' });
    expect(result).toMatchObject({ unchanged: 2 });
  });

  test('a totals row that the rows do not add up to is warned of', async () => {
    const { findings } = await mustImport(college, 'employees', `${CLEAN}Total,,,,,1300.00,\n`, { update: true });
    expect(findings).toMatchObject([{ code: 'PAYR-0609', message: expect.stringContaining('add up to 1246.50') }]);
  });

  test('a column can be matched by hand or left out, and the habits of a file can be named', async () => {
    const file = text([
      [...HEAD.with(3, 'Born'), 'Phone'],
      [...ROWS[0].with(3, '04/03/1990').with(5, '1234,5'), '360-555-0100'],
    ]);
    const columns = { Born: 'birthDate', Phone: null };
    const result = await tryImport(college, 'employees', file, {
      update: true,
      columns,
      dateOrder: 'dmy',
      decimalMark: 'comma',
    });
    expect(result).toMatchObject({ findings: [], unchanged: 1 });
    expect(result.columns.at(-1)).toEqual({ heading: 'Phone', field: null, state: 'leftOut', example: '*****0100' });
  });
});

test('under PPMS element names, the order of six-digit dates is asked', async () => {
  const file = 'EMP-ID,EMP-JOB-NUM,JOB-END\n100002,1,301130\n100001,1,999999\n';
  const asked = await tryImport(college, 'employee-jobs', file, { update: true });
  expect(asked.findings).toMatchObject([
    { row: 1, column: 'JOB-END', code: 'PAYR-0603', message: expect.stringContaining('year first') },
  ]);
  expect(await mustImport(college, 'employee-jobs', file, { update: true, dateOrder: 'ymd' })).toMatchObject({
    changed: 1,
    unchanged: 1,
  });
  expect((await college.list('employee-jobs', { employeeId: '000100002' }))[0].endDate).toBe('2030-11-30');
});

test('codes and routing numbers get back their zeros, and an account that cannot is warned of', async () => {
  const jobs = 'employeeId,jobNumber,jobClass\n100002,1,450\n';
  expect(await mustImport(college, 'employee-jobs', jobs, { update: true })).toMatchObject({ unchanged: 1 });
  const deposits = 'employeeId,routingNumber,accountNumber,accountType\n000100002,11000015,4455,Savings\n';
  const result = await mustImport(college, 'employees', deposits, { update: true });
  expect(result.findings).toMatchObject([{ code: 'PAYR-0600', column: 'accountNumber' }]);
  expect((await college.list('employees', { employeeId: '000100002' }))[0].deposits).toMatchObject([
    { routingNumber: '011000015', accountType: 'savings' },
  ]);
  const long = await workbook([
    ['employeeId', 'routingNumber', 'accountNumber'],
    ['000100002', '011000015', 1234567890123456],
  ]);
  expect((await tryImport(college, 'employees', long, { update: true })).findings[0].message).toContain('scientific');
});

test('negatives, clock hours and percents are read from text and from formats', async () => {
  const schedule = '2026-06B';
  const file =
    'EMP-ID,PAYR-SCHD,Job,EARN-ARRAY(1),TIME-ARRAY(1),EARN-ARRAY(2),TIME-ARRAY(2)\n100002,06B,1,HRY,7:30,OVT,(1.25)\n100002,06B26,1,hry,2.00-,OVT,0:20\n';
  await mustImport(college, 'time-transactions', file);
  const hours = { value: 27.75 / 24, type: Number, format: '[h]:mm' };
  await mustImport(
    college,
    'time-transactions',
    await workbook([
      ['Employee ID', 'Job', 'Earnings type', 'Hours'],
      [100001, 1, 'OVT', hours],
    ]),
    { schedule },
  );
  const entries = await college.list('time-transactions', { schedule });
  expect(entries.map((entry) => entry.lines.flatMap((line) => line.earnings.map((one) => one.hours)))).toEqual([
    ['27.75'],
    ['7.50', '-1.25', '-2.00', '0.33'],
  ]);
  const half = await workbook([
    ['employeeId', 'jobNumber', '% full time'],
    [100003, 1, { value: 0.5, type: Number, format: '0%' }],
  ]);
  expect(await mustImport(college, 'employee-jobs', half, { update: true })).toMatchObject({ unchanged: 1 });
});

const book = (sheets, { properties = '', extra = {} } = {}) =>
  zipSync({
    'xl/workbook.xml': strToU8(
      `<workbook><workbookPr ${properties}/><sheets>${sheets.map((_, at) => `<sheet name="S${at}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      sheets.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/s${at}.xml"/>`).join(''),
    ),
    'xl/styles.xml': strToU8('<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs>'),
    ...Object.fromEntries(
      sheets.map((rows, at) => [
        `xl/worksheets/s${at}.xml`,
        strToU8(`<worksheet><sheetData>${rows.map((row) => `<row>${row}</row>`).join('')}</sheetData></worksheet>`),
      ]),
    ),
    ...extra,
  });
const words = (...cells) => cells.map((cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`).join('');

test("a workbook's oddities are read rightly or named: 1904 dates, bare formulas, twin sheets and damage", async () => {
  const holiday = [words('date', 'name'), `<c s="1"><v>46000</v></c>${words('R &amp; R')}`];
  await mustImport(college, 'holidays', book([holiday], { properties: 'date1904="1"' }));
  expect(await college.list('holidays', { name: 'R & R' })).toMatchObject([{ date: '2029-12-10' }]);
  const cause = async (file, options) =>
    (await tryImport(college, 'holidays', file, { dryRun: true, ...options })).findings[0]?.message;
  expect(await cause(book([[holiday[0], `${words('2030-01-02')}<c><f>A1</f></c>`]]))).toContain('spreadsheet error');
  expect(await cause(book([holiday, holiday]))).toBe('Choose the sheet to import: S0, S1.');
  expect(await cause(book([holiday, holiday]), { sheet: 'S1' })).toBeUndefined();
  expect(await cause(book([holiday]).subarray(0, 300))).toContain('damaged');
});

test('what is past a limit is refused', async () => {
  const huge = await upload(college, 'vendors', Buffer.alloc(50 * 2 ** 20 + 1, 'a'));
  expect([huge.status, huge.body.message]).toEqual([413, expect.stringContaining('50 MB')]);
  const long = await tryImport(college, 'vendors', `code,title\n${'A,b\n'.repeat(500_100)}`);
  expect(long.findings).toMatchObject([{ code: 'PAYR-0601', message: expect.stringContaining('500,000 rows') }]);
  // The index of a zip file gives each part's unpacked size, 24 bytes into its entry.
  const claiming = (size) => {
    const bytes = Buffer.from(book([[words('code')]], { extra: { 'xl/sharedStrings.xml': randomBytes(450_000) } }));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  };
  expect((await tryImport(college, 'vendors', claiming(401 * 2 ** 20))).findings[0].message).toContain('400 MB');
  expect((await tryImport(college, 'vendors', claiming(10))).findings[0].message).toContain('damaged');
});
