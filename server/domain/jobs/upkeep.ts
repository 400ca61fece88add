import { defineJobType } from '../declare/job-type.ts';
import type { Verification } from '../verify/problem.ts';

export const KEPT_MONTHS = 6;

export const verifyHistory = defineJobType({
  type: 'verify',
  title: 'Verify history',
  help: "Works the balances out again from history, and checks each check's arithmetic and both number series. It changes nothing.",
  queue: 'long',
  right: 'readJobs',
  params: {},
  summarize: ({ ok, entries, problemCount }: Verification) =>
    ok
      ? `History is sound. Entries checked: ${entries}.`
      : `History does not add up. Problems found: ${problemCount}. Tell the payroll manager before the next post.`,
});

export const purgeTransactions = defineJobType({
  type: 'purge-transactions',
  title: 'Purge processed transactions',
  help: 'Deletes the entries of schedules that were processed over six months ago. History and leave are kept.',
  queue: 'long',
  right: 'manage',
  params: {},
  summarize: ({ schedules, records }: { schedules: string[]; records: number }) =>
    `Schedules purged: ${schedules.length}. Entries deleted: ${records}.`,
});
