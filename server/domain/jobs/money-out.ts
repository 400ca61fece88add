import { message } from '../declare/edit.ts';
import { choice, code, date, flag, initially, required, reworded, text } from '../declare/field.ts';
import { defineJobType } from '../declare/job-type.ts';
import * as element from '../dictionary/general.ts';
import { run } from '../screens/history/payments.ts';

export const MONEY_MESSAGES = {
  bankSettings: message('PAYR-0501', 'warning', "The institution's bank settings are entered."),
  notPosted: message('PAYR-0502', 'locked', 'Checks, stubs and bank files come from posted payments only.'),
  noBank: message('PAYR-0503', 'locked', 'A bank file has the bank settings that it needs.'),
  notReversible: message('PAYR-0504', 'locked', 'Only a deposit that went out in a bank file is reversed.'),
  effectiveDate: message(
    'PAYR-0505',
    'locked',
    'A bank file takes effect on a banking day; a reversal, within five of the payday.',
  ),
  noReport: message('PAYR-0506', 'locked', 'A report is asked for by its name, with the run or period that it covers.'),
} as const;

const payment = required(
  code(18, {
    label: 'Payment',
    help: 'The check or advice in history.',
    pattern: /^[1-9]\d*$/,
    expects: "a history entry's id",
  }),
);
const effectiveDate = date({
  label: 'Effective date',
  help: 'The day on which the bank acts on the file. Blank is the next banking day.',
});

export const makeRunFiles = defineJobType({
  type: 'make-run-files',
  title: "Make a run's files",
  help: 'Makes the bank file, checks, positive pay file, journal and stubs of a posted run. Every post asks for it.',
  queue: 'long',
  right: 'manage',
  params: {
    run: required(run),
    replaceBankFile: flag({
      label: 'Replace the bank file',
      help: 'Makes a new bank file with the bank settings as they are now. Only for a file that the bank refused.',
    }),
  },
  messages: Object.values(MONEY_MESSAGES),
  summarize: ({ files, notes }: { files: Record<string, string | null>; notes: string[] }) =>
    [
      `Files: ${Object.keys(files)
        .filter((kind) => files[kind])
        .join(', ')}.`,
      ...notes,
    ].join(' '),
});

export const makeStub = defineJobType({
  type: 'make-stub',
  title: 'Print a pay stub',
  help: 'Prints the stub of one check or advice.',
  queue: 'short',
  right: 'read',
  params: { payment },
});

export const makePrenotes = defineJobType({
  type: 'make-prenotes',
  title: 'Make prenotes',
  help: 'Makes a bank file of zero entries that test each deposit account that has not yet been tested or paid.',
  queue: 'short',
  right: 'manage',
  params: { effectiveDate },
  summarize: ({ accounts }: { accounts: number }) => `New accounts: ${accounts}.`,
});

export const reverseDeposit = defineJobType({
  type: 'reverse-deposit',
  title: 'Reverse a deposit',
  help: "Makes the bank file that takes back an advice's deposits. It changes no history.",
  queue: 'short',
  right: 'manage',
  params: { payment, effectiveDate },
});

/** What a report covers. */
export const scopeFields = {
  run,
  year: reworded(element.year, { help: 'The tax year, for a report of a quarter or a year.' }),
  quarter: reworded(element.quarter, { help: 'The calendar quarter, for a report of a quarter.' }),
};

export const makeReport = defineJobType({
  type: 'make-report',
  title: 'Print a report',
  help: 'Makes a report as a PDF or a spreadsheet.',
  queue: 'short',
  right: 'read',
  params: {
    report: required(text(30, { label: 'Report', help: "The report's name, such as register." })),
    format: initially(
      'pdf',
      choice({ pdf: 'PDF', xlsx: 'Spreadsheet' }, { label: 'Format', help: 'The kind of file.' }),
    ),
    ...scopeFields,
    only: text(200, {
      label: 'Only',
      help: "A row of the report's summary, such as one payee, to print alone with its detail.",
    }),
  },
});
