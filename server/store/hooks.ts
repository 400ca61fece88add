// What a declaration cannot say because it needs the database: effects of a save, and the bodies of actions.
import type { Fields, ValuesOf } from '../domain/declare/field.ts';
import type { Action, Identified, Screen } from '../domain/declare/screen.ts';
import type { Work } from './store.ts';

/** `before` is null for an add, and `after` for a delete. */
export interface Change<Document> {
  before: Document | null;
  after: Document | null;
}

export interface Effect<Document extends Identified = Identified> {
  screen: Screen<Document>;
  /** Runs in the transaction that wrote the changes. A refusal undoes them. */
  apply(work: Work, changes: readonly Change<Document>[]): Promise<void>;
}

export const defineEffect = <Document extends Identified>(
  screen: Screen<Document>,
  apply: Effect<Document>['apply'],
): Effect<Document> => ({ screen, apply });

export interface ActionBody<Params extends Fields = Fields> {
  action: Action<Params>;
  /** `id` is the record's, or empty for an action on the list. The answer is sent as JSON. */
  perform(work: Work, id: string, params: ValuesOf<Params>): Promise<object>;
}

export const defineActionBody = <Params extends Fields>(
  action: Action<Params>,
  perform: ActionBody<Params>['perform'],
): ActionBody<Params> => ({ action, perform });
