import { message } from '../../declare/edit.ts';
import type { Facts } from '../../declare/facts.ts';
import {
  choice,
  completed,
  flag,
  instant,
  integer,
  lines,
  passing,
  required,
  reworded,
  signed,
  system,
  text,
} from '../../declare/field.ts';
import { type Action, type DocumentOf, defineScreen } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { add, atLeastZero, type Hours, negate, show, subtract, sum, ZERO } from '../../values/decimal.ts';
import { employeeFields } from '../shared-fields.ts';
import { leaveCode, leaveCodes, leaveType } from '../tables/leave-tables.ts';

const fields = {
  schedule: required(element.schedule),
  screen: required(
    choice(
      { PS1018: 'PS1018: leave within the balance', PS1019: 'PS1019: leave with docking' },
      { label: 'Screen', help: 'Only PS1019 takes leave without pay.' },
    ),
  ),
  postedAt: system(completed(instant({ label: 'Posted', help: 'When the balances moved.' }))),
  reverses: system(text(26, { label: 'Reverses', help: 'The posting that this one undoes.' })),
  highestSeverity: element.highestSeverity,
  lines: lines(
    { label: 'Leave', help: 'Balances move as soon as you confirm.', table: 'leave_lines', required: true },
    {
      ...employeeFields,
      leaveCode: required(leaveCode),
      hours: required(element.hourCount('Hours', 'The leave, in hours and hundredths.', 'LEAVE-TIME')),
      jobNumber: element.jobNumber,
      post: flag({
        label: 'Post to payroll',
        help: 'Also pays or docks the hours, as a PS1002 line in batch 900.',
        element: 'PAYR-POST-IND',
      }),
      dockExcess: passing(
        flag({ label: 'Dock the excess', help: 'On PS1019, hours past the balance become leave without pay.' }),
      ),
      leaveType: system(leaveType),
      change: system(completed(signed(element.hourCount('Balance change', 'What the line did to the leave balance.')))),
      reversesLine: system(
        integer(0, 9999, { label: 'Reverses line', help: 'The position of the line that this one undoes, from 0.' }),
      ),
    },
  ),
};
export type LeavePosting = DocumentOf<typeof fields>;
export type LeaveLine = LeavePosting['lines'][number];

/** The balance that a line's employee and leave type would have after some lines. */
const balanceAfter = (all: readonly LeaveLine[], line: LeaveLine, facts: Facts): Hours =>
  all.reduce(
    (balance, other) =>
      other.employeeId === line.employeeId && other.leaveType === line.leaveType ? add(balance, other.change) : balance,
    facts.leaveBalances(line.employeeId).get(line.leaveType ?? '') ?? ZERO,
  );

/** Cuts each line that asks for it back to the balance, and docks the rest. */
function dockExcess(posting: LeavePosting, facts: Facts): void {
  const unpaid = facts.tables.all(leaveCodes).find((row) => row.effect === 'unpaid');
  for (const line of posting.lines.filter((one) => one.dockExcess && one.change < 0).reverse()) {
    const kept = atLeastZero(add(line.hours, balanceAfter(posting.lines, line, facts)));
    if (!unpaid || kept >= line.hours) continue;
    const docking = {
      ...line,
      leaveCode: unpaid.code,
      hours: subtract(line.hours, kept),
      post: true,
      leaveType: null,
      change: ZERO,
    };
    if (kept === 0) Object.assign(line, docking);
    else {
      Object.assign(line, { hours: kept, change: negate(kept) });
      posting.lines.push(docking);
    }
  }
}

export const REVERSED_ONCE = message('PS1018-0005', 'locked', 'A leave line is reversed once.');

