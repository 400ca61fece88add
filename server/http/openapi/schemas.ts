// Declared fields as JSON Schema.
import { type Field, type Fields, isTyped } from '../../domain/declare/field.ts';
import { encodeValue } from '../../domain/declare/schema.ts';
import { isVersioned, type Screen } from '../../domain/declare/screen.ts';

export type Schema = Record<string, unknown>;

export const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items: Schema): Schema => ({ type: 'array', items });
export const objectOf = (properties: Record<string, Schema>, required: string[] = []): Schema => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
});

function shapeOf(field: Field): Schema {
  if (field.secret) return { type: 'string' };
  switch (field.kind) {
    case 'text':
      return { type: 'string', maxLength: field.size };
    case 'code':
      return { type: 'string', pattern: field.pattern.source };
    case 'account':
      return { type: 'string' };
    case 'choice':
      return { type: 'string', enum: Object.keys(field.values) };
    case 'integer':
      return { type: 'integer', minimum: field.min, maximum: field.max };
    case 'decimal':
      return { type: 'string', pattern: `^${field.signed ? '-?' : ''}\\d+(\\.\\d{1,${field.decimals}})?$` };
    case 'date':
      return { type: 'string', format: 'date' };
    case 'instant':
      return { type: 'string', format: 'date-time' };
    case 'flag':
      return { type: 'boolean' };
    case 'json':
      return {};
    case 'list':
      return { ...listOf(shapeOf(field.item)), maxItems: field.most };
    case 'group':
      return schemaOfFields(field.fields);
    case 'lines':
      return { ...listOf(schemaOfFields(field.fields)), maxItems: field.most };
  }
}

function schemaOfField(field: Field): Schema {
  const shape = shapeOf(field);
  const hasDefault = (field.initial ?? null) !== null;
  const isNullable = !(field.required && field.origin !== 'shown') && !hasDefault;
  if (isNullable && (shape.type === 'string' || shape.type === 'integer')) {
    shape.type = [shape.type, 'null'];
    if (Array.isArray(shape.enum)) shape.enum.push(null);
  }
  const notes = [
    field.help,
    field.refersTo && `It names a record of ${field.refersTo}.`,
    field.secret && field.origin !== 'passing' && 'It reads back masked, and the mask sent back leaves it unchanged.',
  ];
  return {
    title: field.label,
    description: notes.filter(Boolean).join(' '),
    ...shape,
    ...(hasDefault && { default: encodeValue(field, field.initial) }),
    ...(!isTyped(field) && { readOnly: true }),
    ...(field.origin === 'passing' && { writeOnly: true }),
  };
}

export function schemaOfFields(fields: Fields, before: Record<string, Schema> = {}): Schema {
  const declared = Object.entries(fields);
  return objectOf(
    { ...before, ...Object.fromEntries(declared.map(([name, field]) => [name, schemaOfField(field)])) },
    declared.flatMap(([name, field]) => (field.required && isTyped(field) ? name : [])),
  );
}

export const schemaOfScreen = (screen: Screen): Schema =>
  schemaOfFields(screen.fields, {
    id: { type: 'string', readOnly: true },
    ...(isVersioned(screen) && { version: { type: 'integer', description: 'A change sends the one that it read.' } }),
  });

const string = { type: 'string' };

export const COMMON_SCHEMAS: Record<string, Schema> = {
  Finding: objectOf({ code: string, severity: { type: 'integer' }, path: string, message: string }),
  Findings: objectOf({ findings: listOf(ref('Finding')) }),
  Failure: objectOf(
    { message: string, errors: { type: 'object', additionalProperties: string }, findings: listOf(ref('Finding')) },
    ['message'],
  ),
  Search: objectOf({
    filter: { type: 'object' },
    sort: { ...listOf(string), minItems: 2, maxItems: 2 },
    range: { ...listOf({ type: 'integer', minimum: 0 }), minItems: 2, maxItems: 2 },
  }),
};
