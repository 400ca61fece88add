import readWorkbook from 'read-excel-file/node';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { taxDepositDue } from '../../server/domain/pay/banking.ts';
import { openCollege } from '../support/college.ts';
import {
  BANK,
  cents,
  content,
  correctionFromAudit,
  csvRows,
  filesOf,
  readNacha,
  reportRows,
  total,
} from '../support/money.ts';
import { pagesOf, readPdf } from '../support/pdf.ts';
import { GRANT, STATE, salaryJob } from '../support/records.ts';

// Salaries of 2,000.00 on an exempt W-4 bear 124.00, 29.00, 16.14 and 11.60, which leaves 1,819.26.
const w4 = { exempt: true };
const account = (accountNumber, more = {}) => ({
  routingNumber: '325081403',
  accountNumber,
  accountType: 'checking',
  ...more,
});

let college, byCheck, byDeposit, schedule, run, files;
const paymentOf = async (employeeId, of = schedule) =>
  (await college.list('payments', { employeeId, schedule: of }))[0];
const failure = async (type, params) => (await college.job(type, params)).error?.code;

beforeAll(async () => {
  college = await openCollege();
  await college.add('vendors', { code: 'UNION', title: 'Sample Union' });
  await college.add('deduction-codes', { code: '410', title: 'Dues', type: 'D', vendor: 'UNION' });
  await college.add('deduction-codes', { code: '420', title: 'Loan', type: 'D', priority: 900 });
  byCheck = await college.hire(salaryJob('2000'), {
    name: 'Check, Chris',
    w4,
    deductions: [
      { code: '410', amount: '19.26' },
      { code: '420', amount: '5000' },
    ],
    bonds: [{ bondNumber: 1, amount: '50', price: '25' }],
  });
  const deposits = [account('00112233', { accountType: 'savings', amount: '300' }), account('99887766')];
  byDeposit = await college.hire(salaryJob('2000'), { name: 'Depósito, Дана', w4, deposits });
  schedule = await college.schedule('09A', { stubMessage: 'Open enrollment starts soon.' });
  await college.add('leave-postings', {
    schedule,
    screen: 'PS1018',
    lines: [{ employeeId: byDeposit, leaveCode: 'VAA', hours: '8' }],
  });
});
afterAll(() => college?.close());

test('a preview warns of missing bank settings, and has marked reports but no checks or bank file', async () => {
  run = await college.preview(schedule);
  expect(await college.list('run-findings', { run, code: 'PAYR-0501' })).toMatchObject([{ severity: 2 }]);
  const { file } = await college.result('make-report', { report: 'register', run });
  expect(pagesOf(await content(college, file))[0]).toContain('PREVIEW');
  expect(await failure('make-run-files', { run })).toBe('PAYR-0502');
  expect((await college.list('files', { run })).map((one) => one.name)).toEqual(['2026-09A-register-preview.pdf']);
  expect(await failure('make-prenotes', {})).toBe('PAYR-0503');
});

test('the bank file waits for its settings', async () => {
  await college.result('post-payroll', { run });
  const [asked] = await college.list('jobs', { type: 'make-run-files', schedule });
  expect((await college.ended(asked.id)).result).toMatchObject({
    files: { ach: null },
    notes: [expect.stringContaining('Company ID')],
  });
  await college.change('institution', 1, BANK);
  const made = (await college.result('make-run-files', { run })).files;
  files = {};
  for (const [kind, id] of Object.entries(made))
    files[kind] = { ...(await college.get('files', id)), bytes: await content(college, id) };
  expect(
    readNacha(files.ach.bytes).batches[0].entries.map((one) => [
      one.transactionCode,
      one.dfiAccount.trim(),
      one.amount,
    ]),
  ).toEqual([
    ['32', '00112233', 30000],
    ['22', '99887766', 151926],
  ]);
  expect(files.ach.bytes.toString()).not.toContain(byDeposit);
  expect(files.ach.details).toMatchObject({
    entries: 2,
    credits: '1819.26',
    hash: '0065016280',
    effectiveDate: '2026-09-25',
  });
});

