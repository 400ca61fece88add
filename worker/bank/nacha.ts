// Writes a NACHA file of one PPD batch: records of 94 ASCII characters, in blocks of ten.
import anyAscii from 'any-ascii';
import type { CalendarDate } from '../../server/domain/values/calendar.ts';
import { formatDecimal, type Money, sum } from '../../server/domain/values/decimal.ts';

export interface FileHeader {
  bankName: string;
  routingNumber: string;
  companyName: string;
  companyId: string;
  createdOn: CalendarDate;
  /** `HHMM` */
  createdAt: string;
  /** Tells apart one day's files. */
  modifier: string;
  effectiveDate: CalendarDate;
}

export interface BankEntry {
  routingNumber: string;
  accountNumber: string;
  accountType: 'checking' | 'savings';
  amount: Money;
  /** Never the employee ID, which may be a Social Security number. */
  reference: string;
  name: string;
}

const PURPOSES = {
  payroll: { description: 'PAYROLL', serviceClass: '220', checking: '22', savings: '32' },
  prenote: { description: 'PAYROLL', serviceClass: '220', checking: '23', savings: '33' },
  reversal: { description: 'REVERSAL', serviceClass: '225', checking: '27', savings: '37' },
} as const;
export type Purpose = keyof typeof PURPOSES;

/** What a bank asks for when it is told that a file is coming. */
export interface ControlTotals {
  entries: number;
  credits: string;
  debits: string;
  hash: string;
  effectiveDate: CalendarDate;
  modifier: string;
}

const [RECORD, BLOCK] = [94, 10];

const alpha = (text: string, size: number): string =>
  anyAscii(text.normalize('NFC'))
    .replace(/[^!-~]+/g, ' ')
    .trim()
    .toUpperCase()
    .slice(0, size)
    .padEnd(size);

function numeric(value: number, size: number): string {
  const digits = String(value).padStart(size, '0');
  if (digits.length > size || value < 0) throw new RangeError(`A figure does not fit a bank file's ${size} digits`);
  return digits;
}

const shortDate = (date: CalendarDate): string => date.slice(2).replaceAll('-', '');

export function nachaFile(
  purpose: Purpose,
  header: FileHeader,
  entries: readonly BankEntry[],
): { records: string[]; totals: ControlTotals } {
  const { description, serviceClass, ...codes } = PURPOSES[purpose];
  const { effectiveDate, modifier } = header;
  const [bank, company] = [header.routingNumber.slice(0, 8), alpha(header.companyId, 10)];
  const batch = bank + numeric(1, 7);
  const total = sum(entries, (entry) => entry.amount);
  const [debits, credits] = purpose === 'reversal' ? [total, 0] : [0, total];
  const hash = numeric(
    entries.reduce((all, entry) => (all + Number(entry.routingNumber.slice(0, 8))) % 1e10, 0),
    10,
  );
  const control = hash + numeric(debits, 12) + numeric(credits, 12);
  const blocks = Math.ceil((entries.length + 4) / BLOCK);
  const created = `${shortDate(header.createdOn)}${header.createdAt}${modifier}`;
  const records = [
    `101 ${header.routingNumber}${header.companyId.padStart(10)}${created}094101${alpha(header.bankName, 23)}${alpha(header.companyName, 23)}`,
    `5${serviceClass}${alpha(header.companyName, 16).padEnd(36)}${company}PPD${alpha(description, 10)}${shortDate(effectiveDate).repeat(2)}   1${batch}`,
    ...entries.map(
      (entry, at) =>
        `6${codes[entry.accountType]}${entry.routingNumber}${alpha(entry.accountNumber, 17)}${numeric(entry.amount, 10)}${alpha(entry.reference, 15)}${alpha(entry.name, 22)}  0${bank}${numeric(at + 1, 7)}`,
    ),
    `8${serviceClass}${numeric(entries.length, 6)}${control}${company.padEnd(35)}${batch}`,
    `9${numeric(1, 6)}${numeric(blocks, 6)}${numeric(entries.length, 8)}${control}`,
  ];
  while (records.length % BLOCK !== 0) records.push('9'.repeat(RECORD));
  return {
    records: records.map((record) => `${record.padEnd(RECORD)}\n`),
    totals: {
      entries: entries.length,
      credits: formatDecimal(credits),
      debits: formatDecimal(debits),
      hash,
      effectiveDate,
      modifier,
    },
  };
}
