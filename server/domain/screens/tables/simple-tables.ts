// Tables that are little more than a code and its title.
import { code, flag, lines, required, reworded, text } from '../../declare/field.ts';
import { defineCodeTable } from '../../declare/screen.ts';
import * as element from '../../dictionary/general.ts';
import { payRange, payStep } from '../../dictionary/job.ts';
import { employeeType } from '../../dictionary/pay.ts';

const title = required(element.title);

export const jobClasses = defineCodeTable({
  resource: 'job-classes',
  numbers: ['PS9004'],
  title: 'Job classes',
  noun: 'job class',
  help: 'The classifications that jobs belong to.',
  key: 'code',
  fields: { code: required(element.jobClass), title, payRange },
});

export const payScales = defineCodeTable({
  resource: 'pay-scales',
  numbers: ['PS9015'],
  title: 'Pay scales',
  noun: 'pay range',
  help: 'Pay ranges and the monthly rate of each step, for reference when a job is set up.',
  key: 'code',
  columns: ['code', 'title'],
  optional: true,
  fields: {
    code: required(payRange),
    title,
    steps: lines(
      { label: 'Steps', help: 'The steps of the range.', table: 'pay_scale_steps', most: 18 },
      {
        step: required(payStep),
        rate: required(element.payRate('Monthly rate', 'Full-time pay for a month at this step.')),
      },
    ),
  },
});

export const employeeTypes = defineCodeTable({
  resource: 'employee-types',
  numbers: ['PS9026'],
  title: 'Employee types',
  noun: 'employee type',
  help: 'The personnel categories.',
  key: 'code',
  fields: {
    code: required(employeeType),
    title,
    volunteer: flag({ label: 'Volunteer', help: 'Unpaid: time is reported, and the college pays the premiums.' }),
  },
});

export const jobTypes = defineCodeTable({
  resource: 'job-types',
  numbers: ['PS9035'],
  title: 'Job types',
  noun: 'job type',
  help: 'The kinds of appointment, such as permanent or temporary.',
  key: 'code',
  fields: { code: required(code(2, { label: 'Job type', help: 'The code of the kind of appointment.' })), title },
});

export const personnelActions = defineCodeTable({
  resource: 'personnel-actions',
  title: 'Personnel actions',
  noun: 'personnel action',
  help: 'The reasons for which a job is added or changed.',
  key: 'code',
  fields: { code: required(code(4, { label: 'Action', help: 'The code of the reason.' })), title },
});

export const scheduleCodes = defineCodeTable({
  resource: 'schedule-codes',
  numbers: ['PS9042'],
  title: 'Schedule codes',
  noun: 'schedule code',
  help: 'The characters that can follow the month in the code of a schedule.',
  key: 'code',
  fields: { code: required(code(1, { label: 'Code', help: 'The third character of a schedule.' })), title },
});

export const accounts = defineCodeTable({
  resource: 'accounts',
  title: 'Accounts',
  noun: 'account',
  help: "The finance system's accounts. Once there are any, an account that is not here gets a warning.",
  key: 'code',
  optional: true,
  fields: { code: required(element.account), title },
});

export const vendors = defineCodeTable({
  resource: 'vendors',
  title: 'Vendors',
  noun: 'vendor',
  help: 'Those who receive deductions and contributions.',
  key: 'code',
  optional: true,
  payNeutral: true,
  fields: {
    code: required(element.vendor),
    title: reworded(title, { label: 'Name', help: 'The name to pay.' }),
    address: element.address,
    reference: text(30, { label: 'Our reference', help: "The college's account number with the vendor." }),
  },
});
