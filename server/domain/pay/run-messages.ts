import { message } from '../declare/edit.ts';

/** What a preview checks, beyond the edits of the screens. */
export const RUN_MESSAGES = {
  stale: message('PAYR-0020', 'locked', 'The preview is not stale.'),
  fatalStands: message('PAYR-0021', 'locked', 'No fatal finding stands.'),
  noTaxYear: message('PAYR-0022', 'locked', 'The tax year has tables.'),
  provisional: message('PAYR-0023', 'warning', "The tax year's tables are final."),
  negativeGross: message('PAYR-0024', 'lockedLater', "No check's gross is negative."),
  notTaken: message('PAYR-0025', 'warning', 'Every deduction was taken.'),
  overMaximum: message('PAYR-0026', 'warning', "Gross and net are within the pay frequency's maximum."),
  unpostedTime: message('PAYR-0027', 'later', 'No time on the time report is entered but unposted.'),
  accountGap: message('PAYR-0028', 'warning', 'An active S or C job has an account for every working day.'),
  underMinimum: message('PAYR-0029', 'warning', 'Hourly rates reach the state minimum wage.'),
  earlierOpen: message('PAYR-0030', 'warning', 'No schedule with an earlier check date is still open.'),
  separated: message(
    'PAYR-0031',
    'later',
    "A separated employee's automatic pay comes from a job that has an end date.",
  ),
  paidAlready: message('PAYR-0032', 'warning', 'A job paid automatically was not already paid for these days.'),
  contractShort: message('PAYR-0033', 'warning', 'A contract that ends in this period is paid in full.'),
  noRetirementRate: message(
    'PAYR-0034',
    'lockedLater',
    "The employee's plan has a rate for the date, and a birth date if it is banded.",
  ),
  belowZero: message(
    'PAYR-0035',
    'warning',
    'No correction or refund leaves a suspended, receivable, prepaid or bond balance below zero.',
  ),
  correctedW2: message(
    'PAYR-0037',
    'warning',
    'Nothing posts to an earlier tax year, which would need a corrected W-2.',
  ),
  noPremiumRate: message('PAYR-0038', 'lockedLater', "The employee's risk class has a rate for the date."),
  tooLarge: message('PAYR-0039', 'lockedLater', 'No figure on a check is too large to store.'),
  onePayee: message('PAYR-0043', 'warning', 'A suspended balance that is collected has only one payee.'),
  secondPerson: message('PAYR-0019', 'locked', 'Where the college asks for it, the poster is not the previewer.'),
} as const;
