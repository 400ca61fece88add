// A post moves declining balances and cumulative figures. When a save moves one, that is recorded as an adjustment.
import { typedAdjustments } from '../../domain/screens/history/adjustment-history.ts';
import { employeeJobs } from '../../domain/screens/people/employee-jobs.ts';
import { type Employee, employees } from '../../domain/screens/people/employees.ts';
import { distinct } from '../../domain/values/collections.ts';
import { type Scaled, sum } from '../../domain/values/decimal.ts';
import { defineEffect } from '../hooks.ts';
import { insertDocuments } from '../insert.ts';
import { newId, type Work } from '../store.ts';

interface Move {
  employeeId: string;
  figure: string;
  code: string;
  before: Scaled | null;
  after: Scaled | null;
}

function record({ db, actor }: Work, moves: readonly Move[]): Promise<void> {
  const stamp = { at: new Date().toISOString(), username: actor.username };
  const rows = moves.filter((move) => move.before !== move.after).map((move) => ({ ...move, ...stamp, id: newId() }));
  return insertDocuments(db, typedAdjustments.table, typedAdjustments.fields, rows);
}

function remainingOf(employee: Employee, code: string): Scaled | null {
  const declining = employee.deductions.filter((line) => line.code === code && line.remaining !== null);
  return declining.length > 0 ? sum(declining, (line) => line.remaining) : null;
}

export const recordRemaining = defineEffect(employees, (work, changes) =>
  record(
    work,
    changes.flatMap(({ before, after }) => {
      if (!before || !after) return [];
      return distinct([...before.deductions, ...after.deductions].map((line) => line.code)).map((code) => ({
        employeeId: after.employeeId,
        figure: 'remaining',
        code,
        before: remainingOf(before, code),
        after: remainingOf(after, code),
      }));
    }),
  ),
);

export const recordCumulatives = defineEffect(employeeJobs, (work, changes) =>
  record(
    work,
    changes.flatMap(({ before, after }) => {
      if (!before || !after) return [];
      return (['cumulativeGross', 'cumulativeHours', 'cumulativeStaffMonths'] as const).map((figure) => ({
        employeeId: after.employeeId,
        figure,
        code: after.jobNumber,
        before: before[figure],
        after: after[figure],
      }));
    }),
  ),
);
