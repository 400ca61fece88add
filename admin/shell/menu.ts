import { may, type Role } from '../../server/domain/access.ts';
import { SECTIONS } from '../../server/domain/declare/screen.ts';
import { SCREENS } from '../../server/domain/registry.ts';
import { FEATURES, type MenuEntry } from '../features.ts';

/** What a role may open, in the menu's order. */
export function menuFor(role: Role | undefined): MenuEntry[] {
  const declared = SCREENS.filter((screen) => screen.section).map(
    ({ resource, title, section, numbers, access }): MenuEntry => ({
      path: `/${resource}`,
      title,
      section,
      numbers,
      right: access.read,
    }),
  );
  const byPath = new Map(
    [...declared, ...FEATURES.flatMap((feature) => feature.menu ?? [])].map((entry) => [entry.path, entry]),
  );
  const sections: (string | null)[] = [...Object.keys(SECTIONS), null];
  return [...byPath.values()]
    .filter((entry) => role && may(role, entry.right))
    .sort((a, b) => sections.indexOf(a.section) - sections.indexOf(b.section) || (a.order ?? 0) - (b.order ?? 0));
}

/** Where a role starts that cannot see the payroll page: the first page on which it has work to do. */
export function firstPageFor(role: Role | undefined): string | undefined {
  const entries = menuFor(role).filter((entry) => entry.section && entry.path !== '/');
  return (entries.find((entry) => entry.section === 'time') ?? entries[0])?.path;
}