test('checks and stubs say what was paid, with numbers masked', async () => {
  const [check] = pagesOf(files.checks.bytes);
  expect(check).toContain('$*****1,750.00 | *** ONE THOUSAND SEVEN HUNDRED FIFTY AND 00/100 DOLLARS ***');
  expect(check).toContain('Loan, not taken | 5,000.00');
  const [, stub] = pagesOf(files.stubs.bytes);
  for (const text of [
    'Depósito, Дана',
    'Open enrollment',
    'Savings *****2233 | 300.00',
    'Vacation | 8.00',
    'Medicare, employer | 29.00',
  ])
    expect(stub).toContain(text);
  expect(stub).not.toContain(byDeposit);
});

test('the journal has each cost, liability and net', () => {
  expect(
    csvRows(files.ledger.bytes).map(
      (row) => `${row.Category}: ${row.Description} ${row.Vendor} ${row.Debit || `-${row.Credit}`}`,
    ),
  ).toEqual([
    'Wages: Gross pay  4000.00',
    'Employer cost: OASI  306.00',
    'Employer cost: Other cost  12.92',
    'Liability: 020 Social Security  -248.00',
    'Liability: 021 Social Security, employer  -248.00',
    'Liability: 030 Medicare  -58.00',
    'Liability: 031 Medicare, employer  -58.00',
    'Liability: 050 WA Paid Leave  -32.28',
    'Liability: 051 WA Paid Leave, employer  -12.92',
    'Liability: 060 WA Cares  -23.20',
    'Liability: 150 Savings bonds  -50.00',
    'Liability: 410 Dues UNION -19.26',
    'Cash: Net pay, deposits  -1819.26',
    'Cash: Net pay, checks  -1750.00',
  ]);
});

test('reports give the same figures on screen, in a PDF and in a spreadsheet', async () => {
  const rows = (name, section = 0, more = {}) => reportRows(college, name, { run, section, ...more });
  expect(await rows('remittances', 1, { column: 'payee', value: 'Sample Union (UNION)' })).toMatchObject([
    { name: 'Check, Chris', amount: '19.26', payment: (await paymentOf(byCheck)).id },
  ]);
  expect(await rows('remittances', 2)).toMatchObject([
    { oasi: '496.00', medicare: '116.00', total: '612.00', due: '2026-09-30' },
  ]);
  expect(await rows('expenses')).toMatchObject([{ staffMonths: '1.00', gross: '4000.00', total: '4318.92' }]);
  expect(await rows('not-taken')).toMatchObject([{ code: '420', skipped: '5000.00' }]);
  expect(await rows('bonds')).toMatchObject([{ bondsPurchased: 2, spent: '50.00' }]);
  expect(await rows('deductions', 0, { find: 'dues' })).toMatchObject([{ employee: '19.26', vendor: '19.26' }]);
  const made = async (format) =>
    content(college, (await college.result('make-report', { report: 'register', run, format })).file);
  expect(pagesOf(await made('pdf'))[0]).toContain('Total | 176.00 | 4,000.00 | 361.48 | 69.26 | 3,569.26 | 318.92');
  expect((await readWorkbook(await made('xlsx')))[0].data[1]).toEqual([
    'Check, Chris',
    byCheck,
    'Check',
    '00000001',
    88,
    2000,
    180.74,
    69.26,
    1750,
    159.46,
  ]);
  for (const [name, body] of [
    ['register', {}],
    ['nothing', { run }],
    ['form-941', { year: 2026 }],
    ['w2-confirmation', { run }],
  ])
    expect((await college.send('POST', `reports/${name}`, body)).body.findings[0].code).toBe('PAYR-0506');
});

