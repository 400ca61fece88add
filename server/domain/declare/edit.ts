// An edit is a numbered rule: a pure function from a document and looked-up facts to problems.
import type { Facts } from './facts.ts';

/** From this severity up, a finding refuses a save or stops a payroll. */
export const FATAL = 4;
const WARNING = 2;

export interface Problem {
  path: string;
  message: string;
}

export interface Finding extends Problem {
  code: string;
  severity: number;
}

/** A row of the message table (ZX0010) as it ships. */
export interface Message {
  code: string;
  text: string;
  severity: number;
  /** The books depend on it, so a college cannot change its severity. */
  locked: boolean;
  /** The record saves, so that work can be entered in any order, but it cannot be paid. */
  fatalLater: boolean;
}

const KINDS = {
  locked: { severity: FATAL, locked: true, fatalLater: false },
  fatal: { severity: FATAL, locked: false, fatalLater: false },
  warning: { severity: WARNING, locked: false, fatalLater: false },
  later: { severity: FATAL, locked: false, fatalLater: true },
  lockedLater: { severity: FATAL, locked: true, fatalLater: true },
} as const;

export const message = (code: string, kind: keyof typeof KINDS, text: string): Message => ({
  code,
  text,
  ...KINDS[kind],
});

export type Report = (path: string, message: string) => void;

export interface EditContext<Document> {
  facts: Facts;
  report: Report;
  /** The stored record: null for an add, and the document itself when a preview repeats the edit. */
  previous: Document | null;
  /** True when a preview or the edit report repeats the edit on a stored record. */
  repeated: boolean;
  /** True when PAYR writes the record on a user's behalf, as in batch 900. */
  bySystem: boolean;
  /** True when nobody is typing, as in a file import, so that there is no hash total to compare. */
  unattended: boolean;
}

export interface Edit<Document> extends Message {
  check(document: Document, context: EditContext<Document>): void;
}

export const edit = <Document>(
  code: string,
  kind: keyof typeof KINDS,
  text: string,
  check: (document: Document, context: EditContext<Document>) => void,
): Edit<Document> => ({ ...message(code, kind, text), check });

/** A finding at the severity that the message ships with. For locked messages. */
export const finding = (about: Message, path: string, text: string): Finding => ({
  code: about.code,
  severity: about.severity,
  path,
  message: text,
});

/** A request that the rules do not allow. It is an answer (422), not a fault. */
export class Refusal extends Error {
  constructor(readonly findings: Finding[]) {
    super(findings.find((one) => one.severity >= FATAL)?.message ?? 'The request was refused.');
  }
}

export const refusal = (about: Message, path: string, text: string): Refusal =>
  new Refusal([finding(about, path, text)]);
