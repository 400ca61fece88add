// Keeps each bank file's header, so that making the file again gives the same bytes whatever has changed since.
import { refusal } from '../../server/domain/declare/edit.ts';
import type { Tables } from '../../server/domain/declare/tables.ts';
import { MONEY_MESSAGES } from '../../server/domain/jobs/money-out.ts';
import { addBankingDays, bankSettingsProblem, isBankingDay } from '../../server/domain/pay/banking.ts';
import type { Payment } from '../../server/domain/screens/history/payments.ts';
import { collegeOf } from '../../server/domain/screens/tables/institution.ts';
import { type CalendarDate, showDate } from '../../server/domain/values/calendar.ts';
import { known } from '../../server/domain/values/collections.ts';
import { todayIn, type Work } from '../../server/store/store.ts';
import { type JobWork, keepFile, type Label } from '../keep-file.ts';
import { type BankEntry, type FileHeader, nachaFile, type Purpose } from './nacha.ts';

const MODIFIERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';

export interface BankFile {
  id: number;
  header: FileHeader;
}

export function effectiveDateOf(asked: CalendarDate | null, tables: Tables): CalendarDate {
  if (asked && !isBankingDay(asked, tables))
    throw refusal(MONEY_MESSAGES.effectiveDate, 'effectiveDate', `Banks are closed on ${showDate(asked)}.`);
  return asked ?? addBankingDays(todayIn(tables), 1, tables);
}

export async function startBankFile(
  { db }: Work,
  tables: Tables,
  effectiveDate: CalendarDate,
  about: { paid_run?: string; reversed_payment?: string } = {},
): Promise<BankFile> {
  const problem = bankSettingsProblem(tables);
  if (problem) throw refusal(MONEY_MESSAGES.noBank, '', problem);
  const [college, now] = [collegeOf(tables), new Date()];
  const createdOn = todayIn(tables, now);
  const last = await db('bank_files').where({ created_on: createdOn }).orderBy('sequence', 'desc').first('sequence');
  const sequence = (last?.sequence ?? -1) + 1;
  const header: FileHeader = {
    bankName: known(college.bankName, 'the bank'),
    routingNumber: known(college.routingNumber, 'the routing number'),
    companyName: college.name,
    companyId: known(college.companyId, 'the company ID'),
    createdOn,
    createdAt: now.toLocaleTimeString('en-GB', { timeZone: college.timeZone }).slice(0, 5).replace(':', ''),
    modifier: MODIFIERS.charAt(sequence % MODIFIERS.length),
    effectiveDate,
  };
  const [id] = await db('bank_files').insert({
    ...about,
    created_on: createdOn,
    sequence,
    header: JSON.stringify(header),
  });
  return { id: Number(id), header };
}

export async function keepBankFile(
  work: JobWork,
  { id, header }: BankFile,
  purpose: Purpose,
  entries: readonly BankEntry[],
  label: Pick<Label, 'kind' | 'name' | 'run' | 'details'>,
): Promise<string> {
  const { records, totals } = nachaFile(purpose, header, entries);
  const details = { ...totals, ...label.details };
  const file = await keepFile(work, { ...label, details, contentType: 'text/plain', right: 'manage' }, records);
  await work.db('bank_files').where({ id }).update({ file });
  return file;
}

export const depositsOf = (
  { store }: Work,
  { deposits, number, name }: Pick<Payment, 'deposits' | 'number' | 'name'>,
): BankEntry[] =>
  deposits
    .filter((deposit) => deposit.amount > 0)
    .map((deposit) => ({
      ...deposit,
      accountNumber: store.vault.open(deposit.accountNumber),
      reference: known(number, "an advice's number"),
      name,
    }));
