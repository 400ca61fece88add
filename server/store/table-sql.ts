// Drafts the tables of a declaration, to be kept in a migration. Nothing runs this against a database.
import type { Field, Fields } from '../domain/declare/field.ts';
import { isVersioned, type Screen } from '../domain/declare/screen.ts';
import { findScreen } from '../domain/registry.ts';
import { type Column, columnName, columnsOf, lineTablesOf } from './columns.ts';

const exact = (size: number): string => `VARCHAR(${size}) COLLATE utf8mb4_bin`;
const ID = exact(26);

export function sqlType(field: Field): string {
  if (field.secret) return exact(100);
  switch (field.kind) {
    case 'text':
      return `VARCHAR(${field.size})`;
    case 'code':
      return exact(field.size);
    case 'account':
      return exact(16);
    case 'choice':
      return exact(Math.max(...Object.keys(field.values).map((value) => (value.length > 3 ? 32 : value.length))));
    case 'integer':
      return Math.max(field.max, -field.min) < 32_768 ? 'SMALLINT' : 'INT';
    case 'decimal':
      return `DECIMAL(${field.digits + field.decimals}, ${field.decimals})`;
    case 'date':
      return 'DATE';
    case 'instant':
      return 'DATETIME(3)';
    case 'flag':
      return 'BOOLEAN';
    case 'list':
      return exact(200);
    default:
      return 'LONGTEXT';
  }
}

export function columnSql({ name, field, slotted }: Column): string {
  const always = !slotted && (field.required || field.kind === 'list' || (field.initial ?? null) !== null);
  return `\`${name}\` ${sqlType(field)}${always ? ' NOT NULL' : ''}`;
}

function foreignKeys(screen: Screen, fields: Fields): string[] {
  return columnsOf(fields).flatMap(({ name, field }) => {
    const target = findScreen(field.refersTo ?? '');
    if (
      !target ||
      target === screen ||
      target.optional ||
      screen.kind === 'history' ||
      target.resource === 'employee-jobs'
    )
      return [];
    return `FOREIGN KEY (\`${name}\`) REFERENCES ${target.table} (${target.resource === 'employees' ? 'employee_id' : 'id'})`;
  });
}

/** Each table's name, and its columns and keys. */
export function tablesOf(screen: Screen): [string, string[]][] {
  const key = screen.key.map((name) => `\`${columnName(name)}\``).join(', ');
  const header = [
    `id ${ID} PRIMARY KEY`,
    ...(isVersioned(screen) ? ['version INT NOT NULL'] : []),
    ...columnsOf(screen.fields).map(columnSql),
    ...(key ? [`UNIQUE (${key})`] : []),
    ...foreignKeys(screen, screen.fields),
  ];
  const lines = lineTablesOf(screen.fields).map(({ table, fields }): [string, string[]] => [
    table,
    [
      `parent_id ${ID} NOT NULL`,
      'position SMALLINT NOT NULL',
      ...columnsOf(fields).map(columnSql),
      'PRIMARY KEY (parent_id, position)',
      `FOREIGN KEY (parent_id) REFERENCES ${screen.table} (id)`,
      ...foreignKeys(screen, fields),
    ],
  ]);
  return [[screen.table, header], ...lines];
}

/** The text of a migration that creates the tables. */
export function migrationText(tables: readonly [string, string[]][]): string {
  const statements = tables.map(
    ([table, parts]) =>
      `  await createTable(db, '${table}', [\n${parts.map((part) => `    '${part}',\n`).join('')}  ]);\n`,
  );
  return `import type { Knex } from 'knex';\nimport { createTable } from './steps.ts';\n\nexport async function up(db: Knex): Promise<void> {\n${statements.join('')}}\n`;
}
