// Data elements that describe a job.
import { code, integer } from '../declare/field.ts';

export const payRange = code(4, {
  label: 'Pay range',
  help: 'The grade on the pay scale.',
  element: 'PAY-RANGE',
  refersTo: 'pay-scales',
});
export const payStep = code(1, {
  label: 'Step',
  help: 'The step within the range, A to R.',
  element: 'PAY-SCALE-STEP',
});
export const multiplePaymentCode = integer(1, 99, {
  label: 'Multiple payments',
  help: 'How many payments a job gets at once, on a schedule that lists the same number.',
  element: 'MULT-PYMT-CD',
});
