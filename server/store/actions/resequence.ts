import { employeeJobs, resequence } from '../../domain/screens/people/employee-jobs.ts';
import { defineActionBody } from '../hooks.ts';
import { loadOne } from '../load.ts';
import { present } from '../present.ts';
import { revision, save } from '../save.ts';

export const resequenceAccounts = defineActionBody(resequence, async (work, id) => {
  const job = await loadOne(work.db, employeeJobs, id);
  const accounts = job.accounts
    .toSorted((a, b) => a.sequence - b.sequence)
    .map((line, at) => ({ ...line, sequence: at + 1 }));
  const { document, findings } = await save(work, employeeJobs, revision(employeeJobs, { ...job, accounts }), {
    action: 'resequence',
  });
  const [record] = await present(work, employeeJobs, [document], work.actor.role);
  return { ...record, findings };
});
