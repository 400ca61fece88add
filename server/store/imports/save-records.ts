// Puts a file's records through their screen's edits, a part at a time. The caller keeps or undoes what is written.
import { allMessages, check } from '../../domain/check.ts';
import { FATAL, type Finding, Refusal } from '../../domain/declare/edit.ts';
import type { Field } from '../../domain/declare/field.ts';
import { KEY_FREE } from '../../domain/declare/general-edits.ts';
import type { Identified, Screen } from '../../domain/declare/screen.ts';
import type { Values } from '../../domain/declare/walk.ts';
import { columnsOf } from '../../domain/import/columns.ts';
import { draftOf, type ImportDraft, placeOf } from '../../domain/import/draft.ts';
import type { Bound, Situation } from '../../domain/import/match.ts';
import { IMPORT_MESSAGES, type ImportResult } from '../../domain/import/outcome.ts';
import { type FileRecord, keyNames, type ReadRecord, recordReader } from '../../domain/import/records.ts';
import { chunks, distinct } from '../../domain/values/collections.ts';
import { columnName, toColumn } from '../columns.ts';
import { loadFacts, needsOf, subjectsOf } from '../facts.ts';
import { isId, loadDocuments, MOST_IN_LIST } from '../load.ts';
import { saveAll } from '../save.ts';
import type { Work } from '../store.ts';

export type Counts = Pick<ImportResult, 'added' | 'changed' | 'unchanged'>;

/** The edits of schedules, employees, codes and keys, which every screen has. */
const GENERAL_EDIT = /^PAYR-000[2-9]$/;

const keyText = (screen: Screen, values: object): string =>
  keyNames(screen)
    .map((name) => (values as Values)[name])
    .join('\n');

/** The stored records that have these keys. */
async function findStored({ db }: Work, screen: Screen, keys: readonly Values[]): Promise<Map<string, Identified>> {
  const names = keyNames(screen);
  const valuesOf = (name: string): string[] =>
    distinct(keys.map((key) => String(name === 'id' ? key.id : toColumn(screen.fields[name] as Field, key[name]))));
  const found = await loadDocuments(db, screen, (query) => {
    for (const name of names)
      query.whereIn(columnName(name), name === 'id' ? valuesOf(name).filter(isId) : valuesOf(name));
  });
  return new Map(found.map((document) => [keyText(screen, document), document]));
}

export class Saver {
  readonly counts: Counts = { added: 0, changed: 0, unchanged: 0 };
  readonly #read: (record: FileRecord) => ReadRecord;
  readonly #firstRows = new Map<string, number>();
  readonly #later = new Set(allMessages().flatMap((one) => (one.fatalLater ? one.code : [])));
  readonly #tableRows: [ImportDraft, Identified][] = [];

  constructor(
    readonly work: Work,
    readonly situation: Situation,
    readonly bound: readonly Bound[],
  ) {
    this.#read = recordReader(situation, bound);
  }

  async save(records: readonly FileRecord[]): Promise<void> {
    // A record with no key may depend on the one before it: the next batch number, or what is left of a leave balance.
    const size =
      this.situation.screen.kind !== 'table' && records.some((record) => !record.key) && this.#canOmitKey
        ? 1
        : MOST_IN_LIST;
    for (const some of chunks(records, size)) await this.#savePart(some);
    if (!this.situation.findings.isRefused) await this.#checkTogether();
  }

