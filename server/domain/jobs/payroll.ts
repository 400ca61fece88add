import { flag, required } from '../declare/field.ts';
import { defineJobType } from '../declare/job-type.ts';
import { schedule } from '../dictionary/general.ts';
import { RUN_MESSAGES } from '../pay/run-messages.ts';
import { run } from '../screens/history/payments.ts';

export const editReport = defineJobType({
  type: 'edit-report',
  number: 'PS1115A',
  title: 'Edit report',
  help: "Repeats every edit on a schedule's transactions, and lists what it finds.",
  queue: 'short',
  right: 'keep',
  params: { schedule: required(schedule) },
});

export const previewPayroll = defineJobType({
  type: 'preview-payroll',
  title: 'Preview payroll',
  help: 'Calculates a schedule and stores the results. It changes nothing else.',
  queue: 'long',
  right: 'keep',
  params: { schedule: required(schedule) },
  messages: Object.values(RUN_MESSAGES),
});

export const postPayroll = defineJobType({
  type: 'post-payroll',
  title: 'Post payroll',
  help: 'Makes exactly the previewed results history, all or none.',
  queue: 'long',
  right: 'manage',
  params: {
    run: required(run),
    skipFatal: flag({
      label: 'Hold employees with fatal findings',
      help: 'Posts everyone else. What is held can be carried to another schedule.',
    }),
  },
});

export const clearPreviews = defineJobType({
  type: 'clear-previews',
  title: 'Clear old previews',
  help: 'Frees the space of previews that a later one replaced. PAYR asks for it by itself.',
  queue: 'short',
  right: 'keep',
  params: {},
});
