import { code, completed, decimal, integer, required, shown, signed } from '../../declare/field.ts';
import { type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { type Rate, show, subtract, ZERO } from '../../values/decimal.ts';

export const FIRST_SYSTEM_BATCH = 900;
export const LEAVE_BATCH = 900;
export const TIME_REPORT_BATCH = 902;
export const SYSTEM_ORIGIN = 'SYS';

/** What the batch's PS1002 lines add up to. Both hashes have three decimals. */
export interface BatchTotals {
  count: number;
  rateHash: Rate;
  timeHash: Rate;
}

const count = (label: string, help: string, name: string) => integer(0, 9_999_999, { label, help, element: name });
const hash = (label: string, help: string, name: string) =>
  signed(decimal<Rate>([10, 3], { label, help, element: name }));

const fields = {
  schedule: required(element.schedule),
  batchNumber: completed(element.batchNumber),
  origin: required(
    code(3, {
      label: 'Origin',
      help: 'Who keyed the batch, usually as initials. SYS is PAYR.',
      element: 'PAYR-BTCH-ORIG',
    }),
  ),
  countInput: count('Count, yours', 'How many lines you counted.', 'TRNS-CNT-INPUT'),
  rateHashInput: hash('Rate hash, yours', 'Your total of the rates.', 'RATE-HASH-INPUT'),
  timeHashInput: hash('Time hash, yours', 'Your total of the hours.', 'TIME-HASH-INPUT'),
  countComputed: shown(count('Count, computed', 'The lines on PS1002.', 'TRNS-CNT-COMP')),
  rateHashComputed: shown(hash('Rate hash, computed', 'The total of their rates.', 'RATE-HASH-COMP')),
  timeHashComputed: shown(hash('Time hash, computed', 'The total of their hours.', 'TIME-HASH-COMP')),
  countDifference: shown(count('Count difference', 'Computed less yours.', 'TRNS-CNT-DIF')),
  rateHashDifference: shown(hash('Rate hash difference', 'Computed less yours.', 'RATE-HASH-DIF')),
  timeHashDifference: shown(hash('Time hash difference', 'Computed less yours.', 'TIME-HASH-DIF')),
  highestSeverity: element.highestSeverity,
};
export type Batch = DocumentOf<typeof fields>;

function nextFree(taken: readonly Batch[]): number {
  const numbers = new Set(taken.map((batch) => batch.batchNumber));
  let number = 1;
  while (numbers.has(number)) number += 1;
  return number;
}

export const batches = defineScreen({
  resource: 'batches',
  numbers: ['PS1001', 'PS1115B'],
  title: 'Batches',
  noun: 'batch',
  help: 'Your own totals for a batch of time entries, beside the totals of what was keyed.',
  section: 'time',
  kind: 'transaction',
  dataSets: { '': 'PAYR-BTCH-M' },
  key: ['schedule', 'batchNumber'],
  columns: [
    'schedule',
    'batchNumber',
    'origin',
    'countComputed',
    'timeHashComputed',
    'countDifference',
    'rateHashDifference',
    'timeHashDifference',
  ],
  fields,
  needs: ['batches', 'batchTotals'],
  shows: ['batchTotals'],
  complete(batch, facts, previous) {
    batch.batchNumber ??= previous?.batchNumber ?? nextFree(facts.batches(batch.schedule));
  },
  present(batch, facts) {
    const { count, rateHash, timeHash } = facts.batchTotals(batch.schedule, batch.batchNumber);
    batch.countComputed = count;
    batch.rateHashComputed = rateHash;
    batch.timeHashComputed = timeHash;
    batch.countDifference = count - (batch.countInput ?? 0);
    batch.rateHashDifference = subtract(rateHash, batch.rateHashInput ?? ZERO);
    batch.timeHashDifference = subtract(timeHash, batch.timeHashInput ?? ZERO);
  },
  permanent: (batch, facts) =>
    facts.batchTotals(batch.schedule, batch.batchNumber).count > 0
      ? 'Lines on PS1002 are in this batch. Move or delete them first.'
      : null,
  edits: (edit) => [
    edit(
      'PS1001-0001',
      'locked',
      "Users number batches 1 to 899. The rest are the system's, with origin SYS.",
      (batch, { previous, bySystem, report }) => {
        const isSystem = batch.batchNumber >= FIRST_SYSTEM_BATCH;
        if (isSystem && !previous && !bySystem)
          report(
            'batchNumber',
            'Batches from 900 up are made by PAYR. Choose 1 to 899, or leave it blank for the next.',
          );
        else if (isSystem !== (batch.origin === SYSTEM_ORIGIN))
          report('origin', 'Origin SYS belongs to the batches that PAYR makes, and to no other.');
      },
    ),
    edit('PS1001-0002', 'warning', 'Input totals equal the computed ones.', (batch, { facts, report }) => {
      const { count, rateHash, timeHash } = facts.batchTotals(batch.schedule, batch.batchNumber);
      const name = `Batch ${batch.batchNumber}`;
      if ((batch.countInput ?? count) !== count)
        report('countInput', `${name} has ${count} lines so far; you counted ${batch.countInput}.`);
      if ((batch.rateHashInput ?? rateHash) !== rateHash)
        report(
          'rateHashInput',
          `${name}'s rates add up to ${show(rateHash, 3)} so far; your total is ${show(batch.rateHashInput ?? 0, 3)}.`,
        );
      if ((batch.timeHashInput ?? timeHash) !== timeHash)
        report(
          'timeHashInput',
          `${name}'s hours add up to ${show(timeHash, 3)} so far; your total is ${show(batch.timeHashInput ?? 0, 3)}.`,
        );
    }),
  ],
});
