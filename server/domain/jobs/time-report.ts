import { required } from '../declare/field.ts';
import { defineJobType } from '../declare/job-type.ts';
import { schedule } from '../dictionary/general.ts';

export const buildTimeReport = defineJobType({
  type: 'build-time-report',
  number: 'PG611R',
  title: 'Build the time report',
  help: 'Makes the pages of PS1004 and the printed Payroll Time Report (PS1710A). Time already entered is kept.',
  queue: 'short',
  right: 'keep',
  params: { schedule: required(schedule) },
  skipsYearEnd: true,
  summarize: ({ pages, lines }: { pages: number; lines: number }) => `Pages: ${pages}. Lines: ${lines}.`,
});
