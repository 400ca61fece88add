// Adds and changes documents of any screen, one or fifty thousand at a time, through its edits.
import { check, highestSeverity, type Verdict } from '../domain/check.ts';
import { type Finding, finding, type Problem, Refusal } from '../domain/declare/edit.ts';
import type { Facts } from '../domain/declare/facts.ts';
import { KEY_FREE, WELL_FORMED } from '../domain/declare/general-edits.ts';
import { encode, parse } from '../domain/declare/schema.ts';
import type { Identified, Screen } from '../domain/declare/screen.ts';
import type { Values } from '../domain/declare/walk.ts';
import { distinct } from '../domain/values/collections.ts';
import { columnName, type Row, readerOf, toColumn } from './columns.ts';
import { Conflict, NotFound } from './errors.ts';
import { inParts, loadFacts, needsOf, type Subjects, subjectsOf } from './facts.ts';
import { isId, loadWhereIn } from './load.ts';
import { sealSecrets } from './secrets.ts';
import { newId, passGate, type Work } from './store.ts';
import { writeChanges } from './write.ts';

export interface Draft<Document> {
  /** JSON, as the API takes it. For a change it includes the `version` that was read. */
  input: unknown;
  /** The record to change; none for an add. */
  id?: string;
  /** Values that PAYR sets itself, which are not read from the input. */
  fixed?: Partial<Document>;
}

export interface SaveOptions {
  /** Apply the edits, and write nothing. */
  dryRun?: boolean;
  bySystem?: boolean;
  unattended?: boolean;
  /** The audit trail's word for it, in place of add or change. */
  action?: string;
}

/** `document` is null when the input could not be read. */
export type Outcome<Document> = Verdict & { document: Document | null; previous: Document | null };

const malformed = (problems: readonly Problem[]): Finding[] =>
  problems.map(({ path, message }) => finding(WELL_FORMED, path, message));

function refuse(outcome: Verdict, findings: readonly Finding[]): void {
  outcome.findings.push(...findings);
  outcome.refused ||= findings.length > 0;
}

export interface Locked<Document> {
  facts: Facts;
  stored: Map<string, Document>;
}

/** Locks in a fixed order: the gate, the employees, then the records. Then it loads what the edits look up. */
export async function lockToSave<Document extends Identified>(
  work: Work,
  screen: Screen<Document>,
  subjects: Subjects,
  ids: readonly string[] = [],
): Promise<Locked<Document>> {
  await passGate(work, screen.kind === 'table' || screen.kind === 'system' ? 'alone' : 'together');
  await inParts(subjects.employeeIds, (some) =>
    work.db('employees').whereIn('employee_id', some).orderBy('employee_id').forUpdate().pluck('id'),
  );
  const stored = await loadWhereIn(work.db, screen, 'id', ids.filter(isId).sort(), (query) => query.forUpdate());
  return {
    facts: await loadFacts(work, needsOf(screen), subjects),
    stored: new Map(stored.map((document) => [document.id, document])),
  };
}

function adoptPrevious<Document extends Identified>(
  screen: Screen<Document>,
  document: Values,
  previous: Document,
  input: unknown,
): Problem[] {
  const { version } = input as { version?: unknown };
  if (!Number.isInteger(version))
    return [{ path: 'version', message: 'Send the version of the record that you read.' }];
  if (version !== previous.version)
    throw new Conflict(`This ${screen.noun} has changed since you opened it. Read it again, then repeat your change.`);
  for (const [name, field] of Object.entries(screen.fields))
    if (field.origin === 'system') document[name] = (previous as Values)[name];
  return [];
}

const keyOf = (screen: Screen, document: object): string =>
  screen.key.map((name) => (document as Values)[name]).join('\n');