  get #canOmitKey(): boolean {
    const { key, fields } = this.situation.screen;
    return key.length === 0 || key.some((name) => !fields[name]?.required && fields[name]?.initial === undefined);
  }

  #report(draft: ImportDraft, found: readonly Finding[], skipped: ReadonlySet<string> = new Set()): void {
    const { screen, findings } = this.situation;
    for (const { code, severity, path, message } of found) {
      const place = placeOf(draft, this.bound, columnsOf(screen), path);
      if (!skipped.has(`${place.row} ${place.column}`))
        findings.add({ ...place, code, severity, message }, severity >= FATAL && !this.#later.has(code));
    }
  }

  /** Why a record may not be saved over what is, or is not, stored. */
  #objection({ record, isUnchanged }: ImportDraft, stored: Identified | undefined): string | null {
    const { screen, options } = this.situation;
    const version = [...record.head].find(([{ column }]) => column.name === 'version')?.[1] ?? stored?.version;
    if (!stored)
      return screen.operations.includes('add') ? null : `There is no such ${screen.noun}, and none can be added.`;
    if (isUnchanged) return null;
    if (!screen.operations.includes('change')) return `A ${screen.noun} cannot be changed.`;
    return options.update && version !== stored.version
      ? `This ${screen.noun} has changed since the file was exported. Export it again, or leave out the version column to write over the change.`
      : null;
  }

  #draft(record: FileRecord, stored: Identified | undefined): ImportDraft | null {
    const { screen, options, findings } = this.situation;
    const row = record.rows[0]?.number as number;
    const keyColumn = this.bound.findLast(({ column }) => keyNames(screen).includes(column.name))?.heading ?? null;
    const key = record.key && keyText(screen, record.key);
    const earlier = key === null ? undefined : this.#firstRows.get(key);
    if (key !== null && !earlier) this.#firstRows.set(key, row);
    if (earlier || (stored && !options.update)) {
      const message = earlier
        ? `Row ${earlier} is the same ${screen.noun}.`
        : `This ${screen.noun} is already in PAYR. To change it, choose to update existing records.`;
      findings.raise(KEY_FREE, row, keyColumn, message);
      return null;
    }
    const draft = draftOf(this.situation, this.bound, this.#read(record), stored);
    const objection = this.#objection(draft, stored);
    if (objection) findings.raise(IMPORT_MESSAGES.existing, row, keyColumn, objection);
    else this.counts[draft.isUnchanged ? 'unchanged' : stored ? 'changed' : 'added'] += 1;
    return objection || draft.isUnchanged ? null : draft;
  }

  async #savePart(records: readonly FileRecord[]): Promise<void> {
    const { screen, findings } = this.situation;
    const keys = records.flatMap((record) => (record.key ? [record.key] : []));
    const stored = keys.length > 0 ? await findStored(this.work, screen, keys) : new Map();
    const known = findings.refusals.length;
    const drafts = records.flatMap(
      (record) => this.#draft(record, record.key ? stored.get(keyText(screen, record.key)) : undefined) ?? [],
    );
    const unread = new Set(findings.refusals.slice(known).map(({ row, column }) => `${row} ${column}`));
    const asked = drafts.map(({ input }) => ({ input, id: input.id as string | undefined }));
    if (asked.length === 0) return;
    const dryRun = findings.isRefused && !this.#canOmitKey;
    try {
      const outcomes = await saveAll(this.work, screen, asked, { unattended: true, action: 'import', dryRun });
      for (const [at, { findings: found, document }] of outcomes.entries()) {
        const draft = drafts[at] as ImportDraft;
        // A cell that could not be read went in blank, so the screen's own edits would only mislead.
        this.#report(
          draft,
          draft.record.isSpoiled && document ? found.filter((one) => GENERAL_EDIT.test(one.code)) : found,
          unread,
        );
        if (document && screen.kind === 'table') this.#tableRows.push([draft, document]);
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // An effect refuses a part as a whole.
      if (drafts.length === 1) this.#report(drafts[0] as ImportDraft, error.findings);
      else
        for (const { code, severity, message } of error.findings)
          findings.add({ row: null, column: null, code, severity, message }, true);
    }
  }

  /** Rows of a table are edited against the table as it was. This finds those that clash with each other. */
  async #checkTogether(): Promise<void> {
    if (this.#tableRows.length < 2) return;
    const { screen } = this.situation;
    const facts = await loadFacts(
      this.work,
      needsOf(screen),
      subjectsOf(
        screen,
        this.#tableRows.map(([, document]) => document),
      ),
    );
    for (const [draft, document] of this.#tableRows) {
      const verdict = check(screen, document, {
        facts,
        previous: document,
        repeated: true,
        bySystem: false,
        unattended: true,
      });
      if (verdict.refused)
        this.#report(
          draft,
          verdict.findings.filter((one) => one.severity >= FATAL),
        );
    }
  }
}
