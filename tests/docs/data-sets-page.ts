import { SCREENS } from '../../server/domain/registry.ts';
import { columnsOf, lineTablesOf } from '../../server/store/columns.ts';
import DATA_SETS from '../fixtures/payr-data-sets.json';
import { code, page, table } from './markdown.ts';

/** The parts of PPMS keys, by the end of their names. PH-EMP-ID is misnamed: it holds the batch number. */
const KEY_PARTS = {
  'PH-EMP-ID': 'batchNumber',
  'PAYR-SCHD': 'schedule',
  'EMP-ID': 'employeeId',
  'JOB-NUM': 'jobNumber',
  'CHK-ADV-IND': 'paymentType',
  'CHK-ADV-NUM': 'number',
  'TRNSFR-NUM': 'transferNumber',
  'PAY-CYCLE': 'payCycle',
  PAGE: 'page',
};

/** Elements that have no column of their own. */
const ELSEWHERE = {
  'TRNS-CNT-COMP': 'Counted from `time_lines` when the batch is read',
  'RATE-HASH-COMP': 'Added up from `time_lines.rate` when the batch is read',
  'TIME-HASH-COMP': 'Added up from the hours in `time_lines` when the batch is read',
};

/** The columns that can hold a data set: those of its lines first, then those of their header. */
function homeOf(dataSet) {
  for (const screen of SCREENS) {
    const [group] = Object.entries(screen.dataSets ?? {}).find(([, name]) => name === dataSet) ?? [];
    if (group === undefined) continue;
    const tables = [...lineTablesOf(screen.fields).filter(({ name }) => name === group), screen];
    const columns = tables.flatMap((one) => columnsOf(one.fields).map((column) => ({ ...column, table: one.table })));
    return { screen, table: tables[0].table, columns };
  }
  throw new Error(`No screen declares the data set ${dataSet}`);
}

function placeOf(columns, fits) {
  const found = columns.filter(fits);
  const nearest = found.filter((column) => column.table === found[0].table);
  return nearest.map((column) => code(`${column.table}.${column.name}`)).join(', ');
}

function rowsOf(dataSet, columns) {
  return Object.entries(DATA_SETS[dataSet]).flatMap(([element, parts]) => {
    if (element.endsWith('-KEY'))
      return parts.map((part) => {
        const [, name] = Object.entries(KEY_PARTS).find(([ending]) => part.endsWith(ending));
        return [`${element}: ${part}`, placeOf(columns, ({ path }) => path[0] === name)];
      });
    const place = ELSEWHERE[element] ?? placeOf(columns, ({ field }) => field.element === element);
    return [[parts.length > 0 ? `${element} (${parts.join(', ')})` : element, place]];
  });
}

/** ADJ-A is an index alone. */
export const dataSetMap = () =>
  Object.keys(DATA_SETS)
    .filter((name) => name !== 'ADJ-A')
    .map((name) => {
      const home = homeOf(name);
      return { name, ...home, rows: rowsOf(name, home.columns) };
    });

export const dataSetsPage = () =>
  page(
    '# PPMS data sets, and where they are now',
    'For those who wrote DataExpress procedures against the PAYR database. The parts of an element, in brackets, share its column.',
    [
      '- A table of lines joins its header by `parent_id`, and `position` keeps their order.',
      '- A schedule is stored with its year, as `2026-06A`. Dates are `DATE`, with null for 999999. Amounts are `DECIMAL`.',
      '- ADJ-A was only an index. Each adjustment table has its own key on `schedule` and `employee_id`.',
      '- Posted history is the view `history`, with its lines in the `payment_` tables. The table `payments` also holds previews.',
    ].join('\n'),
    dataSetMap().map(({ name, screen, table: home, rows }) => [
      `## ${name}`,
      `Table ${code(home)}, entered on ${screen.numbers.join(', ')}.`,
      table(['Element', 'Column'], rows),
    ]),
  );
