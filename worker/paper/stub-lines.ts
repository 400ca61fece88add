// What a stub says, as blocks of lines. `stub-page.ts` lays them out.
import type { Tables } from '../../server/domain/declare/tables.ts';
import { countsInTotals } from '../../server/domain/pay/sources.ts';
import { deductionCodes } from '../../server/domain/screens/tables/deduction-codes.ts';
import { earningsTypes } from '../../server/domain/screens/tables/earnings-types.ts';
import { leaveTypes } from '../../server/domain/screens/tables/leave-tables.ts';
import { showDate, yearOf } from '../../server/domain/values/calendar.ts';
import { maskOfSealed } from '../../server/domain/values/codes.ts';
import { distinct } from '../../server/domain/values/collections.ts';
import { show, showRate, sum } from '../../server/domain/values/decimal.ts';
import type { Stub } from './stub-facts.ts';

/** A label, and up to three figures that end at the right edge. */
export type Line = [label: string, ...figures: string[]];
export interface Block {
  heading: Line;
  lines: Line[];
  total?: Line;
}

const PERIODS = ['This pay', 'Year to date'];
const NOT_FROM_PAY: Record<string, string> = {
  ND: 'not taken',
  SD: 'to be taken later',
  RD: 'advanced, to be repaid',
  DP: 'paid from prepayment',
};

function earningsBlock({ entry }: Stub, tables: Tables): Block {
  const lines = entry.earnings.map((line): Line => {
    const title = tables.find(earningsTypes, line.earningsType)?.title ?? line.earningsType;
    const period = line.periodEndDate === entry.periodEndDate ? '' : `, ${showDate(line.periodEndDate)}`;
    return [title + period, line.rate ? showRate(line.rate) : '', line.hours ? show(line.hours) : '', show(line.gross)];
  });
  const hours = show(sum(entry.earnings, (line) => line.hours));
  return {
    heading: ['Earnings', 'Rate', 'Hours', 'Amount'],
    lines,
    total: ['Gross pay', hours, show(entry.totalGross)],
  };
}

function deductionBlocks({ entry, toDate }: Stub, tables: Tables): Block[] {
  const year = yearOf(entry.postingDate);
  const counted = entry.deductions.filter(countsInTotals);
  const rows = distinct([...counted.map((line) => line.code), ...toDate.deductions(year).map(([code]) => code)])
    .sort()
    .map((code) => {
      const own = counted.filter((line) => line.code === code);
      const { title = code, type = 'D' } = own[0] ?? tables.find(deductionCodes, code) ?? {};
      return { title, type, now: sum(own, (line) => line.amount), soFar: toDate.deducted(year, code) };
    })
    .filter((row) => row.now !== 0 || row.soFar !== 0);
  const block = (heading: string, some: typeof rows): Block => ({
    heading: [heading, ...PERIODS],
    lines: some.map((row) => [row.type === 'R' ? `${row.title} (pre-tax)` : row.title, show(row.now), show(row.soFar)]),
    total: ['Total', show(sum(some, (row) => row.now)), show(sum(some, (row) => row.soFar))],
  });
  const others = entry.deductions.filter((line) => !countsInTotals(line));
  return [
    block(
      'Taxes and deductions',
      rows.filter((row) => row.type !== 'C'),
    ),
    {
      heading: ['Not from this pay', 'Amount'],
      lines: others.map((line) => [
        `${line.title}, ${NOT_FROM_PAY[line.source ?? ''] ?? 'paid by your own check'}`,
        show(line.amount),
      ]),
    },
    block(
      'Paid by the college',
      rows.filter((row) => row.type === 'C'),
    ),
  ];
}

/** The blocks of the left column, and of the right. */
export function blocksOf(stub: Stub, tables: Tables): [Block[], Block[]] {
  const { entry, toDate, leave } = stub;
  type Measure = Parameters<typeof toDate.gross>[1];
  const measured = (label: string, ...measures: Measure[]): Line => [
    label,
    show(sum(measures, (measure) => entry[measure])),
    show(sum(measures, (measure) => toDate.gross(yearOf(entry.postingDate), measure))),
  ];
  const summary: Block = {
    heading: ['Summary', ...PERIODS],
    lines: [
      measured('Gross pay', 'totalGross'),
      measured('Income tax wages', 'fwtGross', 'flatRateGross', 'supplementalRetirementGross'),
      measured('Social Security wages', 'oasiGross'),
      measured('Medicare wages', 'medicareGross'),
    ],
    total: measured('Net pay', 'netPay'),
  };
  const deposits: Block = {
    heading: ['Deposits', 'Amount'],
    lines: entry.deposits.map(({ accountType, accountNumber, amount }) => [
      `${accountType === 'savings' ? 'Savings' : 'Checking'} ${maskOfSealed(accountNumber)}`,
      show(amount),
    ]),
  };
  const balances: Block = {
    heading: ['Leave balances', 'Hours'],
    lines: leave.map((one) => [tables.find(leaveTypes, one.leaveType)?.title ?? one.leaveType, show(one.change)]),
  };
  const filled = (blocks: Block[]): Block[] => blocks.filter((block) => block.lines.length > 0);
  return [filled([summary, deposits, balances, earningsBlock(stub, tables)]), filled(deductionBlocks(stub, tables))];
}
