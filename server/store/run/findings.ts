import { FATAL } from '../../domain/declare/edit.ts';
import type { Screen } from '../../domain/declare/screen.ts';
import type { RunFinding } from '../../domain/pay/setting.ts';
import type { Database } from '../database.ts';
import { insertDocuments } from '../insert.ts';

export function storeFindings(
  db: Database,
  screen: Screen,
  owner: { run: string } | { schedule: string },
  findings: readonly RunFinding[],
): Promise<void> {
  return insertDocuments(
    db,
    screen.table,
    screen.fields,
    findings.map((one) => ({ ...one, ...owner, id: undefined })),
  );
}

export function countFindings(findings: readonly RunFinding[]): { fatalFindings: number; warnings: number } {
  const fatalFindings = findings.filter((one) => one.severity >= FATAL).length;
  return { fatalFindings, warnings: findings.length - fatalFindings };
}

/** The employees that a post with `skipFatal` leaves out, as a subquery. */
export const heldIn = (db: Database, run: string) =>
  db('run_findings').where({ run }).where('severity', '>=', FATAL).whereNotNull('employee_id').distinct('employee_id');
