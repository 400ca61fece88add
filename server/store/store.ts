// The handle on the data, and the one gate that every write passes.
import type { Knex } from 'knex';
import { monotonicFactory } from 'ulid';
import type { Actor } from '../domain/access.ts';
import type { Identified } from '../domain/declare/screen.ts';
import { Tables } from '../domain/declare/tables.ts';
import { memoize } from '../domain/declare/walk.ts';
import { SCREENS } from '../domain/registry.ts';
import { collegeOf } from '../domain/screens/tables/institution.ts';
import type { CalendarDate } from '../domain/values/calendar.ts';
import { type Database, inTransaction } from './database.ts';
import { loadDocuments } from './load.ts';
import type { Vault } from './vault.ts';

/** Opaque ids that sort in the order in which they were made. */
export const newId: () => string = monotonicFactory();

/** A place to read from: the pool, or a transaction. */
export interface Reader {
  store: Store;
  db: Database;
}

/** One transaction, on someone's behalf. */
export interface Work extends Reader {
  db: Knex.Transaction;
  actor: Actor;
  /** Runs once the transaction has committed, and not at all if it does not. */
  afterCommit(action: () => void): void;
}

const dayFormatOf = memoize(
  (tables: Tables) => new Intl.DateTimeFormat('en-CA', { timeZone: collegeOf(tables).timeZone }),
);
/** The date in the college's time zone. */
export const todayIn = (tables: Tables, moment: Date = new Date()): CalendarDate =>
  dayFormatOf(tables).format(moment) as CalendarDate;

export class Store implements Reader {
  readonly store: Store = this;
  /** Told of each job that is asked for, once its row is committed. */
  onJobRequested: (id: string, type: string) => void = () => undefined;
  #cache: { revision: string; tables: Tables } | undefined;

  constructor(
    readonly db: Database,
    readonly vault: Vault,
    /** Tells this database's queues from those of another on the same Redis. */
    readonly installation: string,
  ) {}

  async transact<Result>(actor: Actor, body: (work: Work) => Promise<Result>): Promise<Result> {
    let actions: (() => void)[] = [];
    const result = await inTransaction(this.db, (db) => {
      actions = [];
      return body({ store: this, db, actor, afterCommit: (action) => actions.push(action) });
    });
    for (const action of actions) action();
    return result;
  }

  /** Every reference table, read again only when one has changed. */
  async tables(db: Database = this.db): Promise<Tables> {
    const { tables_revision: revision } = await db('installation').first('tables_revision');
    if (this.#cache?.revision === revision) return this.#cache?.tables as Tables;
    const rows = new Map<string, Identified[]>();
    for (const screen of SCREENS.filter((one) => one.kind === 'table')) {
      rows.set(screen.resource, await loadDocuments(db, screen, (query) => query.orderBy('id')));
    }
    const tables = new Tables(rows);
    this.#cache = { revision, tables };
    return tables;
  }
}

/**
 * Every write passes this gate before it reads what its edits need. Saves pass together, and then lock their own
 * employees. A post, a change to a table and a delete pass alone, so nothing changes beneath them.
 */
export async function passGate({ db }: Work, how: 'together' | 'alone'): Promise<void> {
  await db.raw(`SELECT id FROM installation WHERE id = 1 ${how === 'alone' ? 'FOR UPDATE' : 'LOCK IN SHARE MODE'}`);
}

export async function noteTablesChanged({ db }: Work): Promise<void> {
  await db('installation').update({ tables_revision: newId() });
}
