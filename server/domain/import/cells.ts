// Reads one cell as the value that the API would take, or says why it cannot be trusted.
import type { Field } from '../declare/field.ts';
import { readValue, Unreadable } from '../declare/read-value.ts';
import type { Tables } from '../declare/tables.ts';
import { findScreen } from '../registry.ts';
import { schedules } from '../screens/transactions/schedules.ts';
import { parseScheduleSelection } from '../values/codes.ts';
import { groupBy } from '../values/collections.ts';
import { formatDecimal } from '../values/decimal.ts';
import { type DateHabit, readDate } from './dates.ts';
import { type DecimalMark, readNumber } from './numbers.ts';

export interface Habits {
  tables: Tables;
  mark: DecimalMark;
  dates: DateHabit;
  /** Says what was repaired or assumed in the column. */
  note(text: string): void;
}

export type CellReader = (cell: string) => unknown;

export const ZEROS_RESTORED = 'Leading zeros were put back.';

const DAMAGE: [RegExp, string][] = [
  [
    /^-?\d([.,]\d+)?E\+\d+$/i,
    'is in scientific notation, so a spreadsheet has dropped some of its digits. Format the column as text, and fill it again from the source',
  ],
  [/^#(N\/A|[A-Z/0]+[!?]|#+)$/, 'holds a spreadsheet error instead of a value'],
  [/\ufffd|[ÃÂ][\u0080-¿]|â€/, 'has letters that were garbled when the file was saved. Save the original as CSV UTF-8'],
];
const THOUSANDS = /^\d{1,3}(,\d{3}){2,}$/;
const YES = /^(true|t|yes|y|1|x|✓)$/i;
const NO = /^(false|f|no|n|0)$/i;
/** No Social Security number starts with three zeros, so fewer digits than this leaves are not a whole one. */
const MOST_SECRET_ZEROS = 2;

/** A schedule as the terminal named it: `06A26`, or `06A` if only one with that code is open. */
function scheduleReader({ tables }: Habits): CellReader {
  const open = groupBy(
    tables.all(schedules).filter((one) => !one.runDate),
    (one) => one.code,
  );
  return (text) => {
    if (/^\d\d[A-Z0-9]\d\d$/i.test(text)) return Object.values(parseScheduleSelection(text, 0) ?? {})[0];
    const [only, other] = open.get(text.toUpperCase()) ?? [];
    return only && !other ? only.id : text;
  };
}

function codeReader(field: Field & { kind: 'code' }, habits: Habits): CellReader {
  if (field.refersTo === schedules.resource) return scheduleReader(habits);
  const table = findScreen(field.refersTo ?? '');
  const codes = table?.kind === 'table' ? habits.tables.all(table).map((row) => row.id) : [];
  const byNumber = groupBy(codes, (code) => code.replace(/^0+(?=\d)/, ''));
  return (cell) => {
    const text = (THOUSANDS.test(cell) ? cell.replaceAll(',', '') : cell).replace(/^'|(?<=^\d+)\.0+$/g, '');
    if (field.padded || !/^\d+$/.test(text) || text.length >= field.size) return text;
    const [listed, other] = byNumber.get(text) ?? [];
    const padded = text.padStart(field.size, '0');
    const needsZeros = !field.pattern.test(text) && field.pattern.test(padded);
    const mended = needsZeros ? padded : other ? text : (listed ?? text);
    if (field.secret && mended.length - text.length > MOST_SECRET_ZEROS) return text;
    if (mended !== text) habits.note(ZEROS_RESTORED);
    return mended;
  };
}

function integerReader(field: Field & { kind: 'integer' }, { mark, note }: Habits): CellReader {
  return (cell) => {
    if (field.element === 'CAL-YR' && /^\d\d$/.test(cell)) return `20${cell}`;
    const number = readNumber(field, field.element === 'CAL-QTR' ? cell.replace(/^Q/i, '') : cell, mark, note);
    return number instanceof Unreadable ? cell : number.replace(/\.0*$/, '');
  };
}

function kindReader(field: Field, habits: Habits): CellReader {
  switch (field.kind) {
    case 'code':
      return codeReader(field, habits);
    case 'account':
      return (cell) =>
        cell
          .replace(/^'/, '')
          .replace(/^(\w{3})[ .](\w{3})[ .](\w{4})[ .]/, '$1-$2-$3-')
          .replace(/(?<=-\w\w)[ .]/g, '-');
    case 'integer':
      return integerReader(field, habits);
    case 'decimal':
      return (cell) => readNumber(field, cell, habits.mark, habits.note);
    case 'date':
      return (cell) => readDate(cell, habits.dates);
    case 'flag':
      return (cell) => YES.test(cell) || (NO.test(cell) ? false : new Unreadable('must be yes or no'));
    case 'choice': {
      const names = Object.entries(field.values).map(([value, label]) => [label.toLowerCase(), value] as const);
      const byName = new Map([...names, ...names.map(([, value]) => [value.toLowerCase(), value] as const)]);
      return (cell) => byName.get(cell.toLowerCase()) ?? cell.replace(/(?<=^\d+)\.0+$/, '');
    }
    case 'list':
      return (cell) => cell.split(/\s*[,;|]\s*|\s+/).map(kindReader(field.item, habits));
    case 'json':
      return (cell) => {
        try {
          return JSON.parse(cell);
        } catch {
          return new Unreadable('must be JSON');
        }
      };
    default:
      return (cell) => (field.secret ? cell : cell.replace(/ *[\u00a0\t\r\n]\s*/g, ' '));
  }
}

/** Most columns repeat a few values, which are read once. */
const MOST_REMEMBERED = 20_000;

export function cellReader(field: Field, habits: Habits): CellReader {
  const readKind = kindReader(field, habits);
  const read = (cell: string): unknown => {
    const damage = DAMAGE.find(([pattern]) => pattern.test(cell));
    if (damage) return new Unreadable(damage[1]);
    // ="0123" is how some programs stop a spreadsheet from dropping zeros.
    const text = /^="(.*)"$/.exec(cell)?.[1] ?? cell;
    const input = text === '' ? null : readKind(text);
    const value = input instanceof Unreadable || input === null ? input : readValue(field, input);
    if (value instanceof Unreadable) return value;
    // Equal values must compare equal, however each was written.
    return field.kind === 'decimal' && value !== null ? formatDecimal(value as number, field.decimals) : value;
  };
  const remembered = new Map<string, unknown>([['', null]]);
  return (cell) => {
    if (remembered.has(cell)) return remembered.get(cell);
    const value = read(cell);
    if (remembered.size < MOST_REMEMBERED) remembered.set(cell, value);
    return value;
  };
}
