import { may, type Role } from '../../server/domain/access.ts';
import type { Screen } from '../../server/domain/declare/screen.ts';
import { isImportable } from '../../server/domain/import/outcome.ts';
import { importFile } from '../../server/domain/jobs/import.ts';

export const importPath = (resource: string): string => `/import?into=${resource}`;

export const mayImport = (role: Role | undefined, screen: Screen): boolean =>
  role !== undefined && isImportable(screen) && may(role, importFile.right) && may(role, screen.access.write);
