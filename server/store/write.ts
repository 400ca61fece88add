// Stores changes that have passed their edits, with their audit entries and effects.
import { encode } from '../domain/declare/schema.ts';
import type { Identified, Screen } from '../domain/declare/screen.ts';
import { markNewSecrets } from '../domain/declare/secrets.ts';
import type { Values } from '../domain/declare/walk.ts';
import { exportsWith } from '../domain/registry.ts';
import { chunks } from '../domain/values/collections.ts';
import { type AuditEntry, audit, type Scope } from './audit.ts';
import { lineTablesOf } from './columns.ts';
import type { Change, Effect } from './hooks.ts';
import { insertDocuments } from './insert.ts';
import { MOST_IN_LIST } from './load.ts';
import { noteTablesChanged, type Work } from './store.ts';

// Effects save documents themselves, so they are loaded on first use rather than as this module is.
const EFFECT_MODULES = import.meta.glob<Record<string, unknown>>('./effects/*.ts');
let effects: Promise<Effect[]> | undefined;

async function effectsOn(screen: Screen): Promise<Effect[]> {
  effects ??= Promise.all(Object.values(EFFECT_MODULES).map((load) => load())).then((modules) =>
    modules.flatMap((module) => exportsWith<Effect>('apply', { module })),
  );
  return (await effects).filter((effect) => effect.screen === screen);
}

function scopeOf(screen: Screen): Scope | null {
  if (screen.payNeutral || screen.kind === 'system') return null;
  if (screen.kind === 'person') return 'employee';
  return screen.resource === 'schedules' || screen.fields.schedule ? 'schedule' : 'all';
}

/** A record without its version and the fields that are only shown. */
const stored = (screen: Screen, document: object): Values => {
  const { version: _version, ...json } = encode(screen.fields, document);
  for (const [name, field] of Object.entries(screen.fields)) if (field.origin === 'shown') delete json[name];
  return json;
};

const sameContent = (a: Identified, b: Identified): boolean =>
  JSON.stringify({ ...a, version: 0 }) === JSON.stringify({ ...b, version: 0 });

function entryOf(screen: Screen, { before, after }: Change<Identified>, action: string | undefined): AuditEntry {
  const document = (after ?? before) as Identified & Values;
  const isNewTableRow =
    !before &&
    screen.kind === 'table' &&
    !screen.optional &&
    screen.fields.code !== undefined &&
    screen.idOf !== undefined;
  const harmless = isNewTableRow || (before && after && sameContent(before, after));
  return {
    action: action ?? (before ? (after ? 'change' : 'delete') : 'add'),
    resource: screen.resource,
    record: document.id,
    employeeId: document.employeeId as string | undefined,
    schedule: screen.resource === 'schedules' ? document.id : (document.schedule as string | undefined),
    before: before && stored(screen, before),
    after: after && markNewSecrets(screen, stored(screen, after), after, before ?? after),
    // Nothing in a preview can use a code that did not yet exist.
    scope: harmless && screen.resource !== 'schedules' ? null : scopeOf(screen),
  };
}

export async function writeChanges<Document extends Identified>(
  work: Work,
  screen: Screen<Document>,
  changes: readonly Change<Document>[],
  action?: string,
): Promise<void> {
  const { db } = work;
  for (const ids of chunks(
    changes.flatMap(({ before }) => before?.id ?? []),
    MOST_IN_LIST,
  )) {
    for (const { table } of lineTablesOf(screen.fields)) await db(table).whereIn('parent_id', ids).delete();
  }
  for (const ids of chunks(
    changes.flatMap(({ before, after }) => (before && !after ? before.id : [])),
    MOST_IN_LIST,
  ))
    await db(screen.table).whereIn('id', ids).delete();
  for (const replace of [false, true]) {
    const documents = changes.flatMap(({ before, after }) => (after && (before !== null) === replace ? after : []));
    await insertDocuments(db, screen.table, screen.fields, documents, { versioned: true, replace });
  }
  await audit(
    work,
    changes.map((change) => entryOf(screen, change, action)),
  );
  if (screen.kind === 'table') await noteTablesChanged(work);
  for (const effect of await effectsOn(screen)) await effect.apply(work, changes);
}
