import { useEffect, useState } from 'react';
import { useGetList } from 'react-admin';
import { useLocation } from 'react-router';
import type { Field } from '../../server/domain/declare/field.ts';
import { readValue, Unreadable } from '../../server/domain/declare/read-value.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { parseScheduleSelection } from '../../server/domain/values/codes.ts';
import { USUAL_ORDER } from '../api/data-provider.ts';
import type { Filter, Row, Sort } from '../api/records.ts';
import { useSchedule } from '../common/use-schedule.ts';
import { useSelectionYear } from '../common/use-selection-year.ts';
import { useSettled } from '../common/use-settled.ts';
import { sentValue } from '../form/typed.ts';

export const PAGE_SIZE = 50;

interface Choices {
  /** By field, as typed; `q` is the search. */
  typed: Record<string, string>;
  sort?: Sort;
  page: number;
}

/** Back returns to a list as it was left. This is in memory only, since a filter can hold an employee ID. */
const remembered = new Map<string, Choices>();

export interface Listing extends Choices {
  screen: Screen;
  fixed: Filter;
  filter: Filter;
  /** Filters that are typed but cannot be applied, and why. */
  unread: string[];
  rows: Row[] | undefined;
  total: number;
  error: unknown;
  choose(changes: Partial<Choices>): void;
}

/** A screen's list, with its search, filters, order and page. `fixed` is the part of the filter that the user cannot change. */
export function useListing(
  screen: Screen,
  fixed: Filter = {},
  initial: Record<string, string> = {},
  refetchInterval?: number,
): Listing {
  const visit = `${useLocation().key} ${screen.resource}`;
  const [choices, setChoices] = useState<Choices>(remembered.get(visit) ?? { typed: initial, page: 1 });
  useEffect(() => void remembered.set(visit, choices), [visit, choices]);
  const [{ schedules }, thisYear] = [useSchedule(), useSelectionYear()];

  function read(name: string, field: Field | undefined, text: string): Filter | Unreadable {
    if (name === 'schedule') {
      const selection = parseScheduleSelection(text, thisYear);
      if (!selection) return new Unreadable('must be like 06B, 06B26 or 26');
      if ('schedule' in selection || screen.fields.year) return selection;
      return { schedule: schedules.filter((one) => one.year === selection.year).map((one) => one.id) };
    }
    const value = field ? sentValue(field, text) : text.slice(0, 100);
    const checked = field && field.kind !== 'flag' ? readValue(field, value) : value;
    return checked instanceof Unreadable ? checked : { [name]: value };
  }
  const filter: Filter = {};
  const unread: string[] = [];
  for (const [name, text] of Object.entries<string>(JSON.parse(useSettled(JSON.stringify(choices.typed))))) {
    const part = text.trim() ? read(name, screen.fields[name], text) : {};
    if (part instanceof Unreadable) unread.push(`${screen.fields[name]?.label} ${part.reason}.`);
    else Object.assign(filter, part);
  }
  Object.assign(filter, fixed);

  const { sort, page } = choices;
  const {
    data,
    total = 0,
    error,
    isPlaceholderData,
  } = useGetList<Row>(
    screen.resource,
    { filter, pagination: { page, perPage: PAGE_SIZE }, sort: sort ? { field: sort[0], order: sort[1] } : USUAL_ORDER },
    { placeholderData: (previous) => previous, refetchInterval },
  );
  if (page > 1 && data?.length === 0 && !isPlaceholderData) setChoices({ ...choices, page: 1 });
  return {
    ...choices,
    screen,
    fixed,
    filter,
    unread,
    rows: data,
    total,
    error,
    choose: (changes) => setChoices((old) => ({ ...old, page: 1, ...changes })),
  };
}
