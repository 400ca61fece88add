/** Something in history that does not add up. It points to records by their opaque ids, and holds no employee ID. */
export interface Discrepancy {
  kind: 'arithmetic' | 'balance' | 'series' | 'run';
  message: string;
  /** The record to look at. */
  resource: string | null;
  record: string | null;
}

export interface Checked {
  employees: number;
  entries: number;
  problemCount: number;
  /** The first of them. */
  problems: Discrepancy[];
}

export interface Verification extends Checked {
  ok: boolean;
}

const MOST_LISTED = 200;

export const checked = (employees: number, entries: number, problems: readonly Discrepancy[]): Checked => ({
  employees,
  entries,
  problemCount: problems.length,
  problems: problems.slice(0, MOST_LISTED),
});

export function verificationOf(parts: readonly Checked[]): Verification {
  const total = (name: 'employees' | 'entries' | 'problemCount'): number =>
    parts.reduce((all, part) => all + part[name], 0);
  const problems = parts.flatMap((part) => part.problems).slice(0, MOST_LISTED);
  return {
    ok: problems.length === 0,
    employees: total('employees'),
    entries: total('entries'),
    problemCount: total('problemCount'),
    problems,
  };
}
