import type { Finding } from '../declare/edit.ts';
import type { Values } from '../declare/walk.ts';

/** The answer of `POST /api/what-if`. Entries are shaped like `run-payments`. */
export interface WhatIf {
  /** The employee's entries on the schedule as things stand. */
  before: Values[];
  /** The same with the record saved. Null when no record was sent, or when an edit refuses it. */
  after: Values[] | null;
  /** What a preview would find with the record saved, or why it is refused. */
  findings: Finding[];
}