test("one vendor's remittance names no other vendor or employee", async () => {
  const { file } = await college.result('make-report', { report: 'remittances', run, only: 'Sample Union (UNION)' });
  const printed = pagesOf(await content(college, file)).join();
  expect(printed).toContain('Sample Union (UNION) | Check, Chris | Payroll | Dues | 19.26 | Total | 19.26');
  expect(printed).not.toMatch(/Depósito|Medicare/);
});

test.each([
  ['2026-09-22', 1, '2026-09-25'],
  ['2026-09-23', 1, '2026-09-30'],
  ['2026-10-09', 1, '2026-10-15'],
  ['2026-10-09', 100_000_00, '2026-10-13'],
])('taxes of %s, %i cents, are due on %s', async (payday, amount, due) =>
  expect(taxDepositDue(payday, amount, await college.store.tables())).toBe(due),
);

test('only managers download checks and bank files, and each download is on record', async () => {
  const [clerk, manager] = [await college.as('clerk'), await college.as('manager')];
  const statuses = {};
  for (const [kind, { id }] of Object.entries(files))
    statuses[kind] = (await clerk.send('GET', `files/${id}/content`)).status;
  expect(statuses).toEqual({ ach: 403, checks: 403, 'positive-pay': 403, ledger: 200, stubs: 200 });
  await content(manager, files.ach.id);
  expect((await clerk.ok('GET', `files/${files.ach.id}/downloads`)).map((one) => one.username)).toEqual([
    'admin',
    'manager',
  ]);
});

test('prenotes go once to each account that has not been paid', async () => {
  const [employee] = await college.list('employees', { employeeId: byDeposit });
  await college.change('employees', employee.id, {
    deposits: [account('4455', { accountType: 'savings', amount: '300' }), account('99887766')],
  });
  expect(await failure('make-prenotes', { effectiveDate: '2026-10-12' })).toBe('PAYR-0505');
  const { file } = await college.result('make-prenotes', { effectiveDate: '2026-10-01' });
  expect(
    readNacha(await content(college, file)).batches[0].entries.map((one) => [
      one.transactionCode,
      one.dfiAccount.trim(),
      one.amount,
    ]),
  ).toEqual([['33', '4455', 0]]);
  expect(await college.result('make-prenotes', {})).toEqual({ file: null, accounts: 0 });
});

test('an advice is reversed once, in full, within five banking days', async () => {
  const payment = (await paymentOf(byDeposit)).id;
  expect(await failure('reverse-deposit', { payment, effectiveDate: '2026-10-05' })).toBe('PAYR-0505');
  expect(await failure('reverse-deposit', { payment: (await paymentOf(byCheck)).id })).toBe('PAYR-0504');
  const ask = () => college.result('reverse-deposit', { payment, effectiveDate: '2026-10-02' });
  const [first, second] = await Promise.all([ask(), ask()]);
  expect(second).toEqual(first);
  const [batch] = readNacha(await content(college, first.file)).batches;
  expect(batch).toMatchObject({
    serviceClassCode: 225,
    description: 'REVERSAL',
    footer: { totalDebit: 181926, totalCredit: 0 },
  });
  expect(batch.entries.map((one) => [one.transactionCode, one.dfiAccount.trim()])).toEqual([
    ['37', '00112233'],
    ['27', '99887766'],
  ]);
});

