/** The answer of `GET /api/runs/<id>/staleness`. */
export interface Staleness {
  stale: boolean;
  /** What changed, in sentences that name no one. */
  reasons: string[];
  /** How many employees changed; `employees` lists the first of them, by name. */
  employeeCount: number;
  employees: ChangedEmployee[];
}

export interface ChangedEmployee {
  /** Null for an employee who has been deleted. */
  employeeRecord: string | null;
  name: string;
  /** The titles of the screens, or the payrolls, that changed the employee. */
  changes: string[];
}
