import { date, reworded } from '../../domain/declare/field.ts';
import { encode, parse } from '../../domain/declare/schema.ts';
import { employeeId } from '../../domain/dictionary/general.ts';
import { balanceFields, balancesOf } from '../../domain/pay/balances.ts';
import { payments } from '../../domain/screens/history/payments.ts';
import { employees } from '../../domain/screens/people/employees.ts';
import { employeeRecord } from '../../domain/screens/shared-fields.ts';
import { BadRequest } from '../../store/errors.ts';
import { loadFacts } from '../../store/facts.ts';
import { loadDocuments } from '../../store/load.ts';
import { readListQuery, setContentRange } from '../list-query.ts';
import type { Call, Route } from '../route.ts';

const filterFields = {
  employeeId,
  employeeRecord: reworded(employeeRecord, { origin: 'typed' }),
  asOf: date({ label: 'As of', help: 'Picks the month, quarter and year. Blank is today.' }),
  kind: reworded(balanceFields.kind, { required: false }),
  code: reworded(balanceFields.code, { required: false }),
  balanceType: balanceFields.balanceType,
};

async function listBalances({ store, request, response }: Call): Promise<object[]> {
  const { filter, offset, limit } = readListQuery(request);
  const { values, problems } = parse(filterFields, filter);
  if (problems) throw new BadRequest(`In the filter: ${problems[0]?.message}`);
  if (!values.employeeId && !values.employeeRecord)
    throw new BadRequest('Balances are read for one employee. Filter by employeeId.');
  const [employee] = await loadDocuments(store.db, employees, (query) =>
    query.where(values.employeeId ? { employee_id: values.employeeId } : { id: values.employeeRecord }),
  );
  const employeeIds = employee ? [employee.employeeId] : [];
  const facts = await loadFacts(store, ['totals', 'leaveBalances'], { employeeIds, schedules: [], checkNumbers: [] });
  const history = await loadDocuments(store.db, payments, (query) => query.whereIn('employee_id', employeeIds), [
    'earnings',
    'deductions',
    'adjustments',
  ]);
  const all = (employee ? balancesOf(employee, history, values.asOf ?? facts.today, facts) : []).filter((row) =>
    (['kind', 'code', 'balanceType'] as const).every((name) => !values[name] || values[name] === row[name]),
  );
  const page = all.slice(offset, offset + limit);
  setContentRange(response, 'balances', offset, page.length, all.length);
  return page.map((row) => encode(balanceFields, row));
}

const summary = "An employee's dollar, hour, deduction, leave and bond balances. Filter by employeeId and asOf.";

export const routes: Route[] = [
  { method: 'get', path: '/balances', right: 'read', summary, handle: listBalances },
  { method: 'post', path: '/balances/search', right: 'read', summary, handle: listBalances },
];
