// Reads what a run put out, with parsers that are not ours.
import nacha from '@midlandsbank/node-nacha';
import { parse } from 'csv-parse/sync';

export const BANK = {
  bankName: 'Sample Bank',
  routingNumber: '123456780',
  accountNumber: '0005550001',
  companyId: '1910000000',
};

export const cents = (amount) => Number(String(amount || '0').replace(/[.,]/g, ''));
export const total = (rows, name) => rows.reduce((all, row) => all + cents(row[name]), 0);
export const content = (college, id) => college.ok('GET', `files/${id}/content`);
export const csvRows = (bytes) => parse(bytes, { columns: true });
export const readNacha = (bytes) => nacha.from(bytes.toString('latin1')).data;

/** Waits for the files that the post asked for. Returns the latest of each kind, with its bytes. */
export async function filesOf(college, run) {
  const { schedule } = await college.get('runs', run);
  for (const job of await college.list('jobs', { type: 'make-run-files', schedule })) {
    const { state, error } = await college.ended(job.id);
    if (state !== 'succeeded') throw new Error(JSON.stringify(error));
  }
  const files = {};
  for (const file of (await college.list('files', { run })).toReversed())
    files[file.kind] = { ...file, bytes: await content(college, file.id) };
  return files;
}

/** Every row of a report's section, by column name. */
export async function reportRows(college, name, asked) {
  const all = [];
  for (let more = true; more; ) {
    const page = await college.ok('POST', `reports/${name}`, { ...asked, offset: all.length, limit: 1000 });
    const named = (cells) => Object.fromEntries(page.columns.map((column, at) => [column.name, cells[at]]));
    all.push(...page.rows.map(({ cells, payment }) => ({ ...named(cells), payment })));
    more = page.more;
  }
  return all;
}

/** What a clerk types on PS1006 to PS1008, from the Payroll Audit Report alone. */
export async function correctionFromAudit(college, run, payment, changes) {
  const rows = (await reportRows(college, 'audit', { run })).filter((row) => row.payment === payment);
  const on = (screen) => rows.filter((row) => row.screen === screen);
  const [{ employeeId, paymentType, number, checkDate, totalGross, netPay, ...header }] = rows;
  return {
    ...{ kind: 'C', employeeId, number, checkDate, totalGross, netPay },
    paymentType: paymentType[0],
    quarter: header.headerQuarter,
    year: header.headerYear,
    periodEndDate: header.headerPeriodEnd,
    deductions: on('PS1006').map(({ code, amount, source, adjustmentType, quarter, year }) => ({
      code,
      amount,
      source,
      adjustmentType,
      quarter,
      year,
    })),
    distributions: on('PS1007').map(
      ({ title, code, amount, jobNumber, jobClass, hours, staffMonths, periodEndDate }) => ({
        ...{ account: title, earningsType: code, gross: amount },
        ...{ jobNumber, jobClass, hours, staffMonths, periodEndDate },
      }),
    ),
    bonds: on('PS1008').map(({ code, amount }) => ({ bondNumber: Number(code), amount })),
    ...changes,
  };
}
