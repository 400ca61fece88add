// Applies a screen's edits. A save, an import, the edit report and a preview all come through here.
import { type Edit, type EditContext, FATAL, type Finding, type Message } from './declare/edit.ts';
import { GENERAL_MESSAGES, generalEdits } from './declare/general-edits.ts';
import type { Identified, Screen } from './declare/screen.ts';
import { memoize } from './declare/walk.ts';
import { JOB_TYPES, SCREENS, screenNamed } from './registry.ts';
import { severityOf } from './screens/tables/messages.ts';
import { compareText } from './values/collections.ts';

export const editsOf = memoize((screen: Screen): readonly Edit<object>[] => [
  ...generalEdits(screen, screenNamed),
  ...screen.edits,
]);

export interface Verdict {
  findings: Finding[];
  /** Whether a finding refuses the save. */
  refused: boolean;
}

export function check<Document extends Identified>(
  screen: Screen<Document>,
  document: Document,
  { facts, previous, repeated, bySystem, unattended }: Omit<EditContext<Document>, 'report'>,
): Verdict {
  const verdict: Verdict = { findings: [], refused: false };
  let current: Message;
  const context: EditContext<Document> = {
    facts,
    previous,
    repeated,
    bySystem,
    unattended,
    report(path, message) {
      const severity = severityOf(current, facts.tables);
      verdict.findings.push({ code: current.code, severity, path, message });
      if (severity >= FATAL && !current.fatalLater) verdict.refused = true;
    },
  };
  for (const one of editsOf(screen)) {
    current = one;
    one.check(document, context);
  }
  return verdict;
}

export const highestSeverity = (findings: readonly Finding[]): number =>
  findings.reduce((highest, one) => Math.max(highest, one.severity), 0);

/** Every message that PAYR can raise, once each, in number order. */
export function allMessages(): Message[] {
  const messages: Message[] = [
    ...GENERAL_MESSAGES,
    ...SCREENS.flatMap((screen) => [...editsOf(screen), ...(screen.messages ?? [])]),
    ...JOB_TYPES.flatMap((type) => type.messages ?? []),
  ];
  return [...new Map(messages.map((one) => [one.code, one])).values()].sort((a, b) => compareText(a.code, b.code));
}
