// Entries that are each right alone, and could pay or report wrongly together.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openCollege } from '../support/college.ts';
import { expectEdit, LATER, REFUSES, WARNS } from '../support/edits.ts';
import { correctionFromAudit, reportRows } from '../support/money.ts';
import { office, taken, typedFrom } from '../support/office.ts';
import { STATE, salaryJob } from '../support/records.ts';

const w4 = { exempt: true };
const bonds = [{ bondNumber: 1, amount: '50', price: '100' }];
let payr, desk, first, second, firstRun;
const who = {};
const hire = (more = {}) => payr.hire(salaryJob('2000'), { w4, ...more });
const adjustment = (employeeId, line) => ({ schedule: second, employeeId, hashTotal: line.amount, lines: [line] });
const handdrawn = (schedule, employeeId, number, more = {}) => ({
  ...{ schedule, employeeId, number, kind: 'H', paymentType: 'C', totalGross: '2000', netPay: '2000' },
  ...{ checkDate: '2026-09-28', periodEndDate: '2026-09-15' },
  distributions: [{ account: STATE, jobNumber: '01', earningsType: 'REG', gross: '2000', periodEndDate: '2026-09-15' }],
  ...more,
});

beforeAll(async () => {
  payr = await openCollege();
  desk = office(payr);
  await payr.add('vendors', { code: 'COURT', title: 'County court' });
  await payr.add('deduction-codes', { code: '410', title: 'Loan', type: 'D' });
  [first, second] = [await payr.schedule('09A'), await payr.schedule('09B')];
  who.plain = await hire();
  who.docked = await hire();
  who.saver = await hire({ bonds });
  who.prepaid = await hire();
  who.lapsed = await hire();
  who.held = await hire({ retirementPlan: 'SB' });
  who.borrower = await hire({ deductions: [{ code: '410', amount: '60', remaining: '100' }] });
  who.released = await hire({
    deductions: [{ code: '161', amount: '100', vendor: 'COURT', caseNumber: 'G-7', endDate: '2026-09-15' }],
  });
  who.parent = await hire({
    deductions: ['S-1', 'S-2'].map((caseNumber) => ({ code: '160', amount: '9', caseNumber })),
  });
  await desk.time(first, who.docked, 'LWO', '8');
  await desk.adjust(first, who.saver, { code: '150', amount: '100', adjustmentType: 'PP' });
  await desk.adjust(first, who.prepaid, { code: '410', amount: '80', adjustmentType: 'OP' });
  await desk.adjust(first, who.borrower, { code: '410', amount: '70', adjustmentType: 'O+' });
  await desk.deductionBalance(first, who.lapsed, { code: '150', balanceType: 'S', amount: '30' });
  await desk.dollars(first, who.plain, { balanceNumber: '28', amount: '500' });
  await payr.add('check-corrections', handdrawn(first, who.parent, '7001'));
  firstRun = await payr.preview(first);
  await payr.result('post-payroll', { run: firstRun, skipFatal: true });
}, 60_000);
afterAll(() => payr?.close());

test('PS1010-0009: a bond deduction needs a bond to go to', async () => {
  const line = { code: '150', amount: '25' };
  const [bad, good] = [adjustment(who.plain, line), adjustment(who.saver, line)];
  await expectEdit(payr, 'PS1010-0009', REFUSES, 'deduction-adjustments', bad, good);
});

test('PS1008-0001 and PS1008-0005: so does one on a correction', async () => {
  const typed = (employeeId, split) =>
    handdrawn(second, employeeId, '7002', {
      netPay: '1975',
      deductions: [{ code: '150', amount: '25' }],
      bonds: split,
    });
  const split = [{ bondNumber: 1, amount: '25' }];
  await expectEdit(payr, 'PS1008-0001', REFUSES, 'check-corrections', typed(who.plain, split), typed(who.saver, split));
  await expectEdit(payr, 'PS1008-0005', LATER, 'check-corrections', typed(who.plain, []), typed(who.saver, split));
});

test('PS1010-0010: a line cannot say which of two orders it is for', async () => {
  const line = { code: '160', amount: '25', adjustmentType: 'OR' };
  const [bad, good] = [adjustment(who.parent, line), adjustment(who.plain, line)];
  await expectEdit(payr, 'PS1010-0010', WARNS, 'deduction-adjustments', bad, good);
});

test('a bond that is paid from a prepayment is credited', async () => {
  const check = await desk.entry(first, who.saver);
  expect(taken(check, /150/)).toEqual({ 150: '100.00', '150 DP': '50.00' });
  expect(check.bonds).toMatchObject([{ bondNumber: 1, amount: '50.00' }]);
  const typed = typedFrom(check, { schedule: second });
  expect((await payr.ok('POST', 'check-corrections?dryRun=true', typed)).findings).toEqual([]);
});

