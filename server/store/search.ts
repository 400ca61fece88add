// The `q` filter. Each word must be in the employee's name, start the ID, or be in a code or text that the list shows.
import type { Knex } from 'knex';
import { type Field, isStored } from '../domain/declare/field.ts';
import type { Screen } from '../domain/declare/screen.ts';
import { columnName } from './columns.ts';
import type { Database } from './database.ts';
import { BadRequest } from './errors.ts';
import { MOST_IN_LIST, type Narrow } from './load.ts';

const LONGEST_SEARCH = 100;

const escaped = (text: string): string => text.replace(/[\\%_]/g, '\\$&');
const anywhere = (text: string): string => `%${escaped(text)}%`;

function searchedFields(screen: Screen): [column: string, field: Field][] {
  const ofEmployee = screen.fields.employeeId ? ['employeeId', 'name'] : [];
  return (screen.searched ?? screen.columns).flatMap((name): [string, Field][] => {
    const field = screen.fields[name];
    const isText = field && isStored(field) && !field.secret && ['text', 'code', 'account'].includes(field.kind);
    return isText && !ofEmployee.includes(name) ? [[columnName(name), field]] : [];
  });
}

type Condition = [column: string, operator: string, value: string];

/** Only the conditions that could hold, since one that reads every row would slow all the rest. */
function conditionsOn([column, field]: [string, Field], word: string, bare: string): Condition[] {
  if (field.kind === 'text') return [[column, 'like', anywhere(word)]];
  if (field.kind === 'code' && bare.length > field.size) return [];
  if (field.kind === 'code' && field.padded) {
    const whole = /^\d+$/.test(bare) ? bare.padStart(field.size, '0') : bare;
    return field.pattern.test(whole) ? [[column, '=', whole]] : [];
  }
  return [
    [column, 'like', anywhere(word.toUpperCase())],
    [column, 'like', `${escaped(bare)}%`],
  ];
}

function named(db: Database, words: readonly string[]): Knex.QueryBuilder {
  const query = db('employees').select('employee_id');
  for (const word of words) query.where('name', 'like', anywhere(word));
  return query;
}

export async function searchFor(db: Database, screen: Screen, text: unknown): Promise<Narrow> {
  if (typeof text !== 'string' || text.length > LONGEST_SEARCH)
    throw new BadRequest(`The search must be text of at most ${LONGEST_SEARCH} characters.`);
  const hasEmployee = screen.fields.employeeId !== undefined;
  const terms = (text.toWellFormed().match(/[^\s,]+/g) ?? []).map((word) => {
    const bare = word.replaceAll('-', '').toUpperCase();
    const isNumber = /^\d+$/.test(bare);
    const conditions = searchedFields(screen).flatMap((field) => conditionsOn(field, word, bare));
    if (hasEmployee && isNumber) conditions.push(['employee_id', 'like', `${bare}%`]);
    return { word, conditions, inName: hasEmployee && !isNumber };
  });
  // Given a few people, the server reads their rows alone. Given a subquery, it walks the whole list in order.
  const names = terms.filter((term) => term.inName && term.conditions.length === 0).map((term) => term.word);
  const people: { employee_id: string }[] = names.length > 0 ? await named(db, names).limit(MOST_IN_LIST + 1) : [];
  return (query) => {
    if (people.length > MOST_IN_LIST) query.whereIn('employee_id', named(db, names));
    else if (names.length > 0)
      query.whereIn(
        'employee_id',
        people.map((row) => row.employee_id),
      );
    for (const { word, conditions, inName } of terms.filter((term) => !names.includes(term.word))) {
      query.where((any) => {
        any.whereRaw('0');
        if (inName) any.orWhereIn('employee_id', named(db, [word]));
        for (const condition of conditions) any.orWhere(...condition);
      });
    }
  };
}