async function checkKeys<Document extends Identified>(
  { db }: Work,
  screen: Screen<Document>,
  outcomes: readonly Outcome<Document>[],
): Promise<void> {
  const lead = screen.key.includes('employeeId') ? 'employeeId' : screen.key.at(-1);
  const field = screen.fields[lead ?? ''];
  if (!lead || !field) return;
  const added = outcomes.flatMap(({ document, previous }): Values[] =>
    document && !previous ? [document as Values] : [],
  );
  const keyFields = Object.fromEntries(Object.entries(screen.fields).filter(([name]) => screen.key.includes(name)));
  const rows = await inParts<Row>(distinct(added.map((one) => String(toColumn(field, one[lead])))), (some) => {
    const query = db(screen.table).whereIn(columnName(lead), some).select(screen.key.map(columnName));
    return screen.key.includes('schedule')
      ? query.whereIn('schedule', distinct(added.map((one) => one.schedule as string)))
      : query;
  });
  const taken = new Set(rows.map(readerOf(keyFields)).map((values) => keyOf(screen, values)));
  const labels = Object.values(keyFields).map((one) =>
    one.label.replace(/^\w(?=[a-z])/, (letter) => letter.toLowerCase()),
  );
  for (const outcome of outcomes) {
    const { document, previous } = outcome;
    if (!document) continue;
    const key = keyOf(screen, document);
    const changed = previous && screen.key.find((name) => (document as Values)[name] !== (previous as Values)[name]);
    if (changed)
      refuse(
        outcome,
        malformed([
          {
            path: changed,
            message: `${screen.fields[changed]?.label} cannot change. Add a new ${screen.noun} instead.`,
          },
        ]),
      );
    if (previous) continue;
    if (taken.has(key))
      refuse(outcome, [
        finding(
          KEY_FREE,
          screen.key.at(-1) ?? '',
          `Another ${screen.noun} has this ${new Intl.ListFormat('en').format(labels)}. Change that one instead.`,
        ),
      ]);
    taken.add(key);
  }
}

/**
 * Applies the edits to every draft, and writes them all unless any is refused. A caller that needed the facts to make
 * its drafts passes `locked`.
 */
export async function saveAll<Document extends Identified>(
  work: Work,
  screen: Screen<Document>,
  drafts: readonly Draft<Document>[],
  options: SaveOptions = {},
  locked?: Locked<Document>,
): Promise<Outcome<Document>[]> {
  const parsed = drafts.map(({ input }) => parse(screen.fields, input));
  const subjects = subjectsOf(
    screen,
    parsed.flatMap(({ values }, at) => (values ? { ...values, ...drafts[at]?.fixed } : [])),
  );
  const ids = drafts.flatMap(({ id }) => id ?? []);
  const { facts, stored } = locked ?? (await lockToSave(work, screen, subjects, ids));
  const { bySystem = false, unattended = bySystem } = options;

  const outcomes = drafts.map(({ id, input, fixed }, at): Outcome<Document> => {
    const previous = id === undefined ? null : stored.get(id);
    if (previous === undefined) throw new NotFound(`There is no such ${screen.noun}. It may have been deleted.`);
    const { values, problems = [] } = parsed[at] ?? {};
    if (values && previous) problems.push(...adoptPrevious(screen, values, previous, input));
    if (values) problems.push(...sealSecrets(screen, values, previous, work.store.vault));
    if (!values || problems.length > 0)
      return { document: null, previous, findings: malformed(problems), refused: true };
    const document = Object.assign(values, fixed) as unknown as Document;
    screen.complete?.(document, facts, previous);
    document.id = previous?.id ?? screen.idOf?.(document) ?? newId();
    document.version = (previous?.version ?? 0) + 1;
    const verdict = check(screen, document, { facts, previous, repeated: false, bySystem, unattended });
    if (screen.fields.highestSeverity) values.highestSeverity = highestSeverity(verdict.findings);
    return { ...verdict, document, previous };
  });
  await checkKeys(work, screen, outcomes);

  if (!options.dryRun && outcomes.length > 0 && !outcomes.some((outcome) => outcome.refused)) {
    await writeChanges(
      work,
      screen,
      outcomes.map(({ document, previous }) => ({ before: previous, after: document })),
      options.action,
    );
  }
  return outcomes;
}

export interface Saved<Document> {
  document: Document;
  findings: Finding[];
}

/** Like `saveAll`, but the first refusal is thrown. */
export async function saveOrRefuse<Document extends Identified>(
  work: Work,
  screen: Screen<Document>,
  drafts: readonly Draft<Document>[],
  options?: SaveOptions,
): Promise<Saved<Document>[]> {
  const outcomes = await saveAll(work, screen, drafts, options);
  return outcomes.map(({ document, findings, refused }) => {
    if (refused || !document) throw new Refusal(findings);
    return { document, findings };
  });
}

export async function save<Document extends Identified>(
  work: Work,
  screen: Screen<Document>,
  draft: Draft<Document>,
  options?: SaveOptions,
): Promise<Saved<Document>> {
  return (await saveOrRefuse(work, screen, [draft], options))[0] as Saved<Document>;
}

/** The draft that changes a stored document to these values. */
export const revision = <Document extends Identified>(
  screen: Screen<Document>,
  document: Document,
): Draft<Document> => ({ id: document.id, input: encode(screen.fields, document) });
