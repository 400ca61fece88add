// A feature is a folder whose `feature.tsx` exports `feature`. That file is in the first load, so it names its
// components with `lazyPart`, and imports only types from here.
import type { ComponentType } from 'react';
import type { Right } from '../server/domain/access.ts';
import type { Screen, SECTIONS } from '../server/domain/declare/screen.ts';
import type { Values } from '../server/domain/declare/walk.ts';
import type { Run } from '../server/domain/screens/history/runs.ts';
import type { Filter, Row, Sort, Wire } from './api/records.ts';

/** A line in the menu and the command bar. It takes the place of a screen's own entry with the same path. */
export interface MenuEntry {
  path: string;
  title: string;
  /** Null lists it in the command bar alone. */
  section: keyof typeof SECTIONS | null;
  /** PPMS screen numbers, the main one first. */
  numbers?: readonly string[];
  right: Right;
  /** Lower comes first in its section. The default is 0. */
  order?: number;
}

/** The places that take components, and the props that each gives. */
export interface Slots {
  /** Above the payroll page's steps, even when the college has no schedule yet. */
  homeTop: object;
  /** Below the steps. `run` is the schedule's latest. */
  homePanels: { schedule: string; run: Wire<Run> | undefined };
  /** Above the tabs of a run's page. */
  runPanels: { run: Wire<Run> };
  /** Beside a list's Add button. `sort` is undefined for the usual order. */
  listActions: { screen: Screen; filter: Filter; sort: Sort | undefined };
  recordActions: { screen: Screen; record: Row };
  recordPanels: { screen: Screen; record: Row };
  /** Below a form. `values` is what is typed so far, as the API takes it; `record` is undefined for an add. */
  entryPanels: { screen: Screen; values: Values; record: Row | undefined };
  /** Below the password form, when nobody is signed in or a sign-in has expired. */
  signIn: object;
}

export interface Part<Props> {
  component: ComponentType<Props>;
  right?: Right;
  when?(props: Props): boolean;
}

export interface Feature {
  /** A path may have parameters, and wins over `/<resource>/<id>` where it is more exact. */
  routes?: readonly { path: string; right: Right; page: ComponentType }[];
  menu?: readonly MenuEntry[];
  /** By resource: the page to show in place of the generic list. */
  lists?: Readonly<Record<string, ComponentType<{ screen: Screen }>>>;
  /** By resource: the page to show in place of the generic record. */
  records?: Readonly<Record<string, ComponentType<{ screen: Screen; id: string }>>>;
  slots?: { readonly [Name in keyof Slots]?: readonly Part<Slots[Name]>[] };
}

export const FEATURES: readonly Feature[] = Object.values(
  import.meta.glob<Feature>('./*/feature.tsx', { eager: true, import: 'feature' }),
);
