// A list long enough that its children share transactions.
import { expect, onTestFinished, test } from 'vitest';
import { foundCollege, openPayroll } from '../../server/cli/sample/college.ts';
import { openCollege } from '../support/college.ts';
import { breakWrite } from '../support/traps.ts';

test('among children that share a transaction, a refusal or a fault touches its own check alone', async () => {
  const college = await openCollege({ bare: true });
  onTestFinished(college.close);
  const people = await foundCollege(college.store, 90);
  await college.pay(await openPayroll(college.store, '10A', people));
  const paid = (await college.list('payments')).filter((one) => one.netPay !== '0.00').slice(0, 70);
  const checks = paid.map(({ checkDate, employeeId, paymentType, number }) => ({
    checkDate,
    employeeId,
    paymentType,
    number,
  }));
  const [schedule, other] = [await college.schedule('10B'), await college.schedule('11A')];
  await college.result('cancel-checks', { schedule: other, checks: [checks[20]] });

  const mend = await breakWrite(
    college,
    'INSERT ON check_corrections',
    `NEW.number = '${checks[40].number}'`,
    'Disk full',
  );
  const failed = await college.job('cancel-checks', { schedule, checks });
  expect(failed).toMatchObject({ state: 'failed', errorCode: 'JOBS-0001', children: 70, childrenDone: 69 });
  const { children } = await college.get('jobs', `${failed.id}/steps`);
  expect(children.filter(({ state }) => state !== 'done')).toMatchObject([{ number: 41, state: 'failed' }]);

  await mend();
  await college.ok('POST', `jobs/${failed.id}/retry`);
  const { result } = await college.ended(failed.id);
  expect(result.checks.map(({ number, cancelled }) => [number, cancelled])).toEqual(
    checks.map(({ number }, at) => [number, at !== 20]),
  );
  const entries = await college.list('check-corrections', { schedule });
  expect(Object.fromEntries(entries.map(({ id, netPay }) => [id, netPay]))).toEqual(
    Object.fromEntries(
      result.checks.flatMap(({ correction }, at) => (at === 20 ? [] : [[correction, paid[at].netPay]])),
    ),
  );
});
