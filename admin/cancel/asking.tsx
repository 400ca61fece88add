import type { ReactElement } from 'react';
import type { Values } from '../../server/domain/declare/walk.ts';
import { cancelChecks } from '../../server/domain/jobs/cancel-checks.ts';
import type { Job } from '../../server/domain/screens/system/jobs.ts';
import { call } from '../api/request.ts';
import { Notice } from '../common/Findings.tsx';

/** Asks for the cancellations. Gives the address of the page that shows what came of them. */
export async function askToCancel(schedule: unknown, checks: readonly Values[]): Promise<string> {
  const { id } = await call<Job>('POST', 'jobs', { type: cancelChecks.type, params: { schedule, checks } });
  return `/cancel-checks?job=${id}`;
}

export const AdviceWarning = (): ReactElement => (
  <Notice tone="warn">
    <strong>Cancel an advice only if its deposit was stopped.</strong> Cancelling takes no money back from the bank. If
    the deposit went through, recover it from the employee, and enter an overpayment on PS1006 instead.
  </Notice>
);
