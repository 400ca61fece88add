import { type ComponentType, lazy } from 'react';

/** A component that loads when first shown: `lazyPart(() => import('./Desk.tsx'), 'Desk')`. */
export const lazyPart = <Module, Name extends keyof Module>(load: () => Promise<Module>, name: Name): Module[Name] =>
  lazy(async () => ({ default: (await load())[name] as ComponentType })) as Module[Name];
