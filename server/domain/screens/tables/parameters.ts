import { integer, required, text } from '../../declare/field.ts';
import { defineCodeTable } from '../../declare/screen.ts';
import type { Tables } from '../../declare/tables.ts';
import { title } from '../../dictionary/general.ts';
import { type Hours, parseDecimal } from '../../values/decimal.ts';

export const SUPERVISION_PROGRAMS = 300;
export const WEEK_HOURS = 1100;
export const DAY_HOURS = 1101;

function readHours(value: string | null | undefined): Hours | null {
  const hours = parseDecimal<Hours>(value ?? '', 2);
  return hours !== null && hours > 0 && hours <= 168_00 ? hours : null;
}

export const parameters = defineCodeTable({
  resource: 'parameters',
  numbers: ['PS9001'],
  title: 'Parameters',
  noun: 'parameter',
  help: "The college's settings, such as the hours in its work week.",
  key: 'number',
  fields: {
    number: required(integer(1, 9999, { label: 'Number', help: "The parameter's number." })),
    title: required(title),
    value: text(200, { label: 'Value', help: 'A number of hours, or codes with commas between them.' }),
  },
  edits: (edit) => [
    edit('PS9001-0001', 'locked', 'Parameters 1100 and 1101 are numbers of hours.', (row, { report }) => {
      if ([WEEK_HOURS, DAY_HOURS].includes(row.number) && row.value !== null && readHours(row.value) === null)
        report('value', 'Enter a number of hours, such as 40 or 7.5.');
    }),
  ],
});

export const hoursParameter = (number: number, tables: Tables): Hours | null =>
  readHours(tables.find(parameters, number)?.value);

export const listParameter = (number: number, tables: Tables): string[] =>
  tables
    .find(parameters, number)
    ?.value?.toUpperCase()
    .split(/[\s,;]+/) ?? [];
