// What a code can be, with titles.
import { useQuery } from '@tanstack/react-query';
import type { Field } from '../../server/domain/declare/field.ts';
import { findScreen } from '../../server/domain/registry.ts';
import { showAccount } from '../../server/domain/values/codes.ts';
import { type Found, type Row, type Search, search } from '../api/records.ts';
import { useRole } from '../api/session.ts';
import { amountText, dateText } from '../common/format.ts';
import { useSettled } from '../common/use-settled.ts';

export interface Option {
  code: string;
  title: string;
}

const MOST_OPTIONS = 40;
const FRESH_MS = 60_000;

export const bare = (text: string): string => text.replace(/[-\s]/g, '').toUpperCase();
export const isEmployeeId = (text: string): boolean => /^\d{9}$/.test(bare(text));

function optionOf(resource: string, row: Row): Option {
  if (resource === 'employees') return { code: String(row.employeeId), title: String(row.name) };
  if (resource === 'schedules')
    return {
      code: row.id,
      title: row.runDate ? 'Processed' : `Pays ${dateText(String(row.overrideCheckDate ?? row.checkDate)).slice(0, 5)}`,
    };
  if (resource === 'employee-jobs') {
    const rate = amountText(row.payRate as string | null).replace(/0$/, '');
    return { code: String(row.jobNumber), title: [row.jobTitle ?? row.jobClass, rate].filter(Boolean).join(', ') };
  }
  const code = String(row[findScreen(resource)?.key[0] ?? 'id']);
  return { code: resource === 'accounts' ? showAccount(code) : code, title: String(row.title ?? '') };
}

function matching(options: readonly Option[], text: string): Option[] {
  const words = text
    .toUpperCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const rank = ({ code, title }: Option): number => {
    if (bare(code) === bare(text)) return 0;
    if (bare(code).startsWith(bare(text))) return 1;
    return words.every((word) => `${code} ${title}`.toUpperCase().includes(word)) ? 2 : 3;
  };
  return options
    .filter((one) => rank(one) < 3)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_OPTIONS);
}

function useFound(resource: string, query: Search | null): Found<Row> | undefined {
  return useQuery({
    queryKey: [resource, 'options', query],
    queryFn: () => search(resource, query ?? {}),
    enabled: query !== null,
    staleTime: FRESH_MS,
  }).data;
}

export interface Options {
  /** Those that fit what is being typed. */
  options: Option[];
  /** The one that the text names. */
  chosen: Option | undefined;
  /** Asks the server, for when the cursor leaves before the options have come. */
  lookUp(): Promise<Option[]>;
}

/** `typing` narrows the options to the text. A job number is one of `employeeId`'s. */
export function useOptions(field: Field, text: string, typing: boolean, employeeId = ''): Options {
  const { may } = useRole();
  const source = findScreen(field.refersTo ?? '');
  const resource = source && may(source.access.read) ? source.resource : '';
  const settled = useSettled(text);
  const wholeQuery = (): Search | null => {
    if (resource === 'employees') return isEmployeeId(text) ? { filter: { employeeId: bare(text) } } : null;
    if (resource === 'employee-jobs')
      return isEmployeeId(employeeId) ? { filter: { employeeId: bare(employeeId) } } : null;
    return resource ? {} : null;
  };
  const whole = useFound(resource, wholeQuery());
  const isLarge =
    resource === 'employees' ? !isEmployeeId(text) : whole !== undefined && whole.total > whole.data.length;
  const queryFor = (q: string): Search => ({ filter: { q: q.slice(0, 100) }, range: [0, MOST_OPTIONS - 1] });
  const some = useFound(resource, isLarge && settled.trim() ? queryFor(settled) : null);
  const toOptions = (found: Found<Row> | undefined): Option[] =>
    found?.data.map((row) => optionOf(resource, row)) ?? [];
  const all =
    field.kind === 'choice'
      ? Object.entries(field.values).map(([code, title]) => ({ code, title }))
      : toOptions(some ?? whole);
  return {
    options: typing ? matching(all, text) : all.slice(0, MOST_OPTIONS),
    chosen: all.find((one) => bare(one.code) === bare(text)),
    lookUp: async () => (isLarge ? toOptions(await search(resource, queryFor(text))) : matching(all, text)),
  };
}