const reverseParams = {
  schedule: reworded(element.schedule, {
    help: "The open schedule to record the reversal on. Blank is the posting's own.",
  }),
  employeeId: reworded(element.employeeId, { help: "Reverse only this employee's lines. Blank reverses all." }),
};
export const reverseLeave: Action<typeof reverseParams> = {
  name: 'reverse',
  label: 'Reverse',
  help: 'Puts the balances back, and removes batch 900 lines that are not yet paid.',
  on: 'record',
  right: 'keep',
  params: reverseParams,
};

export const leavePostings = defineScreen({
  resource: 'leave-postings',
  numbers: ['PS1018', 'PS1019'],
  title: 'Leave',
  noun: 'leave posting',
  help: 'Leave earned, taken, bought out or docked, for one employee or many. A posting is never edited; reverse it instead.',
  section: 'time',
  kind: 'transaction',
  operations: ['add'],
  payNeutral: true,
  key: [],
  columns: ['schedule', 'screen', 'postedAt', 'lines'],
  order: ['-postedAt'],
  fields,
  needs: ['jobs', 'leaveBalances'],
  actions: [reverseLeave],
  messages: [REVERSED_ONCE],
  movesPay: (posting) => posting.lines.some((line) => line.post),
  complete(posting, facts) {
    posting.postedAt = facts.now;
    if (posting.reverses) return;
    for (const line of posting.lines) {
      const code = facts.tables.find(leaveCodes, line.leaveCode);
      line.leaveType = code?.leaveType ?? null;
      line.change = code?.effect === 'add' ? line.hours : code?.effect === 'take' ? negate(line.hours) : ZERO;
    }
    if (posting.screen === 'PS1019') dockExcess(posting, facts);
  },
  confirmation: 'Check the names and hours. Leave balances move as soon as you confirm.',
  tallies: { of: ({ lines }) => [{ figures: { Hours: sum(lines, (line) => line.hours) } }] },
  edits: (edit) => [
    edit('PS1018-0001', 'locked', 'PS1018 takes no leave-without-pay code.', (posting, { facts, report }) => {
      for (const [at, line] of posting.lines.entries()) {
        if (posting.screen === 'PS1018' && facts.tables.find(leaveCodes, line.leaveCode)?.effect === 'unpaid')
          report(`lines.${at}.leaveCode`, 'Enter leave without pay on PS1019.');
      }
    }),
    edit(
      'PS1018-0002',
      'locked',
      'No leave balance goes below zero, counting all lines together.',
      (posting, { facts, report }) => {
        const remedy =
          posting.screen === 'PS1019'
            ? 'To take them as leave without pay, tick "Dock the excess".'
            : 'To dock them, use PS1019.';
        for (const [at, line] of posting.lines.entries()) {
          const balance = line.change < 0 ? balanceAfter(posting.lines, line, facts) : 0;
          if (balance < 0)
            report(
              `lines.${at}.hours`,
              `This takes ${show(-balance)} hours more than the ${line.leaveType} balance. ${posting.reverses ? 'The leave has been used since.' : remedy}`,
            );
        }
      },
    ),
    edit('PS1018-0003', 'locked', 'Posting to payroll needs a job number.', (posting, { report }) => {
      for (const [at, line] of posting.lines.entries())
        if (line.post && !line.jobNumber) report(`lines.${at}.jobNumber`, 'Say which job to pay or dock.');
    }),
    edit(
      'PS1018-0004',
      'locked',
      'Posting to payroll needs a leave code that has an earnings type.',
      (posting, { facts, report }) => {
        for (const [at, line] of posting.lines.entries()) {
          if (line.post && facts.tables.find(leaveCodes, line.leaveCode)?.earningsType === null)
            report(
              `lines.${at}.post`,
              `Leave code ${line.leaveCode} does not change pay, so it is not posted to payroll.`,
            );
        }
      },
    ),
    edit('PS1018-0006', 'locked', 'A leave line has hours.', (posting, { report }) => {
      for (const [at, line] of posting.lines.entries())
        if (line.hours === 0) report(`lines.${at}.hours`, 'Enter the hours, or remove the line.');
    }),
  ],
});
