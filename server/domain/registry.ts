// Finds every declaration, so that a new screen or job needs no entry in a list.
import type { JobType } from './declare/job-type.ts';
import type { Screen } from './declare/screen.ts';
import { listJobTypes } from './desk/job-types.ts';
import { compareText, known } from './values/collections.ts';

type Modules = Record<string, Record<string, unknown>>;

/** The exports of some modules that have a telltale property. */
export const exportsWith = <Found>(property: string, modules: Modules): Found[] =>
  Object.values(modules)
    .flatMap((module) => Object.values(module))
    .filter((value): value is Found => typeof value === 'object' && value !== null && property in value);

export const SCREENS: readonly Screen[] = exportsWith<Screen>(
  'resource',
  import.meta.glob('./screens/**/*.ts', { eager: true }),
).sort((a, b) => compareText(a.numbers[0] ?? `~${a.title}`, b.numbers[0] ?? `~${b.title}`));

export const JOB_TYPES: readonly JobType[] = exportsWith<JobType>(
  'queue',
  import.meta.glob('./jobs/*.ts', { eager: true }),
);
listJobTypes(JOB_TYPES);

const byResource = new Map(SCREENS.map((screen) => [screen.resource, screen]));

export const findScreen = (resource: string): Screen | undefined => byResource.get(resource);
export const screenNamed = (resource: string): Screen => known(findScreen(resource), `screen ${resource}`);
export const findJobType = (type: string): JobType | undefined => JOB_TYPES.find((one) => one.type === type);