test('a check typed from the audit report is undone and voided; a transfer and prepayments reach the journal', async () => {
  const next = await college.schedule('09B');
  const original = await paymentOf(byCheck);
  await college.add('check-corrections', await correctionFromAudit(college, run, original.id, { schedule: next }));
  const about = { schedule: next, employeeId: byDeposit };
  const lines = [
    { direction: 'F', account: STATE, gross: '500' },
    { direction: 'T', account: GRANT, gross: '500' },
  ];
  await college.add('expense-transfers', {
    ...about,
    transferNumber: 1,
    periodEndDate: '2026-09-15',
    jobClass: '100J',
    lines,
  });
  await college.add('deduction-adjustments', {
    ...about,
    hashTotal: '70',
    lines: [
      { code: '410', amount: '30', adjustmentType: 'OP' },
      { code: '420', amount: '40', adjustmentType: 'PP' },
    ],
  });
  const bonus = {
    account: STATE,
    jobNumber: '01',
    earningsType: 'STP',
    gross: '100',
    periodEndDate: '2026-09-30',
    separateCheck: 'A',
  };
  await college.add('retro-adjustments', { ...about, hashTotal: '100', lines: [bonus] });
  await college.add('leave-postings', {
    schedule: next,
    screen: 'PS1018',
    lines: [{ employeeId: byDeposit, leaveCode: 'VAT', hours: '3' }],
  });
  const later = await filesOf(college, await college.pay(next));

  const [cancelled] = await college.list('payments', { employeeId: byCheck, transactionType: 'CAN' });
  for (const name of ['totalGross', 'netPay', 'fwtGross', 'oasiGross', 'medicalAidHours', 'employerCost'])
    expect(cents(cancelled[name]) + cents(original[name])).toBe(0);
  expect(later['positive-pay'].bytes.toString().split('\r\n').slice(1, 3)).toEqual([
    '0005550001,00000001,2026-09-25,1750.00,"Check, Chris",VOID',
    '0005550001,00000002,2026-10-09,1750.00,"Check, Chris",ISSUE',
  ]);
  const journal = csvRows(later.ledger.bytes);
  const having = (name, value) => journal.filter((row) => row[name] === value);
  expect(having('Entry', 'Expense transfer').map((row) => [row.Account.slice(0, 3), row.Debit, row.Credit])).toEqual([
    ['001', '', '500.00'],
    ['145', '500.00', ''],
  ]);
  expect([
    total(having('Category', 'Prepayment'), 'Credit'),
    total(having('Category', 'Receipt'), 'Debit'),
    total(having('Category', 'Cancelled pay'), 'Debit'),
  ]).toEqual([7000, 4000, 175000]);
  expect(total(journal, 'Debit')).toBe(total(journal, 'Credit'));
  // Figures are drawn from the right, so the year to date comes first.
  expect(pagesOf(later.stubs.bytes).map((page) => page.match(/Gross pay \| (\S+) \| (\S+)/).slice(1))).toEqual([
    ['2,000.00', '2,000.00'],
    ['4,000.00', '2,000.00'],
    ['4,100.00', '100.00'],
  ]);
  expect(pagesOf(later.stubs.bytes)[1]).toContain('Vacation | 5.00');
});

test('after later payrolls, leave and new bank settings, the files are made again to the byte', async () => {
  await college.change('institution', 1, { companyId: '1910000001' });
  const again = await Promise.all([1, 2].map(() => college.result('make-run-files', { run })));
  for (const made of again)
    expect(made.files).toEqual(Object.fromEntries(Object.entries(files).map(([kind, { id }]) => [kind, id])));
  expect(again[0].notes).toEqual([expect.stringContaining('since been cancelled (1)')]);
  const { file } = await college.result('make-stub', { payment: (await paymentOf(byDeposit)).id });
  expect(pagesOf(await content(college, file))).toEqual([pagesOf(files.stubs.bytes)[1]]);
});

test('a replacement has the new settings and its own file ID, and the offset moves the check alone', async () => {
  await college.change('institution', 1, { checkOffsetRight: -4, checkOffsetDown: 9 });
  const made = (await college.result('make-run-files', { run, replaceBankFile: true })).files;
  expect(readNacha(await content(college, made.ach)).batches[0].companyId).toBe('1910000001');
  expect((await college.get('files', made.ach)).name).toBe('2026-09A-deposits-replacement-1.ach');
  expect((await college.result('make-run-files', { run })).files.ach).toBe(made.ach);
  const [[before], [after]] = [readPdf(files.checks.bytes), readPdf(await content(college, made.checks))];
  expect(after[2]).toEqual({ text: 'Check, Chris', x: before[2].x - 4, y: before[2].y + 9 });
  expect(after.at(-1)).toEqual(before.at(-1));
});
