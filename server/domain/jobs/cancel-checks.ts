import { type Finding, message } from '../declare/edit.ts';
import { type Field, lines, required, text, type ValuesOf } from '../declare/field.ts';
import { defineJobType } from '../declare/job-type.ts';
import * as element from '../dictionary/general.ts';

export const MOST_CHECKS = 2000;

export const CANCEL_MESSAGES = {
  inHistory: message('PS1005-0001', 'locked', 'The check or advice is in history.'),
  dateMatches: message('PS1005-0002', 'locked', "The check's date matches history."),
  notOnSchedule: message('PS1005-0003', 'locked', 'The check is not already on this schedule.'),
  allGiven: message('PS1005-0004', 'locked', 'Date, employee, indicator and number are all given.'),
  paidToEmployee: message('PS1005-0005', 'locked', 'The check or advice was paid to that employee.'),
} as const;

export const checkFields = {
  checkDate: element.checkDate,
  employeeId: element.employeeId,
  paymentType: element.paymentType,
  number: element.checkNumber,
};

/** A row is taken as typed and read by its own child, so that one with a slip in it does not stop the rest. */
const asTyped = ({ label, help, element: name }: Field) => text(40, { label, help, element: name });
const rowFields = {
  checkDate: asTyped(checkFields.checkDate),
  employeeId: asTyped(checkFields.employeeId),
  paymentType: asTyped(checkFields.paymentType),
  number: asTyped(checkFields.number),
};
export type CheckRow = ValuesOf<typeof rowFields>;

export interface CheckOutcome {
  number: string | null;
  cancelled: boolean;
  findings: Finding[];
  /** The check as history has it, if it was found. */
  payment?: { id: string; paymentType: string | null; name: string; employeeId: string; netPay: string };
  /** The id of the entry on PS1006. */
  correction?: string;
  /** Leave postings that the check paid out, and that can now be reversed. */
  leavePostings?: string[];
}

export const cancelChecks = defineJobType({
  type: 'cancel-checks',
  number: 'PS1005',
  title: 'Cancel checks',
  help: 'Copies checks and advices from history to PS1006, PS1007 and PS1008, as cancellations.',
  queue: 'short',
  right: 'keep',
  params: {
    schedule: required(element.schedule),
    checks: lines(
      { label: 'Checks', help: 'The checks and advices to cancel.', required: true, most: MOST_CHECKS },
      rowFields,
    ),
  },
  messages: Object.values(CANCEL_MESSAGES),
  skipsYearEnd: true,
  summarize: ({ checks }: { checks: CheckOutcome[] }) =>
    `${checks.filter((one) => one.cancelled).length} of ${checks.length} cancelled.`,
});