test('a suspended bond deduction waits while there is no bond', async () => {
  expect(taken(await desk.entry(first, who.lapsed), /150/)).toEqual({});
});

test('one more payment takes no more than the declining balance', async () => {
  // The usual 60.00 leaves 40.00 of the 100.00.
  expect(taken(await desk.entry(first, who.borrower), /410/)).toEqual({ 410: '100.00' });
  expect(await payr.list('run-findings', { run: firstRun, employeeId: who.borrower })).toMatchObject([
    { code: 'PAYR-0025', message: expect.stringContaining('only 40.00') },
  ]);
});

test('a docked check is typed from the audit report as it stands', async () => {
  const check = await desk.entry(first, who.docked);
  const typed = await correctionFromAudit(payr, firstRun, check.id, { schedule: second });
  // 8 of 88 hours of 2,000.00, at 22.727.
  expect(typed.distributions[1]).toMatchObject({ earningsType: 'LWO', gross: '181.82', hours: '8.00' });
  expect((await payr.ok('POST', 'check-corrections?dryRun=true', typed)).findings).toEqual([]);
});

test("an adjustment to the quarter's paid leave gross is in the wages of both state premiums", async () => {
  const rows = await reportRows(payr, 'washington', { year: 2026, quarter: 3 });
  expect(rows.find((row) => row.employeeId === who.plain)).toMatchObject({ wages: '2500.00', waCaresWages: '2500.00' });
});

test('carrying days that a handdrawn check has paid since is refused, until the manager asks for it', async () => {
  await payr.add('check-corrections', handdrawn(second, who.held, '7003'));
  const refused = await payr.send('POST', `runs/${firstRun}/carry`, { schedule: second });
  expect([refused.status, refused.body.errors.evenIfPaid]).toEqual([
    422,
    expect.stringContaining('already paid 2,000.00'),
  ]);
  expect(await payr.list('retro-adjustments', { schedule: second })).toEqual([]);
  const { findings, message } = await payr.ok('POST', `runs/${firstRun}/carry`, { schedule: second, evenIfPaid: true });
  expect(findings).toMatchObject([{ code: 'PAYR-0032', severity: 2 }]);
  expect(message).toContain('already paid 2,000.00 for these days, on 2026-09B');
});

test('on the next schedule: refunds beside corrections, and a cancelled handdrawn check', async () => {
  const cancel = async (employeeId, type) =>
    payr.add('check-corrections', typedFrom(await desk.entry(first, employeeId, type), { schedule: second }));
  await cancel(who.prepaid);
  await cancel(who.parent, 'HND');
  await desk.adjust(
    second,
    who.prepaid,
    { code: '410', amount: '80', adjustmentType: 'PE' },
    { code: '020', amount: '124', adjustmentType: 'VE' },
  );
  await desk.adjust(second, who.released, { code: '161', amount: '100', adjustmentType: 'VE' });
  const run = await payr.preview(second);

  // The cancellation has already given back both the prepayment and the tax.
  const findings = await payr.list('run-findings', { run, employeeId: who.prepaid });
  expect(findings.map((one) => [one.code, one.severity]).sort()).toEqual([
    ['PAYR-0035', 2],
    ['PS1010-0007', 4],
    ['PS1010-0008', 2],
  ]);
  // A refund of an order that has ended comes from the payee that had the money.
  const remitted = await reportRows(payr, 'remittances', { run, section: 1 });
  expect(remitted.filter((row) => row.amount === '-100.00')).toMatchObject([
    { payee: 'County court (COURT)', caseNumber: 'G-7' },
  ]);
  // The handdrawn check's net never left the payroll's cash. The other's is 1,819.26 less the 80.00 prepaid.
  const journal = (await reportRows(payr, 'journal', { run })).filter((row) => row.entry === 'Cancellation');
  expect(journal.filter((row) => ['Payback', 'Cancelled pay'].includes(row.category))).toMatchObject([
    { category: 'Cancelled pay', debit: '1739.26' },
    { category: 'Payback', debit: '2000.00' },
  ]);

  await payr.result('post-payroll', { run, skipFatal: true });
  const posted = (await reportRows(payr, 'journal', { run })).filter((row) => row.entry === 'Cancellation');
  expect(posted.filter((row) => row.debit)).toMatchObject([{ category: 'Payback', debit: '2000.00' }]);
});
