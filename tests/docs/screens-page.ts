import { RIGHTS } from '../../server/domain/access.ts';
import { editsOf } from '../../server/domain/check.ts';
import { isNested } from '../../server/domain/declare/field.ts';
import { generalEdits } from '../../server/domain/declare/general-edits.ts';
import { SECTIONS } from '../../server/domain/declare/screen.ts';
import { JOB_TYPES, SCREENS, screenNamed } from '../../server/domain/registry.ts';
import { formatDecimal } from '../../server/domain/values/decimal.ts';
import { anchor, code, page, table } from './markdown.ts';

function typeOf(field) {
  const types = {
    text: () => `text, ${field.size}`,
    code: () => field.expects,
    choice: () =>
      Object.entries(field.values)
        .map(([value, title]) => `${code(value)} ${title}`)
        .join(', '),
    integer: () => `whole number, ${field.min} to ${field.max}`,
    decimal: () => `${field.signed ? '±' : ''}${'9'.repeat(field.digits)}.${'9'.repeat(field.decimals)}`,
    instant: () => 'date and time',
    json: () => 'JSON',
    list: () => `up to ${field.most} of: ${typeOf(field.item)}`,
    lines: () => `up to ${field.most} lines`,
  };
  return types[field.kind]?.() ?? field.kind;
}

function notesOn(field, isWritten) {
  const initial =
    field.kind === 'decimal' && field.initial ? formatDecimal(field.initial, field.decimals) : field.initial;
  return [
    field.help,
    isWritten && field.required && !['system', 'shown'].includes(field.origin) && '**Required.**',
    isWritten && initial && `Default ${code(initial)}.`,
    isWritten && { passing: 'Not stored.', system: 'Read-only.', shown: 'Read-only.' }[field.origin],
    field.secret && 'Secret.',
    field.refersTo && `From ${code(field.refersTo)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const fieldRows = (fields, isWritten, prefix = '') =>
  Object.entries(fields).flatMap(([name, field]) => [
    [code(prefix + name), field.label, typeOf(field), notesOn(field, isWritten)],
    ...(isNested(field)
      ? fieldRows(field.fields, isWritten, `${prefix}${name}${field.kind === 'lines' ? '[]' : ''}.`)
      : []),
  ]);

const fieldTable = (fields, isWritten = true) =>
  Object.keys(fields).length > 0 && table(['Field', 'Label', 'Takes', 'Notes'], fieldRows(fields, isWritten));

const roles = (right) => RIGHTS[right].join(', ');
const headingOf = ({ numbers = [], title }) => (numbers.length > 0 ? `${title} (${numbers.join(', ')})` : title);

export const weightOf = ({ severity, locked, fatalLater }) =>
  [severity, locked && 'locked', fatalLater && 'later'].filter(Boolean).join(', ');

export const editTable = (messages) =>
  messages.length > 0 &&
  table(
    ['Edit', 'Severity', 'Rule'],
    [...new Map(messages.map((one) => [one.code, [one.code, weightOf(one), one.text]])).values()].sort(),
  );

function screenSection(screen) {
  const { resource, key, operations, access, actions = [] } = screen;
  const own = editsOf(screen).slice(generalEdits(screen, screenNamed).length);
  return [
    `### ${headingOf(screen)}`,
    screen.help,
    [
      `${code(`/api/${resource}`)}.`,
      key.length > 0 && `Key: ${key.map(code).join(', ')}.`,
      `Read: ${roles(access.read)}.`,
      operations.length > 0 &&
        `${operations.join(', ').replace(/^./, (first) => first.toUpperCase())}: ${roles(access.write)}.`,
    ]
      .filter(Boolean)
      .join(' '),
    fieldTable(screen.fields, operations.length > 0),
    editTable([...own, ...(screen.messages ?? [])]),
    actions.flatMap(({ name, label, help, on, right, params }) => [
      `**${label}**, ${code(`POST /api/${resource}${on === 'record' ? '/<id>' : ''}/${name}`)} (${roles(right)}). ${help}`,
      fieldTable(params),
    ]),
  ];
}

const jobSection = ({ type, title, number, help, right, queue, params, messages = [] }) => [
  `### ${headingOf({ title, numbers: number ? [number] : [] })}`,
  `${help} Type ${code(type)}, on the ${queue} queue. Asked for by: ${roles(right)}.`,
  fieldTable(params),
  editTable(messages),
];

export function screensPage() {
  const sections = [...Object.entries(SECTIONS), [null, 'Results']].map(([section, title]) => [
    title,
    SCREENS.filter((screen) => screen.section === section),
  ]);
  const link = (screen) => `[${headingOf(screen)}](#${anchor(headingOf(screen))})`;
  return page(
    '# Screens, fields and jobs',
    'Each screen lists its own edits. [Edits](edits.md) explains the severities, and has those that every screen shares.',
    sections.map(([title, screens]) => `- **${title}**: ${screens.map(link).join(', ')}`).join('\n'),
    sections.flatMap(([title, screens]) => [`## ${title}`, ...screens.map(screenSection)]),
    '## Job types',
    JOB_TYPES.map(jobSection),
  );
}
