import { required, shown, text } from '../declare/field.ts';
import * as element from '../dictionary/general.ts';

/** The employee's opaque id, for links that must not hold the employee ID. The store fills it in. */
export const employeeRecord = shown(text(26, { label: 'Employee record', help: "The id of the employee's record." }));

/** The employee that a record is about. The store fills in the name. */
export const employeeFields = {
  employeeId: required(element.employeeId),
  name: shown(element.employeeName),
  employeeRecord,
};

/** What every transaction for one employee starts with. */
export const transactionFields = {
  schedule: required(element.schedule),
  ...employeeFields,
  highestSeverity: element.highestSeverity,
};
